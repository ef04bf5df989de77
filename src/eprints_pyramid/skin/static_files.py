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

_PAGE_SUFFIXES = (".html", ".htm", ".xpage")


@dataclass(frozen=True)
class StaticPage:
    title: Nodes
    body: Nodes
    head: Nodes = ()


def static_files(language_files: LanguageFiles) -> dict[str, Path | StaticPage]:
    """Returns each static file by its URL path. Only these files can be served."""
    found: dict[str, Path | StaticPage] = {}
    for folder in language_files.static_folders():
        for path in _visible_files(folder):
            name = PurePosixPath(path.relative_to(folder))
            name = name.with_suffix(".html") if name.suffix == ".xpage" else name
            if str(name) not in found:
                found[str(name)] = (
                    _compile_page(language_files, path) if path.suffix in _PAGE_SUFFIXES else path
                )
    return found


def _visible_files(folder: Path) -> Iterator[Path]:
    for path in sorted(folder.rglob("*")):
        parts = path.relative_to(folder).parts
        hidden = any(part.startswith(".") and part != ".well-known" for part in parts)
        if path.is_file() and not hidden:
            yield path


def _compile_page(language_files: LanguageFiles, path: Path) -> StaticPage | Path:
    compiler = Compiler(path)
    if path.suffix == ".xpage":
        parts = xml_files.children(language_files.parse(path, "page"), ("title", "body"), path)
        content = {xml_files.name_of(part): compiler.content(part) for part in parts}
        return StaticPage(content.get("title", ()), content.get("body", ()))
    text = read_text(path, language_files.fallback_encoding)
    if "<" not in text:
        # A file without markup is served unchanged. Search engines use such files to verify who
        # owns a site.
        return path
    text = xml_files.expand_entities(
        re.sub(r"\A\s*<\?xml.*?\?>", "", text), language_files.entities
    )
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
        [node for element in head for node in compiler.element_with_tags(element)],
    )
