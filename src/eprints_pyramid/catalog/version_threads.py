"""Versions and commentaries. Each record names at most one earlier, so they make trees.

An import can bring a loop, so nothing here counts on there being none.
"""

from collections.abc import Iterator

from eprints_pyramid.access.policy import Actor, permits
from eprints_pyramid.catalog.record_lists import Results, ids_with_attribute
from eprints_pyramid.content.eprint import EPrint

#: A record, and how far below the top it is.
Member = tuple[EPrint, int]


def ancestors(eprint: EPrint, field: str) -> list[EPrint]:
    """The record, the one that it names, and so on to the first."""
    found = {eprint.id: eprint}
    while (earlier := eprint.archive.eprint(eprint.get(field))) and earlier.id not in found:
        eprint = found[earlier.id] = earlier
    return list(found.values())


def _live_below(top: EPrint, field: str, also: EPrint | None = None) -> Iterator[Member]:
    """Depth first. What is under a record that is left out moves up into its place."""
    seen, stack = {top.id}, [(top, 0)]
    while stack:
        eprint, depth = stack.pop()
        if eprint.is_live or eprint is also:
            yield eprint, depth
            depth += 1
        later = sorted(
            set(ids_with_attribute(top.archive, f"{field}:{eprint.id}")) - seen, reverse=True
        )
        seen.update(later)
        stack += [(each, depth) for each in Results(top.archive, later)]


def thread(eprint: EPrint, field: str) -> list[Member]:
    """The record and the live members of its thread. Empty if it is alone."""
    members = list(_live_below(ancestors(eprint, field)[-1], field, also=eprint))
    return members if len(members) > 1 else []


def newest_version(eprint: EPrint) -> EPrint | None:
    later = [member for member in _live_below(eprint, "succeeds") if member[0] is not eprint]
    ranked = ((depth, each.get("datestamp", ""), each.id) for each, depth in later)
    return eprint.archive.eprint(max(ranked)[-1]) if later else None


def linked_eprint(eprint: EPrint, field: str, actor: Actor) -> EPrint | None:
    """The record that the field names, if the actor may see it."""
    other = eprint.archive.eprint(eprint.get(field))
    return other if other and permits(actor, other, "view") else None
