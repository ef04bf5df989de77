"""The URLs of EPrints 2 and 3, each of which leads to its successor."""

import re
from urllib.parse import quote, urlencode

from pyramid.httpexceptions import HTTPForbidden, HTTPFound, HTTPMovedPermanently, HTTPNotFound
from pyramid.response import Response

from eprints_pyramid.content.record import parse_id
from eprints_pyramid.formats.registry import formats
from eprints_pyramid.schema.types.numbers import parse_eprint_id
from eprints_pyramid.web.old_urls.inputs import translated
from eprints_pyramid.web.request import Request

_SCRIPTS = {
    "search": "/search",
    "search/simple": "/search",
    "search/archive/simple": "/search",
    "advsearch": "/search/advanced",
    "adv_search": "/search/advanced",
    "search/advanced": "/search/advanced",
    "search/archive/advanced": "/search/advanced",
    "latest": "/latest",
    "set_lang": "/set_lang",
    "set_password": "/set_password",
    "reset_password": "/set_password",
    "register": "/register",
    "registration": "/register",
    "users/home": "/users/home",
    "users/subscribe": "/users/subscribe",
    "users/change_user": "/users/change",
    "users/login": "/login",
    "latest_tool": "/latest",
    "users/staff/eprint_search": "/staff/search",
    "users/staff/user_search": "/staff/users",
    "users/status": "/staff/status",
    "users/staff/edit_subject": "/subjects/",
    "users/staff/buffer": "/staff/buffer",
}
# The pages of whoever is signed in.
_OWN_PAGES = {"users/record": "edit", "users/home_fill": "edit", "users/change_email": "email"}
# EPrints' export plugins whose formats have other names here. A citation is on a page.
_PLUGINS = {
    "staffxml": "xml", "xmlfiles": "xml", "oldxml": "ep2xml", "multilinecsv": "csv",
    "oai_dc": "dc", "oai_uketd_dc": "uketd_dc", "refer": "endnote", "rss2": "rss",
    "text": "html", "summarypage": "html",
}  # fmt: skip
# The pages that EPrints 3 comes with. A skin's own page of the same name comes first.
_PAGES = {"policies": "/cgi/oai2?verb=Identify", "information": "/help/", "contact": "/help/"}


def page(request: Request) -> Response:
    return HTTPFound(request.application_url + _PAGES[request.matchdict["page"]])


def _export(script: str, request: Request) -> str:
    """The path of the same export of a record or of a view."""
    if script == "exportview":
        script = "/".join([script, *map(request.text_param, ("view", "values", "format")), "list"])
    of_record = re.fullmatch(r"export/(?:eprint/)?([0-9]+)(?:/(\w+)(?:/[^/]*)?)?", script, re.A)
    found = of_record or re.fullmatch(r"exportview/([\w-]+/.+)/(\w+)/[^/]+", script)
    if found is None:
        raise HTTPNotFound()
    plugin = (found[2] or "html").lower()
    known = formats(request.archive)
    name = plugin if plugin in known else _PLUGINS.get(plugin, plugin)
    if name != "html" and name not in known:
        raise HTTPNotFound()
    if of_record:
        return f"/{found[1]}/" if name == "html" else f"/{found[1]}/export/{name}"
    return f"/view/{found[1]}.{name}"


def record(request: Request) -> Response:
    """``/id/eprint/1000/1/paper.pdf`` and ``/archive/00001000/01/paper.pdf``."""
    eprintid = parse_id(request.matchdict["eprintid"])
    if eprintid is None:
        raise HTTPNotFound()
    rest = re.sub(r"^0+(?=[0-9])|^index\.html$", "", request.matchdict["rest"].lstrip("/"))
    return HTTPMovedPermanently(f"{request.application_url}/{eprintid}/{quote(rest)}")


def script(request: Request) -> Response:
    name = request.matchdict["script"].strip("/")
    if name in ("view_eprint", "users/staff/view_eprint"):
        typed = request.text_param("eprintid") or request.text_param("id")
        if not typed.strip():
            # That was a box to type a number into, and the search box takes one.
            return HTTPFound(f"{request.application_url}/search")
        eprintid = parse_eprint_id(typed.strip())
        if eprintid is None:
            raise HTTPNotFound()
        return HTTPFound(f"{request.application_url}/{eprintid}/")
    if name.startswith(("export/", "exportview")):
        return HTTPMovedPermanently(request.application_url + quote(_export(name, request)))
    if name in _OWN_PAGES:
        if request.user is None:
            raise HTTPForbidden()
        return HTTPFound(f"{request.application_url}/users/{request.user.id}/{_OWN_PAGES[name]}")
    # The feed or export of a search has a file's name after the script's.
    name = re.sub(r"^(search/.*)/export_[^/]*$", r"\1", name)
    if name not in _SCRIPTS:
        raise HTTPNotFound()
    # What another old form posts may be a password, which must not get into a URL.
    given = request.params if "search" in name else request.GET
    params = [pair for pair in given.items() if isinstance(pair[1], str)]
    if _SCRIPTS[name].startswith("/search"):
        orders = request.config.settings.search.orders
        params = translated(params, request.renderer.schema["eprint"], orders)
        params = [(k, _PLUGINS.get(v, v) if k == "output" else v) for k, v in params]
        params = [pair for pair in params if pair != ("output", "html")]
    query = urlencode(params)
    # Not permanent, because an old search form may have sent its parameters by POST.
    return HTTPFound(request.application_url + _SCRIPTS[name] + (f"?{query}" if query else ""))
