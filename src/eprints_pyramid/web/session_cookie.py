"""The signed cookie that holds a session."""

from typing import Any

from pyramid.session import SignedCookieSessionFactory

from eprints_pyramid.config.archive import ArchiveConfig
from eprints_pyramid.storage.cookie_secret import archive_secret
from eprints_pyramid.web.request import Request

_SESSION_TIMEOUT_SECONDS = 7 * 24 * 3600


class SessionFactory:
    """Makes sessions, with a separate cookie and secret for each archive."""

    def __init__(self, config: ArchiveConfig) -> None:
        self._config = config
        self._factories: dict[bool, Any] = {}

    def __call__(self, request: Request) -> Any:
        secure = request.scheme == "https"
        if secure not in self._factories:
            self._factories[secure] = SignedCookieSessionFactory(
                archive_secret(self._config.var),
                cookie_name=f"eprints_{self._config.id}",
                secure=secure,
                httponly=True,
                timeout=_SESSION_TIMEOUT_SECONDS,
                reissue_time=3600,
            )
        return self._factories[secure](request)
