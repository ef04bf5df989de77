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

#: The fields that only the server sets. No form or request can change them.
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
    """A field as it appears on the form of one record type."""

    field: Field
    required: bool
    staffonly: bool


class Dataset:
    """The fields and record types of one kind of record, such as eprints."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.type_field = TYPE_FIELDS[name]
        self.assigned = ASSIGNED[name]
        self.fields: dict[str, Field] = {}
        #: The preset's fields that the archive removed. Settings may still name them.
        self.removed: set[str] = set()
        self.types: dict[str, list[Slot]] = {}
        #: The form of a record whose type is not configured.
        self.common: list[Slot] = []
        self._selector_cache: dict[str, list[Selector]] = {}

    def field(self, name: str) -> Field:
        if name not in self.fields:
            remedy = suggest(name, self.fields)
            raise UnknownField(f'there is no {self.name} field "{name}". {remedy}')
        return self.fields[name]

    def slots(self, type_name: str | None) -> list[Slot]:
        """Returns the form of a record type."""
        return self.types.get(type_name or "") or self.common or self.types.get("other", [])

    def is_staffonly(self, field: Field, type_name: str | None) -> bool:
        """Whether only staff may edit the field in a record of this type.

        If the type's form lacks the field, it is staff-only when it is so on any other form.
        """
        if not field.spec.editable:
            return True
        slots = [slot for slot in self.slots(type_name) if slot.field is field]
        if not slots:
            slots = [slot for form in self.types.values() for slot in form if slot.field is field]
        return any(slot.staffonly for slot in slots)

    @cached_property
    def subject_fields(self) -> str:
        """The fields and parts that hold subjects, in the form that ``select`` takes."""
        selectors = self.select(self.all_selectors)
        return "/".join(str(each) for each in selectors if each.type.display == "subject")

    @cached_property
    def all_selectors(self) -> str:
        """Every field and part, in the form that ``select`` takes."""
        return "/".join(
            name
            for name in dict.fromkeys(self._selectors_by_parameter.values())
            if ".year" not in name
        )

    @cached_property
    def _selectors_by_parameter(self) -> dict[str, str]:
        """Maps each search parameter, such as ``creators_id``, to a selector: ``creators.id``."""
        selectors: dict[str, str] = {}
        for name, field in self.fields.items():
            main_type = field.type.scalar()
            part_names = [part["name"] for part in field.spec.parts]
            if field.spec.hasid:
                part_names += ["name", "main", "id"]
            for part in [*part_names, "year"]:
                with suppress(KeyError):
                    is_main = field.type.scalar((part,)) is main_type
                    selector = name if is_main else f"{name}.{part}"
                    selectors[f"{name}.{part}"] = selector
                    selectors[f"{name}_{part}"] = selector
        return selectors | {name: name for name in self.fields}

    def resolve_parameter(self, name: str) -> str | None:
        """Returns the fields that a search parameter names, or None if it names none.

        It accepts ``creators_name``, ``a/b``, and ``a_b``, which is how EPrints 1.1 wrote ``a/b``.
        """
        for separator in "/_":
            found = [self._selectors_by_parameter.get(each) for each in name.split(separator)]
            if all(found):
                return "/".join(dict.fromkeys(map(str, found)))
        return None

    def select(self, fields: str) -> list[Selector]:
        """Returns a selector for each name in ``a/b.part``. Raises UnknownField.

        Fields that the archive removed are skipped.
        """
        if (selectors := self._selector_cache.get(fields)) is None:
            # A request can name fields in any combination, so the cache needs a size limit.
            if len(self._selector_cache) > 5000:
                self._selector_cache.clear()
            paths = (each.strip().split(".") for each in fields.split("/"))
            selectors = self._selector_cache[fields] = [
                self._create_selector(name, tuple(path))
                for name, *path in paths
                if name and name not in self.removed
            ]
        return selectors

    def _create_selector(self, name: str, path: tuple[str, ...]) -> Selector:
        field = self.field(name)
        try:
            return Selector(field, path, field.type.scalar(path))
        except KeyError:
            message = f'the field "{name}" has no part "{".".join(path)}". Name the field alone.'
            raise UnknownField(message) from None


class Schema:
    """An archive's datasets, languages and security levels."""

    def __init__(self, address: Address) -> None:
        self.languages = address.languages
        self.default_language = address.defaultlanguage
        self.hosts = (address.host, address.securehost, *address.aliases)
        self.datasets = {name: Dataset(name) for name in TYPE_FIELDS}
        self.security_levels = [PUBLIC]

    def __getitem__(self, name: str) -> Dataset:
        return self.datasets[name]

    @property
    def staff_level(self) -> str:
        """The strictest security level: ``staffonly``, or the last one if there is no such."""
        return "staffonly" if "staffonly" in self.security_levels else self.security_levels[-1]

    def type_names(self, datasetid: str) -> Sequence[str]:
        """Returns the options of a ``datatype`` field that has this ``datasetid``."""
        match datasetid:
            case "security":
                return self.security_levels
            case "language":
                return language_codes()
            case "arclanguage":
                return self.languages
        return list(self.datasets[datasetid].types)
