"""A field's name and properties, which are all that its type needs to know about it."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, Protocol

from eprints_pyramid.schema.field_spec import FieldSpec

HookFunctions = Mapping[str, Callable[..., Any]]


class SchemaInfo(Protocol):
    """The facts about the whole archive that field types use."""

    @property
    def languages(self) -> Sequence[str]: ...

    @property
    def default_language(self) -> str: ...

    @property
    def hosts(self) -> Sequence[str]: ...

    def type_names(self, datasetid: str) -> Sequence[str]: ...


class FieldDefinition:
    """The base class of ``Field``, which adds the field's type."""

    def __init__(
        self,
        schema: SchemaInfo,
        dataset: str,
        spec: FieldSpec,
        functions: HookFunctions,
        phrase_name: str,
    ) -> None:
        self.schema = schema
        self.dataset = dataset
        self.spec = spec
        self.name = spec.name
        #: The functions in ``hooks.py`` that this field's properties name, by property.
        self.functions = functions
        #: The field's name in phrase ids. For a part, it starts with the compound field's name.
        self.phrase_name = phrase_name
        #: Whether every archive has this field.
        self.is_system = False

    def __repr__(self) -> str:
        return f"<Field {self.dataset}.{self.phrase_name}>"

    @property
    def is_secret(self) -> bool:
        return self.spec.type == "secret"

    def phrase_id(self, kind: str) -> str:
        """Returns an id such as ``eprint_fieldname_title``, where ``kind`` is ``fieldname``."""
        return f"{self.spec.confid or self.dataset}_{kind}_{self.phrase_name}"
