"""The Content-Security-Policy header of pages. Uploaded files get a stricter policy."""

from pyramid.response import Response

from eprints_pyramid.skin.skin import Skin

_HEADER = "Content-Security-Policy"
_OTHER_DIRECTIVES = "object-src 'self'; base-uri 'self'; frame-ancestors 'self'"


def add_content_policy(response: Response, skin: Skin) -> None:
    """Allows only the skin's scripts, unless the response already has a policy."""
    if _HEADER not in response.headers:
        scripts = skin.snapshot.scripts
        page = response.body.decode(errors="replace") if scripts.has_inline else ""
        response.headers[_HEADER] = f"script-src {scripts.sources(page)}; {_OTHER_DIRECTIVES}"
