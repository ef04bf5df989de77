"""One field of a dataset."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from eprints_pyramid.errors import Problem
from eprints_pyramid.schema.field_spec import FieldSpec
from eprints_pyramid.schema.types.base import FieldType, Scalar, Value, World
from eprints_pyramid.schema.types.registry import SCALARS
from eprints_pyramid.schema.types.structures import Compound, Multilang, Multiple

if TYPE_CHECKING:
    from eprints_pyramid.schema.dataset import Schema

Functions = Mapping[str, Callable[..., Any]]


class Field:
    def __init__(
        self,
        schema: Schema,
        dataset: str,
        spec: FieldSpec,
        functions: Functions,
        parts: Sequence[Field] = (),
        phrase_name: str = "",
    ) -> None:
        self.schema = schema
        self.dataset = dataset
        self.spec = spec
        self.name = spec.name
        #: The hooks that this field's properties name, by property.
        self.functions = functions
        #: The field's name in phrase ids. That of a part begins with its compound's.
        self.phrase_name = phrase_name or spec.name
        #: Whether every archive has it.
        self.is_system = False
        self.type = self._shape(parts)

    def __repr__(self) -> str:
        return f"<Field {self.dataset}.{self.phrase_name}>"

    def _shape(self, parts: Sequence[Field]) -> FieldType:
        """A list holds values with ids, and each of those holds its translations."""
        spec = self.spec
        kind: FieldType
        if spec.hasid:
            kind = Compound(self, self._main_and_id(parts))
        else:
            kind = Compound(self, list(parts)) if parts else SCALARS[spec.type](self)
            kind = Multilang(self, kind) if spec.multilang else kind
        return Multiple(self, kind) if spec.multiple else kind

    def _main_and_id(self, parts: Sequence[Field]) -> list[Field]:
        shared = {"multiple": False, "hasid": False, "visible": True}
        main = self.spec.model_copy(
            update=shared
            | {"name": "name" if self.spec.type == "name" else "main"}
            | {"mainpart": True, "required": True}
        )
        identifier = self.spec.model_copy(
            update=shared
            | {"name": "id", "type": "id", "idpart": True, "multilang": False, "required": False}
            | {"autocomplete": False}
            | {"input_cols": self.spec.input_id_cols, "maxlength": 255}
            | dict.fromkeys(("label", "help", "browse_link", "render_single_value"), "")
        )
        return [
            Field(self.schema, self.dataset, main, self.functions, parts, self.phrase_name),
            Field(self.schema, self.dataset, identifier, {}, (), f"{self.phrase_name}_id"),
        ]

    @property
    def is_secret(self) -> bool:
        return self.spec.type == "secret"

    def phrase_id(self, kind: str) -> str:
        return f"{self.spec.confid or self.dataset}_{kind}_{self.phrase_name}"

    def conform(self, stored: Value) -> Value:
        return None if stored is None else self.type.conform(stored)

    def public(self, value: Value) -> Value:
        if value is None or self.is_secret or not self.spec.visible:
            return None
        return self.type.public(value)

    def problems(self, value: Value, world: World) -> list[Problem]:
        if value is None:
            return []
        return [each.beside(self.name) for each in self.type.problems(value, world)]


@dataclass(frozen=True)
class Selector:
    """A field, or a part of one: ``title``, ``creators.id``, ``date.year``."""

    field: Field
    path: tuple[str, ...]
    type: Scalar

    def __str__(self) -> str:
        return ".".join((self.field.name, *self.path))

    def leaves(self, value: Value) -> Iterator[Value]:
        return iter(()) if value is None else self.field.type.leaves(value, self.path)
