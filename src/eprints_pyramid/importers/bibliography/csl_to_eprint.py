"""Converts a CSL-JSON item to the values of an eprint."""

from urllib.parse import quote

from eprints_pyramid.content.archive import Archive
from eprints_pyramid.errors import Problem, problem
from eprints_pyramid.formats.csl_item import RELATOR_URI, is_month
from eprints_pyramid.formats.csl_values import (
    as_list,
    as_plain_text,
    date_parts,
    iso_date,
    keywords,
    name_parts,
)
from eprints_pyramid.importers.bibliography.entry_to_csl import expand_page_range
from eprints_pyramid.schema import csl_vocabulary
from eprints_pyramid.schema.container_types import Compound, Multiple, Wrapper
from eprints_pyramid.schema.csl_vocabulary import Item
from eprints_pyramid.schema.field import Field, Selector
from eprints_pyramid.schema.text_normalization import fold, normalize_spaces
from eprints_pyramid.schema.types.base import FieldType, Scalar, Value
from eprints_pyramid.schema.types.choices import Boolean, Set, Subject
from eprints_pyramid.schema.types.dates import Date
from eprints_pyramid.schema.types.identifiers import Orcid, Url, bare_doi, is_orcid
from eprints_pyramid.schema.types.names import Name
from eprints_pyramid.schema.types.numbers import Int
from eprints_pyramid.workflow.validation import ArchiveContent

# Reference managers use these internally. They say nothing about the work.
_IGNORED_VARIABLES = ("id", "type", "citation-key", "citation-label", "citation-number", "accessed")
_OLD_NAMES = {
    "event": "event-title",
    "journalAbbreviation": "container-title-short",
    "shortTitle": "title-short",
}
# If a variable has no field, its value goes to the first of these variables that is still empty.
_FALLBACK_VARIABLES = {
    "issue": ("collection-number", "number"),
    "number": ("issue", "collection-number"),
    "collection-number": ("number", "issue"),
    "institution": ("publisher",),
    "container-title-short": ("container-title",),
    "title-short": ("title",),
    "page-first": ("page",),
    "available-date": ("issued",),
    "submitted": ("issued",),
    "PMID": ("identifier",),
    "PMCID": ("identifier",),
}


def eprint_values(item: Item, archive: Archive) -> tuple[dict[str, Value], list[Problem]]:
    """Returns values that the archive's fields accept, and warnings. It accepts any item."""
    converter = _ItemConverter(item, archive)
    converter.convert()
    return converter.values, converter.warnings


