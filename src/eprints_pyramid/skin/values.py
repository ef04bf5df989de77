"""Formats a field's value as markup, or as plain text."""

from __future__ import annotations

from copy import deepcopy
from dataclasses import dataclass
from typing import Protocol
from urllib.parse import quote

from markupsafe import Markup, escape

from eprints_pyramid.catalog.index_definitions import is_listed
from eprints_pyramid.config.archive import ArchiveConfig
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.record import Record
from eprints_pyramid.schema.container_types import Compound, Multilang, Multiple
from eprints_pyramid.schema.dataset import Schema
from eprints_pyramid.schema.field import Field
from eprints_pyramid.schema.search_field_type import Search
from eprints_pyramid.schema.text_normalization import language_name
from eprints_pyramid.schema.types.base import FieldType, Scalar, Value
from eprints_pyramid.schema.types.dates import Date, first_day
from eprints_pyramid.schema.types.identifiers import bare_doi, is_orcid, is_url
from eprints_pyramid.skin import rich_text
from eprints_pyramid.skin.labels import Labels

_BUILT_IN_RENDERERS = {"latex": rich_text.latex, "xhtml": rich_text.xhtml}


class ValueRenderer(Protocol):
    """The part of ``Renderer`` that is needed to show a value."""

    archive: Archive
    config: ArchiveConfig
    schema: Schema
    language: str
    labels: Labels

    def phrase(self, ref: str, /, **pins: object) -> Markup: ...

    def is_set(self, record: Record, name: str) -> bool: ...

    def description(self, record: Record) -> Markup: ...

    def view_url(self, view: str, key: str) -> str: ...


def link(url: str, content: object) -> Markup:
    return Markup(f'<a href="{escape(url)}">{escape(content)}</a>')


def as_text(renderer: ValueRenderer, kind: Scalar, value: Value) -> str:
    """Returns a single value as plain text, for a format that has no markup."""
    if kind.display == "option":
        return renderer.labels.option_text(kind.field, value)
    if kind.display == "subject":
        return renderer.labels.subject(value)
    if kind.spec.render_single_value == "xhtml":
        return rich_text.xhtml(str(value)).striptags()
    return kind.key(value)


def key_label(renderer: ValueRenderer, kind: Scalar, key: str) -> str:
    """Returns the label of an index key, for a browse view or a facet."""
    if kind.display == "name":
        return key
    return ValueFormatter(renderer, no_link=True, brief=True).format_single(
        kind, kind.conform(key) or key
    )


def value_text(renderer: ValueRenderer, field: Field, value: Value) -> str:
    """Returns a whole conforming value as plain text, for comparing two versions of it."""
    if value is None or (isinstance(value, str) and field.type.scalar().display == "longtext"):
        return value or ""
    markup = ValueFormatter(renderer, all_languages=True, no_link=True).format_field(field, value)
    return Markup(str(markup).replace("<br />", "; ")).striptags()


def date_text(renderer: ValueRenderer, text: str) -> Markup:
    """Returns a whole or partial date as it is written in the viewer's language."""
    day = first_day(text[:10])
    if day is None or len(text) == len("YYYY"):
        return escape(text)
    form = "date:month" if len(text) == len("YYYY-MM") else "date:day"
    return renderer.phrase(
        form, day=day.day, month=renderer.phrase(f"month:{day.month}"), year=day.year
    )


