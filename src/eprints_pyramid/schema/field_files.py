"""Loads fields from ``fields.toml`` and EPrints 1.1's files, of the presets and the archive."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from eprints_pyramid.config.archive import ArchiveConfig
from eprints_pyramid.config.toml_files import Layers, Table, read_toml
from eprints_pyramid.errors import FileError, suggest
from eprints_pyramid.schema.dataset import TYPE_FIELDS, Schema, UnknownField
from eprints_pyramid.schema.eprints1_fields import parse_terse, read_verbose
from eprints_pyramid.schema.field import Field
from eprints_pyramid.schema.field_definition import HookFunctions
from eprints_pyramid.schema.field_factory import create_field
from eprints_pyramid.schema.field_spec import BUILT_IN_RENDERERS, HOOK_PROPERTIES, FieldSpec
from eprints_pyramid.schema.text_normalization import is_language
from eprints_pyramid.schema.type_registry import EPRINTS1_TYPE_ALIASES, SPECIAL_PROPERTIES, TYPES

# The properties that decide how a value is stored.
_SHAPE_PROPERTIES = ("type", "multiple", "multilang", "hasid")
# Names that mean something else in a record's JSON, or among a search's parameters.
RESERVED = ("documents", "files", "uri", "q", "order", "page", "page_size", "output")
_EXAMPLES = {
    "options": '["…"]',
    "fieldnames": '["title"]',
    "datasetid": '"eprint"',
    "parts": '[{ name = "…", type = "text" }]',
}


@dataclass
class _Declaration:
    dataset: str
    table: Table
    #: The last file that declares or changes the field.
    path: Path
    is_system: bool = False

    def error(self, message: str) -> FileError:
        return FileError(self.path, f'field "{self.table["name"]}" {message}')


def load_fields(config: ArchiveConfig, schema: Schema) -> None:
    """Adds every declared field to the schema. Raises FileError for a mistake."""
    declared: dict[tuple[str, str], _Declaration] = {}
    for folder in config.folders:
        for new in _read_declarations(folder):
            new.is_system = folder == config.folders[0]
            name = new.table["name"]
            key = (new.dataset, name)
            old = declared.get(key)
            if new.table.pop("remove", False) is not True:
                declared[key] = _merge_declarations(old, new)
                schema[new.dataset].removed.discard(name)
            elif old is None:
                names = [other for dataset, other in declared if dataset == new.dataset]
                raise new.error(f"is not there to be removed. {suggest(name, names)}")
            elif old.is_system:
                raise new.error("is a system field and cannot be removed. Set visible = false.")
            else:
                del declared[key]
                schema[new.dataset].removed.add(name)
    for (dataset, name), declaration in declared.items():
        if name in RESERVED:
            raise declaration.error("has a name that the server uses. Choose another.")
        schema[dataset].fields[name] = _build_field(declaration, config, schema)
        schema[dataset].fields[name].is_system = declaration.is_system
    for (dataset, name), declaration in declared.items():
        _check_references(schema[dataset].fields[name], declaration, config, schema)


def _read_declarations(folder: Path) -> Iterator[_Declaration]:
    for dataset in TYPE_FIELDS:
        for path in (folder / f"metadata.{dataset}", folder / f"metadata.{dataset}-fields"):
            if path.is_file():
                yield from (
                    _Declaration(dataset, each, path) for each in read_verbose(path, dataset)
                )
    path = folder / "fields.toml"
    for dataset, fields in (read_toml(path) if path.is_file() else {}).items():
        if dataset not in TYPE_FIELDS or not isinstance(fields, dict | list):
            remedy = f"Write [eprint.{dataset}] for a field. {suggest(dataset, TYPE_FIELDS)}"
            raise FileError(path, f"{dataset}: this is not a dataset's table. {remedy}")
        entries = fields.items() if isinstance(fields, dict) else ((None, each) for each in fields)
        for name, entry in entries:
            try:
                table = dict(entry) if isinstance(entry, dict) else parse_terse(str(entry), dataset)
            except ValueError as error:
                raise FileError(path, f"{dataset}.{name or ''}: {error}") from None
            given = table.setdefault("name", name)
            if not isinstance(given, str) or given != (name or given):
                raise FileError(path, f"{dataset}: give each field one name, as [{dataset}.name].")
            yield _Declaration(dataset, table, path)


def _resolve_type_alias(table: Table) -> Table:
    alias = EPRINTS1_TYPE_ALIASES.get(str(table.get("type")))
    return alias | table | {"type": alias["type"]} if alias else table


def _merge_declarations(old: _Declaration | None, new: _Declaration) -> _Declaration:
    """Applies a later declaration of a field to the earlier one, if there is one."""
    new.table = _resolve_type_alias(new.table)
    if old is None:
        return new
    if old.is_system and (old.table["type"], new.table.get("type")) == ("time", "date"):
        # Older EPrints declared these fields as dates. They stay times, to keep the seconds.
        del new.table["type"]
    changed = [
        key
        for key in _SHAPE_PROPERTIES
        if new.table.get(key, old.table.get(key)) != old.table.get(key)
    ]
    if old.is_system and changed:
        raise new.error(f"is a system field, whose {changed[0]} is fixed. Remove {changed[0]}.")
    dropped = SPECIAL_PROPERTIES if "type" in changed else ()
    inherited = {key: value for key, value in old.table.items() if key not in dropped}
    return _Declaration(new.dataset, inherited | new.table, new.path, old.is_system)


def _build_field(
    declared: _Declaration, config: ArchiveConfig, schema: Schema, parent_name: str = ""
) -> Field:
    table = declared.table
    type_name = table.get("type")
    if type_name is None:
        raise declared.error('has no type. Add type = "text", or correct the name of the field.')
    kind = TYPES.get(str(type_name))
    if kind is None:
        remedy = suggest(str(type_name), [*TYPES, *EPRINTS1_TYPE_ALIASES])
        raise declared.error(f'has the unknown type "{type_name}". {remedy}')
    key = [declared.dataset, parent_name] if parent_name else [declared.dataset]
    key.append(str(table.get("name", "parts")))
    properties = config.settings.inputs.model_dump() | kind.defaults | table
    spec = Layers([(declared.path, {})]).validate(FieldSpec, properties, key)
    for name in sorted(SPECIAL_PROPERTIES.intersection(table).difference(kind.takes)):
        raise declared.error(f'has type "{type_name}", which takes no {name}. Remove {name}.')
    for name in kind.needs:
        if not table.get(name):
            remedy = f"Add {name} = {_EXAMPLES[name]}."
            raise declared.error(f'has type "{type_name}" but no {name}. {remedy}')
    if spec.type == "secret" and (parent_name or spec.multiple or spec.multilang or spec.hasid):
        raise declared.error("is a secret, which is one value alone. Make it a plain field.")
    if spec.requiredlangs and not spec.multilang:
        raise declared.error("has requiredlangs but one language. Add multilang = true.")
    for code in spec.requiredlangs:
        if not is_language(code):
            raise declared.error(f'requires "{code}", which is no language. Give a code like "en".')
    phrase_name = f"{parent_name}_{spec.name}" if parent_name else spec.name
    parts = []
    for part in spec.parts:
        part = {"name": "", "confid": spec.confid} | _resolve_type_alias(part)
        parts.append(
            _build_field(
                _Declaration(declared.dataset, part, declared.path), config, schema, phrase_name
            )
        )
    if spec.editable and not all(part.spec.editable for part in parts):
        raise declared.error("has a part that is not editable. Set that on the whole field.")
    if len({part.name for part in parts}) < len(parts):
        raise declared.error("has two parts of one name. Rename one.")
    functions = _find_hook_functions(spec, declared, config)
    return create_field(schema, declared.dataset, spec, functions, parts, phrase_name)


def _find_hook_functions(
    spec: FieldSpec, declared: _Declaration, config: ArchiveConfig
) -> HookFunctions:
    functions = {}
    for key, parameters in HOOK_PROPERTIES.items():
        name = getattr(spec, key)
        if name and config.hook_file.defines(name):
            functions[key] = config.hook_file.claim(name, parameters)
        elif name and not (key == "render_single_value" and name in BUILT_IN_RENDERERS):
            remedy = f"Add def {name}({', '.join(parameters)}): to it."
            raise declared.error(f'has {key} = "{name}", which hooks.py does not define. {remedy}')
    return functions


def _check_references(
    field: Field, declared: _Declaration, config: ArchiveConfig, schema: Schema
) -> None:
    """Checks that the view and the other fields that this field names exist."""
    spec = field.spec
    views = config.settings.views
    is_removed = {("views",), ("views", spec.browse_link)} & config.layers.removed
    if spec.browse_link and spec.browse_link not in views and not is_removed:
        remedy = suggest(spec.browse_link, views)
        raise declared.error(f'links to the unknown view "{spec.browse_link}". {remedy}')
    if spec.type == "search":
        if spec.datasetid not in TYPE_FIELDS:
            raise declared.error(f'searches "{spec.datasetid}". {suggest("", TYPE_FIELDS)}')
        try:
            for names in spec.fieldnames:
                schema[spec.datasetid].select(names)
        except UnknownField as error:
            raise declared.error(f"has a mistake in fieldnames: {error}") from None
