"""Puts a package into a record, by the operations and with the rights of a depositor on the web."""

import json
from collections.abc import Mapping
from dataclasses import dataclass

from eprints_pyramid import clock
from eprints_pyramid.content.document import ACCESS_FIELDS, Document
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.record import Record
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import InvalidRecord, problem
from eprints_pyramid.files.zip_and_tar import choose_main_file
from eprints_pyramid.importers.bibliography.csl_to_eprint import eprint_values
from eprints_pyramid.importers.sword.dublin_core import item_from_elements
from eprints_pyramid.importers.sword.package import Package, Part
from eprints_pyramid.importers.sword.receipt_diff import ReceiptDiff, is_own_receipt
from eprints_pyramid.operations.document_access import access_of_closed
from eprints_pyramid.operations.document_files import put_staged_file, remove_file, set_main
from eprints_pyramid.operations.documents import (
    add_link,
    add_staged_files,
    document_made_from,
    remove_document,
)
from eprints_pyramid.operations.eprints import create_eprint
from eprints_pyramid.operations.field_values import update
from eprints_pyramid.operations.incoming_records import URL_KEYS
from eprints_pyramid.operations.sword_embargoes import (
    announced_access,
    apply_announced_access,
    record_sword_request,
)
from eprints_pyramid.schema import csl_vocabulary
from eprints_pyramid.schema.container_types import Multiple
from eprints_pyramid.schema.field import Field
from eprints_pyramid.schema.types.base import Value, first_text
from eprints_pyramid.schema.types.dates import first_open_day
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.workflow.reference_checks import relation_problems
from eprints_pyramid.workflow.validation import value_problems

#: The action under which a record's history notes who sent a package.
SWORD_ACTION = "sword"


