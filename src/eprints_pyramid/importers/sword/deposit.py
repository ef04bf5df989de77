"""Applies a SWORD package to a record, with the same operations and rights as the deposit form."""

from collections.abc import Mapping
from dataclasses import dataclass

from eprints_pyramid.content.document import ACCESS_FIELDS, Document
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import InvalidRecord, problem
from eprints_pyramid.files.zip_and_tar import choose_main_file
from eprints_pyramid.importers.sword.dublin_core import item_from_elements
from eprints_pyramid.importers.sword.field_mapping import (
    is_depositor_field,
    map_metadata,
    split_values,
)
from eprints_pyramid.importers.sword.package import Package, Part
from eprints_pyramid.importers.sword.receipt_diff import ReceiptDiff, is_own_receipt
from eprints_pyramid.operations.access_changes import access_of_closed
from eprints_pyramid.operations.document_files import put_staged_file, remove_file, set_main
from eprints_pyramid.operations.documents import (
    add_link,
    add_staged_files,
    document_made_from,
    remove_document,
)
from eprints_pyramid.operations.eprints import create_eprint
from eprints_pyramid.operations.field_values import update
from eprints_pyramid.operations.sword_embargoes import (
    announced_opening,
    apply_announced_access,
    record_sword_request,
)
from eprints_pyramid.schema import csl_vocabulary
from eprints_pyramid.schema.types.base import Value, first_text
from eprints_pyramid.schema.types.dates import first_open_day
from eprints_pyramid.skin.renderer import Renderer

#: The action of the history entry that records who sent a package.
SWORD_ACTION = "sword"


