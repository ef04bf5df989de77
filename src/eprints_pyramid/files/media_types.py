"""Tells what kind of file something is."""

import mimetypes
from pathlib import Path, PurePosixPath

import puremagic

UNKNOWN = "application/octet-stream"

# Python's own table, so that the answer does not depend on the machine's.
_OFFICE = "application/vnd.openxmlformats-officedocument"
_BY_SUFFIX = mimetypes.MimeTypes().types_map[True] | {
    ".docx": f"{_OFFICE}.wordprocessingml.document",
    ".xlsx": f"{_OFFICE}.spreadsheetml.sheet",
    ".pptx": f"{_OFFICE}.presentationml.presentation",
    ".odt": "application/vnd.oasis.opendocument.text",
    ".ods": "application/vnd.oasis.opendocument.spreadsheet",
    ".odp": "application/vnd.oasis.opendocument.presentation",
    ".epub": "application/epub+zip",
    ".gz": "application/gzip",
    ".tgz": "application/gzip",
    ".md": "text/plain",
    ".rtf": "application/rtf",
    ".webp": "image/webp",
    ".woff2": "font/woff2",
}


def media_type(name: str, content: Path | None = None) -> str:
    """By the name's ending, and failing that by the first bytes."""
    if known := _BY_SUFFIX.get(PurePosixPath(name).suffix.lower()):
        return known
    if content is None:
        return UNKNOWN
    try:
        guess = str(puremagic.from_file(content, mime=True))
    except (puremagic.PureError, ValueError):
        return UNKNOWN
    # By its first bytes, every zip file looks like a Word document.
    return UNKNOWN if not guess or guess.startswith(_OFFICE) else guess
