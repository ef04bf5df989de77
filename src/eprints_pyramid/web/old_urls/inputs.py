"""Translates the search parameters of EPrints 2 and 3 to this archive's."""

import re
from collections.abc import Iterable, Iterator
from urllib.parse import unquote

from eprints_pyramid.schema.dataset import Dataset
from eprints_pyramid.schema.search_expression import parse_order

Params = list[tuple[str, str]]

# Field names that differ between EPrints 2 and 3. Each maps to its name in the other version.
_RENAMED = {
    "authors": "creators",
    "creators": "authors",
    "creators_name": "authors",
    "editors_name": "editors",
    "person": "creators/editors",
    "year": "date",
    "date": "year",
    "date_effective": "date",
    "conference": "event_title",
    "event_title": "conference",
}
# These parameters search the text of files. They become words of a simple search.
_FULL_TEXT = {"documents", "_fulltext_", "full", "meta", "q"}
# Every public search already has conditions on these fields, so they are dropped.
_IMPLIED = {"eprint_status", "metadata_visibility"}
_SUFFIX = re.compile(r"_(?:merge|match|srch?type|anyall)$")


def translate_search_parameters(params: Params, dataset: Dataset, orders: dict[str, str]) -> Params:
    """Returns the new parameters. An unknown one is kept, so that the search page reports it."""
    given = [pair for name, value in params for pair in _expand_parameter(name, value)]
    result = []
    words = []
    for name, value in given:
        stem = _SUFFIX.sub("", name)
        suffix = "".join(_SUFFIX.findall(name))
        if not _FULL_TEXT.isdisjoint(stem.split("/")) and not dataset.resolve_parameter(stem):
            if not suffix:
                merge_names = (f"{stem}_merge", f"{stem}_srchtype")
                merge = next((text for key, text in given if key in merge_names), "")
                words.append(_to_simple_search(value, merge.upper()))
        elif name in ("order", "_order"):
            result.append(("order", _translate_order(value, dataset, orders)))
        elif name == "output":
            result.append((name, value.lower()))
        else:
            result.append((_translate_fields(stem, dataset) + suffix, value))
    if words:
        result.insert(0, ("q", " ".join(filter(None, words))))
    return result


def _expand_parameter(name: str, value: str) -> Iterable[tuple[str, str]]:
    """Returns the parameters inside a packed search expression, or else the parameter itself."""
    is_packed = name in ("exp", "_exp") and "|-|" in value
    return _parse_expression(value) if is_packed else [(name, value)]


def _parse_expression(text: str) -> Iterator[tuple[str, str]]:
    """Yields the parameters in ``0|1|ORDER|archive|-|ID:FIELDS:MERGE:MATCH:VALUE|...``."""
    head, _, conditions = text.partition("|-|")
    # The head may have too few parts, so it is padded.
    _, satisfy_all, order, *_ = *head.split("|"), "", ""
    if satisfy_all == "0":
        yield "_satisfyall", "ANY"
    if order:
        yield "order", order
    for condition in re.split(r"(?<!\\)\|", conditions):
        parts = [unquote(each.replace("\\|", "|")) for each in condition.split(":", 4)]
        if len(parts) < 5:
            if condition not in ("", "-"):
                yield "exp", condition
            continue
        condition_id, fields, merge, match, value = parts
        name = "q" if condition_id == "q" else fields or condition_id
        if name not in _IMPLIED:
            yield name, value
            yield f"{name}_merge", merge
            yield f"{name}_match", match


def _to_simple_search(text: str, merge: str) -> str:
    """Writes a full-text condition in the syntax of the simple search."""
    if merge == "PHR" and text.strip():
        return '"{}"'.format(text.replace('"', " "))
    return " OR ".join(re.findall(r'"[^"]*"|\S+', text)) if merge == "ANY" else text


def _translate_fields(name: str, dataset: Dataset) -> str:
    """Returns this archive's name for a field, or for several joined by "/" or "_"."""
    if dataset.resolve_parameter(name):
        return name
    for separator in "/_":
        parts = name.split(separator)
        found = [
            dataset.resolve_parameter(each) or dataset.resolve_parameter(_RENAMED.get(each, ""))
            for each in parts
        ]
        if all(found):
            return "/".join(map(str, found))
    return name


def _translate_order(order: str, dataset: Dataset, orders: dict[str, str]) -> str:
    """Returns the name of the archive's order that sorts by the same first field and direction.

    EPrints 3 puts an order's definition in the URL, and not its name.
    """
    fields, reverse = parse_order(order)[0]
    field = dataset.resolve_parameter(_translate_fields(fields, dataset))
    if order in orders:
        return order
    for name, definition in orders.items():
        own_fields, own_reverse = parse_order(definition)[0]
        if own_fields.partition("/")[0] == field and own_reverse == reverse:
            return name
    return order
