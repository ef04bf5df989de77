"""Loads record types, their forms and the security levels from each ``metadata-types.xml``."""

import re
from dataclasses import dataclass, field, replace
from pathlib import Path

from eprints_pyramid.config import xml_files
from eprints_pyramid.config.archive import ArchiveConfig
from eprints_pyramid.config.xml_files import Element
from eprints_pyramid.errors import FileError, suggest
from eprints_pyramid.schema.dataset import PUBLIC, TYPE_FIELDS, Dataset, Schema, Slot, UnknownField

_SECURITY = "security"


@dataclass
class _Types:
    common: list[Slot] = field(default_factory=list)
    forms: dict[str, list[Slot]] = field(default_factory=dict)


def load_types(config: ArchiveConfig, schema: Schema) -> None:
    found = {name: _Types() for name in (*TYPE_FIELDS, _SECURITY)}
    paths = config.files("metadata-types.xml")
    for path in paths:
        for element in xml_files.children(
            xml_files.read_xml(path, "metadatatypes"), ["dataset"], path
        ):
            name = xml_files.attribute(element, "name", path)
            if name not in found:
                message = f'there is no dataset "{name}". {suggest(name, found)}'
                raise FileError(path, message, element.sourceline)
            reader = _DatasetReader(path, schema.datasets.get(name), found[name])
            reader.read(element, config.settings.replace_types)
    for name, dataset in schema.datasets.items():
        dataset.common, dataset.types = found[name].common, found[name].forms
        if dataset.type_field and not dataset.types:
            raise FileError(paths[-1], f'the dataset "{name}" is left with no <type>. Add one.')
    schema.security_levels = list(dict.fromkeys([PUBLIC, *found[_SECURITY].forms]))


@dataclass
class _DatasetReader:
    """Applies one ``<dataset>`` element to ``types``. For security levels, ``dataset`` is None."""

    path: Path
    dataset: Dataset | None
    types: _Types

    def read(self, element: Element, replaces: bool) -> None:
        xml_files.check_attributes(element, ("name", "replace"), self.path)
        entries = list(xml_files.children(element, ("type", "field"), self.path))
        fields = [entry for entry in entries if xml_files.name_of(entry) == "field"]
        self.types.common = self._apply_fields(self.types.common, fields)
        inherited = {
            name: self._apply_fields(form, fields) for name, form in self.types.forms.items()
        }
        self.types.forms = dict(inherited)
        if "replace" in element.attrib:
            replaces = xml_files.boolean_attribute(element, "replace", self.path)
        # The inherited types are dropped only if the element declares a type of its own. An element
        # that only extends or removes types keeps them.
        if replaces and any(_declares_type(entry) for entry in entries):
            self.types.forms.clear()
        for entry in entries:
            if entry not in fields:
                self._read_type(entry, inherited)

    def _read_type(self, element: Element, inherited: dict[str, list[Slot]]) -> None:
        xml_files.check_attributes(element, ("name", "extend", "remove"), self.path)
        name = xml_files.attribute(element, "name", self.path)
        if self.dataset is None:
            name = name or PUBLIC
        if not re.fullmatch(r"[\w./+-]+", name):
            message = f'"{name}" cannot name a type. Use letters, digits and _.'
            raise FileError(self.path, message, element.sourceline)
        if xml_files.boolean_attribute(element, "remove", self.path):
            if name not in inherited:
                message = f'there is no type "{name}" to remove. {suggest(name, inherited)}'
                raise FileError(self.path, message, element.sourceline)
            self.types.forms.pop(name, None)
            return
        fields = list(xml_files.children(element, ["field"], self.path))
        extends = xml_files.boolean_attribute(element, "extend", self.path) or not fields
        start = inherited.get(name, self.types.common) if extends else []
        self.types.forms[name] = self._apply_fields(start, fields)

    def _apply_fields(self, start: list[Slot], elements: list[Element]) -> list[Slot]:
        """Returns a copy of the form ``start``, with each ``<field>`` added, changed or removed."""
        form = list(start)
        previous = None
        for element in elements:
            slot = self._read_slot(element, form)
            if slot is None:
                continue
            names = [each.field.name for each in form]
            name = slot.field.name
            after = element.get("after")
            position = names.index(name) if name in names else None
            if position is not None:
                del form[position], names[position]
            if xml_files.boolean_attribute(element, "remove", self.path):
                continue
            # A new field without "after" follows the last field that was placed with "after".
            if after is None and position is None:
                after = previous
            if after is not None:
                position = _position_after(after, names)
                previous = name
            form.insert(len(form) if position is None else position, slot)
        return form

    def _read_slot(self, element: Element, form: list[Slot]) -> Slot | None:
        """Reads one ``<field>``.

        Returns None for a field that was removed or that the server sets.
        """
        known = ("name", "required", "staffonly", "after", "remove")
        xml_files.check_attributes(element, known, self.path)
        name = xml_files.attribute(element, "name", self.path)
        dataset = self.dataset
        if dataset is None:
            raise FileError(
                self.path, "a security level has no fields. Remove it.", element.sourceline
            )
        try:
            for each in {name, element.get("after") or name} - dataset.removed:
                dataset.field(each)
        except UnknownField as error:
            message = f"{error} A new field is declared in fields.toml."
            raise FileError(self.path, message, element.sourceline) from None
        if name in dataset.removed or name in dataset.assigned:
            return None
        listed = dataset.fields[name]
        slot = next((each for each in form if each.field is listed), Slot(listed, False, False))
        required = self._read_flag(element, "required", slot.required)
        staffonly = self._read_flag(element, "staffonly", slot.staffonly)
        return replace(slot, required=required, staffonly=staffonly or not listed.spec.editable)

    def _read_flag(self, element: Element, name: str, default: bool) -> bool:
        if name not in element.attrib:
            return default
        return xml_files.boolean_attribute(element, name, self.path)


def _position_after(after: str, names: list[str]) -> int | None:
    """An empty ``after`` means the start. Returns None if that field is not on the form."""
    if after == "":
        return 0
    return names.index(after) + 1 if after in names else None


def _declares_type(entry: Element) -> bool:
    return xml_files.name_of(entry) == "type" and not {"extend", "remove"} & set(entry.attrib)