@dataclass(slots=True)
class ValueFormatter:
    renderer: ValueRenderer
    all_languages: bool = False
    no_link: bool = False
    #: For citations: long lists of names are shortened, and only main parts are shown.
    brief: bool = False
    #: The record that the values belong to. They link to browse views only if it is listed there.
    record: Record | None = None

    def format_field(self, field: Field, value: Value) -> Markup:
        if hook := field.functions.get("render_value"):
            value = deepcopy(value)
            return escape(hook(self.renderer, field, value, self.all_languages, self.no_link))
        return self._format(field.type, value)

    def _format(self, kind: FieldType, value: Value) -> Markup:
        if isinstance(kind, Scalar):
            return self.format_single(kind, value)
        if isinstance(kind, Compound):
            return self._format_compound(kind, value)
        if isinstance(kind, Multiple):
            return self.format_list(kind.inner, value)
        assert isinstance(kind, Multilang)
        return self._format_translations(kind, value)

    def format_list(self, kind: FieldType, values: list[Value]) -> Markup:
        phrase = self.renderer.phrase
        display = kind.scalar().display
        limit = self.renderer.config.settings.search.citation_names
        is_shortened = self.brief and display == "name" and len(values) > limit
        items = [
            shown
            for each in (values[:limit] if is_shortened else values)
            if (shown := self._format(kind, each))
        ]
        if len(items) == 1 and not is_shortened:
            return items[0]
        if is_shortened:
            return phrase("ui:et_al", names=Markup("; ".join(items)))
        if display == "name" and len(items) > 1:
            return phrase("ui:and", first=Markup("; ".join(items[:-1])), last=items[-1])
        own_lines = display in ("subject", "url", "longtext", "search") and not self.brief
        return Markup(("<br />" if own_lines else ", ").join(items))

    def _format_translations(self, kind: Multilang, value: Value) -> Markup:
        reader = self.renderer.language
        shown = []
        for code in value if self.all_languages else [kind.best_language(value, reader)]:
            markup = self._format(kind.inner, value[code])
            if code != reader:
                markup = Markup('<span lang="{}">{}</span>').format(code, markup)
            if self.all_languages:
                markup += Markup(" ({})").format(language_name(code, reader))
            shown.append(markup)
        return Markup("<br />").join(shown)

    def _format_compound(self, kind: Compound, value: Value) -> Markup:
        if (self.brief or value.keys() == {kind.main.name}) and kind.main is not kind.id:
            main = value.get(kind.main.name)
            return Markup() if main is None else self._format(kind.main.type, main)
        # The id part is shown only with ``all_languages``, which editors' pages use.
        shown = {
            part: self._format(part.type, value[name])
            for name, part in kind.parts.items()
            if name in value
            and (part is kind.main or not self.brief)
            and (part is not kind.id or self.all_languages)
        }
        first = shown.pop(kind.main, Markup())
        others = Markup(", ").join(shown.values())
        return Markup(f"{first} ({others})") if first and others else first or others

    def format_single(self, kind: Scalar, value: Value) -> Markup:
        field = kind.field
        browse_url = self._browse_url(kind, value) if kind.spec.browse_link else ""
        if hook := field.functions.get("render_single_value"):
            markup = escape(hook(self.renderer, field, deepcopy(value)))
        elif built_in := _BUILT_IN_RENDERERS.get(field.spec.render_single_value):
            markup = built_in(kind.key(value))
        else:
            markup = self._format_by_type(kind, value)
            browse_url = browse_url or ("" if self.no_link else _link_target(kind, value))
        return link(browse_url, markup) if browse_url else markup

    def _browse_url(self, kind: Scalar, value: Value) -> str:
        name = kind.spec.browse_link
        view = self.renderer.config.settings.views.get(name)
        if view is None or view.nohtml or self.no_link:
            return ""
        if not (isinstance(self.record, EPrint) and is_listed(self.record)):
            return ""
        if kind.display == "subject" and value not in self.renderer.archive.subjects:
            return ""
        by_year = isinstance(kind, Date) and ".year" in view.fields
        return self.renderer.view_url(name, kind.key(value)[:4] if by_year else kind.key(value))

    def _format_by_type(self, kind: Scalar, value: Value) -> Markup:
        renderer = self.renderer
        match kind.display:
            case "longtext":
                return rich_text.paragraphs(value)
            case "name":
                family = value.get("family", "")
                lineage = value.get("lineage", "")
                given = f"{value.get('honourific', '')} {value.get('given', '')}".strip()
                if not family:
                    family, given = given, ""
                return renderer.phrase("ui:name", given=given, family=family, lineage=lineage)
            case "option":
                return renderer.labels.option(kind.field, value)
            case "subject":
                paths = renderer.archive.subjects.tree.paths(value, kind.spec.top)
                path = paths[0] if paths and not self.brief else (value,)
                return Markup(" › ").join(map(renderer.labels.subject, path))
            case "date":
                return date_text(renderer, value)
            case "username" if not self.all_languages:
                user = renderer.archive.users.by_name(value)
                fields = renderer.schema["user"].fields.values()
                named = (each.name for each in fields if each.spec.type == "name")
                if user and any(renderer.is_set(user, name) for name in named):
                    return renderer.description(user)
            case "language":
                return escape(language_name(value, renderer.language))
            case "search" if isinstance(kind, Search):
                terms = kind.expression(value).terms
                names = (renderer.labels.search(kind.spec.datasetid, term.fields) for term in terms)
                pairs = zip(names, terms, strict=True)
                return Markup("; ").join(
                    Markup("{}: {}").format(name, term.value) for name, term in pairs
                )
        return escape(value)


def _link_target(kind: Scalar, value: Value) -> str:
    """Returns the URL that a value links to, or an empty string.

    The value is validated again here, because an imported value may be anything.
    """
    if kind.display == "url" and is_url(value):
        return str(value)
    if kind.display == "email":
        return f"mailto:{quote(value, safe='@')}"
    if kind.display in ("doi", "text") and (doi := bare_doi(str(value))):
        return f"https://doi.org/{quote(doi)}"
    if kind.display == "orcid" and is_orcid(value):
        return f"https://orcid.org/{value}"
    return ""
