"""The skin's static files, served from the archive's root."""

from pathlib import Path
from typing import Any

from pyramid.httpexceptions import HTTPMovedPermanently, HTTPNotFound
from pyramid.response import FileResponse, Response

from eprints_pyramid.config.hooks import Page
from eprints_pyramid.files.media_types import media_type
from eprints_pyramid.skin.nodes import Scope, render
from eprints_pyramid.skin.skin import Skin
from eprints_pyramid.web.page_renderer import page_response
from eprints_pyramid.web.request import Request

_INDEX = "index.html"


def _candidate_names(request: Request) -> list[str]:
    """Returns the file names that the request's path may mean."""
    name = request.path_info.removeprefix("/")
    return [name + _INDEX] if not name or name.endswith("/") else [name, f"{name}/{_INDEX}"]


class IsStaticFile:
    """A route predicate. A path that names no static file goes on to traversal."""

    def __init__(self, value: bool, config: Any) -> None:
        self._skin: Skin = config.registry[Skin]

    def text(self) -> str:
        return "static_file"

    phash = text

    def __call__(self, info: object, request: Request) -> bool:
        by_language = self._skin.snapshot.static.values()
        return any(name in files for name in _candidate_names(request) for files in by_language)


def static_file(request: Request) -> Response:
    """Sends a file, or renders a static page. The reader's language is tried first."""
    renderer = request.renderer
    by_language = renderer.snapshot.static
    name = _candidate_names(request)[0]
    candidates = (by_language[renderer.language], *by_language.values())
    found = next((files[name] for files in candidates if name in files), None)
    if found is None:
        return HTTPMovedPermanently(f"{request.path_url}/")
    if isinstance(found, Path):
        if not found.is_file():
            raise HTTPNotFound()
        max_age = 0 if request.config.site.reload else 600
        return FileResponse(found, request, max_age, media_type(name))
    parts = (render(nodes, Scope(renderer)) for nodes in (found.title, found.body, found.head))
    pageid = name.removesuffix(f"/{_INDEX}").rpartition("/")[2].partition(".")[0]
    return page_response(request, Page(*parts), pageid)