@dataclass
class Deposit:
    """One SWORD request.

    Use it inside ``writing``, so that it is stored completely or not at all.
    """

    package: Package
    sender: User
    #: The user on whose behalf the package was sent. That user's rights apply.
    owner: User
    #: The renderer that writes this user's deposit receipts.
    renderer: Renderer

    def create(self) -> EPrint:
        """Creates a draft with the package's metadata and documents."""
        archive = self.package.archive
        kind = first_text((self.package.values or {}).get("type"))
        if kind not in archive.services.schema["eprint"].types:
            kind = archive.services.crosswalk.eprint_type(csl_vocabulary.DOCUMENT)
        eprint = create_eprint(archive, {"type": kind}, by=self.owner)
        update(eprint, map_metadata(self.package, eprint, self.owner), by=self.owner)
        self.package.announce_access_of_absent_files()
        self.record_sender(eprint, always=True)
        self.add_documents(eprint)
        return eprint

    def record_sender(self, eprint: EPrint, always: bool = False) -> None:
        """Records in the history who sent the package, and applies its announced embargo."""
        package = self.package
        if always or package.access or self.owner is not self.sender:
            record_sword_request(
                eprint, self.sender, package.access, package.unreadable_embargoes, by=self.owner
            )

    def replace_metadata(self, eprint: EPrint) -> None:
        """Replaces the depositor's values. For an edited receipt, it applies only the edits."""
        fields = eprint.dataset.fields
        current = (name for name in eprint.stored if name in fields and name != "type")
        cleared = dict.fromkeys(
            name for name in current if is_depositor_field(eprint, fields[name])
        )
        diff = self._diff_with_receipt(eprint)
        values = map_metadata(self.package, eprint, self.owner)
        if diff is None:
            values = cleared | values
        else:
            for name in (each.field.name for each in eprint.services.crosswalk.leftovers):
                if name in values and isinstance(note := eprint.get(name), str):
                    values[name] = note if values[name] in note else f"{note}\n{values[name]}"
            merged = diff.merge(values).items()
            values = {name: each for name, each in merged if name in cleared or name in values}
        update(eprint, values, by=self.owner)

    def _diff_with_receipt(self, eprint: EPrint) -> ReceiptDiff | None:
        """If the package is this record's own receipt, reduces it to what the client changed."""
        entry = self.package.entry
        if entry is None or not is_own_receipt(entry, eprint, self.renderer):
            return None
        diff = ReceiptDiff(entry, eprint, self.renderer)
        self.package.item = item_from_elements(diff.new_elements)
        return diff

    def add_metadata(self, eprint: EPrint) -> None:
        """Appends to lists and fills empty fields. Any other value that is already set stays."""
        crosswalk = eprint.services.crosswalk
        values = {}
        notes = {each.field.name for each in crosswalk.leftovers}
        diff = self._diff_with_receipt(eprint)
        for name, value in map_metadata(self.package, eprint, self.owner).items():
            value = diff.with_stored_rows(name, value) if diff else value
            current = eprint.get(name)
            if current is None or (
                name == "type" and current == crosswalk.eprint_type(csl_vocabulary.DOCUMENT)
            ):
                values[name] = value
            elif isinstance(current, list):
                values[name] = current + [each for each in value if each not in current]
            elif name in notes and isinstance(current, str) and value not in current:
                values[name] = f"{current}\n{value}"
            elif value != current and name not in notes:
                self.package.notes.append(problem("already_set", field=eprint.dataset.field(name)))
        update(eprint, values, by=self.owner)

    def add_documents(self, eprint: EPrint) -> list[Document]:
        added = [self._put_document(eprint, None, part, {}) for part in self.package.parts]
        return list(filter(None, added))

    def replace_documents(self, eprint: EPrint) -> None:
        """Replaces all documents. A file with an unchanged name keeps its URL.

        A new file that names no level of its own gets the announced embargo, if there is one.
        Otherwise it gets the access of the old document that stays closed longest.
        """
        earlier = eprint.documents
        # The announced embargo applies to each new file anyway.
        announced = announced_opening(eprint)
        access = access_of_closed(each for each in earlier if each.closed_until > announced)
        kept: list[Document | None] = []
        for part in self.package.parts:
            existing = _find_by_docid(eprint, part) or document_made_from(eprint, part.name)
            kept.append(
                self._put_document(eprint, None if existing in kept else existing, part, access)
            )
        if any(part.files for part in self.package.parts):
            for document in (each for each in earlier if each not in kept):
                remove_document(document, by=self.owner)

    def change_document(self, document: Document) -> None:
        """Replaces the files and values of one document."""
        self._put_document(document.eprint, document, self._only_part(), {})

    def add_files(self, document: Document) -> list[str]:
        """Adds the package's files to one document, and returns their names."""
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

    def _put_document(
        self, eprint: EPrint, existing: Document | None, part: Part, access: Mapping[str, Value]
    ) -> Document | None:
        """Creates a document from the part, or updates ``existing``.

        ``access`` restricts a new document that names no level or embargo. Returns None if a new
        document would have neither files nor a link.
        """
        # An invalid level or embargo is refused. Skipping it, like other values, would open the
        # file.
        given = {name: part.values[name] for name in ACCESS_FIELDS if name in part.values}
        restriction = self._without_ended_embargo(given or ({} if existing else access))
        if part.files:
            document = add_staged_files(
                existing or eprint, part.name, part.files, restriction, False, by=self.owner
            )
            self._remove_other_files(document, part)
        elif existing:
            document = existing
            update(document, restriction, by=self.owner)
        elif link := first_text(part.values.get("link")):
            document = add_link(eprint, link, restriction, by=self.owner)
        else:
            return None
        if self.package.access or not existing:
            # A document that is marked as public does not cancel the embargo of its record.
            apply_announced_access(document, by=self.owner)
        others = {name: each for name, each in part.values.items() if name not in ACCESS_FIELDS}
        values, rejected = split_values(document, others, self.owner)
        update(document, values, by=self.owner)
        if rejected:
            self.package.notes.append(problem("passed_over", names=", ".join(rejected)))
        return document

    def _remove_other_files(self, document: Document, part: Part) -> None:
        """Removes the files that are not in the part, except PDFs converted from its files."""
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

    def _without_ended_embargo(self, access: Mapping[str, Value]) -> dict[str, Value]:
        """Drops an embargo date that has passed, because it would open a restricted file."""
        opens = first_open_day(str(access.get("date_embargo")).strip())
        is_over = opens is not None and opens <= self.owner.services.settings.today()
        return {
            name: value
            for name, value in access.items()
            if value and not (name == "date_embargo" and is_over)
        }


def _find_by_docid(eprint: EPrint, part: Part) -> Document | None:
    docid = (first_text(part.values.get("docid")) or "").strip()
    return next((each for each in eprint.documents if str(each.get("docid")) == docid), None)
