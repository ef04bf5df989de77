"""Any list of records as a feed or an export."""

import tempfile
from collections.abc import Callable, Iterable

from pyramid.response import FileIter, Response

from eprints_pyramid.catalog.record_lists import Results, latest
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.errors import InvalidRecord, problem
from eprints_pyramid.formats.registry import Format, Heading, format_named, formats
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.request import Request

# EPrints 3 called it this.
_OLD_NAMES = {"rss2": "rss"}


def output_response(
    request: Request, name: str, results: Results, title: str, page_url: str
) -> Response:
    """A feed has the latest additions, whatever the order of the page."""
    chosen = format_named(request.archive, _OLD_NAMES.get(name.lower(), name))
    limits, renderer = request.config.settings.search, request.renderer
    if chosen.is_feed:
        results = Results(
            request.archive, latest(request.archive, results.ids).ids[: limits.feed_size]
        )
    elif len(results) > limits.max_export:
        raise InvalidRecord([problem("export_too_large", limit=limits.max_export)])
    heading = Heading(f"{renderer.archive_name}: {title}", request.url, page_url)
    return export_response(chosen, results, renderer, heading, "export")


def export_response(
    chosen: Format, eprints: Iterable[EPrint], renderer: Renderer, heading: Heading, name: object
) -> Response:
    """The database is closed before the body is sent, so the body goes to a file first."""
    body = tempfile.SpooledTemporaryFile(1024 * 1024)  # noqa: SIM115
    for piece in chosen.write(eprints, renderer, heading):
        body.write(piece.encode())
        connection_of(renderer.archive).cacheGC()
    response = Response(content_type=chosen.media_type, app_iter=FileIter(body))
    response.content_length = body.tell()
    body.seek(0)
    if not chosen.media_type.endswith("json"):
        response.charset = "UTF-8"
    if not chosen.is_feed:
        filename = f"{renderer.config.id}-{name}.{chosen.extension}"
        response.content_disposition = f'inline; filename="{filename}"'
    return response


def output_links(request: Request, url_of: Callable[[str], str]) -> Variables:
    """``outputs`` for the template ``parts/outputs``, and a ``head`` that announces the feeds."""
    known = formats(request.archive).items()
    outputs = [(name, each, url_of(name)) for name, each in known if each.is_offered]
    return {"outputs": outputs, "head": request.renderer.template("parts/feeds", outputs=outputs)}
