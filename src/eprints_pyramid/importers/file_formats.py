"""Opens a file of any format that is read, as a source of records for the importer."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

from eprints_pyramid.errors import FileError, problem
from eprints_pyramid.importers.bibliography import database_columns, format_detection
from eprints_pyramid.importers.bibliography.csl_to_eprint import eprint_values
from eprints_pyramid.importers.bibliography.entries import Entry
from eprints_pyramid.importers.eprints.exports import open_export
from eprints_pyramid.importers.eprints.mapped_file import NotAnExport
from eprints_pyramid.importers.spreadsheets.sheets import Sheet, known_fields
from eprints_pyramid.importers.spreadsheets.source import SheetSource
from eprints_pyramid.importers.text.encodings import as_utf8, unpacked
from eprints_pyramid.importers.text.tables import Recognise, Table, text_table
from eprints_pyramid.importers.text.text_file import Mistake, Reading
from eprints_pyramid.importers.text.workbooks import ZIP, read_workbook
from eprints_pyramid.operations.import_entries import Incoming, Source, Stage

_EXPORTS = ("xml", "json", "ep2xml")
FORMATS = (*_EXPORTS, *format_detection.NAMES)
# Older Word and Excel files, PDF, 7z, RAR, bzip2, xz, and an EndNote or Zotero library.
_BINARY = (b"\xd0\xcf\x11\xe0", b"%PDF-", b"7z\xbc", b"Rar!", b"BZh9", b"\xfd7zXZ", b"SQLite f")


@dataclass
class _Bibliography:
    reading: Reading
    entries: Iterator[Entry | Mistake]

    def ids(self) -> tuple[()]:
        return ()

    def records(self, stage: Stage) -> Iterator[Incoming | FileError]:
        reading, entry = self.reading, None
        try:
            for entry in self.entries:
                if isinstance(entry, Mistake):
                    yield reading.error(entry)
                else:
                    values, warnings = eprint_values(entry.item, reading.renderer.archive)
                    yield reading.incoming(entry.line, values, entry.doubts + warnings)
            if entry is None:
                raise Mistake(None, "import_no_entries")
        except Mistake as mistake:
            yield reading.error(mistake)


@dataclass
class _Workbook:
    sheets: list[Source]

    def ids(self) -> Iterator[tuple[str, int]]:
        return (each for sheet in self.sheets for each in sheet.ids())

    def records(self, stage: Stage) -> Iterator[Incoming | FileError]:
        return (each for sheet in self.sheets for each in sheet.records(stage))


def parts_of(source: Source) -> list[Source]:
    """A source for each sheet of a workbook. Any other file is one part."""
    return source.sheets if isinstance(source, _Workbook) else [source]


@contextmanager
def open_source(path: Path, reading: Reading) -> Iterator[Source]:
    """Raises FileError if nothing in the file can be read."""
    with ExitStack() as stack:
        source: Source | None = None
        if reading.format in ("", *_EXPORTS):
            try:
                archive = reading.renderer.archive
                source = stack.enter_context(
                    open_export(path, archive, reading.name, bool(reading.format))
                )
            except NotAnExport:
                if reading.format:
                    raise
        try:
            if source is None:
                with path.open("rb") as file:
                    source = _source_of(unpacked(file, reading.most_mb), reading)
        except OSError as error:
            raise FileError(reading.name, f"cannot be read: {error.strerror}.") from None
        except Mistake as mistake:
            raise reading.error(mistake) from None
        yield source


def _source_of(data: bytes, reading: Reading) -> Source:
    renderer = reading.renderer
    dataset, title = renderer.schema["eprint"], renderer.config.settings.abstract_page.title

    def recognise(header: list[str]) -> int:
        return max(known_fields(header, dataset, title), database_columns.known_columns(header))

    if data.startswith(_BINARY):
        raise Mistake(None, "import_other_package")
    if data.startswith(ZIP):
        tables = read_workbook(data, recognise, reading, 10 * reading.most_mb).tables
        if not tables:
            raise Mistake(None, "import_unknown_format")
        sheets = [_table_source(*each, is_unicode=True) for each in tables]
        return _Workbook(sheets) if sheets[1:] else sheets[0]
    is_marked = data.startswith((b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff"))
    data, doubt = as_utf8(data, reading.encoding)
    is_unicode = is_marked or not (doubt or reading.encoding or data.isascii())
    reading.doubts.extend([doubt] if doubt else [])
    table, name = _text_format(data, reading.format, recognise)
    if name:
        return _Bibliography(reading, format_detection.reader_named(name)(data))
    if table is None:
        raise Mistake(None, "import_unknown_format" if data.strip() else "import_no_entries")
    return _table_source(table, reading, is_unicode)


def _table_source(table: Table, reading: Reading, is_unicode: bool) -> Source:
    renderer = reading.renderer
    dataset, title = renderer.schema["eprint"], renderer.config.settings.abstract_page.title
    if known_fields(table.header, dataset, title) < database_columns.known_columns(table.header):
        if unread := database_columns.unread_columns(table):
            doubt = problem("import_columns_unread", names=", ".join(unread))
            reading.doubts.extend([] if doubt in reading.doubts else [doubt])
        return _Bibliography(reading, database_columns.read(table))
    variables = renderer.archive.services.crosswalk.variables("article-journal")
    numbers = {
        each.field.name for name in database_columns.NUMBERS for each in variables.get(name, ())
    }
    try:
        return SheetSource(reading, Sheet(table, dataset, is_unicode, numbers))
    except Mistake as mistake:
        raise reading.error(mistake) from None


def _text_format(data: bytes, asked: str, recognise: Recognise) -> tuple[Table | None, str]:
    """The table that the text is, or else the name of its format."""
    if asked:
        return (
            (text_table(data, recognise), "") if asked == format_detection.TABLE else (None, asked)
        )
    name, line = format_detection.first_entry(data)
    table = None if line == 1 else text_table(data, recognise)
    # A cell may hold a BibTeX entry.
    is_table = table is not None and (not name or table.line < line)
    return (table, "") if is_table else (None, name)
