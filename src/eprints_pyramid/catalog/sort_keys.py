"""The keys that records are sorted by."""

from copy import deepcopy
from itertools import islice

from eprints_pyramid.schema.container_types import Multilang
from eprints_pyramid.schema.field import Selector
from eprints_pyramid.schema.text_normalization import collation_key
from eprints_pyramid.schema.types.base import Value

# The first values are enough to sort by. A record may have 2,000 authors.
_MAX_VALUES = 3
_MAX_CHARACTERS = 100


def order_key(selector: Selector, value: Value, language: str) -> bytes:
    """Returns the sort key of a field's value in a language. It is empty for no value."""
    field = selector.field
    if value is None:
        return b""
    if whole_value_hook := field.functions.get("make_value_orderkey"):
        return collation_key(str(whole_value_hook(field, deepcopy(value), language)), language)
    if isinstance(field.type, Multilang):
        best = field.type.best_language(value, language)
        value = {best: value[best]}
    single_value_hook = selector.type.field.functions.get("make_single_value_orderkey")
    leaves = islice(selector.leaves(value), _MAX_VALUES)
    texts = (
        str(single_value_hook(field, deepcopy(each)))
        if single_value_hook
        else selector.type.order_text(each)
        for each in leaves
    )
    return b"".join(collation_key(text[:_MAX_CHARACTERS], language) + b"\0" for text in texts)
