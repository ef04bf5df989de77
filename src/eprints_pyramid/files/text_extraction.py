"""The searchable text of a file. Files may be built to exhaust a parser, so run this isolated.

Each reader imports its own library, so that a process loads only the one that it needs.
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

_MOST_BYTES = 32 * 2**20
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_DECLARED = re.compile(rb"<(?:meta|\?xml)[^>]*?(?:charset|encoding)\s*=\s*[\"']?([\w-]+)", re.I)
_INVISIBLE = re.compile("[\xad\u2060\ufeff]")
_BLANK = re.compile(r"[\s\x00-\x1f\x7f-\x9f\u200b\ufffd-\uffff]+")
_LIGATURES = {code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}

_HTML_INLINE = re.compile(
    "a|abbr|b|bdi|bdo|big|cite|code|data|del|dfn|em|font|i|ins|kbd|mark|nobr|s|samp|small|span"
    "|strike|strong|sub|sup|time|tt|u|var|wbr"
)
_HTML_HIDDEN = {"script", "style", "template"}
_OFFICE_BREAKS = {"p", "h", "br", "cr", "tab", "s", "line-break", "noBreakHyphen", "note"}
# Deleted text, field codes, drawings' measurements, and what is only repeated for old readers.
_OFFICE_HIDDEN = re.compile(
    "del|moveFrom|instrText|position[HV]|sizeRel[HV]|Fallback"
    "|tracked-changes|annotation|note-citation|binary-data|scripts"
)


def has_text(media_type: str) -> bool:
    return media_type in _READERS


def extract_text(source: str, media_type: str, limit: int) -> str:
    """At most ``limit`` characters, with single spaces between the words."""
    pieces, length = [], 0
    for piece in filter(None, map(_tidy, _READERS[media_type](source))):
        pieces.append(piece)
        length += len(piece) + 1
        if length > limit:
            break
    return " ".join(pieces)[:limit].rstrip()


def _tidy(text: str) -> str:
    paired = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    spaced = _BLANK.sub(" ", _INVISIBLE.sub("", paired)).strip()
    return unicodedata.normalize("NFC", spaced.translate(_LIGATURES))


def _pdf(source: str) -> Iterator[str]:
    from eprints_pyramid.files import pdf_text

    return pdf_text.pages(source)


def _plain(source: str) -> Iterator[str]:
    yield _decoded(source)


def _decoded(source: str, may_declare: bool = False) -> str:
    with Path(source).open("rb") as file:
        data = file.read(_MOST_BYTES)
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return data.decode(encoding, "replace")
    # Other encodings almost never pass for UTF-8, so this outranks a page's own claim.
    text = data.decode(errors="replace")
    errors, beyond_ascii = text.count("\ufffd"), len(text) - len(text.encode("ascii", "ignore"))
    if errors * 10 <= beyond_ascii and not re.search("\0|\x1b[$]", text[:4096]):
        return text
    if may_declare and (declared := _DECLARED.search(data[:4096])):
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
    # Western text fits many code pages about equally, and this is by far the commonest.
    for each in guesses:
        as_good = each.chaos <= best.chaos and each.coherence >= best.coherence - 0.1
        if as_good and "cp1252" in each.could_be_from_charset:
            return "cp1252"
    return best.encoding


class _PageText(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.pieces: list[str] = []
        self.hidden = 0

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self._pass(tag, 1)

    def handle_endtag(self, tag: str) -> None:
        self._pass(tag, -1)

    def handle_data(self, data: str) -> None:
        if not self.hidden:
            self.pieces.append(data)

    def _pass(self, tag: str, step: int) -> None:
        if tag in _HTML_HIDDEN:
            self.hidden = max(0, self.hidden + step)
        elif not _HTML_INLINE.fullmatch(tag):
            self.pieces.append(" ")


def _html(source: str) -> Iterator[str]:
    page = _PageText()
    # The parser gives up at a malformed "<![", which a browser takes for a comment.
    page.feed(_decoded(source, may_declare=True).replace("<![", "<!-["))
    page.close()
    yield "".join(page.pieces)


def _office(source: str) -> Iterator[str]:
    """Word and OpenDocument differ only in the names of their parts and elements."""
    with zipfile.ZipFile(source) as archive:
        for name in sorted(archive.namelist()):
            if re.fullmatch(r"content\.xml|word/(document\d*|footnotes|endnotes)\.xml", name):
                with archive.open(name) as part:
                    yield _office_part(part.read(_MOST_BYTES))


def _office_part(xml: bytes) -> str:
    pieces: list[str] = []
    hidden = 0

    def pass_tag(name: str, step: int) -> None:
        nonlocal hidden
        local = name.rpartition(":")[2]
        if _OFFICE_HIDDEN.fullmatch(local):
            hidden += step
        elif local in _OFFICE_BREAKS and not hidden:
            pieces.append(" ")

    def keep(text: str) -> None:
        # White space with a line end in it is the indentation of the XML.
        if not hidden and not (text.isspace() and "\n" in text):
            pieces.append(text)

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = lambda name, _: pass_tag(name, 1)
    parser.EndElementHandler = lambda name: pass_tag(name, -1)
    parser.CharacterDataHandler = keep
    # With a default handler, expat passes entities to it instead of expanding them.
    parser.DefaultHandler = lambda _: None
    parser.Parse(xml, len(xml) < _MOST_BYTES)
    return "".join(pieces)


_READERS: dict[str, Callable[[str], Iterator[str]]] = {
    "application/pdf": _pdf,
    "text/plain": _plain,
    "text/html": _html,
    "application/xhtml+xml": _html,
    "application/vnd.openxmlformats-officedocument.wordprocessingml.document": _office,
    "application/vnd.oasis.opendocument.text": _office,
}
