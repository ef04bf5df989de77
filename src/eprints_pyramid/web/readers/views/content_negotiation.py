"""``/id/eprint/1000``, which leads each client to the form of the record that it asks for."""

import re
from typing import Any

from pyramid.httpexceptions import HTTPNotAcceptable
from pyramid.response import Response
from webob.acceptparse import create_accept_header

from eprints_pyramid.formats.registry import exports
from eprints_pyramid.web.request import Request

_SWORD_TYPES = ("application/atom+xml", "application/vnd.eprints.data+xml")


def is_reader(info: dict[str, Any], request: Request) -> bool:
    """A route predicate. SWORD has the same address, and takes the requests that this leaves."""
    accept = request.headers.get("Accept", "").strip().lower()
    credentials = request.headers.get("Authorization", "").lower()
    if credentials.startswith("basic") or any(each in accept for each in _SWORD_TYPES):
        return False
    if credentials:
        return accept not in ("", "*/*")
    if accept:
        return True
    # A SWORD client may say nothing at all until it is asked for a password.
    # The sword2 client does so even for a live record, and gives only its HTTP library's name.
    if request.headers.get("User-Agent", "").startswith("Python-httplib2"):
        return False
    eprint = request.archive.eprint(info["match"]["eprintid"])
    return eprint is not None and eprint.was_ever_live


def negotiate(request: Request) -> Response:
    """What the record's page would refuse is refused there."""
    page = f"{request.application_url}/{int(request.matchdict['eprintid'])}/"
    offers = dict.fromkeys(("text/html", "application/xhtml+xml"), page)
    known = exports(request.archive)
    # Where two formats have one media type, it means the one that has every field.
    for name in sorted(known, key=lambda name: name not in ("xml", "json")):
        offers.setdefault(known[name].media_type, f"{page}export/{name}")
    offers["application/xml"] = offers.get("text/xml", page)
    accepted = _preferences(request).acceptable_offers(list(offers))
    if not accepted:
        raise HTTPNotAcceptable()
    # Not HTTPSeeOther: its body may be HTML, and every HTML reply is given another Vary.
    response = Response(status=303, location=offers[accepted[0][0]], content_type="text/plain")
    response.vary = ("Accept", "Authorization")
    return response


def _preferences(request: Request) -> Any:
    """A parameter such as ``charset`` would keep a media type from matching."""
    accept = request.headers.get("Accept", "*/*")
    return create_accept_header(re.sub(r';\s*(?![qQ]=)[\w-]+=("[^"]*"|[^;,]*)', "", accept))
