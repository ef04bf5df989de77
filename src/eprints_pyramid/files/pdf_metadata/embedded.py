"""Reads the metadata embedded in a PDF (Info and XMP).

It is often wrong, so callers use a value only if the page confirms it.
"""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from lxml import etree

from eprints_pyramid.config.xml_files import Element, safe_parser

_SCAN_BYTES = 1 << 20
_DC = "{http://purl.org/dc/elements/1.1/}"
_RDF = "{http://www.w3.org/1999/02/22-rdf-syntax-ns#}"


@dataclass
class EmbeddedMetadata:
    """Every title, author list and identifier that the metadata holds. Some may be empty."""

    titles: list[str]
    bylines: list[str]
    identifiers: list[str]


def read_embedded_metadata(document: Any, path: Path) -> EmbeddedMetadata:
    metadata = EmbeddedMetadata(
        titles=[_read_info(document, "Title")],
        bylines=[_read_info(document, "Author")],
        identifiers=[_read_info(document, "doi"), _read_info(document, "Subject")],
    )
    for packet in _find_xmp_packets(path):
        metadata.titles += _read_xmp_items(packet, "title")
        metadata.bylines.append("; ".join(_read_xmp_items(packet, "creator")))
        metadata.identifiers += [
            "".join(map(str, element.itertext()))
            for element in packet.iter("{*}doi", f"{_DC}identifier")
        ]
    return metadata


def _read_info(document: Any, key: str) -> str:
    try:
        return " ".join(document.get_metadata_value(key).split())
    except UnicodeError:
        return ""


def _read_xmp_items(packet: Element, name: str) -> list[str]:
    items = packet.iterfind(f"*/{_DC}{name}/*/{_RDF}li")
    return [" ".join(item.text.split()) for item in items if item.text]


def _find_xmp_packets(path: Path) -> Iterator[Element]:
    # PDFium cannot read XMP, but XMP packets are designed to be found by scanning the bytes.
    with path.open("rb") as file:
        head_and_tail = file.read(_SCAN_BYTES)
        file.seek(max(file.seek(0, os.SEEK_END) - _SCAN_BYTES, len(head_and_tail)))
        head_and_tail += file.read(_SCAN_BYTES)
    for piece in re.split(rb"(?=<rdf:RDF\b)", head_and_tail)[1:20]:
        body, end, _ = piece.partition(b"</rdf:RDF>")
        try:
            yield etree.fromstring(body + end, safe_parser())
        except etree.XMLSyntaxError:
            continue
