"""The list of the latest additions, and its feeds."""

from pyramid.response import Response

from eprints_pyramid.catalog import record_lists
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.pagination import Paged, read_page_size
from eprints_pyramid.web.readers.responses.exports import (
    export_link_variables,
    results_export_response,
)
from eprints_pyramid.web.request import Request


def latest(request: Request) -> Response | Variables:
    results = record_lists.latest(request.archive)
    if name := request.text_param("output"):
        title = request.renderer.phrase("title:latest").striptags()
        return results_export_response(request, name, results, title, request.path_url)
    return {
        **export_link_variables(request, lambda name: f"{request.path}?output={name}"),
        "paged": Paged(request, results, read_page_size(request)),
    }
