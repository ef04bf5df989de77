"""An archive's ``hooks.py``: every hook's signature and default, and the loader."""

from __future__ import annotations

import inspect
import sys
import traceback
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from hashlib import sha256
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple, TypeAlias

from eprints_pyramid.config.text_files import read_text
from eprints_pyramid.config.xml_files import Element
from eprints_pyramid.errors import EPrintsError, FileError, Problem, suggest

# The real classes are exported by ``eprints_pyramid.hooks``. They cannot be imported here, because
# their modules import this one.
EPrint: TypeAlias = Any
Document: TypeAlias = Any
User: TypeAlias = Any
Subject: TypeAlias = Any
Field: TypeAlias = Any
Renderer: TypeAlias = Any
Request: TypeAlias = Any

Problems = Iterable[Problem | str] | None
_MODULE_PREFIX = "eprints_hooks_"


class Page(NamedTuple):
    """What a page hook returns. A plain string is escaped; ``Markup`` is not."""

    title: str
    body: str
    head: str = ""


class Hooks:
    """A function in ``hooks.py`` replaces the method of the same name, without ``self``.

    If a hook returns None, the archive's ordinary rules apply.
    """

    def set_eprint_defaults(self, eprint: EPrint) -> None:
        """Sets values on a new eprint, before its depositor does."""

    def set_document_defaults(self, document: Document) -> None:
        """Sets values on a new document."""

    def set_user_defaults(self, user: User) -> None:
        """Sets values on a new user."""

    def set_subject_defaults(self, subject: Subject) -> None:
        """Sets values on a new subject."""

    def set_eprint_automatic_fields(self, eprint: EPrint) -> None:
        """Sets derived values, each time the eprint or one of its documents is saved."""

    def set_document_automatic_fields(self, document: Document) -> None:
        """Sets derived values, each time the document is saved."""

    def set_user_automatic_fields(self, user: User) -> None:
        """Sets derived values, each time the user is saved."""

    def set_subject_automatic_fields(self, subject: Subject) -> None:
        """Sets derived values, each time the subject is saved."""

    def update_submitted_eprint(self, eprint: EPrint) -> None:
        """Changes an eprint as its depositor submits it."""

    def update_archived_eprint(self, eprint: EPrint) -> None:
        """Changes an eprint as an editor approves it."""

    def validate_field(self, field: Field, value: Any, for_archive: bool) -> Problems:
        """Checks one value, of any dataset, that has passed its type's own check."""

    def validate_eprint_meta(self, eprint: EPrint, for_archive: bool) -> Problems:
        """Checks an eprint's fields against each other."""

    def validate_eprint(self, eprint: EPrint, for_archive: bool) -> Problems:
        """Checks a whole eprint, last of all."""

    def validate_document_meta(self, document: Document, for_archive: bool) -> Problems:
        """Checks a document's fields against each other."""

    def validate_document(self, document: Document, for_archive: bool) -> Problems:
        """Checks a whole document, files included."""

    def validate_user(self, user: User, for_archive: bool) -> Problems:
        """Checks a user record. ``for_archive`` is true when staff are editing it."""

    def eprint_render(self, renderer: Renderer, eprint: EPrint) -> Page | None:
        """Returns the abstract page."""

    def eprint_render_full(self, renderer: Renderer, eprint: EPrint) -> Page | None:
        """Returns the review page, where the depositor and editors see every value."""

    def user_render(self, renderer: Renderer, user: User) -> Page | None:
        """Returns a user's page, as that user sees it."""

    def user_render_full(self, renderer: Renderer, user: User) -> Page | None:
        """Returns a user's page, as staff see it."""

    def extract_words(self, text: str) -> Iterable[str] | None:
        """Returns the index terms of a text. It is called both for records and for searches."""

    def can_user_view_document(self, document: Document, user: User) -> bool | None:
        """Whether a signed-in user may download a restricted document."""

    def confirm_user(self, user: User) -> str | None:
        """Returns the type that a user gets when the account is confirmed."""

    def get_entities(self, language: str) -> Mapping[str, str] | None:
        """Returns more entities for skin files. A plain string is text; ``Markup`` is XHTML."""

    def session_init(self, request: Request) -> None:
        """Called as a request starts."""

    def session_close(self, request: Request) -> None:
        """Called as a request ends, whether or not it succeeded."""

    def log(self, message: str) -> None:
        """Receives each line that the archive logs."""

    def oai_dublin_core(
        self, renderer: Renderer, eprint: EPrint, elements: list[tuple[str, str]]
    ) -> list[tuple[str, str]] | None:
        """Changes a record's Dublin Core, given as pairs of element name and text."""

    def oai_metadata(self, renderer: Renderer, eprint: EPrint, prefix: str) -> Element | None:
        """Returns a record in one of the archive's own ``[oai.formats]``, as an lxml element."""


