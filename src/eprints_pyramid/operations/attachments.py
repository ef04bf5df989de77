"""Attaches a staged file to a document. Both uploads and imports use this."""

import unicodedata
from collections.abc import Mapping
from fnmatch import fnmatchcase

from eprints_pyramid import clock
from eprints_pyramid.config.xml_files import xml_safe
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.document import Document
from eprints_pyramid.files.media_types import media_type
from eprints_pyramid.schema.types.base import Value
from eprints_pyramid.storage.file_rollback import remove_unless_committed
from eprints_pyramid.storage.volumes import Staged

_MAX_NAME_LENGTH = 255


def clean_file_name(name: str) -> str | None:
    """Returns the name as it is stored, or None if a URL could not address a file of that name."""
    cleaned = unicodedata.normalize("NFC", name).strip()
    is_printable = cleaned == xml_safe(cleaned) and not set(cleaned) & set("\t\r\n\x7f")
    is_reachable = not set(cleaned.split("/")) & {"", ".", ".."}
    return cleaned if is_printable and is_reachable and len(cleaned) <= _MAX_NAME_LENGTH else None


def format_for_media_type(document: Document, kind: str) -> str | None:
    """Returns the document format for a media type. The longest matching pattern wins."""
    types = document.dataset.types
    formats = document.services.settings.deposit.formats
    patterns = [each for each in formats if fnmatchcase(kind, each) and formats[each] in types]
    return formats[max(patterns, key=len)] if patterns else None


def make_main_file(document: Document, name: str) -> None:
    """Makes the file the document's main file, and sets the document's format from it."""
    file = document[name]
    document.store("main", name)
    document.store("mime_type", file.media_type)
    document.store(
        "format", format_for_media_type(document, file.media_type) or document.get("format")
    )


def attach_file(
    document: Document, name: str, staged: Staged, known_values: Mapping[str, Value] | None = None
) -> None:
    """Moves the file to its place on a volume, and adds it to the document.

    ``known_values`` describe the file, as in an import. The size, the checksums and the media type
    always come from the file itself.
    """
    if new := document.services.volumes.keep(staged, document.eprint.id):
        remove_unless_committed(connection_of(document), new)
    described = {"mtime": clock.stamp(), **(known_values or {})}
    measured = {
        "filesize": staged.size,
        "sha256": staged.sha256,
        "hash": staged.md5,
        "hash_type": "MD5",
    }
    kind = media_type(name, staged.path)
    document.put_file(name, described | measured | {"mime_type": kind})
    if document.get("main") == name:
        document.store("mime_type", kind)


def converted_pdf_name(document: Document, name: str) -> str | None:
    """Returns the name of the PDF that was converted from this file, if there is one."""
    made = (each for each in document.files if each.values.get("converted_from") == name)
    return next((each.name for each in made), None)
