"""What crawlers ask for."""

from itertools import chain, islice

from lxml import etree
from pyramid.httpexceptions import HTTPNotFound
from pyramid.response import Response

from eprints_pyramid.catalog.index_definitions import ATTRIBUTES, HARVEST, LISTED
from eprints_pyramid.catalog.indexer import require_complete
from eprints_pyramid.catalog.record_lists import ids_with_attribute, keys_by_id
from eprints_pyramid.config.xml_files import Element, add_child
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.web.request import Request

_NAMESPACE = "http://www.sitemaps.org/schemas/sitemap/0.9"
#: The protocol's limit on the addresses in one file.
SITEMAP_SIZE = 50_000
_FRONT_PAGES = ("", "view/")


def robots(request: Request) -> Response:
    """Records are reached through the views and the latest, which stay open."""
    closed = ["search", "login", "set_lang", "users/", "staff/", "api/"]
    closed += ["register", "set_password", "confirm/", "unsubscribe/"]
    closed += ["statistics/", "*/statistics$", "*/statistics?"]
    closed += ["*/request/", "*/copy/", "*output=", "*?f.", "*&f.", "*?style="]
    paths = request.environ.get("eprints.paths", [request.script_name])
    lines = ["User-agent: *", *(f"Disallow: {path}/{each}" for path in paths for each in closed)]
    lines += ["", *(f"Sitemap: {request.host_url}{path}/sitemap.xml" for path in paths)]
    return Response("\n".join(lines) + "\n", content_type="text/plain")


def sitemap_names(archive: Archive) -> list[str]:
    """The sitemap, and then its parts if it is too long for one file."""
    require_complete(archive, ATTRIBUTES)
    count = -(-(len(_FRONT_PAGES) + len(ids_with_attribute(archive, LISTED))) // SITEMAP_SIZE)
    return ["sitemap.xml", *(f"sitemap-{n}.xml" for n in range(1, count + 1) if count > 1)]


def sitemap(request: Request) -> Response:
    name = request.matchdict["name"]
    whole, *parts = sitemap_names(request.archive)
    if name == whole and parts:
        root = etree.Element(f"{{{_NAMESPACE}}}sitemapindex", nsmap={None: _NAMESPACE})
        for part in parts:
            add_child(add_child(root, "sitemap"), "loc", f"{request.application_url}/{part}")
    elif name == whole or name in parts:
        root = _urls(request, parts.index(name) * SITEMAP_SIZE if parts else 0)
    else:
        raise HTTPNotFound()
    body = etree.tostring(root, encoding="UTF-8", xml_declaration=True)
    return Response(body, content_type="application/xml", charset="utf-8")


def _urls(request: Request, start: int) -> Element:
    """It reads two indexes, and no record."""
    root = etree.Element(f"{{{_NAMESPACE}}}urlset", nsmap={None: _NAMESPACE})
    base_url, stamps = request.application_url, keys_by_id(request.archive, HARVEST)
    pages = chain(_FRONT_PAGES, ids_with_attribute(request.archive, LISTED))
    for page in islice(pages, start, start + SITEMAP_SIZE):
        url, is_record = add_child(root, "url"), isinstance(page, int)
        add_child(url, "loc", f"{base_url}/{page}{'/' * is_record}")
        if is_record and (stamp := stamps.get(page)):
            add_child(url, "lastmod", f"{stamp.replace(' ', 'T')}Z")
    return root
