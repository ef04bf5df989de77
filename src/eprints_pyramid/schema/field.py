"""One field of a dataset."""

from collections.abc import Iterator
from dataclasses import dataclass

from eprints_pyramid.errors import Problem
from eprints_pyramid.schema.field_definition import FieldDefinition
from eprints_pyramid.schema.types.base import ContentLookup, FieldType, Scalar, Value


class Field(FieldDefinition):
    """A field with its type. Make one with ``field_factory.create_field``."""

    type: FieldType

    def conform(self, stored: Value) -> Value:
        """Converts a stored value to the shape that the field has now."""
        return None if stored is None else self.type.conform(stored)

    def public(self, value: Value) -> Value:
        """Returns the part of a value that the public may see, or None."""
        if value is None or self.is_secret or not self.spec.visible:
            return None
        return self.type.public(value)

    def problems(self, value: Value, lookup: ContentLookup) -> list[Problem]:
        """Validates a cleaned value. Each problem names this field."""
        if value is None:
            return []
        return [each.beside(self.name) for each in self.type.problems(value, lookup)]


@dataclass(frozen=True)
class Selector:
    """A field, or a part of one: ``title``, ``creators.id``, ``date.year``."""

    field: Field
    path: tuple[str, ...]
    type: Scalar

    def __str__(self) -> str:
        return ".".join((self.field.name, *self.path))

    def leaves(self, value: Value) -> Iterator[Value]:
        """Yields the single values that the selected part has in the field's whole value."""
        return iter(()) if value is None else self.field.type.leaves(value, self.path)
