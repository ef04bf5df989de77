"""Puts one incoming record into the archive, or in the place of the one that has its id."""

import re
from collections.abc import Container, Mapping
from dataclasses import dataclass
from unicodedata import normalize

from eprints_pyramid import clock
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.document import Document
from eprints_pyramid.content.eprint import BUFFER, DELETION, INBOX, STATES, EPrint
from eprints_pyramid.content.record import MAX_ID, Record
from eprints_pyramid.content.user import User
from eprints_pyramid.operations import import_uploads, save
from eprints_pyramid.operations.attachments import attach_file, clean_file_name, format_for
from eprints_pyramid.operations.import_entries import (
    ORIGINAL_HASH,
    Incoming,
    IncomingDocument,
    IncomingFile,
    Unreadable,
    file_with_same_bytes,
)
from eprints_pyramid.operations.import_values import Filling, empty
from eprints_pyramid.schema.dataset import PUBLIC
from eprints_pyramid.schema.types.base import Value, first_text
from eprints_pyramid.schema.types.dates import first_open_day
from eprints_pyramid.workflow.validation import missing_values


@dataclass(frozen=True)
class Options:
    into: str = ""
    owner: User | None = None
    dry_run: bool = False
    #: Whether a record replaces the one that has its id.
    update: bool = False
    #: Whether files that are only URLs are fetched.
    fetch: bool = False
    #: For a file that ``owner`` uploaded: it sets only what they could set in the deposit form.
    is_upload: bool = False


def obstacle(earlier: EPrint | None, incoming: Incoming, update: bool) -> str:
    """Why the incoming record may not replace the one that is here, if it may not."""
    if earlier is None or update:
        return ""
    if not (incoming.digest and earlier.migrated):
        cause = "is already in the archive"
    elif earlier.migrated["history"] != len(earlier.history):
        cause = "has been changed both here and in the old archive"
    else:
        return ""
    return f"eprint {earlier.id} {cause}, and was left as it is. --update replaces it."


def keep_file(document: Document, name: str, file: IncomingFile) -> None:
    """Gives the document a staged file, and notes it if that is not the one described."""
    assert file.staged is not None
    values = file.values | ({"original_filename": file.name} if name != file.name else {})
    if not file.agrees_with(file.staged):
        values[ORIGINAL_HASH] = file.md5 or "none"
    attach_file(document, name, file.staged, values)
    if "format" not in document.stored:
        document.store("format", format_for(document, document[name].media_type))


