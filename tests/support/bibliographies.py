"""What a file gives when it is read, without storing it, and files as spreadsheets save them."""

import csv
import io
from dataclasses import dataclass

from openpyxl import Workbook

from eprints_pyramid.errors import FileError
from eprints_pyramid.importers.file_formats import open_source
from eprints_pyramid.importers.text.input_file import InputFile


@dataclass
class Read:
    records: list
    errors: list
    warnings: list

    @property
    def titles(self):
        return [record.get("title") for record in self.records]


def saved(site, content, name="given"):
    path = site.root / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def read(site, content, **options):
    reading = InputFile("given", site.renderer, **options)
    try:
        with open_source(saved(site, content), reading) as source:
            found = list(source.records(None))
    except FileError as error:
        found = [error]
    good = [each for each in found if not isinstance(each, FileError)]
    return Read(
        [each.values for each in good],
        [str(each) for each in found if isinstance(each, FileError)],
        [
            *map(reading.format_problem, reading.warnings),
            *(text for each in good for text in each.warnings),
        ],
    )


def only(site, content):
    found = read(site, content)
    assert found.errors == []
    (record,) = found.records
    return record


def names(record, field="creators"):
    parts = ("family", "given", "lineage")
    return [
        "|".join(row["name"][part] for part in parts if row["name"].get(part))
        for row in record.get(field) or ()
    ]


def as_csv(rows, separator=",", **options):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, **{"lineterminator": "\n"} | options).writerows(rows)
    return text.getvalue()


def rows_of(text):
    return list(csv.reader(io.StringIO(text.removeprefix("\ufeff"), newline="")))


def as_xlsx(*sheets):
    book, file = Workbook(), io.BytesIO()
    for at, rows in enumerate(sheets):
        sheet = book.create_sheet() if at else book.active
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()
