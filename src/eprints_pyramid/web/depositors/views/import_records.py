"""Importing a file into a user's workspace: upload or paste it, preview it, and choose entries."""

from collections.abc import Container, Iterable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from itertools import islice

from pyramid.response import Response

from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.errors import FileError, InvalidRecord, problem
from eprints_pyramid.importers.duplicates import DuplicateFinder, as_draft
from eprints_pyramid.importers.importer import Importer
from eprints_pyramid.importers.report import Report
from eprints_pyramid.operations.imported_eprints import ImportOptions
from eprints_pyramid.operations.incoming_records import IncomingRecord, Source, Stage
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.pending_import import PendingImport
from eprints_pyramid.web.request import Request


@dataclass(frozen=True)
class Candidate:
    """One entry of the preview, with the records that it may duplicate."""

    number: int
    incoming: IncomingRecord
    draft: EPrint
    lookalikes: list[EPrint]
    #: The position in the file of an earlier entry for the same work.
    repeats: str | None


@dataclass
class _ChosenEntries:
    """A source that yields only the entries that the user ticked."""

    source: Source
    numbers: Container[str]
    max_entries: int

    def ids(self) -> Iterable[tuple[str, int]]:
        return ()

    def records(self, stage: Stage) -> Iterator[IncomingRecord | FileError]:
        entries = enumerate(islice(self.source.records(stage), self.max_entries))
        return (each for number, each in entries if str(number) in self.numbers)


def import_records(request: Request) -> Response | Variables:
    """Shows the upload form, then the preview, and then imports the ticked entries as drafts."""
    variables: Variables = {"held": None, "problems": [], "errors": [], "done": None}
    if request.method != "POST":
        return variables
    try:
        pending = PendingImport.of(request)
        if "_import" not in request.POST:
            return variables | _preview(pending, request)
        errors: list[str] = []
        report = _import_chosen(pending, request, Report(errors.append))
    except InvalidRecord as error:
        return variables | {"problems": error.problems}
    if errors:
        return variables | {"errors": errors, "done": len(report.imported)}
    if len(report.imported) == 1:
        return request.redirect(f"/{report.imported[0]}/edit", "message:imported_one")
    return request.redirect("/users/home", "message:imported" if report.imported else "")


def _preview(pending: PendingImport, request: Request) -> Variables:
    max_entries = request.config.settings.imports.max_entries
    volumes = request.services.volumes
    with pending.open_as_source() as source, ExitStack() as staging:
        records = source.records(lambda data: staging.enter_context(volumes.stage(data)))
        entries = list(islice(records, max_entries + 1))
    if len(entries) > max_entries:
        raise InvalidRecord([problem("import_too_many", limit=max_entries)])
    duplicates = DuplicateFinder(request.user)
    candidates = []
    for number, entry in enumerate(entries):
        if isinstance(entry, IncomingRecord):
            draft = as_draft(request.archive, entry)
            in_archive = duplicates.find_in_archive(draft)
            repeats = duplicates.find_in_import(draft, entry.place)
            candidates.append(Candidate(number, entry, draft, in_archive, repeats))
    errors = [str(each) for each in entries if isinstance(each, FileError)]
    if not entries:
        raise InvalidRecord([problem("import_no_entries")])
    return {"held": pending if candidates else None, "candidates": candidates, "errors": errors}


def _import_chosen(pending: PendingImport, request: Request, report: Report) -> Report:
    numbers = {each for each in request.POST.getall("entry") if isinstance(each, str)}
    with pending.open_as_source(consume=True) as source:
        chosen = _ChosenEntries(source, numbers, request.config.settings.imports.max_entries)
        Importer(request.archive, ImportOptions(), report, by=request.user).run([chosen])
    return report
