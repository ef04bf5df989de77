"""One archive's Pyramid application: what must be said in Python. The rest is in ``zcml/``."""

from collections.abc import Callable
from functools import partial
from typing import Any

from pyramid.events import ContextFound, NewRequest
from pyramid.response import Response
from pyramid.tweens import EXCVIEW
from pyramid_retry import mark_error_retryable
from transaction.interfaces import TransientError

from eprints_pyramid.compatibility import find_old_name
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.services import Services
from eprints_pyramid.skin.skin import Skin
from eprints_pyramid.web.content_security_policy import add_content_policy
from eprints_pyramid.web.page_cache import VARY
from eprints_pyramid.web.page_renderer import PageRenderer
from eprints_pyramid.web.readers.views.static_files import IsStaticFile
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.security import (
    SecurityPolicy,
    Sessions,
    check_credentials,
    needs_csrf_token,
)

Handler = Callable[[Request], Response]

mark_error_retryable(TransientError)


def includeme(config: Any) -> None:
    config.add_settings({"retry.attempts": 3, "retry.activate_hook": _attempts})
    config.include("pyramid_retry")
    config.set_request_factory(Request)
    config.set_root_factory(_root)
    config.set_security_policy(SecurityPolicy())
    config.set_session_factory(Sessions(config.registry[Services].config))
    config.set_default_csrf_options(callback=needs_csrf_token, allow_no_origin=True)
    # A view that forgets its permission gets one that nobody has.
    config.set_default_permission("undeclared")
    config.add_renderer(".pt", PageRenderer)
    config.add_route_predicate("static_file", IsStaticFile)
    config.add_route("static", "/*subpath", static_file=True, request_method="GET")
    config.add_subscriber(_begin, NewRequest)
    config.add_subscriber(check_credentials, ContextFound)
    config.add_tween("eprints_pyramid.web.app.protective_headers")
    config.add_tween("eprints_pyramid.web.page_cache.page_cache", under=EXCVIEW)
    config.add_tween("eprints_pyramid.web.usage_tween.count_usage", over=EXCVIEW)


def _attempts(request: Request) -> int | None:
    """A write retries itself, behind the gate. Retrying its request could make it twice."""
    return None if request.method in ("GET", "HEAD") else 1


def _root(request: Request) -> Archive:
    return request.archive


def _begin(event: NewRequest) -> None:
    request: Request = event.request
    request.skin.refresh()
    _root(request)
    request.environ["eprints.began"] = True
    request.config.hooks.session_init(request)


def protective_headers(handler: Handler, registry: Any) -> Handler:
    skin: Skin = registry[Skin]

    def tween(request: Request) -> Response:
        response = handler(request)
        headers = response.headers
        headers["X-Content-Type-Options"] = "nosniff"
        headers.setdefault("Referrer-Policy", "strict-origin-when-cross-origin")
        if response.content_type == "text/html":
            add_content_policy(response, skin)
            headers["Vary"] = VARY
        if request.has_session or "Authorization" in request.headers or "Set-Cookie" in headers:
            headers.setdefault("Cache-Control", "private, no-cache")
        return response

    return tween


# Release 1.0 had the traverser here, and a site may name it in its ZCML.
__getattr__ = partial(find_old_name, __name__)
