"""Works out which row of a list each edited row was, although rows move and change."""

import json
from collections.abc import Callable
from difflib import SequenceMatcher

from eprints_pyramid.schema.types.base import Value, first_text

# A correction leaves most of a text as it was. Another person, or another funder, does not.
_ALIKE = 0.75


def pair_rows(
    before: list[Value], after: list[Value], marks: Callable[[Value], list[Value]]
) -> list[int | None]:
    """For each row of ``after``, its place in ``before``, or None for a new row.

    ``marks`` gives the things that identify a row, the strongest first, and its main text last.
    """
    free = {at: marks(row) for at, row in enumerate(before) if row is not None}
    origins: list[int | None] = [None] * len(after)
    for rank in range(max(map(len, free.values()), default=0)):
        places: dict[str, list[int]] = {}
        for at, found in free.items():
            if found[rank] is not None:
                places.setdefault(_key(found[rank]), []).append(at)
        for place, row in enumerate(after):
            if origins[place] is None and (same := places.get(_key(marks(row)[rank]))):
                origins[place] = at = same.pop(0)
                del free[at]
    for place, row in enumerate(after):
        if origins[place] is None and place in free:
            old, new = (first_text(marks(each)[-1]) or "" for each in (before[place], row))
            origins[place] = place if SequenceMatcher(None, old, new).ratio() >= _ALIKE else None
    return origins


def _key(value: Value) -> str:
    return json.dumps(value, sort_keys=True)
