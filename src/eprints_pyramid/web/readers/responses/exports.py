"""Sends a list of records as a feed or as an export file."""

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

# The names that EPrints 3 used for these formats.
_OLD_NAMES = {"rss2": "rss"}


def results_export_response(
    request: Request, name: str, results: Results, title: str, page_url: str
) -> Response:
    """Returns the results in the named format. A feed has only the newest, in date order."""
    chosen = format_named(request.archive, _OLD_NAMES.get(name.lower(), name))
    limits = request.config.settings.search
    renderer = request.renderer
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
    """Writes the export to a temporary file, since the database closes before the body is sent."""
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


def export_link_variables(request: Request, url_of: Callable[[str], str]) -> Variables:
    """Returns ``outputs`` for the export links, and a ``head`` that announces the feeds."""
    known = formats(request.archive).items()
    outputs = [(name, each, url_of(name)) for name, each in known if each.is_offered]
    return {"outputs": outputs, "head": request.renderer.template("parts/feeds", outputs=outputs)}
