"""The base class of eprints, documents, users and subjects: values that a dataset describes."""

from __future__ import annotations

import re
from collections.abc import Mapping
from copy import deepcopy
from types import MappingProxyType
from typing import Any, ClassVar

from eprints_pyramid.content.connection import require_write_lock
from eprints_pyramid.content.services import Resource
from eprints_pyramid.schema.dataset import Dataset
from eprints_pyramid.schema.field import Field
from eprints_pyramid.schema.types.base import Value

#: The highest id that an import may use. Ids are 32-bit, so this leaves room for new records.
MAX_ID = 2_000_000_000


def parse_id(text: object) -> int | None:
    """Returns ``text`` as an id, or None if it is not one. Leading zeros are allowed."""
    found = re.fullmatch("0*([1-9][0-9]{0,9})", str(text))
    return int(found[1]) if found and int(found[1]) < 2**31 else None


class Record(Resource):
    """Stores each value as it came, and converts it to the field's current type when it is read.

    So a field can be added, changed or removed without a migration, and no value is lost.
    """

    dataset_name: ClassVar[str]

    #: A migration's notes on the record. The next run uses them to tell where it has changed.
    migrated: Mapping[str, Any] = MappingProxyType({})

    _v_dataset: Dataset | None = None
    _v_public: dict[Field, Value] | None = None

    def __init__(self, parent: Any, name: str, values: Mapping[str, Value]) -> None:
        self.__parent__ = parent
        self.__name__ = name
        self._values = {key: each for key, each in values.items() if each is not None}

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.__name__}>"

    @property
    def archive(self) -> Any:
        """The Archive. It is typed as Any, because the archive's module imports this one."""
        resource = self.__parent__
        while resource.__parent__ is not None:
            resource = resource.__parent__
        return resource

    @property
    def dataset(self) -> Dataset:
        if self._v_dataset is None:
            self._v_dataset = self.services.schema[self.dataset_name]
        return self._v_dataset

    @property
    def type(self) -> str:
        return str(self.get(self.dataset.type_field, ""))

    @property
    def revision(self) -> int:
        return int(self.get("rev_number", 0))

    @property
    def stored(self) -> Mapping[str, Value]:
        """Every value exactly as it is stored, whether or not a field declares it."""
        return MappingProxyType(self._values)

    def get(self, name: str, default: Value = None) -> Value:
        """Returns the value of a field, converted to the field's current type."""
        if (stored := self._values.get(name)) is None:
            return default
        field = self.dataset.fields.get(name)
        value = field.conform(stored) if field else deepcopy(stored)
        return default if value is None else value

    def public(self, field: Field) -> Value:
        """Returns the field's value without its private parts.

        It is cached, so do not change it.
        """
        if (stored := self._values.get(field.name)) is None:
            return None
        if (cache := self._v_public) is None:
            cache = self._v_public = {}
        if field not in cache:
            value = field.public(field.conform(stored))
            cache[field] = stored if value == stored else value
        return cache[field]

    def leaves(self, fields: str) -> list[Value]:
        """Returns the single values of the fields that a selector such as ``a/b.part`` names."""
        selectors = self.dataset.select(fields)
        return [leaf for each in selectors for leaf in each.leaves(self.get(each.field.name))]

    def is_set(self, name: str) -> bool:
        return self.get(name) is not None

    def set(self, name: str, value: Value) -> None:
        """Sets a declared field, without validation. None unsets it."""
        self.store(name, self.dataset.field(name).type.clean(value))

    def store(self, name: str, value: Value) -> None:
        """Stores a value exactly as it is given. None removes it. It needs the write lock."""
        require_write_lock(self)
        if self._values.get(name) != value:
            values = {**self._values, name: value}
            if value is None:
                del values[name]
            self._values = values
            self._v_public = None
