"""Matches the rows of an edited list to the stored rows, which may have moved or changed."""

import json
from collections.abc import Callable
from difflib import SequenceMatcher

from eprints_pyramid.schema.types.base import Value, first_text

# A row that is this similar to the old row in its position counts as a correction of it.
_MIN_SIMILARITY = 0.75


def pair_rows(
    before: list[Value], after: list[Value], identifiers_of: Callable[[Value], list[Value]]
) -> list[int | None]:
    """Returns the position in ``before`` of each row of ``after``, or None for a new row.

    ``identifiers_of`` returns the values that identify a row: the most reliable first, and its main
    text last.
    """
    unmatched = {
        old_position: identifiers_of(row)
        for old_position, row in enumerate(before)
        if row is not None
    }
    origins: list[int | None] = [None] * len(after)
    for rank in range(max(map(len, unmatched.values()), default=0)):
        positions_by_key: dict[str, list[int]] = {}
        for old_position, found in unmatched.items():
            if found[rank] is not None:
                positions_by_key.setdefault(_hashable(found[rank]), []).append(old_position)
        for position, row in enumerate(after):
            if origins[position] is None and (
                same := positions_by_key.get(_hashable(identifiers_of(row)[rank]))
            ):
                origins[position] = same[0]
                del unmatched[same.pop(0)]
    for position, row in enumerate(after):
        if origins[position] is None and position in unmatched:
            old = first_text(identifiers_of(before[position])[-1]) or ""
            new = first_text(identifiers_of(row)[-1]) or ""
            if SequenceMatcher(None, old, new).ratio() >= _MIN_SIMILARITY:
                origins[position] = position
    return origins


def _hashable(value: Value) -> str:
    return json.dumps(value, sort_keys=True)
