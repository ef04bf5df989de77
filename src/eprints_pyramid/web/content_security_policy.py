"""The content security policy of pages. Uploaded files have a stricter one of their own."""

from pyramid.response import Response

from eprints_pyramid.skin.skin import Skin

_HEADER = "Content-Security-Policy"
_REST = "object-src 'self'; base-uri 'self'; frame-ancestors 'self'"


def add_content_policy(response: Response, skin: Skin) -> None:
    if _HEADER not in response.headers:
        scripts = skin.snapshot.scripts
        page = response.body.decode(errors="replace") if scripts.has_inline else ""
        response.headers[_HEADER] = f"script-src {scripts.sources(page)}; {_REST}"
