"""Visits everything that a site offers: each view, each link, each export and each harvest."""

import re
from html import unescape
from urllib.parse import quote, urldefrag, urljoin

from eprints_pyramid.formats.registry import formats
from tests.support.sites import HOST
from tests.support.views import addresses, ask, is_for_programs, registered_views

_SITE = f"http://{HOST}"
_LINK = re.compile(r'(?:href|src)="([^"]*)"')
# These would multiply the pages, and show nothing new.
_VARIANT = re.compile(r"next=|order=|f\..*&f\.|/subjects/.|/help/|/staff/phrases\?|\?.*output=")


def starting_points(site, searches=()):
    archive, paths = site.archive, []
    for view in registered_views(site):
        if "GET" in view.methods and not view.is_for_errors:
            paths += [quote(each, safe="/%") for each in addresses(view, archive, must=False)]
    for eprint in archive.eprints.values():
        for view, document in ((v, d) for v in ("thumbnail", "request") for d in eprint.documents):
            paths.append(f"/{eprint.id}/{view}/{document.position}")
    for name in formats(archive):
        paths += [f"/{each}/export/{name}" for each in archive.eprints]
        paths += [f"/search?type=article&output={name}", f"/latest?output={name}"]
    for words in map(quote, searches):
        paths += [f"/search?q={words}", f"/api/eprints?q={words}"]
    offered = ask(site, "/cgi/oai2?verb=ListMetadataFormats").text
    for prefix in re.findall("<metadataPrefix>(.*?)<", offered):
        paths.append(f"/cgi/oai2?verb=ListRecords&metadataPrefix={prefix}")
    return [*paths, "/cgi/oai2?verb=ListSets", "/cgi/oai?verb=ListRecords&metadataPrefix=oai_dc"]


def crawl(site, paths, credentials=((), ()), follow=True):
    """Each reply by its path."""
    replies, waiting = {}, list(paths)
    while waiting:
        if (path := waiting.pop()) in replies:
            continue
        reply = replies[path] = ask(site, path, credentials[is_for_programs(path)])
        assert reply.status_code < 500, path
        is_page = reply.content_type == "text/html" and reply.charset
        links = [reply.location or "", *(_LINK.findall(reply.text) if is_page else ())]
        for link in links * follow:
            url = urldefrag(urljoin(_SITE + path, unescape(link))).url
            if url.startswith(f"{_SITE}/") and not _VARIANT.search(url):
                waiting.append(url.removeprefix(_SITE))
        assert len(replies) < 3000, f"The crawl does not end. It has come to {path}."
    return replies


def everything_in(reply):
    return f"{reply.headerlist}\n{reply.body.decode(errors='replace')}"