@dataclass
class Deposit:
    """Use it inside ``api.writing``, so that all of a package goes in or none of it."""

    package: Package
    sender: User
    #: Whose record it is, and whose rights apply.
    owner: User
    #: What writes their receipts.
    renderer: Renderer

    def create(self) -> EPrint:
        archive = self.package.archive
        kind = first_text((self.package.values or {}).get("type"))
        if kind not in archive.services.schema["eprint"].types:
            kind = archive.services.crosswalk.eprint_type(csl_vocabulary.DOCUMENT)
        eprint = create_eprint(archive, {"type": kind}, by=self.owner)
        update(eprint, self._metadata(eprint), by=self.owner)
        self.package.announce_access_of_absent_files()
        self.record_sender(eprint, always=True)
        self.add_documents(eprint)
        return eprint

    def record_sender(self, eprint: EPrint, always: bool = False) -> None:
        """Notes in the history who sent the package, and applies the embargo that it announces."""
        package = self.package
        if always or package.access or self.owner is not self.sender:
            record_sword_request(
                eprint, self.sender, package.access, package.unreadable_embargoes, by=self.owner
            )

    def replace_metadata(self, eprint: EPrint) -> None:
        fields = eprint.dataset.fields
        held = (name for name in eprint.stored if name in fields and name != "type")
        cleared = dict.fromkeys(name for name in held if _is_depositors(eprint, fields[name]))
        echo = self._echo(eprint)
        values = self._metadata(eprint)
        if echo is None:
            values = cleared | values
        else:
            for name in (each.field.name for each in eprint.services.crosswalk.leftovers):
                if name in values and isinstance(note := eprint.get(name), str):
                    values[name] = note if values[name] in note else f"{note}\n{values[name]}"
            changes = echo.changes(values).items()
            values = {name: each for name, each in changes if name in cleared or name in values}
        update(eprint, values, by=self.owner)

    def _echo(self, eprint: EPrint) -> ReceiptDiff | None:
        """If the package is the record's own entry, leaves only what is new in it."""
        entry = self.package.entry
        if entry is None or not is_own_receipt(entry, eprint, self.renderer):
            return None
        echo = ReceiptDiff(entry, eprint, self.renderer)
        self.package.item = item_from_elements(echo.news)
        return echo

    def add_metadata(self, eprint: EPrint) -> None:
        """Lists grow, and any other value that is set stays."""
        crosswalk, values = eprint.archive.services.crosswalk, {}
        notes = {each.field.name for each in crosswalk.leftovers}
        echo = self._echo(eprint)
        for name, value in self._metadata(eprint).items():
            value = echo.with_held_rows(name, value) if echo else value
            held = eprint.get(name)
            if held is None or (
                name == "type" and held == crosswalk.eprint_type(csl_vocabulary.DOCUMENT)
            ):
                values[name] = value
            elif isinstance(held, list):
                values[name] = held + [each for each in value if each not in held]
            elif name in notes and isinstance(held, str) and value not in held:
                values[name] = f"{held}\n{value}"
            elif value != held and name not in notes:
                self.package.notes.append(problem("already_set", field=eprint.dataset.field(name)))
        update(eprint, values, by=self.owner)

    def add_documents(self, eprint: EPrint) -> list[Document]:
        added = [self._put(eprint, None, part, {}) for part in self.package.parts]
        return list(filter(None, added))

    def replace_documents(self, eprint: EPrint) -> None:
        """A file that keeps its name keeps its address. None is more open than what it replaces."""
        earlier = eprint.documents
        access = {} if announced_access(eprint) else access_of_closed(earlier)
        kept: list[Document | None] = []
        for part in self.package.parts:
            same = _described(eprint, part) or document_made_from(eprint, part.name)
            kept.append(self._put(eprint, None if same in kept else same, part, access))
        if any(part.files for part in self.package.parts):
            for document in (each for each in earlier if each not in kept):
                remove_document(document, by=self.owner)

    def change_document(self, document: Document) -> None:
        self._put(document.eprint, document, self._only_part(), {})

    def add_files(self, document: Document) -> list[str]:
        files = self._only_part().files
        if not files:
            raise InvalidRecord([problem("no_file")])
        for name, staged in files.items():
            put_staged_file(document, name, staged, by=self.owner)
        return list(files)

    def _only_part(self) -> Part:
        if len(self.package.parts) != 1:
            raise InvalidRecord([problem("one_document")])
        return self.package.parts[0]

    def _put(
        self, eprint: EPrint, same: Document | None, part: Part, access: Mapping[str, Value]
    ) -> Document | None:
        # A mistake in one of these is refused, since to pass over it would open a file.
        given = {name: part.values[name] for name in ACCESS_FIELDS if name in part.values}
        restriction = self._in_force(given or ({} if same else access))
        if part.files:
            document = add_staged_files(
                same or eprint, part.name, part.files, restriction, False, by=self.owner
            )
            self._keep_only(document, part)
        elif same:
            document = same
            update(document, restriction, by=self.owner)
        elif link := first_text(part.values.get("link")):
            document = add_link(eprint, link, restriction, by=self.owner)
        else:
            return None
        if self.package.access or not same:
            # A document that calls itself public does not cancel the embargo of its record.
            apply_announced_access(document, by=self.owner)
        others = {name: each for name, each in part.values.items() if name not in ACCESS_FIELDS}
        values, unfit = self._sorted(document, others)
        update(document, values, by=self.owner)
        if unfit:
            self.package.notes.append(problem("passed_over", names=", ".join(unfit)))
        return document

    def _keep_only(self, document: Document, part: Part) -> None:
        stale = [
            each.name
            for each in document.files
            if each.name not in part.files and each.values.get("converted_from") not in part.files
        ]
        if document.get("main") in stale:
            main = part.name if part.name in part.files else choose_main_file(list(part.files))
            set_main(document, main, by=self.owner)
        for name in stale:
            remove_file(document, name, by=self.owner)

    def _in_force(self, access: Mapping[str, Value]) -> dict[str, Value]:
        """An embargo that is over would open a file that its sender has restricted."""
        zone = self.owner.services.settings.timezone
        opens = first_open_day(str(access.get("date_embargo")).strip())
        is_over = opens is not None and opens <= clock.today(zone)
        return {k: v for k, v in access.items() if v and not (k == "date_embargo" and is_over)}

    def _metadata(self, eprint: EPrint) -> dict[str, Value]:
        """What does not fit goes where an import's leftovers go, for an editor to see."""
        values, unfit = self._sorted(eprint, self._given(eprint))
        holder = next((each.field for each in eprint.archive.services.crosswalk.leftovers), None)
        if unfit and holder and _is_depositors(eprint, holder):
            lines = [
                f"{name}: {each if isinstance(each, str) else json.dumps(each, ensure_ascii=False)}"
                for name, each in unfit.items()
            ]
            text = "\n".join(filter(None, [first_text(values.get(holder.name)), *lines]))
            if (fitted := self._fitted(eprint, holder, text)) is not None:
                self.package.notes.append(
                    problem("set_aside", names=", ".join(unfit), field=holder)
                )
                return values | {holder.name: fitted}
        if unfit:
            self.package.notes.append(problem("passed_over", names=", ".join(unfit)))
        return values

    def _given(self, eprint: EPrint) -> Mapping[str, Value]:
        item, crosswalk = self.package.item, eprint.archive.services.crosswalk
        if item is None:
            return self.package.values or {}
        own = item["custom"].get("type")
        if own not in eprint.dataset.types:
            own = eprint.type if item["type"] == csl_vocabulary.DOCUMENT else None
        if own:
            item = item | {
                "type": crosswalk.csl_type(own),
                "custom": item["custom"] | {"type": own},
            }
        values, warnings = eprint_values(item, eprint.archive)
        self.package.notes += warnings
        return values

    def _sorted(
        self, record: Record, given: Mapping[str, Value]
    ) -> tuple[dict[str, Value], dict[str, Value]]:
        """The values that a depositor could set, and those that no field takes as they are."""
        dataset, values, unfit = record.dataset, {}, {}
        told = first_text(given.get(dataset.type_field))
        kind = told if told in dataset.types else record.type
        for name, raw in given.items():
            field = dataset.fields.get(name)
            if name in (*dataset.assigned, *URL_KEYS) or (
                field and dataset.is_staffonly(field, kind)
            ):
                continue
            value = self._fitted(record, field, raw) if field else None
            if value is not None:
                values[name] = value
            if field is None or value != field.type.clean(raw):
                unfit[name] = raw
        return values, unfit

    def _fitted(self, record: Record, field: Field, raw: Value) -> Value:
        """As much of a value as its field takes."""

        def fits(value: Value) -> bool:
            found = value_problems(record, field, value)
            return not (found or relation_problems(record, field, value, self.owner))

        value = field.conform(raw)
        if value is None or fits(value):
            return value
        rows = [row for row in value if fits([row])] if isinstance(field.type, Multiple) else None
        return rows or None


def _is_depositors(record: Record, field: Field) -> bool:
    dataset = record.dataset
    return field.name not in dataset.assigned and not dataset.is_staffonly(field, record.type)


def _described(eprint: EPrint, part: Part) -> Document | None:
    docid = (first_text(part.values.get("docid")) or "").strip()
    return next((each for each in eprint.documents if str(each.get("docid")) == docid), None)
