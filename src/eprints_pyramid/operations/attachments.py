"""What uploads and imports share in giving a document a file."""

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

_LONGEST_NAME = 255


def clean_file_name(name: str) -> str | None:
    """The name as it is stored, or None if no URL could lead to a file of that name."""
    cleaned = unicodedata.normalize("NFC", name).strip()
    is_printable = cleaned == xml_safe(cleaned) and not set(cleaned) & set("\t\r\n\x7f")
    is_reachable = not set(cleaned.split("/")) & {"", ".", ".."}
    return cleaned if is_printable and is_reachable and len(cleaned) <= _LONGEST_NAME else None


def format_for_media_type(document: Document, kind: str) -> str | None:
    """The document type for a media type. Of the patterns that fit, the longest is most exact."""
    types = document.dataset.types
    formats = document.services.settings.deposit.formats
    fitting = [each for each in formats if fnmatchcase(kind, each) and formats[each] in types]
    return formats[max(fitting, key=len)] if fitting else None


def make_main_file(document: Document, name: str) -> None:
    """The main file decides the document's format."""
    file = document[name]
    document.store("main", name)
    document.store("mime_type", file.media_type)
    document.store(
        "format", format_for_media_type(document, file.media_type) or document.get("format")
    )


def attach_file(
    document: Document, name: str, staged: Staged, known: Mapping[str, Value] | None = None
) -> None:
    """``known`` is what an import says of the file. What can be measured is measured."""
    if new := document.services.volumes.keep(staged, document.eprint.id):
        remove_unless_committed(connection_of(document), new)
    described = {"mtime": clock.stamp(), **(known or {})}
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
    """The name of the PDF that was made from a file."""
    made = (each for each in document.files if each.values.get("converted_from") == name)
    return next((each.name for each in made), None)
