"""The names of fields, options, types and views, in a reader's language."""

from __future__ import annotations

from collections.abc import Callable

from markupsafe import Markup, escape

from eprints_pyramid.content.archive import Archive
from eprints_pyramid.schema.field_definition import FieldDefinition
from eprints_pyramid.schema.text_normalization import language_name
from eprints_pyramid.skin.language_files import LanguageFiles
from eprints_pyramid.skin.rich_text import xhtml


class Labels:
    """Looks up labels in the phrases. If there is no phrase, a label is made from the id."""

    def __init__(
        self,
        archive: Archive,
        language: str,
        language_files: LanguageFiles,
        render_phrase: Callable[[str], Markup],
    ) -> None:
        self._archive = archive
        self._schema = archive.services.schema
        self._language = language
        self._language_files = language_files
        self._render_phrase = render_phrase
        self._option_texts: dict[tuple[FieldDefinition, str], str] = {}

    def first(self, refs: list[str], configured: str = "", otherwise: str = "") -> Markup:
        """Returns the first label that exists.

        The order is: the archive's own phrase for one of ``refs``, the ``configured`` text from
        fields.toml, a shipped phrase, and then ``otherwise``.
        """
        if own := next(filter(self._language_files.own_phrases.__contains__, refs), None):
            return self._render_phrase(own)
        if configured:
            return xhtml(configured)
        shipped = next(filter(self._language_files.phrases.__contains__, refs), None)
        return self._render_phrase(shipped) if shipped else escape(otherwise)

    def field(self, field: FieldDefinition) -> Markup:
        refs = self._phrase_ids(field, "name")
        if field.phrase_name != field.name:
            refs.append(f"part:{field.name}")
        return self.first(refs, field.spec.label, _label_from_id(field.name))

    def help(self, field: FieldDefinition) -> Markup:
        return self.first(self._phrase_ids(field, "help"), field.spec.help)

    def _phrase_ids(self, field: FieldDefinition, what: str) -> list[str]:
        refs = [field.phrase_id(f"field{what}")]
        # The manual of EPrints 2.2 calls a field's phrase eprint_typename_foo, although its own
        # files use eprint_fieldname_foo. Accept both, unless foo is also a record type.
        if field.phrase_name not in self._schema[field.dataset].types:
            refs.append(field.phrase_id(f"type{what}"))
        return refs

    def option(self, field: FieldDefinition, option: str) -> Markup:
        if field.spec.type == "datatype":
            return self.type(field.spec.datasetid, option)
        # For an option that is a URI, the phrase id may use only its last segment.
        short = option.rpartition("/")[2]
        refs = [f"{field.phrase_id('fieldopt')}_{each}" for each in (option, short)]
        if field.spec.type == "boolean":
            refs.append(f"boolean:{option}")
        return self.first(refs, field.spec.labels.get(option, ""), _label_from_id(short))

    def option_text(self, field: FieldDefinition, option: str) -> str:
        """Returns an option's label as plain text."""
        if (field, option) not in self._option_texts:
            self._option_texts[field, option] = self.option(field, option).striptags()
        return self._option_texts[field, option]

    def type(self, dataset: str, name: str) -> Markup:
        is_language = dataset in ("language", "arclanguage")
        otherwise = language_name(name, self._language) if is_language else _label_from_id(name)
        return self.first([f"{dataset}_typename_{name}"], otherwise=otherwise)

    def type_help(self, dataset: str, name: str) -> Markup:
        return self.first([f"{dataset}_typehelp_{name}"])

    def subject(self, subjectid: str) -> str:
        names = self._archive.subjects.tree.names.get(subjectid, {})
        wanted = (self._language, self._schema.default_language, *names)
        return next((names[code] for code in wanted if code in names), subjectid)

    def view(self, view: str) -> Markup:
        return self.first([f"viewname_eprint_{view}"], otherwise=_label_from_id(view))

    def facet(self, facet: str) -> Markup:
        return self.first([f"facetname_eprint_{facet}"], otherwise=_label_from_id(facet))

    def order(self, order: str) -> Markup:
        return self.first([f"ordername_eprint_{order}"], otherwise=_label_from_id(order))

    def search(self, dataset: str, fields: str) -> Markup:
        """Returns the label of a search box for one field, or for several."""
        selectors = self._schema[dataset].select(fields)
        own = self.first([f"{dataset}_searchname_{fields}"])
        return own or Markup(" / ").join(self.field(each.field) for each in selectors)

    def search_help(self, dataset: str, fields: str) -> Markup:
        kind = self._schema[dataset].select(fields)[0].type
        return self.first([f"{dataset}_searchhelp_{fields}", f"searchhelp:{kind.spec.type}"])


def _label_from_id(name: str) -> str:
    return (name[:1].upper() + name[1:]).replace("_", " ") if "/" not in name else name
