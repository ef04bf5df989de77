"""Chooses the name of a downloaded file, from its URL and the reply's headers."""

import mimetypes
import re
from collections.abc import Mapping
from email.message import Message
from email.utils import collapse_rfc2231_value
from urllib.parse import unquote, urlsplit

from eprints_pyramid.files import media_types

# An extension that shows the file's type. "2101.00001v2" and "download.php" have none.
_TYPE_EXTENSION = re.compile(r"\.(?!(php|aspx?|jsp|cgi)$)\d?[a-z][a-z0-9]{0,9}$", re.IGNORECASE)
# Python's own table of media types lacks these.
_NEWER_EXTENSIONS = (".docx", ".xlsx", ".pptx", ".odt", ".ods", ".odp", ".epub", ".gz", ".webp")
_MAX_NAME_LENGTH = 200


def choose_file_name(url: str, headers: Mapping[str, str]) -> str:
    message = Message()
    for header, value in headers.items():
        message[header] = value
    candidates = [*_offered_names(message), unquote(urlsplit(url).path).rstrip("/")]
    name = next(filter(None, map(_safe_base_name, candidates)), "download")
    if not _TYPE_EXTENSION.search(name) and "Content-Type" in message:
        name += _extension_for(message.get_content_type())
    # Some servers compress although asked not to, and the name must match the bytes.
    if "gzip" in message.get("Content-Encoding", "") and not name.endswith((".gz", ".tgz")):
        name += ".gz"
    return name


def decode_utf8_header(header: str) -> str:
    """Headers are read as Latin-1, but most servers write UTF-8."""
    try:
        return header.encode("latin-1").decode()
    except UnicodeError:
        return header


def _offered_names(message: Message) -> list[str]:
    parameters = message.get_params([], "Content-Disposition")
    # Reversed, because the library lists filename* last, and that is the more exact name.
    return [
        collapse_rfc2231_value(value) if isinstance(value, tuple) else decode_utf8_header(value)
        for key, value in reversed(parameters)
        if key == "filename"
    ]


def _safe_base_name(path: str) -> str:
    name = re.sub(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]", "", re.split(r"[/\\]", path)[-1])
    return name[-_MAX_NAME_LENGTH:].strip(". ")


def _extension_for(media_type: str) -> str:
    if media_type == media_types.UNKNOWN:
        return ""
    newer = {media_types.media_type(f"file{each}"): each for each in _NEWER_EXTENSIONS}
    return newer.get(media_type) or mimetypes.MimeTypes().guess_extension(media_type) or ""
