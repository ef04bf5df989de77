"""Files in a skin's ``static`` folders. HTML pages among them go inside the page template."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from lxml import etree, html

from eprints_pyramid.config import xml_files
from eprints_pyramid.config.text_files import read_text
from eprints_pyramid.errors import FileError
from eprints_pyramid.skin.language_files import LanguageFiles
from eprints_pyramid.skin.nodes import Nodes
from eprints_pyramid.skin.xml_compiler import Compiler

_PAGES = (".html", ".htm", ".xpage")


@dataclass(frozen=True)
class StaticPage:
    title: Nodes
    body: Nodes
    head: Nodes = ()


def static_files(look: LanguageFiles) -> dict[str, Path | StaticPage]:
    """Each file by its path in URLs. Only what is listed here can be served."""
    found: dict[str, Path | StaticPage] = {}
    for folder in look.static_folders():
        for path in _visible_files(folder):
            name = PurePosixPath(path.relative_to(folder))
            name = name.with_suffix(".html") if name.suffix == ".xpage" else name
            if str(name) not in found:
                found[str(name)] = _page(look, path) if path.suffix in _PAGES else path
    return found


def _visible_files(folder: Path) -> Iterator[Path]:
    for path in sorted(folder.rglob("*")):
        parts = path.relative_to(folder).parts
        hidden = any(part.startswith(".") and part != ".well-known" for part in parts)
        if path.is_file() and not hidden:
            yield path


def _page(look: LanguageFiles, path: Path) -> StaticPage | Path:
    compiler = Compiler(path)
    if path.suffix == ".xpage":
        parts = xml_files.children(look.parse(path, "page"), ("title", "body"), path)
        content = {xml_files.name_of(part): compiler.content(part) for part in parts}
        return StaticPage(content.get("title", ()), content.get("body", ()))
    text = read_text(path, look.fallback_encoding)
    if "<" not in text:
        # Search engines ask for such a file, word for word, as proof of who owns a site.
        return path
    text = xml_files.expand_entities(re.sub(r"\A\s*<\?xml.*?\?>", "", text), look.entities)
    parser = html.HTMLParser(remove_comments=True, remove_pis=True, no_network=True)
    try:
        document = html.document_fromstring(xml_files.xml_safe(text), parser, ensure_head_body=True)
    except etree.ParserError:
        raise FileError(path, "the page is empty. Write something in it, or remove it.") from None
    title = document.find(".//title")
    head = [each for each in document.iterfind("head/*") if each.tag in ("link", "style", "script")]
    return StaticPage(
        () if title is None else compiler.content(title),
        [node for body in document.iterfind("body") for node in compiler.content(body)],
        [node for element in head for node in compiler.whole(element)],
    )
