"""Safe redirects for the sign-in pages: back to a page of this site, or to the secure host."""

import re
from urllib.parse import quote, urlsplit

from pyramid.httpexceptions import HTTPSeeOther
from pyramid.response import Response

from eprints_pyramid.web.request import Request


def local_url(request: Request, path: str, default: str) -> str:
    """Returns the URL of ``path`` on this host.

    If ``path`` could lead to another site, the archive's path ``default`` is used instead.
    """
    if not re.match(r"/(?![/\\])", path):
        path = request.script_name + default
    return str(request.host_url) + quote(path, safe="/?&=%+:,")


def redirect_to_secure_host(request: Request) -> Response | None:
    """Redirects to the archive's secure host, if it has one and the request is not for it."""
    secure_url = request.config.address.secure_url
    next_path = request.text_param("next")
    if not secure_url or request.application_url == secure_url:
        return None
    url = secure_url + quote(request.path_info)
    if next_path:
        next_path = urlsplit(secure_url).path + next_path.removeprefix(request.script_name)
    return HTTPSeeOther(f"{url}?next={quote(next_path)}" if next_path else url)
