"""Redirects the CGI scripts, record URLs and standard pages of EPrints 2 and 3."""

import re
from urllib.parse import quote, urlencode

from pyramid.httpexceptions import HTTPForbidden, HTTPFound, HTTPMovedPermanently, HTTPNotFound
from pyramid.response import Response

from eprints_pyramid.content.record import parse_id
from eprints_pyramid.formats.registry import formats
from eprints_pyramid.schema.types.numbers import parse_eprint_id
from eprints_pyramid.web.old_urls.inputs import translate_search_parameters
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
# The scripts that lead to a page of the signed-in user.
_USER_PAGES = {"users/record": "edit", "users/home_fill": "edit", "users/change_email": "email"}
# The export plugins of EPrints whose formats have other names here. "html" means the page itself.
_PLUGINS = {
    "staffxml": "xml", "xmlfiles": "xml", "oldxml": "ep2xml", "multilinecsv": "csv",
    "oai_dc": "dc", "oai_uketd_dc": "uketd_dc", "refer": "endnote", "rss2": "rss",
    "text": "html", "summarypage": "html",
}  # fmt: skip
# The standard pages of EPrints 3. If the skin has a page of the same name, that is served instead.
_PAGES = {"policies": "/cgi/oai2?verb=Identify", "information": "/help/", "contact": "/help/"}


def redirect_page(request: Request) -> Response:
    """Redirects a standard page of EPrints 3, such as ``/policies.html``."""
    return HTTPFound(request.application_url + _PAGES[request.matchdict["page"]])


def _export_path(script: str, request: Request) -> str:
    """Returns the new path for an old export URL of a record or of a browse view."""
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


def redirect_record(request: Request) -> Response:
    """Redirects ``/id/eprint/1000/1/paper.pdf`` and ``/archive/00001000/01/paper.pdf``."""
    eprintid = parse_id(request.matchdict["eprintid"])
    if eprintid is None:
        raise HTTPNotFound()
    rest = re.sub(r"^0+(?=[0-9])|^index\.html$", "", request.matchdict["rest"].lstrip("/"))
    return HTTPMovedPermanently(f"{request.application_url}/{eprintid}/{quote(rest)}")


def redirect_script(request: Request) -> Response:
    """Redirects a script under ``/cgi/`` or ``/perl/``."""
    name = request.matchdict["script"].strip("/")
    if name in ("view_eprint", "users/staff/view_eprint"):
        typed = request.text_param("eprintid") or request.text_param("id")
        if not typed.strip():
            # Without an id the old script asked for one. The search box accepts an id too.
            return HTTPFound(f"{request.application_url}/search")
        eprintid = parse_eprint_id(typed.strip())
        if eprintid is None:
            raise HTTPNotFound()
        return HTTPFound(f"{request.application_url}/{eprintid}/")
    if name.startswith(("export/", "exportview")):
        return HTTPMovedPermanently(request.application_url + quote(_export_path(name, request)))
    if name in _USER_PAGES:
        if request.user is None:
            raise HTTPForbidden()
        return HTTPFound(f"{request.application_url}/users/{request.user.id}/{_USER_PAGES[name]}")
    # The URL of a search's feed or export has a file name after the script's name.
    name = re.sub(r"^(search/.*)/export_[^/]*$", r"\1", name)
    if name not in _SCRIPTS:
        raise HTTPNotFound()
    # Only a search's POST parameters are passed on. Another form may send a password, which must
    # not appear in a URL.
    given = request.params if "search" in name else request.GET
    params = [pair for pair in given.items() if isinstance(pair[1], str)]
    if _SCRIPTS[name].startswith("/search"):
        orders = request.config.settings.search.orders
        params = translate_search_parameters(params, request.renderer.schema["eprint"], orders)
        params = [
            (key, _PLUGINS.get(value, value) if key == "output" else value) for key, value in params
        ]
        params = [pair for pair in params if pair != ("output", "html")]
    query = urlencode(params)
    # This redirect is not permanent, because its target can depend on POST parameters.
    return HTTPFound(request.application_url + _SCRIPTS[name] + (f"?{query}" if query else ""))
