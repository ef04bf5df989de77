"""Accepts URLs in Latin-1, which links to an older archive may have."""

from typing import Any
from urllib.parse import quote, unquote_to_bytes


def convert_url_to_utf8(environ: dict[str, Any]) -> None:
    """Converts a Latin-1 path or query to UTF-8. Old links use Latin-1, and WebOb refuses it."""
    path = environ.get("PATH_INFO", "").encode("latin-1")
    if not _is_utf8(path):
        environ["PATH_INFO"] = path.decode("latin-1").encode().decode("latin-1")
    query = quote(
        environ.get("QUERY_STRING", ""), safe="%&=+/:;,?@", encoding="latin-1", errors="replace"
    )
    if not _is_utf8(unquote_to_bytes(query)):
        pairs = (pair.split("=", 1) for pair in query.replace("+", "%20").split("&"))
        query = "&".join("=".join(map(_latin1_to_utf8, pair)) for pair in pairs)
    environ["QUERY_STRING"] = query


def _latin1_to_utf8(quoted: str) -> str:
    return quote(unquote_to_bytes(quoted).decode("latin-1"))


def _is_utf8(data: bytes) -> bool:
    return data.decode(errors="ignore").encode() == data