HOOK_NAMES = tuple(name for name in vars(Hooks) if not name.startswith("_"))


class HookFile:
    """The functions of one ``hooks.py``. A missing file counts as an empty one."""

    def __init__(self, path: Path) -> None:
        self.path = path
        source = read_text(path) if path.is_file() else ""
        self.fingerprint = sha256(source.encode()).hexdigest()
        self._module = _load_module(source, path)
        self._claimed: set[str] = set()
        self.hooks = Hooks()
        for name in HOOK_NAMES:
            if self.defines(name):
                parameters = inspect.signature(getattr(self.hooks, name)).parameters
                setattr(self.hooks, name, self.claim(name, list(parameters)))

    def defines(self, name: str) -> bool:
        return name in vars(self._module)

    def claim(self, name: str, parameters: list[str]) -> Callable[..., Any]:
        """Returns the function of this name, and records that it is in use.

        Raises FileError if the function does not accept these parameters.
        """
        function: Callable[..., Any] = getattr(self._module, name)
        try:
            inspect.signature(function).bind(*parameters)
        except TypeError:
            message = f'"{name}" has the wrong form. Write def {name}({", ".join(parameters)}):'
            raise FileError(self.path, message, _first_line_number(function)) from None
        self._claimed.add(name)
        return function

    def unclaimed(self) -> dict[str, Callable[..., Any]]:
        """Returns the file's public functions that are neither hooks nor named by a field."""
        return {
            name: value
            for name, value in vars(self._module).items()
            if callable(value)
            and inspect.isfunction(inspect.unwrap(value))
            and value.__module__ == self._module.__name__
            and not name.startswith("_")
            and name not in self._claimed
        }

    def check_names(self) -> None:
        """Raises FileError for a function that would never be called, such as a misspelt hook.

        Call this after the fields are loaded, because fields claim functions too.
        """
        for name, function in self.unclaimed().items():
            message = (
                f'"{name}" is not a hook, and no field names it. {suggest(name, HOOK_NAMES)} '
                "A function for your own use begins with _."
            )
            raise FileError(self.path, message, _first_line_number(function))


def _load_module(source: str, path: Path) -> ModuleType:
    # The name depends on the path, so that two archives never share a hooks module.
    module = ModuleType(f"{_MODULE_PREFIX}{sha256(bytes(path)).hexdigest()[:12]}")
    module.__file__ = str(path)
    sys.modules[module.__name__] = module
    try:
        code = compile(source, path, "exec", dont_inherit=True)
    except SyntaxError as error:
        raise FileError(path, f"{error.msg}. Correct the Python.", error.lineno) from None
    with reporting_hook_errors():
        exec(code, vars(module))
    return module


@contextmanager
def reporting_hook_errors() -> Iterator[None]:
    """Turns an exception from a ``hooks.py`` into a FileError that names its file and line."""
    try:
        yield
    except EPrintsError:
        raise
    except Exception as error:
        for frame, line in reversed(list(traceback.walk_tb(error.__traceback__))):
            if frame.f_globals.get("__name__", "").startswith(_MODULE_PREFIX):
                message = f"{type(error).__name__}: {error}. Correct the Python."
                raise FileError(frame.f_code.co_filename, message, line) from error
        raise


def _first_line_number(function: Any) -> int | None:
    function = inspect.unwrap(function)
    return function.__code__.co_firstlineno if inspect.isfunction(function) else None
