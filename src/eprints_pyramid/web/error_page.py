"""The page that explains an error to a person."""

from collections.abc import Sequence

from markupsafe import Markup
from pyramid.response import Response

from eprints_pyramid.config.hooks import Page
from eprints_pyramid.errors import Problem
from eprints_pyramid.web.page_renderer import page_response
from eprints_pyramid.web.request import Request


def error_page(
    request: Request, status: int, kind: str, problems: Sequence[Problem] = (), note: str = ""
) -> Response:
    """``kind`` selects the phrase ``error:<kind>``. ``note`` is a last paragraph."""
    renderer = request.renderer
    content = renderer.template("error", kind=kind, status=status, problems=list(problems))
    if note:
        content += Markup("<p>{}</p>").format(note)
    response = page_response(request, Page(renderer.phrase(f"error:{kind}"), content), "error")
    response.status_code = status
    return response
