"""The nodes that phrases, citations and the page template compile to, and how each renders."""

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

#: The pins that are always available, each with the renderer's attribute that holds its value.
GLOBAL_PINS = {"root": "root", "archivename": "archive_name"}
_NEEDS_ESCAPING = re.compile("[&<>'\"]")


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
    """Everything that a node needs to render."""

    renderer: NodeRenderer
    pins: Mapping[str, object] = field(default_factory=dict)
    #: In a citation: the record, and its URL if the citation is a link.
    record: Record | None = None
    url: str = ""
    inside_link: bool = False


#: Finished markup, or a function that returns markup.
Node = str | Callable[[Scope], str]
Nodes = Sequence[Node]
Test = Callable[[Scope], bool]


def render(nodes: Nodes, scope: Scope) -> Markup:
    return Markup(_render_to_string(nodes, scope))


def _render_to_string(nodes: Nodes, scope: Scope) -> str:
    return "".join([node if isinstance(node, str) else node(scope) for node in nodes])


def text_only(markup: str) -> Markup:
    return escape(Markup(markup).striptags())


@dataclass(frozen=True)
class Pin:
    """A value that the caller supplies.

    If it is a function, it is called with the pin's content.
    """

    ref: str
    content: Nodes = ()
    as_text: bool = False

    def __call__(self, scope: Scope) -> str:
        attribute = GLOBAL_PINS.get(self.ref)
        value = getattr(scope.renderer, attribute) if attribute else scope.pins.get(self.ref, "")
        if type(value) is str and not self.as_text and not _NEEDS_ESCAPING.search(value):
            return value
        if type(value) is Markup and not self.as_text:
            return value
        markup = escape(value(render(self.content, scope)) if callable(value) else value)
        return text_only(markup) if self.as_text else markup


@dataclass(frozen=True)
class PhraseRef:
    """Another phrase, included with the same pins."""

    ref: str
    as_text: bool = False

    def __call__(self, scope: Scope) -> str:
        markup = scope.renderer.phrase(self.ref, **scope.pins)
        return text_only(markup) if self.as_text else markup


@dataclass(frozen=True)
class FieldRef:
    """A field's value in a citation: ``@title@``."""

    name: str
    as_text: bool = False

    def __call__(self, scope: Scope) -> str:
        record = scope.record
        shown = "" if record is None else self._render_value(record, scope)
        if shown or self.as_text or (record is not None and IsSet(self.name)(scope)):
            return shown
        return scope.renderer.phrase("ui:unspecified")

    def _render_value(self, record: Record, scope: Scope) -> str:
        try:
            if self.as_text:
                return escape(", ".join(scope.renderer.texts(record, self.name)))
            return scope.renderer.value(record, self.name, no_link=scope.inside_link, brief=True)
        except UnknownField:
            return ""


@dataclass(frozen=True)
class SafeUrl:
    """A URL attribute that contains a record's value. An unsafe scheme makes it empty."""

    content: Nodes

    def __call__(self, scope: Scope) -> str:
        markup = render(self.content, scope)
        scheme = re.match(r"([^/?#]*):", unescape(markup))
        return markup if not scheme or scheme[1] in ("http", "https", "ftp", "mailto") else ""


@dataclass(frozen=True)
class LinkHere:
    """Content that links to the record, if the citation is a link."""

    content: Nodes

    def __call__(self, scope: Scope) -> str:
        if not scope.url:
            return _render_to_string(self.content, scope)
        inside = Scope(scope.renderer, scope.pins, scope.record, scope.url, inside_link=True)
        return f'<a href="{escape(scope.url)}">{_render_to_string(self.content, inside)}</a>'


@dataclass(frozen=True)
class Conditional:
    """Content that is shown only if the result of ``test`` equals ``wanted``."""

    test: Test
    wanted: bool
    content: Nodes

    def __call__(self, scope: Scope) -> str:
        return _render_to_string(self.content, scope) if self.test(scope) == self.wanted else ""


def is_link(scope: Scope) -> bool:
    return bool(scope.url)


@dataclass(frozen=True)
class IsSet:
    """The test of ``ifset``: for a field in a citation, and for a pin in a phrase."""

    name: str

    def __call__(self, scope: Scope) -> bool:
        if scope.record is None:
            return bool(scope.pins.get(self.name))
        try:
            return scope.renderer.is_set(scope.record, self.name)
        except UnknownField:
            # The citation of a type that is not configured may name unknown fields.
            return False


@dataclass(frozen=True)
class Matches:
    """The test of ``ifmatch``."""

    term: Term

    def __call__(self, scope: Scope) -> bool:
        record = scope.record
        try:
            if record is None or not record.dataset.select(self.term.fields):
                return False
            return matches_term(record, self.term, scope.renderer.viewer)
        except (UnknownField, InvalidSearch):
            return False
