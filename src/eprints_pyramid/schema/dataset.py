"""The fields and types of eprints, documents, users and subjects."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from eprints_pyramid.config.archive_xml import Address
from eprints_pyramid.errors import EPrintsError, suggest
from eprints_pyramid.schema.field import Field, Selector
from eprints_pyramid.schema.text_normalization import language_codes

PUBLIC = "public"

#: Each dataset, and the field that holds a record's type.
TYPE_FIELDS = {"eprint": "type", "document": "format", "user": "usertype", "subject": ""}

#: The fields that the server sets, and that no form or request can.
ASSIGNED = {
    "eprint": (
        "eprintid", "rev_number", "eprint_status", "userid", "dir", "datestamp", "lastmod",
        "status_changed", "fileinfo", "full_text_status", "item_issues", "item_issues_count",
        "minted_doi",
    ),
    "document": ("docid", "rev_number", "eprintid", "pos", "mime_type", "main"),
    "user": ("userid", "rev_number", "joined"),
    "subject": ("subjectid", "rev_number"),
}  # fmt: skip


class UnknownField(EPrintsError):
    pass


@dataclass(frozen=True)
class Slot:
    """A field's place on the form of one type."""

    field: Field
    required: bool
    staffonly: bool


class Dataset:
    def __init__(self, name: str) -> None:
        self.name = name
        self.type_field = TYPE_FIELDS[name]
        self.assigned = ASSIGNED[name]
        self.fields: dict[str, Field] = {}
        #: Fields of the preset that the archive took away. Settings may still name them.
        self.removed: set[str] = set()
        self.types: dict[str, list[Slot]] = {}
        #: The form of a record whose type is not configured.
        self.common: list[Slot] = []
        self._selections: dict[str, list[Selector]] = {}

    def field(self, name: str) -> Field:
        if name not in self.fields:
            remedy = suggest(name, self.fields)
            raise UnknownField(f'there is no {self.name} field "{name}". {remedy}')
        return self.fields[name]

    def slots(self, type_name: str | None) -> list[Slot]:
        return self.types.get(type_name or "") or self.common or self.types.get("other", [])

    def is_staffonly(self, field: Field, type_name: str | None) -> bool:
        """A field that the type does not list is for staff if any type keeps it for them."""
        if not field.spec.editable:
            return True
        listed = [slot for slot in self.slots(type_name) if slot.field is field]
        listed = listed or [s for slots in self.types.values() for s in slots if s.field is field]
        return any(slot.staffonly for slot in listed)

    @cached_property
    def subject_fields(self) -> str:
        """The fields, and parts of fields, that hold subjects, as ``select`` takes them."""
        selectors = self.select(self.all_selectors)
        return "/".join(str(each) for each in selectors if each.type.display == "subject")

    @cached_property
    def all_selectors(self) -> str:
        return "/".join(
            name for name in dict.fromkeys(self._spellings.values()) if ".year" not in name
        )

    @cached_property
    def _spellings(self) -> dict[str, str]:
        """Each name that a search may give to a field or a part, and its name here."""
        parts: dict[str, str] = {}
        for name, field in self.fields.items():
            main = field.type.scalar()
            steps = [part["name"] for part in field.spec.parts] + [
                "name",
                "main",
                "id",
            ] * field.spec.hasid
            for step in [*steps, "year"]:
                with suppress(KeyError):
                    own = name if field.type.scalar((step,)) is main else f"{name}.{step}"
                    parts |= {f"{name}.{step}": own, f"{name}_{step}": own}
        return parts | {name: name for name in self.fields}

    def resolve_parameter(self, name: str) -> str | None:
        """The fields that a parameter names: ``creators_name``, ``a/b``, or as in 1.1, ``a_b``."""
        for separator in "/_":
            found = [self._spellings.get(each) for each in name.split(separator)]
            if all(found):
                return "/".join(dict.fromkeys(map(str, found)))
        return None

    def select(self, fields: str) -> list[Selector]:
        """The fields that ``a/b.part`` names. Raises UnknownField."""
        if (selectors := self._selections.get(fields)) is None:
            # A request can name fields in any combination.
            if len(self._selections) > 5000:
                self._selections.clear()
            paths = (each.strip().split(".") for each in fields.split("/"))
            selectors = self._selections[fields] = [
                self._selector(name, tuple(path))
                for name, *path in paths
                if name and name not in self.removed
            ]
        return selectors

    def _selector(self, name: str, path: tuple[str, ...]) -> Selector:
        field = self.field(name)
        try:
            return Selector(field, path, field.type.scalar(path))
        except KeyError:
            message = f'the field "{name}" has no part "{".".join(path)}". Name the field alone.'
            raise UnknownField(message) from None


class Schema:
    def __init__(self, address: Address) -> None:
        self.languages = address.languages
        self.default_language = address.defaultlanguage
        self.hosts = (address.host, address.securehost, *address.aliases)
        self.datasets = {name: Dataset(name) for name in TYPE_FIELDS}
        self.security_levels = [PUBLIC]

    def __getitem__(self, name: str) -> Dataset:
        return self.datasets[name]

    def type_names(self, datasetid: str) -> Sequence[str]:
        match datasetid:
            case "security":
                return self.security_levels
            case "language":
                return language_codes()
            case "arclanguage":
                return self.languages
        return list(self.datasets[datasetid].types)
