"""Notices what the old records use and this archive lacks, and writes it as configuration."""

import json
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.sax.saxutils import quoteattr

from eprints_pyramid.content.subject import Subjects
from eprints_pyramid.operations.import_values import join_compound_parts
from eprints_pyramid.operations.incoming_records import IncomingRecord
from eprints_pyramid.schema.dataset import Dataset, Schema
from eprints_pyramid.schema.field import Field
from eprints_pyramid.schema.field_files import RESERVED
from eprints_pyramid.schema.types.base import Value
from eprints_pyramid.schema.types.names import PARTS

#: A user's values that would let their reader sign in. Only the password's hash is taken.
SECRET_FIELDS = ("password", "newpassword", "pin", "pinsettime")

_FIELD_NAME = re.compile("[a-z][a-z0-9_]*")
# The first type whose pattern fits every value is proposed.
_TYPES = {
    "boolean": "TRUE|FALSE",
    "int": "0|[1-9][0-9]{0,17}",
    "date": "[12][0-9]{3}(-[01][0-9](-[0-3][0-9])?)?",
    "time": "[12][0-9]{3}-[01][0-9]-[0-3][0-9]( [0-9]{2}:[0-9]{2}:[0-9]{2})?",
    "email": r"[^\s@]+@[^\s@]+\.[^\s@]+",
    "url": r"https?://\S{1,240}",
    "text": "[^\r\n]{1,255}",
}
_HEADING = """\
# What the old records use and this archive lacks. Add it to the archive's fields.toml, and restart.
# Each new field stays private until you delete its "visible = false".
"""


@dataclass
class _Shape:
    """What all the values of one field, or of one part, have in common."""

    types: list[str] = field(default_factory=lambda: list(_TYPES))
    is_multiple: bool = False
    parts: dict[str, "_Shape"] = field(default_factory=dict)

    def notice(self, value: Value) -> None:
        if isinstance(value, list):
            self.is_multiple = True
            for each in value:
                self.notice(each)
        elif isinstance(value, dict):
            for name, each in value.items():
                self.parts.setdefault(name, _Shape()).notice(each)
        elif value is not None:
            self.types = [each for each in self.types if re.fullmatch(_TYPES[each], str(value))]

    def table(self, is_part: bool = False) -> dict[str, Value]:
        table: dict[str, Value] = {"type": next(iter(self.types), "longtext")}
        parts = [name for name in self.parts if _FIELD_NAME.fullmatch(name)]
        if self.parts and self.parts.keys() <= set(PARTS):
            table = {"type": "name"}
        elif self.parts and (is_part or not parts):
            table = {"type": "longtext"}
        elif parts:
            described = [{"name": name} | self.parts[name].table(True) for name in parts]
            table = {"type": "compound", "parts": described}
        return table | ({"multiple": True} if self.is_multiple and not is_part else {})


