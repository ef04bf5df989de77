"""Reads text files, in any encoding and with any line endings."""

import codecs
import re
from pathlib import Path

from eprints_pyramid.errors import FileError

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (b"<\0", "utf-16-le"),
    (b"\0<", "utf-16-be"),
)
_DECLARED_ENCODING = re.compile(
    rb"""\s*<(?:\?xml[^>]*encoding|.*?<meta[^>]*charset)\s*=\s*["']?([\w.-]+)""", re.S
)


def encoding_of(start: bytes, path: Path) -> str:
    """Returns the encoding that a file's first bytes indicate. The default is UTF-8."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if start.startswith(mark):
            return encoding
    declared = _DECLARED_ENCODING.match(start)
    name = declared[1].decode() if declared else "utf-8"
    try:
        is_ascii_compatible = "<".encode(name) == b"<"
    except (LookupError, UnicodeError):
        raise FileError(path, f'the encoding "{name}" is unknown. Save as UTF-8.', 1) from None
    # The declaration was read as ASCII. If it names an encoding such as UTF-16, it is wrong.
    return name if is_ascii_compatible else "utf-8"


def read_text(path: Path, fallback_encoding: str = "") -> str:
    """Returns the file's text, with Unix line endings.

    ``fallback_encoding`` is used if the file declares no other encoding and is not valid UTF-8.
    """
    try:
        data = path.read_bytes()
    except OSError as error:
        raise FileError(path, f"cannot be read: {error.strerror}.") from None
    encoding = encoding_of(data[:1024], path)
    if fallback_encoding and encoding == "utf-8" and data.decode(errors="ignore").encode() != data:
        encoding = fallback_encoding
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        cause = f"the byte 0x{error.object[error.start]:02X} is not {error.encoding.upper()}"
        raise FileError(path, f"{cause}. Save the file as UTF-8.", line) from None
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise FileError(path, "it holds a zero byte, so it is not text. Save it as UTF-8.", line)
    return text.replace("\r\n", "\n").replace("\r", "\n")
