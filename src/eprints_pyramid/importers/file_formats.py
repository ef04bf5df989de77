"""Detects the format of a file, and opens it as a source of records for the importer."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

from eprints_pyramid.errors import FileError, problem
from eprints_pyramid.importers.bibliography import database_csv, format_detection
from eprints_pyramid.importers.bibliography.csl_to_eprint import eprint_values
from eprints_pyramid.importers.bibliography.entries import Entry
from eprints_pyramid.importers.eprints.exports import open_export
from eprints_pyramid.importers.eprints.mapped_file import NotAnExport
from eprints_pyramid.importers.spreadsheets.sheets import Sheet, score_field_header
from eprints_pyramid.importers.spreadsheets.source import SheetSource
from eprints_pyramid.importers.text.encodings import convert_to_utf8, read_and_gunzip
from eprints_pyramid.importers.text.input_file import InputFile, ParseError
from eprints_pyramid.importers.text.tables import HeaderScorer, Table, find_text_table
from eprints_pyramid.importers.text.xlsx import ZIP_SIGNATURE, read_workbook
from eprints_pyramid.operations.incoming_records import IncomingRecord, Source, Stage

_EPRINTS_FORMATS = ("xml", "json", "ep2xml")
FORMATS = (*_EPRINTS_FORMATS, *format_detection.FORMAT_NAMES)
# Older Word and Excel files, PDF, 7z, RAR, bzip2, xz, and an EndNote or Zotero library.
_UNSUPPORTED_SIGNATURES = (
    b"\xd0\xcf\x11\xe0",
    b"%PDF-",
    b"7z\xbc",
    b"Rar!",
    b"BZh9",
    b"\xfd7zXZ",
    b"SQLite f",
)


@dataclass
class _BibliographySource:
    input_file: InputFile
    entries: Iterator[Entry | ParseError]

    def ids(self) -> tuple[()]:
        return ()

    def records(self, stage: Stage) -> Iterator[IncomingRecord | FileError]:
        input_file = self.input_file
        entry = None
        try:
            for entry in self.entries:
                if isinstance(entry, ParseError):
                    yield input_file.to_file_error(entry)
                else:
                    values, warnings = eprint_values(entry.item, input_file.renderer.archive)
                    yield input_file.make_record(entry.line, values, entry.warnings + warnings)
            if entry is None:
                raise ParseError(None, "import_no_entries")
        except ParseError as error:
            yield input_file.to_file_error(error)


@dataclass
class _WorkbookSource:
    sheets: list[Source]

    def ids(self) -> Iterator[tuple[str, int]]:
        return (each for sheet in self.sheets for each in sheet.ids())

    def records(self, stage: Stage) -> Iterator[IncomingRecord | FileError]:
        return (each for sheet in self.sheets for each in sheet.records(stage))


def split_by_sheet(source: Source) -> list[Source]:
    """Returns a source for each sheet of a workbook. Any other file is a single source."""
    return source.sheets if isinstance(source, _WorkbookSource) else [source]


@contextmanager
def open_source(path: Path, input_file: InputFile) -> Iterator[Source]:
    """Opens the file. Raises FileError if nothing in it can be read."""
    with ExitStack() as stack:
        source: Source | None = None
        if input_file.format in ("", *_EPRINTS_FORMATS):
            try:
                archive = input_file.renderer.archive
                source = stack.enter_context(
                    open_export(
                        path, archive, input_file.name, accept_any_json=bool(input_file.format)
                    )
                )
            except NotAnExport:
                if input_file.format:
                    raise
        try:
            if source is None:
                with path.open("rb") as file:
                    source = _open_data(read_and_gunzip(file, input_file.max_mb), input_file)
        except OSError as to_file_error:
            raise FileError(input_file.name, f"cannot be read: {to_file_error.strerror}.") from None
        except ParseError as error:
            raise input_file.to_file_error(error) from None
        yield source


def _open_data(data: bytes, input_file: InputFile) -> Source:
    def score_header(header: list[str]) -> int:
        own_score = _score_own_fields(header, input_file)
        return max(own_score, database_csv.count_known_columns(header))

    if data.startswith(_UNSUPPORTED_SIGNATURES):
        raise ParseError(None, "import_other_package")
    if data.startswith(ZIP_SIGNATURE):
        tables = read_workbook(data, score_header, input_file, 10 * input_file.max_mb).tables
        if not tables:
            raise ParseError(None, "import_unknown_format")
        sheets = [_open_table(*each, is_unicode=True) for each in tables]
        return _WorkbookSource(sheets) if len(sheets) > 1 else sheets[0]
    has_bom = data.startswith((b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff"))
    data, warning = convert_to_utf8(data, input_file.encoding)
    is_unicode = has_bom or not (warning or input_file.encoding or data.isascii())
    if warning:
        input_file.warnings.append(warning)
    table, name = _detect_text_format(data, input_file.format, score_header)
    if name:
        return _BibliographySource(input_file, format_detection.get_reader(name)(data))
    if table is None:
        raise ParseError(None, "import_unknown_format" if data.strip() else "import_no_entries")
    return _open_table(table, input_file, is_unicode)


def _score_own_fields(header: list[str], input_file: InputFile) -> int:
    renderer = input_file.renderer
    title_field = renderer.config.settings.abstract_page.title
    return score_field_header(header, renderer.schema["eprint"], title_field)


def _open_table(table: Table, input_file: InputFile, is_unicode: bool) -> Source:
    """Reads the table as the archive's own fields or as a database's, whichever fits better."""
    renderer = input_file.renderer
    dataset = renderer.schema["eprint"]
    if _score_own_fields(table.header, input_file) < database_csv.count_known_columns(table.header):
        if unread := database_csv.find_unread_columns(table):
            warning = problem("import_columns_unread", names=", ".join(unread))
            if warning not in input_file.warnings:
                input_file.warnings.append(warning)
        return _BibliographySource(input_file, database_csv.read(table))
    variables = renderer.archive.services.crosswalk.variables("article-journal")
    number_fields = {
        each.field.name
        for name in database_csv.NUMBER_VARIABLES
        for each in variables.get(name, ())
    }
    try:
        return SheetSource(input_file, Sheet(table, dataset, is_unicode, number_fields))
    except ParseError as error:
        raise input_file.to_file_error(error) from None


def _detect_text_format(
    data: bytes, requested: str, score_header: HeaderScorer
) -> tuple[Table | None, str]:
    """Returns ``(table, "")`` if the text is a table, or else ``(None, format name)``."""
    if requested == format_detection.TABLE_FORMAT:
        return find_text_table(data, score_header), ""
    if requested:
        return None, requested
    name, line = format_detection.detect_format(data)
    table = None if line == 1 else find_text_table(data, score_header)
    # A cell may contain a BibTeX entry, so it is a table if the header comes before the entry.
    is_table = table is not None and (not name or table.line < line)
    return (table, "") if is_table else (None, name)