class Storing:
    def __init__(
        self, archive: Archive, options: Options, filling: Filling, incoming: Incoming
    ) -> None:
        self.incoming = incoming
        self.warnings = filling.warnings
        self.has_replaced = False
        self._archive = archive
        self._options = options
        self._filling = filling
        #: What the replaced record had: files by the id() of their descriptions, and docids.
        self._held: dict[int, Mapping[str, Value] | None] = {}
        self._docids: dict[int, Value] = {}

    def run(self, rehearsed: Container[int]) -> EPrint:
        """``rehearsed`` are the ids that a dry run would have taken by now."""
        values = dict(self.incoming.values)
        given_state = (first_text(values.pop("eprint_status", None)) or "").strip().lower()
        if self._options.is_upload:
            eprint = self._new(self._archive.next_id("eprint"), INBOX)
        else:
            eprint = self._placed(values.pop("eprintid", None), given_state, rehearsed)
        least_revision = eprint.revision + 1
        if owner := self._options.owner:
            values["userid"] = owner.id
            eprint.store("userid", owner.id)
        self._fill(eprint, values)
        if not (owner or self.incoming.digest) and (depositor := eprint.depositor):
            self.warnings.append(
                f'the userid {depositor.id} is "{depositor.username}" here, who is now the '
                "depositor. If the file is from another archive, import it with --user."
            )
        self._documents(eprint)
        defaults = {"rev_number": 1, "full_text_status": save.full_text_status(eprint)}
        stamps = ("lastmod", "status_changed", *(["datestamp"] if eprint.is_live else []))
        for name, value in (defaults | dict.fromkeys(stamps, clock.stamp())).items():
            if name not in eprint.stored:
                eprint.store(name, value)
        if self.has_replaced:
            _advance(eprint, least_revision)
        # EPrints 3 sets the datestamp when a record first goes live. In EPrints 2 it is no proof.
        was_taken_back = given_state in (INBOX, BUFFER) and not (
            self.incoming.is_of_eprints_2 or self._options.is_upload or self._options.into
        )
        if (eprint.state == DELETION or was_taken_back) and eprint.is_set("datestamp"):
            eprint.harvest_stamp = clock.stamp()
        save.set_automatic_fields(eprint)
        self._filling.warn_of(missing_values(eprint, for_archive=True))
        eprint.record_history("import", owner.id if owner and self._options.is_upload else None)
        if self.incoming.digest:
            note = {"digest": self.incoming.digest, "had_id": bool(self.incoming.id)}
            eprint.migrated = note | {"history": len(eprint.history)}
        save.touch_and_reindex(eprint)
        return eprint

    def _new(self, eprintid: int, state: str) -> EPrint:
        eprint = EPrint(self._archive, eprintid, {"eprint_status": state})
        self._archive.eprints[eprintid] = eprint
        return eprint

    def _placed(self, given: Value, given_state: str, rehearsed: Container[int]) -> EPrint:
        """A new record, or the one to be replaced, without its values and documents."""
        if given_state and given_state not in STATES:
            self.warnings.append(f'the state "{given_state}" is not known.')
        state = self._options.into or (given_state if given_state in STATES else "")
        if given is None:
            return self._new(self._archive.next_id("eprint"), state or BUFFER)
        eprintid = self.incoming.id
        if eprintid is None or eprintid > MAX_ID:
            raise Unreadable(f'"{given}" is not an id. Give a number from 1 to {MAX_ID}, or none.')
        earlier = self._archive.eprint(eprintid)
        if cause := obstacle(earlier, self.incoming, self._options.update):
            raise Unreadable(cause)
        if eprintid in rehearsed and not self._options.update:
            raise Unreadable(f"eprint {eprintid} is already in the archive, and was left as it is.")
        if earlier is None:
            self._archive.reserve_id("eprint", eprintid)
            return self._new(eprintid, state or BUFFER)
        self._clear(earlier)
        earlier.state = state or earlier.state
        return earlier

    def _clear(self, eprint: EPrint) -> None:
        self.has_replaced = True
        for document, file in self.incoming.files():
            self._held[id(file)] = file_with_same_bytes(eprint, document, file)
        for each in (
            eprint.documents if self.incoming.lists_documents or self.incoming.documents else ()
        ):
            self._docids[each.position] = each.get("docid")
            eprint.remove_document(each)
        # The server gave these, and a file that lacks them does not mean to take them away.
        given = ("eprintid", "eprint_status", "rev_number", "datestamp", "minted_doi")
        empty(eprint, *given, *(() if self.incoming.digest else ("userid",)))

    def _fill(self, record: Record, values: dict[str, Value]) -> None:
        if self._options.is_upload and (owner := self._options.owner):
            kind = record.dataset.type_field
            record.store(kind, record.dataset.fields[kind].conform(values.get(kind)))
            save.set_defaults(record)
            values = import_uploads.permitted(record, values, owner)
        self._filling.fill(record, values)

    def _documents(self, eprint: EPrint) -> None:
        documents = self.incoming.documents
        positions = [each.position for each in documents]
        if self._options.is_upload:
            documents = import_uploads.embedded_only(documents)
            positions = [None] * len(documents)
        eprint.last_position = max([eprint.last_position, *filter(None, positions)])
        for place, (position, incoming) in enumerate(zip(positions, documents, strict=True)):
            if incoming.is_derived:
                self.warnings.append("a derived document, such as a thumbnail, was left out.")
            else:
                is_free = position not in positions[:place]
                document = eprint.add_document({}, position if is_free else None)
                self._note_move(document, (first_text(incoming.values.get("pos")) or "").strip())
                self._document(document, incoming)

    def _note_move(self, document: Document, given: str) -> None:
        if given and given.lstrip("0") != str(document.position) and not self._options.is_upload:
            document.old_position = given.lstrip("0") or "0"
            self.warnings.append(
                f'the document position "{given}" is taken or not valid, so that document is '
                f"now at {document.position}."
            )

    def _document(self, document: Document, incoming: IncomingDocument) -> None:
        self._fill(
            document, {k: v for k, v in incoming.values.items() if k not in ("pos", "eprintid")}
        )
        if self._options.is_upload and (main := first_text(incoming.values.get("main"))):
            document.store("main", main if main in (f.name for f in incoming.files) else None)
        for file in incoming.files:
            self._file(document, file)
        if "docid" not in document.stored:
            docid = self._docids.get(document.position) or self._archive.next_id("document")
            document.store("docid", docid)
        level = document.get("security", PUBLIC)
        if document.has_unreadable_access:
            self.warnings.append("a document's access cannot be read, so it is not public.")
        if level not in self._filling.renderer.schema.security_levels:
            self.warnings.append(
                f'the security level "{level}" is not defined, so only staff have access.'
            )
        if (
            level != PUBLIC
            and first_open_day(document.get("date_embargo", ""))
            and not document.opens_on
        ):
            document.embargo_lifts = False
            self.warnings.append(
                "a document is restricted although its embargo is over. It stays so."
            )
        save.set_automatic_fields(document)

    def _file(self, document: Document, file: IncomingFile) -> None:
        given = file.name
        name = (
            clean_file_name(given) or re.sub(r"[^\w.-]+", "_", given[-200:]).strip("._") or "file"
        )
        while name in document.file_values:
            name = f"_{name}"
        if name != normalize("NFC", given):
            self.warnings.append(f'the file "{given}" is named "{name}" here.')
        if document.get("main") in (None, " ".join(given.split())) and not document.file_values.get(
            given
        ):
            document.store("main", name)
        if file.staged and not file.agrees_with(file.staged):
            self.warnings.append(
                f'"{name}" does not have the checksum or size that the export gives for it.'
            )
        if file.staged and not self._options.dry_run:
            keep_file(document, name, file)
        elif held := self._held.get(id(file)):
            document.put_file(name, held)
        else:
            document.put_file(name, self._described(file, name))

    def _described(self, file: IncomingFile, name: str) -> dict[str, Value]:
        if file.failure:
            self.warnings.append(f'"{name}" did not come in. {file.failure}')
        elif file.staged is None:
            self.warnings.append("a file is only described, so it cannot be downloaded here.")
        values = dict(file.values)
        values |= {"original_filename": file.name} if name != file.name else {}
        values |= {} if file.size is None else {"filesize": file.size}
        # Here the key means that the bytes are on a volume.
        values |= {"original_sha256": values.pop("sha256")} if "sha256" in values else {}
        return values


def _advance(eprint: EPrint, least: int) -> None:
    """Caches and If-Match know a record by its revision, so no number may come twice."""
    eprint.store("rev_number", max(eprint.revision, least))
