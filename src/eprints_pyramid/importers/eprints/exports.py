"""Opens an EPrints export file as a source of records."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from eprints_pyramid.content.archive import Archive
from eprints_pyramid.errors import FileError
from eprints_pyramid.importers.eprints.json_records import JsonExport, has_eprints_fields, is_json
from eprints_pyramid.importers.eprints.mapped_file import NotAnExport, open_mapped
from eprints_pyramid.importers.eprints.renamed_fields import copy_renamed_fields
from eprints_pyramid.importers.eprints.xml_records import XmlExport
from eprints_pyramid.operations.incoming_records import IncomingRecord, Stage, UnreadableRecord
from eprints_pyramid.schema.dataset import Schema


@dataclass
class Export:
    """An open export file, in XML or JSON."""

    path: Path
    scanner: XmlExport | JsonExport
    schema: Schema

    def ids(self) -> Iterator[tuple[str, int]]:
        return self.scanner.ids()

    def entries(self) -> Iterator[IncomingRecord | FileError]:
        """Yields the records of every dataset. Their embedded files are not yet staged."""
        for entry in self.scanner.entries():
            if isinstance(entry, IncomingRecord) and entry.dataset == "eprint":
                entry.values = copy_renamed_fields(self.schema["eprint"], entry.values)
            yield entry

    def records(self, stage: Stage) -> Iterator[IncomingRecord | FileError]:
        """Yields the eprints, with their embedded files staged, and one error per other dataset."""
        reported_datasets = set()
        for entry in self.entries():
            if isinstance(entry, FileError):
                yield entry
            elif entry.dataset == "eprint":
                try:
                    entry.stage_embedded(stage)
                except UnreadableRecord as error:
                    yield FileError(entry.place, str(error))
                else:
                    yield entry
            elif entry.dataset not in reported_datasets:
                reported_datasets.add(entry.dataset)
                cause = f"these are {entry.dataset}s, not eprints"
                yield FileError(entry.place, f"{cause}. Only eprints migrate brings them in.")


@contextmanager
def open_export(
    path: Path, archive: Archive, name: str = "", accept_any_json: bool = False
) -> Iterator[Export]:
    """Opens the file, or raises ``NotAnExport`` if it is not an EPrints export.

    ``name`` is the file's name in messages. With ``accept_any_json``, a JSON file is read as an
    export even if it has none of the usual EPrints fields.
    """
    with open_mapped(path, name or str(path)) as file:
        if is_json(file) and not (accept_any_json or has_eprints_fields(file)):
            raise NotAnExport(file.name, "this JSON has none of the fields of EPrints.")
        scanner = JsonExport(file) if is_json(file) else XmlExport(file)
        yield Export(path, scanner, archive.services.schema)
