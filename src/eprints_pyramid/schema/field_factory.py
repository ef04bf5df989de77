"""Creates a field, and builds its type from its properties."""

from collections.abc import Sequence

from eprints_pyramid.schema.container_types import Compound, Multilang, Multiple
from eprints_pyramid.schema.dataset import Schema
from eprints_pyramid.schema.field import Field
from eprints_pyramid.schema.field_definition import HookFunctions
from eprints_pyramid.schema.field_spec import FieldSpec
from eprints_pyramid.schema.search_field_type import Search
from eprints_pyramid.schema.type_registry import SCALARS
from eprints_pyramid.schema.types.base import FieldType, Scalar


def create_field(
    schema: Schema,
    dataset: str,
    spec: FieldSpec,
    functions: HookFunctions,
    parts: Sequence[Field],
    phrase_name: str,
) -> Field:
    """Returns a field whose type is nested in this order: list, id, translations, value."""
    field = Field(schema, dataset, spec, functions, phrase_name)
    kind: FieldType
    if spec.hasid:
        main = create_field(schema, dataset, _main_part_spec(spec), functions, parts, phrase_name)
        identifier = create_field(schema, dataset, _id_part_spec(spec), {}, (), f"{phrase_name}_id")
        kind = Compound(field, [main, identifier])
    else:
        kind = Compound(field, list(parts)) if parts else _create_scalar_type(field, schema)
        if spec.multilang:
            kind = Multilang(field, kind)
    field.type = Multiple(field, kind) if spec.multiple else kind
    return field


def _create_scalar_type(field: Field, schema: Schema) -> Scalar:
    type_class = SCALARS[field.spec.type]
    # A stored search is the only type that looks at other fields.
    return Search(field, schema) if type_class is Search else type_class(field)


def _main_part_spec(spec: FieldSpec) -> FieldSpec:
    changes = {
        "name": "name" if spec.type == "name" else "main",
        "mainpart": True,
        "required": True,
        "visible": True,
        "multiple": False,
        "hasid": False,
    }
    return spec.model_copy(update=changes)


def _id_part_spec(spec: FieldSpec) -> FieldSpec:
    changes = {
        "name": "id",
        "type": "id",
        "idpart": True,
        "required": False,
        "visible": True,
        "multiple": False,
        "multilang": False,
        "hasid": False,
        "autocomplete": False,
        "input_cols": spec.input_id_cols,
        "maxlength": 255,
        "label": "",
        "help": "",
        "browse_link": "",
        "render_single_value": "",
    }
    return spec.model_copy(update=changes)
