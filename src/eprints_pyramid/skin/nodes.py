"""What phrases, citations and the page template are compiled to, and how each part renders."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from html import unescape
from typing import Protocol

from markupsafe import Markup, escape

from eprints_pyramid.access.policy import Actor
from eprints_pyramid.catalog.record_match import matches_term
from eprints_pyramid.content.record import Record
from eprints_pyramid.schema.dataset import UnknownField
from eprints_pyramid.schema.search_expression import Term
from eprints_pyramid.schema.types.base import InvalidSearch

#: The pins that need not be given, each with the renderer's attribute that fills it.
GLOBAL_PINS = {"root": "root", "archivename": "archive_name"}
_SPECIAL = re.compile("[&<>'\"]")


class NodeRenderer(Protocol):
    """The part of ``Renderer`` that nodes use."""

    viewer: Actor
    root: str
    archive_name: str

    def phrase(self, ref: str, /, **pins: object) -> Markup: ...

    def is_set(self, record: Record, name: str) -> bool: ...

    def texts(self, record: Record, name: str) -> list[str]: ...

    def value(self, record: Record, name: str, *, no_link: bool, brief: bool) -> Markup: ...


@dataclass(slots=True)
class Scope:
    renderer: NodeRenderer
    pins: Mapping[str, object] = field(default_factory=dict)
    #: In a citation, the record, and its address if the citation is a link.
    record: Record | None = None
    url: str = ""
    inside_link: bool = False


#: Finished markup, or something that makes markup.
Node = str | Callable[[Scope], str]
Nodes = Sequence[Node]
Test = Callable[[Scope], bool]


def render(nodes: Nodes, scope: Scope) -> Markup:
    return Markup(_markup(nodes, scope))


def _markup(nodes: Nodes, scope: Scope) -> str:
    return "".join([node if isinstance(node, str) else node(scope) for node in nodes])


def text_only(markup: str) -> Markup:
    return escape(Markup(markup).striptags())


@dataclass(frozen=True)
class Pin:
    """A value from the caller. A function given as the value wraps the pin's content."""

    ref: str
    content: Nodes = ()
    as_text: bool = False

    def __call__(self, scope: Scope) -> str:
        own = GLOBAL_PINS.get(self.ref)
        value = getattr(scope.renderer, own) if own else scope.pins.get(self.ref, "")
        if type(value) is str and not self.as_text and not _SPECIAL.search(value):
            return value
        if type(value) is Markup and not self.as_text:
            return value
        markup = escape(value(render(self.content, scope)) if callable(value) else value)
        return text_only(markup) if self.as_text else markup


@dataclass(frozen=True)
class PhraseRef:
    ref: str
    as_text: bool = False

    def __call__(self, scope: Scope) -> str:
        markup = scope.renderer.phrase(self.ref, **scope.pins)
        return text_only(markup) if self.as_text else markup


@dataclass(frozen=True)
class FieldRef:
    name: str
    as_text: bool = False

    def __call__(self, scope: Scope) -> str:
        renderer, record = scope.renderer, scope.record
        shown = "" if record is None else self._shown(record, scope)
        if shown or self.as_text or (record is not None and IsSet(self.name)(scope)):
            return shown
        return renderer.phrase("ui:unspecified")

    def _shown(self, record: Record, scope: Scope) -> str:
        try:
            if self.as_text:
                return escape(", ".join(scope.renderer.texts(record, self.name)))
            return scope.renderer.value(record, self.name, no_link=scope.inside_link, brief=True)
        except UnknownField:
            return ""


@dataclass(frozen=True)
class SafeUrl:
    """The value of ``href`` or its like, where a record's value could bring its own scheme."""

    content: Nodes

    def __call__(self, scope: Scope) -> str:
        markup = render(self.content, scope)
        scheme = re.match(r"([^/?#]*):", unescape(markup))
        return markup if not scheme or scheme[1] in ("http", "https", "ftp", "mailto") else ""


@dataclass(frozen=True)
class LinkHere:
    content: Nodes

    def __call__(self, scope: Scope) -> str:
        if not scope.url:
            return _markup(self.content, scope)
        inside = Scope(scope.renderer, scope.pins, scope.record, scope.url, inside_link=True)
        return f'<a href="{escape(scope.url)}">{_markup(self.content, inside)}</a>'


@dataclass(frozen=True)
class Conditional:
    test: Test
    wanted: bool
    content: Nodes

    def __call__(self, scope: Scope) -> str:
        return _markup(self.content, scope) if self.test(scope) == self.wanted else ""


def is_link(scope: Scope) -> bool:
    return bool(scope.url)


@dataclass(frozen=True)
class IsSet:
    name: str

    def __call__(self, scope: Scope) -> bool:
        if scope.record is None:
            return bool(scope.pins.get(self.name))
        try:
            return scope.renderer.is_set(scope.record, self.name)
        except UnknownField:
            # A citation for a type that is not configured may cite fields that are not either.
            return False


@dataclass(frozen=True)
class Matches:
    term: Term

    def __call__(self, scope: Scope) -> bool:
        record = scope.record
        try:
            if record is None or not record.dataset.select(self.term.fields):
                return False
            return matches_term(record, self.term, scope.renderer.viewer)
        except (UnknownField, InvalidSearch):
            return False
