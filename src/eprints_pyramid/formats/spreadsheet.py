"""CSV: a row for each record and a column for each field."""

import csv
import io
from collections.abc import Iterable, Iterator

from eprints_pyramid.access.policy import has_privilege, visible_value
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.formats.eprints3_json import eprint_uri
from eprints_pyramid.formats.registry import Format, Heading
from eprints_pyramid.formats.spreadsheet_cells import cell_text, escape_formulas
from eprints_pyramid.schema.field import Field
from eprints_pyramid.skin.renderer import Renderer

ID, REVISION, STATE, URI = "eprintid", "rev_number", "eprint_status", "uri"
#: Excel reads a file as UTF-8 only if it starts with this.
BYTE_ORDER_MARK = "\ufeff"


def _column_fields(renderer: Renderer) -> list[Field]:
    """Returns the identifying fields, then the fields in the forms' order, then the others."""
    dataset = renderer.schema["eprint"]
    viewer = renderer.viewer
    on_forms = [slot.field.name for slots in dataset.types.values() for slot in slots]
    names = dict.fromkeys([ID, REVISION, STATE, dataset.type_field, *on_forms, *dataset.fields])
    is_staff = has_privilege(viewer, "staff-view") or has_privilege(viewer, "editor")
    fields = (dataset.fields[name] for name in names if name != URI)
    return [each for each in fields if not each.is_secret and (is_staff or each.spec.visible)]


def csv_line(cells: Iterable[str]) -> str:
    text = io.StringIO()
    csv.writer(text).writerow(map(escape_formulas, cells))
    return text.getvalue()


def write(eprints: Iterable[EPrint], renderer: Renderer, heading: Heading) -> Iterator[str]:
    fields = _column_fields(renderer)
    yield BYTE_ORDER_MARK + csv_line([*(field.name for field in fields), URI])
    for eprint in eprints:
        cells = (
            cell_text(field.type, visible_value(renderer.viewer, eprint, field)) for field in fields
        )
        yield csv_line([*cells, eprint_uri(eprint, renderer)])


FORMAT = Format("text/csv", write, extension="csv")
