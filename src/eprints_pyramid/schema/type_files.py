"""Reads every layer's ``metadata-types.xml`` into types, forms and security levels."""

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
            reader = _Reader(path, schema.datasets.get(name), found[name])
            reader.read(element, config.settings.replace_types)
    for name, dataset in schema.datasets.items():
        dataset.common, dataset.types = found[name].common, found[name].forms
        if dataset.type_field and not dataset.types:
            raise FileError(paths[-1], f'the dataset "{name}" is left with no <type>. Add one.')
    schema.security_levels = list(dict.fromkeys([PUBLIC, *found[_SECURITY].forms]))


@dataclass
class _Reader:
    path: Path
    dataset: Dataset | None
    types: _Types

    def read(self, element: Element, replaces: bool) -> None:
        xml_files.check_attributes(element, ("name", "replace"), self.path)
        entries = list(xml_files.children(element, ("type", "field"), self.path))
        fields = [entry for entry in entries if xml_files.name_of(entry) == "field"]
        self.types.common = self._form(self.types.common, fields)
        inherited = {name: self._form(form, fields) for name, form in self.types.forms.items()}
        self.types.forms = dict(inherited)
        if "replace" in element.attrib:
            replaces = xml_files.boolean_attribute(element, "replace", self.path)
        # A list that only extends or removes is an amendment, even where lists replace.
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
        self.types.forms[name] = self._form(start, fields)

    def _form(self, start: list[Slot], elements: list[Element]) -> list[Slot]:
        """``start``, with each ``<field>`` added, changed, moved or removed."""
        form = list(start)
        previous = None
        for element in elements:
            slot = self._slot(element, form)
            if slot is None:
                continue
            names = [each.field.name for each in form]
            name, after = slot.field.name, element.get("after")
            place = names.index(name) if name in names else None
            if place is not None:
                del form[place], names[place]
            if xml_files.boolean_attribute(element, "remove", self.path):
                continue
            # New fields follow one that was given a place.
            after = previous if after is None and place is None else after
            if after is not None:
                place = 0 if after == "" else names.index(after) + 1 if after in names else None
                previous = name
            form.insert(len(form) if place is None else place, slot)
        return form

    def _slot(self, element: Element, form: list[Slot]) -> Slot | None:
        known = ("name", "required", "staffonly", "after", "remove")
        xml_files.check_attributes(element, known, self.path)
        name, dataset = xml_files.attribute(element, "name", self.path), self.dataset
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
        required, staffonly = (
            xml_files.boolean_attribute(element, flag, self.path)
            if flag in element.attrib
            else getattr(slot, flag)
            for flag in ("required", "staffonly")
        )
        return replace(slot, required=required, staffonly=staffonly or not listed.spec.editable)


def _declares_type(entry: Element) -> bool:
    return xml_files.name_of(entry) == "type" and not {"extend", "remove"} & set(entry.attrib)
