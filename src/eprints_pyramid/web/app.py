"""Configures one archive's Pyramid application. Whatever ZCML can express is in ``zcml/``."""

from functools import partial
from typing import Any

from pyramid.events import ContextFound, NewRequest
from pyramid.tweens import EXCVIEW
from pyramid_retry import mark_error_retryable
from transaction.interfaces import TransientError

from eprints_pyramid.compatibility import find_old_name
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.services import Services
from eprints_pyramid.web.page_renderer import PageRenderer
from eprints_pyramid.web.readers.views.static_files import IsStaticFile
from eprints_pyramid.web.request import SESSION_INIT_CALLED, Request
from eprints_pyramid.web.security import SecurityPolicy, check_credentials, needs_csrf_token
from eprints_pyramid.web.session_cookie import SessionFactory

mark_error_retryable(TransientError)


def includeme(config: Any) -> None:
    config.add_settings({"retry.attempts": 3, "retry.activate_hook": _retry_attempts})
    config.include("pyramid_retry")
    config.set_request_factory(Request)
    config.set_root_factory(_root_factory)
    config.set_security_policy(SecurityPolicy())
    config.set_session_factory(SessionFactory(config.registry[Services].config))
    config.set_default_csrf_options(callback=needs_csrf_token, allow_no_origin=True)
    # A view that declares no permission gets one that nobody has.
    config.set_default_permission("undeclared")
    config.add_renderer(".pt", PageRenderer)
    config.add_route_predicate("static_file", IsStaticFile)
    config.add_route("static", "/*subpath", static_file=True, request_method="GET")
    config.add_subscriber(_start_request, NewRequest)
    config.add_subscriber(check_credentials, ContextFound)
    config.add_tween("eprints_pyramid.web.security_headers.security_headers_tween")
    config.add_tween("eprints_pyramid.web.page_cache.page_cache", under=EXCVIEW)
    config.add_tween("eprints_pyramid.web.usage_counter_tween.count_usage", over=EXCVIEW)


def _retry_attempts(request: Request) -> int | None:
    """Returns how often to try a request. None means the number in ``retry.attempts``.

    A write is retried inside its own transaction, under the write lock. Retrying the whole request
    as well could store the change twice.
    """
    return None if request.method in ("GET", "HEAD") else 1


def _root_factory(request: Request) -> Archive:
    return request.archive


def _start_request(event: NewRequest) -> None:
    request: Request = event.request
    request.skin.refresh()
    # Opens the database connection. When that is closed, the session_close hook runs.
    _root_factory(request)
    request.environ[SESSION_INIT_CALLED] = True
    request.config.hooks.session_init(request)


# Release 1.0 had the traverser here, and a site may name it in its ZCML.
__getattr__ = partial(find_old_name, __name__)
