"""The search parameters of EPrints 2 and 3, as this archive names them."""

import re
from collections.abc import Iterable, Iterator
from urllib.parse import unquote

from eprints_pyramid.schema.dataset import Dataset
from eprints_pyramid.schema.search_expression import parse_order

Params = list[tuple[str, str]]

# What the other release calls a field.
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
# These read the text of files, which a simple search does.
_FULL_TEXT = {"documents", "_fulltext_", "full", "meta", "q"}
# Every public search has these conditions.
_IMPLIED = {"eprint_status", "metadata_visibility"}
_SUFFIX = re.compile(r"_(?:merge|match|srch?type|anyall)$")


def translated(params: Params, dataset: Dataset, orders: dict[str, str]) -> Params:
    """What cannot be translated stays, for the search page to tell of."""
    given = [pair for name, value in params for pair in _unpacked(name, value)]
    found, words = [], []
    for name, value in given:
        stem, suffix = _SUFFIX.sub("", name), "".join(_SUFFIX.findall(name))
        if not _FULL_TEXT.isdisjoint(stem.split("/")) and not dataset.resolve_parameter(stem):
            merges = (v for n, v in given if n in (f"{stem}_merge", f"{stem}_srchtype"))
            words += [] if suffix else [_as_simple(value, next(merges, "").upper())]
        elif name in ("order", "_order"):
            found.append(("order", _order(value, dataset, orders)))
        elif name == "output":
            found.append((name, value.lower()))
        else:
            found.append((_fields(stem, dataset) + suffix, value))
    return [("q", " ".join(filter(None, words)))] * bool(words) + found


def _unpacked(name: str, value: str) -> Iterable[tuple[str, str]]:
    is_packed = name in ("exp", "_exp") and "|-|" in value
    return _expression(value) if is_packed else [(name, value)]


def _expression(text: str) -> Iterator[tuple[str, str]]:
    """Reads ``0|1|ORDER|archive|-|ID:FIELDS:MERGE:MATCH:VALUE|...``."""
    head, _, conditions = text.partition("|-|")
    _, satisfy_all, order, *_ = *head.split("|"), "", ""
    yield from [("_satisfyall", "ANY")] * (satisfy_all == "0") + [("order", order)] * bool(order)
    for condition in re.split(r"(?<!\\)\|", conditions):
        parts = [unquote(each.replace("\\|", "|")) for each in condition.split(":", 4)]
        if len(parts) < 5:
            yield from [("exp", condition)] * (condition not in ("", "-"))
        elif (name := "q" if parts[0] == "q" else parts[1] or parts[0]) not in _IMPLIED:
            yield from ((name, parts[4]), (f"{name}_merge", parts[2]), (f"{name}_match", parts[3]))


def _as_simple(text: str, merge: str) -> str:
    if merge == "PHR" and text.strip():
        return '"{}"'.format(text.replace('"', " "))
    return " OR ".join(re.findall(r'"[^"]*"|\S+', text)) if merge == "ANY" else text


def _fields(name: str, dataset: Dataset) -> str:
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


def _order(order: str, dataset: Dataset, orders: dict[str, str]) -> str:
    """EPrints 3 spells an order out. This is the first of the archive's that starts alike."""
    fields, reverse = parse_order(order)[0]
    wanted = dataset.resolve_parameter(_fields(fields, dataset)), reverse
    firsts = {name: parse_order(each)[0] for name, each in orders.items()}
    alike = (name for name, (f, r) in firsts.items() if (f.partition("/")[0], r) == wanted)
    return order if order in orders else next(alike, order)
