"""A record's link set: all of its Signposting links in one JSON document."""

import json

from pyramid.response import Response

from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.formats.work import Work
from eprints_pyramid.web.readers.responses.signposting import LINKSET_TYPE, Link, record_links
from eprints_pyramid.web.request import Request


def linkset(eprint: EPrint, request: Request) -> Response:
    """Sends all of the record's links as JSON, in the format of RFC 9264."""
    work = Work(eprint, request.renderer)
    links = [each for each in record_links(work) if each.rel != "linkset"]
    by_anchor = {work.url: links}
    for link in links:
        if rel := {"item": "collection", "describedby": "describes"}.get(link.rel):
            by_anchor[link.href] = [Link(rel, work.url, "text/html")]
    contexts = []
    for anchor, own in by_anchor.items():
        targets: dict[str, list[dict[str, str]]] = {}
        for link in own:
            # RFC 9264 puts a profile in a list, but the Signposting project's parser fails on that.
            targets.setdefault(link.rel, []).append({"href": link.href, **link.attributes})
        contexts.append({"anchor": anchor, **targets})
    body = json.dumps({"linkset": contexts}, indent=2).encode()
    return Response(body, content_type=LINKSET_TYPE, charset=None)
