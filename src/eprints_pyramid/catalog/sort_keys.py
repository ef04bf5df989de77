"""The keys that records are sorted by."""

from copy import deepcopy
from itertools import islice

from eprints_pyramid.schema.field import Selector
from eprints_pyramid.schema.text_normalization import collation_key
from eprints_pyramid.schema.types.base import Value
from eprints_pyramid.schema.types.structures import Multilang

# Enough to tell records apart, without storing 2,000 names to sort by.
_VALUES, _CHARACTERS = 3, 100


def order_key(selector: Selector, value: Value, language: str) -> bytes:
    field = selector.field
    if value is None:
        return b""
    if whole := field.functions.get("make_value_orderkey"):
        return collation_key(str(whole(field, deepcopy(value), language)), language)
    if isinstance(field.type, Multilang):
        best = field.type.best_language(value, language)
        value = {best: value[best]}
    single = selector.type.field.functions.get("make_single_value_orderkey")
    leaves = islice(selector.leaves(value), _VALUES)
    texts = (
        str(single(field, deepcopy(each))) if single else selector.type.order_text(each)
        for each in leaves
    )
    return b"".join(collation_key(text[:_CHARACTERS], language) + b"\0" for text in texts)
