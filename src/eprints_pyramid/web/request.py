"""The request class, with access to the archive, the user, the language and the renderer."""

from collections.abc import Callable, Mapping
from contextlib import ExitStack
from functools import partial
from typing import TYPE_CHECKING, Any
from urllib.parse import quote, urlencode

from pyramid.httpexceptions import HTTPSeeOther
from pyramid.request import Request as PyramidRequest
from pyramid.response import Response
from webob.multidict import MultiDict

from eprints_pyramid.access.policy import has_privilege, may_download
from eprints_pyramid.config.archive import ArchiveConfig
from eprints_pyramid.content.archive import ROOT_KEY, Archive
from eprints_pyramid.content.services import Services
from eprints_pyramid.content.user import User
from eprints_pyramid.operations.copy_requests import is_requestable
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.skin.skin import Skin
from eprints_pyramid.storage.database import Database, disconnect
from eprints_pyramid.web.form_body import read_form
from eprints_pyramid.web.form_values import nest_inputs
from eprints_pyramid.workflow.lifecycle import Lifecycle

if TYPE_CHECKING:
    from functools import cached_property as reify
else:
    # On Python 3.11, cached_property uses one lock for all instances, so requests would block.
    from pyramid.decorator import reify

#: A key of ``environ``. It marks a request that renders a page for the static mirror.
STATIC_COPY = "eprints.static_copy"
#: A key of ``environ``. It says that the session_close hook must run when the request ends.
SESSION_INIT_CALLED = "eprints.session_init_called"
_FORM = "eprints.form"


class Request(PyramidRequest):
    @property
    def config(self) -> ArchiveConfig:
        return self.services.config

    @property
    def services(self) -> Services:
        services: Services = self.registry[Services]
        return services

    @property
    def skin(self) -> Skin:
        skin: Skin = self.registry[Skin]
        return skin

    @property
    def lifecycle(self) -> Lifecycle:
        lifecycle: Lifecycle = self.registry[Lifecycle]
        return lifecycle

    @property
    def archive(self) -> Archive:
        archive: Archive = self._connection.root()[ROOT_KEY]
        return archive

    @reify
    def _connection(self) -> Any:
        connection = self.registry[Database].connect()
        connection.has_written = False
        self.add_finished_callback(partial(_close_connection, connection))
        return connection

    @property
    def has_written(self) -> bool:
        """Whether this request has committed a change to the database."""
        return "_connection" in vars(self) and bool(self._connection.has_written)

    @property
    def user(self) -> User | None:
        user: User | None = self.identity
        return user

    @property
    def is_api(self) -> bool:
        return bool(self.environ.get("PATH_INFO", "").startswith("/api/"))

    @property
    def is_static_copy(self) -> bool:
        return STATIC_COPY in self.environ

    @property
    def wants_json(self) -> bool:
        """Whether errors are sent as JSON: for the API, and for the upload script."""
        return self.is_api or "Content-Range" in self.headers

    @property
    def has_session(self) -> bool:
        """Whether a session cookie was sent. Check this first, as using ``session`` sets one."""
        return "HTTP_COOKIE" in self.environ and f"eprints_{self.config.id}" in self.cookies

    @property
    def language_cookie(self) -> str:
        return f"eprints_{self.config.id}_lang"

    @property
    def language(self) -> str:
        """The user's chosen language, or else the browser's, or else the archive's default."""
        address = self.config.address
        if len(address.languages) == 1:
            return address.defaultlanguage
        chosen = (self.cookies.get(self.language_cookie), self.user and self.user.get("lang"))
        for code in chosen:
            if code in address.languages:
                return str(code)
        return str(self.accept_language.lookup(address.languages, default=address.defaultlanguage))

    @property
    def draft(self) -> Mapping[str, str]:
        """The changes to the branding that an admin is previewing."""
        user = self.user if self.has_session and "Authorization" not in self.headers else None
        return user.branding_draft if user and has_privilege(user, "edit-skin") else {}

    @reify
    def renderer(self) -> Renderer:
        renderer = Renderer(
            self.archive, self.language, self.user, self.application_url, self.draft
        )
        renderer.globals |= {"request": self, "is_requestable": is_requestable}
        renderer.globals["may_download"] = partial(may_download, self.user)
        return renderer

    @property
    def POST(self) -> Any:  # noqa: N802
        """The form's inputs.

        If parsing fails they stay empty, so that the error page works.
        """
        form: Any = self.environ.get(_FORM)
        if form is None:
            form = self.environ[_FORM] = MultiDict()
            # For the JSON API and SWORD the body is never a form, whatever its Content-Type says.
            if self.method == "POST" and not self.path_info.startswith(("/api/", "/id/")):
                files = ExitStack()
                self.add_finished_callback(lambda _: files.close())
                form.extend(read_form(self.environ.get("CONTENT_TYPE", ""), self.body_file, files))
        return form

    @reify
    def posted(self) -> dict[str, Any]:
        """The form's text inputs as nested values."""
        return nest_inputs(self.POST.items())

    @property
    def login_path(self) -> str:
        """The path of the sign-in page, which leads back to this page afterwards."""
        return f"{self.script_name}/login?{urlencode({'next': self.path_qs})}"

    def redirect(self, path: str, message: str = "") -> HTTPSeeOther:
        """Redirects to a path inside the archive. That page shows the phrase ``message``."""
        if message:
            self.session.flash(message)
        return HTTPSeeOther(self.application_url + quote(path))

    def text_param(self, name: str) -> str:
        """Returns a parameter's text, or an empty string if it is missing or is a file."""
        value = self.params.get(name)
        return value if isinstance(value, str) else ""


#: What a tween wraps, and what it returns.
Handler = Callable[[Request], Response]


def _close_connection(connection: object, request: Request) -> None:
    try:
        if SESSION_INIT_CALLED in request.environ:
            request.config.hooks.session_close(request)
    finally:
        disconnect(connection)
