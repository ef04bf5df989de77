"""The name of each field type in ``fields.toml``."""

from typing import Any

from eprints_pyramid.schema.container_types import Compound
from eprints_pyramid.schema.search_field_type import Search
from eprints_pyramid.schema.types import choices, dates, identifiers, names, numbers, texts
from eprints_pyramid.schema.types.base import Scalar

SCALARS: dict[str, type[Scalar]] = {
    "boolean": choices.Boolean,
    "datatype": choices.DataType,
    "date": dates.Date,
    "doi": identifiers.Doi,
    "email": identifiers.Email,
    "float": numbers.Float,
    "id": identifiers.Id,
    "int": numbers.Int,
    "itemref": numbers.ItemRef,
    "langid": identifiers.LangId,
    "longtext": texts.LongText,
    "name": names.Name,
    "orcid": identifiers.Orcid,
    "pagerange": numbers.PageRange,
    "search": Search,
    "secret": texts.Secret,
    "set": choices.Set,
    "subject": choices.Subject,
    "text": texts.Text,
    "time": dates.Time,
    "url": identifiers.Url,
    "username": identifiers.Username,
    "year": numbers.Year,
}
TYPES: dict[str, type[Scalar] | type[Compound]] = {**SCALARS, "compound": Compound}

#: The type names of EPrints 1.1, and the properties that each one stands for.
EPRINTS1_TYPE_ALIASES: dict[str, dict[str, Any]] = {
    "enum": {"type": "set"},
    "eprinttype": {"type": "datatype", "datasetid": "eprint"},
    "multitext": {"type": "longtext"},
    "multiurl": {"type": "url", "multiple": True},
    "subjects": {"type": "subject", "multiple": True},
}

#: The properties that are allowed only on the types that list them in ``takes``.
SPECIAL_PROPERTIES = frozenset(name for kind in TYPES.values() for name in kind.takes)
