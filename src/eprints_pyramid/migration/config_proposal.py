"""Proposes configuration for the fields, types and subjects that only the old records have."""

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

#: Anyone who could read these values could sign in as the user. Only the password's hash is
#: imported.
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
class _InferredField:
    """Infers the type of an undeclared field or part from the values that it has."""

    types: list[str] = field(default_factory=lambda: list(_TYPES))
    is_multiple: bool = False
    parts: dict[str, "_InferredField"] = field(default_factory=dict)

    def observe(self, value: Value) -> None:
        if isinstance(value, list):
            self.is_multiple = True
            for each in value:
                self.observe(each)
        elif isinstance(value, dict):
            for name, each in value.items():
                self.parts.setdefault(name, _InferredField()).observe(each)
        elif value is not None:
            self.types = [each for each in self.types if re.fullmatch(_TYPES[each], str(value))]

    def to_table(self, is_part: bool = False) -> dict[str, Value]:
        """Returns the field's definition, as a table of ``fields.toml``."""
        definition: dict[str, Value] = {"type": next(iter(self.types), "longtext")}
        parts = [name for name in self.parts if _FIELD_NAME.fullmatch(name)]
        if self.parts and self.parts.keys() <= set(PARTS):
            definition = {"type": "name"}
        elif self.parts and (is_part or not parts):
            definition = {"type": "longtext"}
        elif parts:
            described = [{"name": name} | self.parts[name].to_table(True) for name in parts]
            definition = {"type": "compound", "parts": described}
        if self.is_multiple and not is_part:
            definition["multiple"] = True
        return definition


class ConfigProposal:
    def __init__(self, schema: Schema, subjects: Subjects) -> None:
        self._schema = schema
        self._subjects = subjects
        self._fields: dict[tuple[str, str], _InferredField] = defaultdict(_InferredField)
        #: For each declared field, the parts that it lacks, and the options that it or a part
        #: lacks.
        self._parts: dict[Field, dict[str, _InferredField]] = defaultdict(
            lambda: defaultdict(_InferredField)
        )
        self._options: dict[Field, dict[str, dict[str, None]]] = defaultdict(dict)
        self._types: dict[str, dict[str, None]] = defaultdict(dict)
        self._missing_subjects: dict[str, str] = {}

    def observe(self, entry: IncomingRecord) -> None:
        """Collects what the record uses and the archive does not declare."""
        values = entry.values
        ignored = {"user": SECRET_FIELDS, "subject": ("ancestors",), "document": ("files",)}
        values = {
            name: value
            for name, value in values.items()
            if name not in ignored.get(entry.dataset, ())
        }
        self._observe_record(self._schema[entry.dataset], values)
        for document in entry.documents:
            if not document.is_derived:
                self._observe_record(self._schema["document"], document.values)

    def _observe_record(self, dataset: Dataset, values: dict[str, Value]) -> None:
        for name, value in join_compound_parts(dataset, values).items():
            declared = dataset.fields.get(name)
            if declared is None:
                self._fields[dataset.name, name].observe(value)
                continue
            for row in value if isinstance(value, list) else [value]:
                if declared.spec.parts and isinstance(row, dict):
                    self._observe_row(declared, row)
                elif isinstance(row, str):
                    self._observe_choice(declared, row.strip())

    def _observe_row(self, declared: Field, row: dict[str, Value]) -> None:
        parts = {each["name"]: each for each in declared.spec.parts}
        if parts.keys().isdisjoint(row):
            # Such a row is the value of the main part, and its keys are not new parts.
            return
        for name, value in row.items():
            if name not in parts and _FIELD_NAME.fullmatch(name):
                self._parts[declared][name].observe(value)
            elif name in parts and isinstance(value, str):
                self._observe_option(declared, name, parts[name].get("options", []), value.strip())

    def _observe_choice(self, declared: Field, value: str) -> None:
        spec = declared.spec
        if spec.type == "subject" and value not in self._subjects:
            self._missing_subjects.setdefault(value, spec.top)
        elif spec.type == "datatype" and spec.datasetid in (
            "eprint",
            "document",
            "user",
            "security",
        ):
            if value not in self._schema.type_names(spec.datasetid):
                self._types[spec.datasetid][value] = None
        elif not declared.is_system:
            self._observe_option(declared, "", spec.options, value)

    def _observe_option(self, declared: Field, part: str, options: list[str], value: str) -> None:
        if options and value not in options and re.fullmatch(r"\S+", value):
            self._options[declared].setdefault(part, {})[value] = None

    def files(self) -> dict[str, str]:
        """Returns the text to add to each of the archive's files, by file name.

        Some may be empty.
        """
        fields = "".join(self._field_tables())
        subjects = "".join(
            f"{name}:{name}:{top}:1\n"
            for name, top in sorted(self._missing_subjects.items())
            if re.fullmatch(r"[^\s:,#][^\s:,]*", name)
        )
        return {
            "fields.toml": _HEADING + fields if fields else "",
            "metadata-types.xml": self._type_file(),
            "subjects": subjects,
        }

    def _field_tables(self) -> Iterator[str]:
        for (dataset, name), inferred in sorted(self._fields.items()):
            if _FIELD_NAME.fullmatch(name) and name not in RESERVED:
                yield _format_toml_table(dataset, name, inferred.to_table() | {"visible": False})
            else:
                yield f'\n# The {dataset} field "{name}" is kept, but no field can have its name.\n'
        for declared in dict.fromkeys([*self._options, *self._parts]):
            options = self._options[declared]
            spec = declared.spec
            parts = [
                each | {"options": [*each["options"], *options[each["name"]]]}
                if each["name"] in options
                else each
                for each in spec.parts
            ]
            parts += [
                {"name": name} | inferred.to_table(True) | {"visible": False}
                for name, inferred in self._parts[declared].items()
            ]
            definition = {"parts": parts} if parts else {"options": [*spec.options, *options[""]]}
            yield _format_toml_table(declared.dataset, declared.name, definition)

    def _type_file(self) -> str:
        lines = []
        for dataset, names in self._types.items():
            extends = "" if dataset == "security" else ' extend="yes"'
            lines.append(f'  <dataset name="{dataset}" replace="no">')
            lines += [f"    <type name={quoteattr(name)}{extends}/>" for name in names]
            lines.append("  </dataset>")
        return "\n".join(["<metadatatypes>", *lines, "</metadatatypes>\n"]) if lines else ""


def _format_toml_table(dataset: str, name: str, definition: dict[str, Value]) -> str:
    lines = [f"\n[{dataset}.{name}]"]
    for key, value in definition.items():
        if key == "parts":
            lines += ["parts = [", *(f"    {_format_toml_value(each)}," for each in value), "]"]
        else:
            lines.append(f"{key} = {_format_toml_value(value)}")
    return "\n".join(lines) + "\n"


def _format_toml_value(value: Value) -> str:
    if isinstance(value, dict):
        keys = (
            key if re.fullmatch(r"\w+", key, re.A) else _format_toml_value(key) for key in value
        )
        pairs = (
            f"{key} = {_format_toml_value(each)}"
            for key, each in zip(keys, value.values(), strict=True)
        )
        return f"{{ {', '.join(pairs)} }}"
    if isinstance(value, list):
        return f"[{', '.join(map(_format_toml_value, value))}]"
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
