"""``/id/eprint/1000``, which redirects to the record's page or an export, by the Accept header."""

import re
from typing import Any

from pyramid.httpexceptions import HTTPNotAcceptable
from pyramid.response import Response
from webob.acceptparse import create_accept_header

from eprints_pyramid.formats.registry import exports
from eprints_pyramid.web.request import Request

_SWORD_TYPES = ("application/atom+xml", "application/vnd.eprints.data+xml")


def is_not_sword_client(info: dict[str, Any], request: Request) -> bool:
    """A route predicate. SWORD uses the same URL, and gets the requests for which this is false."""
    accept = request.headers.get("Accept", "").strip().lower()
    credentials = request.headers.get("Authorization", "").lower()
    if credentials.startswith("basic") or any(each in accept for each in _SWORD_TYPES):
        return False
    if credentials:
        return accept not in ("", "*/*")
    if accept:
        return True
    # A SWORD client may send neither Accept nor a password until it gets a 401. The sword2 client
    # needs that 401 even for a live record, and is known only by its HTTP library's name.
    if request.headers.get("User-Agent", "").startswith("Python-httplib2"):
        return False
    eprint = request.archive.eprint(info["match"]["eprintid"])
    return eprint is not None and eprint.was_ever_live


def negotiate_format(request: Request) -> Response:
    """Redirects to the best format. Access is checked at the target, and not here."""
    page = f"{request.application_url}/{int(request.matchdict['eprintid'])}/"
    offers = dict.fromkeys(("text/html", "application/xhtml+xml"), page)
    known = exports(request.archive)
    # If two formats share a media type, the one with every field is chosen.
    for name in sorted(known, key=lambda name: name not in ("xml", "json")):
        offers.setdefault(known[name].media_type, f"{page}export/{name}")
    offers["application/xml"] = offers.get("text/xml", page)
    accepted = _parse_accept(request).acceptable_offers(list(offers))
    if not accepted:
        raise HTTPNotAcceptable()
    # HTTPSeeOther may have an HTML body, and the Vary header of HTML is overwritten later.
    response = Response(status=303, location=offers[accepted[0][0]], content_type="text/plain")
    response.vary = ("Accept", "Authorization")
    return response


def _parse_accept(request: Request) -> Any:
    """Parses Accept without parameters such as ``charset``, which would prevent a match."""
    accept = request.headers.get("Accept", "*/*")
    return create_accept_header(re.sub(r';\s*(?![qQ]=)[\w-]+=("[^"]*"|[^;,]*)', "", accept))
