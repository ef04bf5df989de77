"""The XML sitemap, which lists every public record for search engines."""

import math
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


def sitemap_names(archive: Archive) -> list[str]:
    """Returns the sitemap's name, followed by its parts' names if it is too long for one file."""
    require_complete(archive, ATTRIBUTES)
    total = len(_FRONT_PAGES) + len(ids_with_attribute(archive, LISTED))
    if total <= SITEMAP_SIZE:
        return ["sitemap.xml"]
    count = math.ceil(total / SITEMAP_SIZE)
    return ["sitemap.xml", *(f"sitemap-{number}.xml" for number in range(1, count + 1))]


def sitemap(request: Request) -> Response:
    name = request.matchdict["name"]
    main_name, *parts = sitemap_names(request.archive)
    if name == main_name and parts:
        root = etree.Element(f"{{{_NAMESPACE}}}sitemapindex", nsmap={None: _NAMESPACE})
        for part in parts:
            add_child(add_child(root, "sitemap"), "loc", f"{request.application_url}/{part}")
    elif name == main_name or name in parts:
        root = _urls(request, parts.index(name) * SITEMAP_SIZE if parts else 0)
    else:
        raise HTTPNotFound()
    body = etree.tostring(root, encoding="UTF-8", xml_declaration=True)
    return Response(body, content_type="application/xml", charset="utf-8")


def _urls(request: Request, start: int) -> Element:
    """Returns one file's URLs. It reads only two indexes, and loads no record."""
    root = etree.Element(f"{{{_NAMESPACE}}}urlset", nsmap={None: _NAMESPACE})
    base_url = request.application_url
    stamps = keys_by_id(request.archive, HARVEST)
    pages = chain(_FRONT_PAGES, ids_with_attribute(request.archive, LISTED))
    for page in islice(pages, start, start + SITEMAP_SIZE):
        url = add_child(root, "url")
        is_record = isinstance(page, int)
        path = f"{page}/" if is_record else page
        add_child(url, "loc", f"{base_url}/{path}")
        if is_record and (stamp := stamps.get(page)):
            add_child(url, "lastmod", f"{stamp.replace(' ', 'T')}Z")
    return root
