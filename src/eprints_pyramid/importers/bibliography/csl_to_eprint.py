"""A CSL-JSON item as the values of an eprint."""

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

# What a reference manager notes for its own use.
_CLERICAL = ("id", "type", "citation-key", "citation-label", "citation-number", "accessed")
_OLD_NAMES = {
    "event": "event-title",
    "journalAbbreviation": "container-title-short",
    "shortTitle": "title-short",
}
# Where a value goes when its own variable has no field, and these are still empty.
_STAND_INS = {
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
    """Values that the archive's fields accept, and warnings. Any item at all will do."""
    placing = _Placing(item, archive)
    placing.fill()
    return placing.values, placing.warnings


class _Placing:
    def __init__(self, item: Item, archive: Archive) -> None:
        self._archive, self._world = archive, ArchiveContent(archive)
        self._crosswalk = crosswalk = archive.services.crosswalk
        dataset = archive.services.schema["eprint"]
        custom = item["custom"] if isinstance(item.get("custom"), dict) else {}
        csl_type, own = as_plain_text(item.get("type")).lower(), as_plain_text(custom.get("type"))
        if own not in dataset.types or crosswalk.csl_type(own) != csl_type:
            own = crosswalk.eprint_type(csl_type)
        self._variables = crosswalk.variables(crosswalk.csl_type(own))
        self._on_form = {slot.field for slot in dataset.slots(own)}
        self._required = {slot.field for slot in dataset.slots(own) if slot.required}
        self._given = {
            _OLD_NAMES.get(name, str(name)): value
            for name, value in (custom | item).items()
            if name not in (*_CLERICAL, "custom") and as_plain_text(value)
        }
        self._restore_particulars(self._given.pop("names", None))
        self._left: list[tuple[str, str]] = []
        self.values: dict[str, Value] = {dataset.type_field: own}
        self.warnings: list[Problem] = []

    def fill(self) -> None:
        given, variables = self._given, self._variables
        # Where a paper's form asks only for its conference, the proceedings must name that.
        is_unasked = self._is_asked("event-title") and not self._is_asked("container-title")
        if is_unasked and "container-title" in given and "event-title" not in given:
            given["event-title"] = given.pop("container-title")
        # The file's order is that of the crosswalk, and so decides who gets a field that two share.
        placed = [name for name in variables if name in given and variables[name]]
        for name in placed:
            self._place(name, name, given[name])
        for name in (each for each in given if each not in placed):
            free = (each for each in _STAND_INS.get(name, ()) if self._is_free(each))
            if name in csl_vocabulary.RELATORS and variables.get("contributor"):
                self._place(name, "contributor", given[name])
            elif stand_in := next(free, None):
                value = given[name]
                is_id = stand_in == "identifier"
                self._place(name, stand_in, f"{name}:{as_plain_text(value)}" if is_id else value)
            else:
                self._left.append((name, as_plain_text(given[name])))
        self._keep_leftovers()

    def _restore_particulars(self, by_variable: object) -> None:
        """An export has what CSL forbids in a name under ``custom.names``."""
        for variable, rest in by_variable.items() if isinstance(by_variable, dict) else ():
            names = as_list(self._given.get(variable, []))
            if names and len(names) == len(as_list(rest)):
                self._given[variable] = [
                    more | name if isinstance(name, dict) and isinstance(more, dict) else name
                    for name, more in zip(names, as_list(rest), strict=True)
                ]

    def _is_asked(self, variable: str) -> bool:
        return any(each.field in self._on_form for each in self._variables.get(variable, ()))

    def _is_free(self, variable: str) -> bool:
        selectors = self._variables.get(variable, [])
        return bool(selectors) and not any(each.field.name in self.values for each in selectors)

    def _place(self, name: str, variable: str, value: object) -> None:
        """Fields that are on the type's form come first."""
        selectors = self._variables[variable]
        selectors = sorted(selectors, key=lambda each: each.field not in self._on_form)
        if variable in csl_vocabulary.RELATORS:
            names = [
                each if isinstance(each, dict) else {"literal": each} for each in as_list(value)
            ]
            if all(map(_is_body, names)):
                # A record that has only bodies for authors must still be fit to deposit.
                selectors = [
                    each for each in selectors if each.field in self._required
                ] or selectors
            for each in names:
                self._place_name(name, selectors, each)
        elif variable in csl_vocabulary.DATES:
            self._place_date(name, selectors, value)
        elif variable == "keyword" and isinstance(selectors[0].field.type, Multiple):
            for text in (
                as_list(value) if isinstance(value, list) else keywords(as_plain_text(value))
            ):
                self._place_text(name, selectors, as_plain_text(text))
        elif variable in csl_vocabulary.LISTS:
            for entry in as_list(value):
                self._place_text(name, selectors, as_plain_text(entry))
        else:
            self._place_text(name, selectors, as_plain_text(value))

    def _place_text(self, name: str, selectors: list[Selector], text: str) -> None:
        # One genre may say both that a thesis is doctoral and that it is for a PhD.
        choices = [each for each in selectors if isinstance(each.type, Set | Subject)]
        chosen = [(each, option) for each in choices if (option := self._option(each, text))]
        is_placed = [not self._put(selector, option) for selector, option in chosen]
        others = [each for each in selectors if each not in choices]
        attempts = [(each, _spelt(name, each.type, text)) for each in others]
        if text and not any(is_placed):
            self._put_first(name, text, attempts)

    def _option(self, selector: Selector, text: str) -> str | None:
        kind = selector.type
        if isinstance(kind, Boolean):
            return str(kind.parse(text))
        if not isinstance(kind, Subject):
            return self._crosswalk.option(selector, text)
        names, wanted = self._archive.subjects.tree.names, fold(text)
        offered = self._world.subject_options(kind.field)
        named = (each for each in sorted(offered) if wanted in map(fold, names[each].values()))
        return text if text in offered else next(named, None)

    def _place_name(self, variable: str, selectors: list[Selector], name: Item) -> None:
        parts = name_parts(name)
        # These have no place in a name. An address may get one in a private part, below.
        contacts = {kind: as_plain_text(name.get(kind)) for kind in ("email", "other ids")}
        if not parts:
            self._left += [(kind, text) for kind, text in contacts.items() if text]
            return
        is_body = _is_body(name)
        attempts: list[tuple[Selector, Value]] = []
        for selector in sorted(selectors, key=lambda each: isinstance(each.type, Name) == is_body):
            row: Value = parts if isinstance(selector.type, Name) else ", ".join(parts.values())
            if isinstance(kind := _unwrapped(selector.field.type), Compound) and not selector.path:
                role = as_plain_text(name.get("role")).upper() or csl_vocabulary.RELATORS[variable]
                row = {kind.main.name: row} | self._particulars(kind, name, role)
                if not attempts and contacts["email"] and _has_room_for_address(kind, row):
                    assert kind.id is not None
                    row[kind.id.name], contacts["email"] = contacts["email"], ""
            attempts.append((selector, row))
        whose = ", ".join(parts.values())
        self._left += [(f"{kind} of {whose}", text) for kind, text in contacts.items() if text]
        self._put_first(variable, ", ".join(parts.values()), attempts)

    def _particulars(self, kind: Compound, name: Item, role: str) -> dict[str, Value]:
        found = {}
        for part in kind.parts.values():
            if isinstance(part.type, Set) and RELATOR_URI + role in part.type.options:
                found[part.name] = RELATOR_URI + role
        holders = (part for part in kind.parts.values() if isinstance(part.type, Orcid))
        if (text := as_plain_text(name.get("ORCID"))) and (holder := next(holders, kind.id)):
            if is_orcid(orcid := Orcid(holder).parse(text)):
                found[holder.name] = orcid
            else:
                self.warnings.append(problem("bad_orcid", value=text).beside(kind.field.name))
                self._left.append(("ORCID", text))
        return found

    def _place_date(self, name: str, selectors: list[Selector], value: object) -> None:
        text, parts = as_plain_text(value), date_parts(value)
        attempts: list[tuple[Selector, Value]] = []
        for selector in selectors:
            kind = selector.type
            if isinstance(kind, Set) and is_month(kind):
                if parts[1:]:
                    self._put(selector, kind.options[parts[1] - 1])
            elif isinstance(kind, Date | Int) and parts:
                attempts.append((selector, iso_date(parts) if isinstance(kind, Date) else parts[0]))
                if not text.startswith(iso_date(parts)) or len(text) > len(iso_date(parts)):
                    self._left.append((name, text))
            else:
                attempts.append((selector, text))
        self._put_first(name, text, attempts)

    def _put_first(self, name: str, text: str, attempts: list[tuple[Selector, Value]]) -> None:
        refusals: list[Problem] = []
        for selector, value in attempts:
            if not (found := self._put(selector, value)):
                return
            refusals += [each for each in found if each is not _TAKEN]
        self.warnings += refusals[:1]
        self._left.append((name, text))

    def _put(self, selector: Selector, value: Value) -> list[Problem]:
        """Sets the field, or adds to its list, unless there is something wrong."""
        field = selector.field
        for step in reversed(selector.path):
            value = {step: value}
        cleaned, held = field.type.clean(_as_row(field, value)), self.values.get(field.name)
        if found := field.problems(cleaned, self._world):
            return found
        if cleaned is None or cleaned == held:
            return []
        if held is None:
            self.values[field.name] = cleaned
        elif not isinstance(field.type, Multiple):
            return [_TAKEN]
        elif isinstance(selector.type, Name) or cleaned[0] not in held:
            held += cleaned
        return []

    def _keep_leftovers(self) -> None:
        lines = "\n".join(f"{name}: {text}" for name, text in dict.fromkeys(self._left))
        if lines and all(self._put(each, lines) for each in self._crosswalk.leftovers):
            names = ", ".join(dict.fromkeys(name for name, _ in self._left))
            self.warnings.append(problem("no_field_for", names=names))


#: It is never shown.
_TAKEN = Problem("taken")


def _as_row(field: Field, value: Value) -> Value:
    return [value] if isinstance(field.type, Multiple) else value


def _unwrapped(kind: FieldType) -> FieldType:
    return _unwrapped(kind.inner) if isinstance(kind, Wrapper) else kind


def _spelt(variable: str, kind: Scalar, text: str) -> str:
    """The text as a field of this type wants it."""
    if variable == "DOI" and (doi := bare_doi(text)):
        return f"https://doi.org/{quote(doi, safe='/:;()')}" if isinstance(kind, Url) else doi
    if kind.display == "pagerange":
        return expand_page_range(text)
    return normalize_spaces(text) if variable == "title" else text


def _has_room_for_address(kind: Compound, row: dict[str, Value]) -> bool:
    """Whether the row has an empty id part, in which the public would not see an address."""
    return kind.id is not None and kind.id.name not in row and kind.id.public("a@b.c") is None


def _is_body(name: Item) -> bool:
    return not as_plain_text(name.get("family")) and not as_plain_text(name.get("given"))