class ConfigProposal:
    def __init__(self, schema: Schema, subjects: Subjects) -> None:
        self._schema = schema
        self._subjects = subjects
        self._fields: dict[tuple[str, str], _Shape] = defaultdict(_Shape)
        #: Of a declared field: the parts that it lacks, and the options that it or a part lacks.
        self._parts: dict[Field, dict[str, _Shape]] = defaultdict(lambda: defaultdict(_Shape))
        self._options: dict[Field, dict[str, dict[str, None]]] = defaultdict(dict)
        self._types: dict[str, dict[str, None]] = defaultdict(dict)
        self._tops: dict[str, str] = {}

    def notice(self, entry: IncomingRecord) -> None:
        values = entry.values
        left_out = {"user": SECRET_FIELDS, "subject": ("ancestors",), "document": ("files",)}
        values = {k: v for k, v in values.items() if k not in left_out.get(entry.dataset, ())}
        self._record(self._schema[entry.dataset], values)
        for document in entry.documents:
            if not document.is_derived:
                self._record(self._schema["document"], document.values)

    def _record(self, dataset: Dataset, values: dict[str, Value]) -> None:
        for name, value in join_compound_parts(dataset, values).items():
            declared = dataset.fields.get(name)
            if declared is None:
                self._fields[dataset.name, name].notice(value)
                continue
            for row in value if isinstance(value, list) else [value]:
                if declared.spec.parts and isinstance(row, dict):
                    self._row(declared, row)
                elif isinstance(row, str):
                    self._choice(declared, row.strip())

    def _row(self, declared: Field, row: dict[str, Value]) -> None:
        parts = {each["name"]: each for each in declared.spec.parts}
        # A row that names none of the parts is the value of the main one.
        for name, value in row.items() if parts.keys() & row else ():
            if name not in parts and _FIELD_NAME.fullmatch(name):
                self._parts[declared][name].notice(value)
            elif name in parts and isinstance(value, str):
                self._option(declared, name, parts[name].get("options", []), value.strip())

    def _choice(self, declared: Field, value: str) -> None:
        spec = declared.spec
        if spec.type == "subject" and value not in self._subjects:
            self._tops.setdefault(value, spec.top)
        elif spec.type == "datatype" and spec.datasetid in (
            "eprint",
            "document",
            "user",
            "security",
        ):
            if value not in self._schema.type_names(spec.datasetid):
                self._types[spec.datasetid][value] = None
        elif not declared.is_system:
            self._option(declared, "", spec.options, value)

    def _option(self, declared: Field, part: str, options: list[str], value: str) -> None:
        if options and value not in options and re.fullmatch(r"\S+", value):
            self._options[declared].setdefault(part, {})[value] = None

    def files(self) -> dict[str, str]:
        """What to add to each of the archive's files, by its name. Some may be empty."""
        fields = "".join(self._field_tables())
        subjects = "".join(
            f"{name}:{name}:{top}:1\n"
            for name, top in sorted(self._tops.items())
            if re.fullmatch(r"[^\s:,#][^\s:,]*", name)
        )
        return {
            "fields.toml": fields and _HEADING + fields,
            "metadata-types.xml": self._type_file(),
            "subjects": subjects,
        }

    def _field_tables(self) -> Iterator[str]:
        for (dataset, name), shape in sorted(self._fields.items()):
            if _FIELD_NAME.fullmatch(name) and name not in RESERVED:
                yield _toml(dataset, name, shape.table() | {"visible": False})
            else:
                yield f'\n# The {dataset} field "{name}" is kept, but no field can have its name.\n'
        for declared in dict.fromkeys([*self._options, *self._parts]):
            options, spec = self._options[declared], declared.spec
            parts = [
                each | {"options": [*each["options"], *options[each["name"]]]}
                if each["name"] in options
                else each
                for each in spec.parts
            ]
            parts += [
                {"name": name} | shape.table(True) | {"visible": False}
                for name, shape in self._parts[declared].items()
            ]
            table = {"parts": parts} if parts else {"options": [*spec.options, *options[""]]}
            yield _toml(declared.dataset, declared.name, table)

    def _type_file(self) -> str:
        lines = []
        for dataset, names in self._types.items():
            extends = ' extend="yes"' * (dataset != "security")
            lines += [f'  <dataset name="{dataset}" replace="no">']
            lines += [f"    <type name={quoteattr(name)}{extends}/>" for name in names]
            lines += ["  </dataset>"]
        return "\n".join(["<metadatatypes>", *lines, "</metadatatypes>\n"]) if lines else ""


def _toml(dataset: str, name: str, table: dict[str, Value]) -> str:
    lines = [f"\n[{dataset}.{name}]"]
    for key, value in table.items():
        if key == "parts":
            lines += ["parts = [", *(f"    {_inline(each)}," for each in value), "]"]
        else:
            lines += [f"{key} = {_inline(value)}"]
    return "\n".join(lines) + "\n"


def _inline(value: Value) -> str:
    if isinstance(value, dict):
        keys = (key if re.fullmatch(r"\w+", key, re.A) else _inline(key) for key in value)
        pairs = (f"{key} = {_inline(each)}" for key, each in zip(keys, value.values(), strict=True))
        return f"{{ {', '.join(pairs)} }}"
    if isinstance(value, list):
        return f"[{', '.join(map(_inline, value))}]"
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
