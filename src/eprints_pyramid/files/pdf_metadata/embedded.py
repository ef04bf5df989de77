"""What a PDF says of itself, in Info and XMP. None of it is believed until the page agrees."""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from lxml import etree

from eprints_pyramid.config.xml_files import Element, safe_parser

_WINDOW = 1 << 20
_DC = "{http://purl.org/dc/elements/1.1/}"
_RDF = "{http://www.w3.org/1999/02/22-rdf-syntax-ns#}"


@dataclass
class Claims:
    titles: list[str]
    bylines: list[str]
    identifiers: list[str]


def read_claims(document: Any, path: Path) -> Claims:
    title, author, subject, doi = (
        _info(document, key) for key in ("Title", "Author", "Subject", "doi")
    )
    claims = Claims([title], [author], [doi, subject])
    for packet in _packets(path):
        claims.titles += _items(packet, "title")
        claims.bylines.append("; ".join(_items(packet, "creator")))
        claims.identifiers += [
            "".join(map(str, element.itertext()))
            for element in packet.iter("{*}doi", f"{_DC}identifier")
        ]
    return claims


def _info(document: Any, key: str) -> str:
    try:
        return " ".join(document.get_metadata_value(key).split())
    except UnicodeError:
        return ""


def _items(packet: Element, name: str) -> list[str]:
    items = packet.iterfind(f"*/{_DC}{name}/*/{_RDF}li")
    return [" ".join(item.text.split()) for item in items if item.text]


def _packets(path: Path) -> Iterator[Element]:
    # PDFium gives no access to XMP, but a packet is meant to be found by scanning the bytes.
    with path.open("rb") as file:
        ends = file.read(_WINDOW)
        file.seek(max(file.seek(0, os.SEEK_END) - _WINDOW, len(ends)))
        ends += file.read(_WINDOW)
    for piece in re.split(rb"(?=<rdf:RDF\b)", ends)[1:20]:
        body, end, _ = piece.partition(b"</rdf:RDF>")
        try:
            yield etree.fromstring(body + end, safe_parser())
        except etree.XMLSyntaxError:
            continue