class _ItemConverter:
    """Maps one item's variables to fields. What fits no field is kept as a leftover note."""

    def __init__(self, item: Item, archive: Archive) -> None:
        self._archive = archive
        self._content = ArchiveContent(archive)
        self._crosswalk = crosswalk = archive.services.crosswalk
        dataset = archive.services.schema["eprint"]
        custom = item["custom"] if isinstance(item.get("custom"), dict) else {}
        csl_type = as_plain_text(item.get("type")).lower()
        eprint_type = as_plain_text(custom.get("type"))
        if eprint_type not in dataset.types or crosswalk.csl_type(eprint_type) != csl_type:
            eprint_type = crosswalk.eprint_type(csl_type)
        self._variables = crosswalk.variables(crosswalk.csl_type(eprint_type))
        self._on_form = {slot.field for slot in dataset.slots(eprint_type)}
        self._required = {slot.field for slot in dataset.slots(eprint_type) if slot.required}
        self._given = {
            _OLD_NAMES.get(name, str(name)): value
            for name, value in (custom | item).items()
            if name not in (*_IGNORED_VARIABLES, "custom") and as_plain_text(value)
        }
        self._restore_name_details(self._given.pop("names", None))
        #: The name and the text of each value that fits no field.
        self._leftovers: list[tuple[str, str]] = []
        self.values: dict[str, Value] = {dataset.type_field: eprint_type}
        self.warnings: list[Problem] = []

    def convert(self) -> None:
        given = self._given
        variables = self._variables
        # If the form has a conference but no container, the proceedings' title is the conference.
        has_only_event_field = self._is_on_form("event-title") and not self._is_on_form(
            "container-title"
        )
        if has_only_event_field and "container-title" in given and "event-title" not in given:
            given["event-title"] = given.pop("container-title")
        # If two variables share a field, the one that comes first in the crosswalk gets it.
        mapped = [name for name in variables if name in given and variables[name]]
        for name in mapped:
            self._map_variable(name, name, given[name])
        for name in (each for each in given if each not in mapped):
            free = (each for each in _FALLBACK_VARIABLES.get(name, ()) if self._is_free(each))
            if name in csl_vocabulary.RELATORS and variables.get("contributor"):
                self._map_variable(name, "contributor", given[name])
            elif fallback := next(free, None):
                value = given[name]
                if fallback == "identifier":
                    value = f"{name}:{as_plain_text(value)}"
                self._map_variable(name, fallback, value)
            else:
                self._leftovers.append((name, as_plain_text(given[name])))
        self._store_leftovers()

    def _restore_name_details(self, by_variable: object) -> None:
        """Adds the name details that our export puts in ``custom.names``, as CSL forbids them."""
        if not isinstance(by_variable, dict):
            return
        for variable, rest in by_variable.items():
            names = as_list(self._given.get(variable, []))
            if names and len(names) == len(as_list(rest)):
                self._given[variable] = [
                    details | name if isinstance(name, dict) and isinstance(details, dict) else name
                    for name, details in zip(names, as_list(rest), strict=True)
                ]

    def _is_on_form(self, variable: str) -> bool:
        return any(each.field in self._on_form for each in self._variables.get(variable, ()))

    def _is_free(self, variable: str) -> bool:
        """Whether the variable has fields, and all of them are still empty."""
        selectors = self._variables.get(variable, [])
        return bool(selectors) and not any(each.field.name in self.values for each in selectors)

    def _map_variable(self, name: str, variable: str, value: object) -> None:
        """Stores a value in a field of ``variable``. Fields on the type's form are tried first."""
        selectors = self._variables[variable]
        selectors = sorted(selectors, key=lambda each: each.field not in self._on_form)
        if variable in csl_vocabulary.RELATORS:
            names = [
                each if isinstance(each, dict) else {"literal": each} for each in as_list(value)
            ]
            if all(map(_is_organisation, names)):
                # If all authors are organisations, they go to a required field, so that the record
                # can still be submitted.
                required = [each for each in selectors if each.field in self._required]
                selectors = required or selectors
            for each in names:
                self._map_name(name, selectors, each)
        elif variable in csl_vocabulary.DATES:
            self._map_date(name, selectors, value)
        elif variable == "keyword" and isinstance(selectors[0].field.type, Multiple):
            texts = as_list(value) if isinstance(value, list) else keywords(as_plain_text(value))
            for text in texts:
                self._map_text(name, selectors, as_plain_text(text))
        elif variable in csl_vocabulary.LISTS:
            for entry in as_list(value):
                self._map_text(name, selectors, as_plain_text(entry))
        else:
            self._map_text(name, selectors, as_plain_text(value))

    def _map_text(self, name: str, selectors: list[Selector], text: str) -> None:
        # A text may set several choice fields. "PhD thesis" gives a thesis's type and its degree.
        choices = [each for each in selectors if isinstance(each.type, Set | Subject)]
        chosen = [(each, option) for each in choices if (option := self._find_option(each, text))]
        was_set = [not self._set_value(selector, option) for selector, option in chosen]
        others = [each for each in selectors if each not in choices]
        attempts = [(each, _format_for_field(name, each.type, text)) for each in others]
        if text and not any(was_set):
            self._set_first_valid(name, text, attempts)

    def _find_option(self, selector: Selector, text: str) -> str | None:
        """Returns the option or the subject id that the text means, or None."""
        kind = selector.type
        if isinstance(kind, Boolean):
            return str(kind.parse(text))
        if not isinstance(kind, Subject):
            return self._crosswalk.option(selector, text)
        names = self._archive.subjects.tree.names
        wanted = fold(text)
        offered = self._content.subject_options(kind.field)
        named = (each for each in sorted(offered) if wanted in map(fold, names[each].values()))
        return text if text in offered else next(named, None)

    def _map_name(self, variable: str, selectors: list[Selector], name: Item) -> None:
        parts = name_parts(name)
        # These must not become part of the name. An address may go to a private id part, below.
        contacts = {kind: as_plain_text(name.get(kind)) for kind in ("email", "other ids")}
        if not parts:
            self._leftovers += [(kind, text) for kind, text in contacts.items() if text]
            return
        is_organisation = _is_organisation(name)
        attempts: list[tuple[Selector, Value]] = []
        # A person goes to a name field first, and an organisation to a text field.
        for selector in sorted(
            selectors, key=lambda each: isinstance(each.type, Name) == is_organisation
        ):
            row: Value = parts if isinstance(selector.type, Name) else ", ".join(parts.values())
            if isinstance(kind := _inner_type(selector.field.type), Compound) and not selector.path:
                role = as_plain_text(name.get("role")).upper() or csl_vocabulary.RELATORS[variable]
                row = {kind.main.name: row} | self._role_and_orcid_parts(kind, name, role)
                if not attempts and contacts["email"] and _has_free_private_id(kind, row):
                    assert kind.id is not None
                    row[kind.id.name] = contacts["email"]
                    contacts["email"] = ""
            attempts.append((selector, row))
        full_name = ", ".join(parts.values())
        self._leftovers += [
            (f"{kind} of {full_name}", text) for kind, text in contacts.items() if text
        ]
        self._set_first_valid(variable, full_name, attempts)

    def _role_and_orcid_parts(self, kind: Compound, name: Item, role: str) -> dict[str, Value]:
        """Returns the values for a name's role and ORCID parts, if the field has such parts."""
        found = {}
        for part in kind.parts.values():
            if isinstance(part.type, Set) and RELATOR_URI + role in part.type.options:
                found[part.name] = RELATOR_URI + role
        orcid_parts = (part for part in kind.parts.values() if isinstance(part.type, Orcid))
        if (text := as_plain_text(name.get("ORCID"))) and (
            orcid_part := next(orcid_parts, kind.id)
        ):
            if is_orcid(orcid := Orcid(orcid_part).parse(text)):
                found[orcid_part.name] = orcid
            else:
                self.warnings.append(problem("bad_orcid", value=text).beside(kind.field.name))
                self._leftovers.append(("ORCID", text))
        return found

    def _map_date(self, name: str, selectors: list[Selector], value: object) -> None:
        text = as_plain_text(value)
        parts = date_parts(value)
        attempts: list[tuple[Selector, Value]] = []
        for selector in selectors:
            kind = selector.type
            if isinstance(kind, Set) and is_month(kind):
                if len(parts) > 1:
                    self._set_value(selector, kind.options[parts[1] - 1])
            elif isinstance(kind, Date | Int) and parts:
                attempts.append((selector, iso_date(parts) if isinstance(kind, Date) else parts[0]))
                if not text.startswith(iso_date(parts)) or len(text) > len(iso_date(parts)):
                    self._leftovers.append((name, text))
            else:
                attempts.append((selector, text))
        self._set_first_valid(name, text, attempts)

    def _set_first_valid(
        self, name: str, text: str, attempts: list[tuple[Selector, Value]]
    ) -> None:
        """Sets the first field that accepts its value. If none does, the text is a leftover."""
        problems: list[Problem] = []
        for selector, value in attempts:
            if not (found := self._set_value(selector, value)):
                return
            problems += [each for each in found if each is not _ALREADY_SET]
        self.warnings += problems[:1]
        self._leftovers.append((name, text))

    def _set_value(self, selector: Selector, value: Value) -> list[Problem]:
        """Sets the field, or appends to its list. Returns the problems that prevented that."""
        field = selector.field
        for step in reversed(selector.path):
            value = {step: value}
        cleaned = field.type.clean(_as_row(field, value))
        current = self.values.get(field.name)
        if found := field.problems(cleaned, self._content):
            return found
        if cleaned is None or cleaned == current:
            return []
        if current is None:
            self.values[field.name] = cleaned
        elif not isinstance(field.type, Multiple):
            return [_ALREADY_SET]
        elif isinstance(selector.type, Name) or cleaned[0] not in current:
            current += cleaned
        return []

    def _store_leftovers(self) -> None:
        """Stores the leftovers in the first note field that accepts them, or else warns."""
        lines = "\n".join(f"{name}: {text}" for name, text in dict.fromkeys(self._leftovers))
        if lines and all(self._set_value(each, lines) for each in self._crosswalk.leftovers):
            names = ", ".join(dict.fromkeys(name for name, _ in self._leftovers))
            self.warnings.append(problem("no_field_for", names=names))


#: It means that a single-valued field already has a value. It is never shown to a user.
_ALREADY_SET = Problem("taken")


def _as_row(field: Field, value: Value) -> Value:
    return [value] if isinstance(field.type, Multiple) else value


def _inner_type(kind: FieldType) -> FieldType:
    return _inner_type(kind.inner) if isinstance(kind, Wrapper) else kind


def _format_for_field(variable: str, kind: Scalar, text: str) -> str:
    """Returns the text in the form that a field of this type expects."""
    if variable == "DOI" and (doi := bare_doi(text)):
        return f"https://doi.org/{quote(doi, safe='/:;()')}" if isinstance(kind, Url) else doi
    if kind.display == "pagerange":
        return expand_page_range(text)
    return normalize_spaces(text) if variable == "title" else text


def _has_free_private_id(kind: Compound, row: dict[str, Value]) -> bool:
    """Whether the row has an empty id part that would hide an email address from the public."""
    return kind.id is not None and kind.id.name not in row and kind.id.public("a@b.c") is None


def _is_organisation(name: Item) -> bool:
    return not as_plain_text(name.get("family")) and not as_plain_text(name.get("given"))
