"""Extracts the searchable text of a file.

A file may be built to exhaust a parser, so call this through ``run_isolated``. Each reader imports
its own library, so that a process loads only the one that it needs.
"""

import codecs
import re
import unicodedata
import zipfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from html.parser import HTMLParser
from pathlib import Path
from xml.parsers import expat

from eprints_pyramid.files.typography import LIGATURES

_MAX_BYTES = 32 * 2**20
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_DECLARED_ENCODING = re.compile(
    rb"<(?:meta|\?xml)[^>]*?(?:charset|encoding)\s*=\s*[\"']?([\w-]+)", re.I
)
_INVISIBLE = re.compile("[\xad\u2060\ufeff]")
_BLANK = re.compile(r"[\s\x00-\x1f\x7f-\x9f\u200b\ufffd-\uffff]+")

_HTML_INLINE = re.compile(
    "a|abbr|b|bdi|bdo|big|cite|code|data|del|dfn|em|font|i|ins|kbd|mark|nobr|s|samp|small|span"
    "|strike|strong|sub|sup|time|tt|u|var|wbr"
)
_HTML_HIDDEN = {"script", "style", "template"}
_OFFICE_BREAKS = {"p", "h", "br", "cr", "tab", "s", "line-break", "noBreakHyphen", "note"}
# Deleted text, field codes, the sizes of drawings, and content that is repeated for old programs.
_OFFICE_HIDDEN = re.compile(
    "del|moveFrom|instrText|position[HV]|sizeRel[HV]|Fallback"
    "|tracked-changes|annotation|note-citation|binary-data|scripts"
)


def has_text(media_type: str) -> bool:
    """Whether text can be extracted from a file of this type."""
    return media_type in _READERS


def extract_text(source: str, media_type: str, limit: int) -> str:
    """Returns at most ``limit`` characters of text, with single spaces between the words."""
    pieces = []
    length = 0
    for piece in filter(None, map(_normalize_text, _READERS[media_type](source))):
        pieces.append(piece)
        length += len(piece) + 1
        if length > limit:
            break
    return " ".join(pieces)[:limit].rstrip()


def _normalize_text(text: str) -> str:
    paired = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    spaced = _BLANK.sub(" ", _INVISIBLE.sub("", paired)).strip()
    return unicodedata.normalize("NFC", spaced.translate(LIGATURES))


def _read_pdf(source: str) -> Iterator[str]:
    from eprints_pyramid.files import pdf_text

    return pdf_text.read_pages(source)


def _read_plain_text(source: str) -> Iterator[str]:
    yield _decode_file(source)


def _decode_file(source: str, may_declare: bool = False) -> str:
    with Path(source).open("rb") as file:
        data = file.read(_MAX_BYTES)
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return data.decode(encoding, "replace")
    # Text in another encoding is almost never valid UTF-8, so try UTF-8 before the declared one.
    text = data.decode(errors="replace")
    errors = text.count("\ufffd")
    non_ascii = len(text) - len(text.encode("ascii", "ignore"))
    if errors * 10 <= non_ascii and not re.search("\0|\x1b[$]", text[:4096]):
        return text
    if may_declare and (declared := _DECLARED_ENCODING.search(data[:4096])):
        with suppress(LookupError, UnicodeError):
            encoding = codecs.lookup(declared[1].decode()).name
            if not encoding.startswith("utf"):
                return data.decode("cp1252" if encoding in ("ascii", "iso8859-1") else encoding)
    return data.decode(_guess_encoding(data[: 2**20]), "replace")


def _guess_encoding(data: bytes) -> str:
    from charset_normalizer import from_bytes

    guesses = from_bytes(data, preemptive_behaviour=False)
    if (best := guesses.best()) is None:
        return "cp1252"
    # Western text fits many code pages about equally well, and cp1252 is by far the most common.
    for each in guesses:
        as_good = each.chaos <= best.chaos and each.coherence >= best.coherence - 0.1
        if as_good and "cp1252" in each.could_be_from_charset:
            return "cp1252"
    return best.encoding


class _HtmlTextParser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.pieces: list[str] = []
        self.hidden_depth = 0

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self._handle_tag(tag, 1)

    def handle_endtag(self, tag: str) -> None:
        self._handle_tag(tag, -1)

    def handle_data(self, data: str) -> None:
        if not self.hidden_depth:
            self.pieces.append(data)

    def _handle_tag(self, tag: str, step: int) -> None:
        if tag in _HTML_HIDDEN:
            self.hidden_depth = max(0, self.hidden_depth + step)
        elif not _HTML_INLINE.fullmatch(tag):
            self.pieces.append(" ")


def _read_html(source: str) -> Iterator[str]:
    page = _HtmlTextParser()
    # The parser stops at a malformed "<![". A browser treats it as a comment.
    page.feed(_decode_file(source, may_declare=True).replace("<![", "<!-["))
    page.close()
    yield "".join(page.pieces)


def _read_office(source: str) -> Iterator[str]:
    """Reads Word and OpenDocument files, which differ only in the names of parts and elements."""
    with zipfile.ZipFile(source) as archive:
        for name in sorted(archive.namelist()):
            if re.fullmatch(r"content\.xml|word/(document\d*|footnotes|endnotes)\.xml", name):
                with archive.open(name) as part:
                    yield _read_office_part(part.read(_MAX_BYTES))


def _read_office_part(xml: bytes) -> str:
    pieces: list[str] = []
    hidden_depth = 0

    def handle_tag(name: str, step: int) -> None:
        nonlocal hidden_depth
        local = name.rpartition(":")[2]
        if _OFFICE_HIDDEN.fullmatch(local):
            hidden_depth += step
        elif local in _OFFICE_BREAKS and not hidden_depth:
            pieces.append(" ")

    def handle_text(text: str) -> None:
        # White space with a line end in it is the indentation of the XML.
        if not hidden_depth and not (text.isspace() and "\n" in text):
            pieces.append(text)

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = lambda name, _: handle_tag(name, 1)
    parser.EndElementHandler = lambda name: handle_tag(name, -1)
    parser.CharacterDataHandler = handle_text
    # With a default handler, expat passes entities to it instead of expanding them.
    parser.DefaultHandler = lambda _: None
    parser.Parse(xml, len(xml) < _MAX_BYTES)
    return "".join(pieces)


_READERS: dict[str, Callable[[str], Iterator[str]]] = {
    "application/pdf": _read_pdf,
    "text/plain": _read_plain_text,
    "text/html": _read_html,
    "application/xhtml+xml": _read_html,
    "application/vnd.openxmlformats-officedocument.wordprocessingml.document": _read_office,
    "application/vnd.oasis.opendocument.text": _read_office,
}
