"""Opens a file that EPrints wrote, as a source of records."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from eprints_pyramid.content.archive import Archive
from eprints_pyramid.errors import FileError
from eprints_pyramid.importers.eprints.json_records import (
    JsonExport,
    has_fields_of_eprints,
    is_json,
)
from eprints_pyramid.importers.eprints.mapped_file import NotAnExport, open_mapped
from eprints_pyramid.importers.eprints.renamed_fields import with_counterparts
from eprints_pyramid.importers.eprints.xml_records import XmlExport
from eprints_pyramid.operations.import_entries import Incoming, Stage, Unreadable
from eprints_pyramid.schema.dataset import Schema


@dataclass
class Export:
    path: Path
    scanner: XmlExport | JsonExport
    schema: Schema

    def ids(self) -> Iterator[tuple[str, int]]:
        return self.scanner.ids()

    def entries(self) -> Iterator[Incoming | FileError]:
        """The records of any dataset, with their embedded files still in the export."""
        for entry in self.scanner.entries():
            if isinstance(entry, Incoming) and entry.dataset == "eprint":
                entry.values = with_counterparts(self.schema["eprint"], entry.values)
            yield entry

    def records(self, stage: Stage) -> Iterator[Incoming | FileError]:
        refused = set()
        for entry in self.entries():
            if isinstance(entry, FileError):
                yield entry
            elif entry.dataset == "eprint":
                try:
                    entry.stage_embedded(stage)
                except Unreadable as error:
                    yield FileError(entry.place, str(error))
                else:
                    yield entry
            elif entry.dataset not in refused:
                refused.add(entry.dataset)
                cause = f"these are {entry.dataset}s, not eprints"
                yield FileError(entry.place, f"{cause}. Only eprints migrate brings them in.")


@contextmanager
def open_export(
    path: Path, archive: Archive, name: str = "", is_sure: bool = False
) -> Iterator[Export]:
    """Raises ``NotAnExport`` for a file of another kind. Messages call the file ``name``.

    ``is_sure`` takes any JSON for that of EPrints.
    """
    with open_mapped(path, name or str(path)) as file:
        if is_json(file) and not (is_sure or has_fields_of_eprints(file)):
            raise NotAnExport(file.name, "this JSON has none of the fields of EPrints.")
        scanner = JsonExport(file) if is_json(file) else XmlExport(file)
        yield Export(path, scanner, archive.services.schema)
