"""Detects the media type (MIME type) of a file."""

import mimetypes
from pathlib import Path, PurePosixPath

import puremagic

UNKNOWN = "application/octet-stream"

_OFFICE = "application/vnd.openxmlformats-officedocument"
# Start from Python's built-in table, so that the result is the same on every machine.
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
    """Returns the type for the name's extension, or else guesses it from the first bytes."""
    if known := _BY_SUFFIX.get(PurePosixPath(name).suffix.lower()):
        return known
    if content is None:
        return UNKNOWN
    try:
        guess = str(puremagic.from_file(content, mime=True))
    except (puremagic.PureError, ValueError):
        return UNKNOWN
    # puremagic reports every zip file as a Word document, so that guess is not trusted.
    return UNKNOWN if not guess or guess.startswith(_OFFICE) else guess
