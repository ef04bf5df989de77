"""Threads of versions and of commentaries.

Each record links to at most one earlier record, so a thread is a tree. Imported records may link in
a loop, and every function here allows for that.
"""

from collections.abc import Iterator

from eprints_pyramid.access.policy import Actor, permits
from eprints_pyramid.catalog.record_lists import Results, ids_with_attribute
from eprints_pyramid.content.eprint import EPrint

#: A record, and its depth in the thread.
Member = tuple[EPrint, int]


def ancestors(eprint: EPrint, field: str) -> list[EPrint]:
    """Returns the record, the record that it links to, and so on up to the first one."""
    found = {eprint.id: eprint}
    while (earlier := eprint.archive.eprint(eprint.get(field))) and earlier.id not in found:
        eprint = found[earlier.id] = earlier
    return list(found.values())


def _live_descendants(top: EPrint, field: str, also: EPrint | None = None) -> Iterator[Member]:
    """Yields the live records and ``also``, depth first.

    The children of a record that is left out take its depth.
    """
    seen = {top.id}
    stack = [(top, 0)]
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
    """Returns the record and the live members of its thread, or [] if there are no others."""
    members = list(_live_descendants(ancestors(eprint, field)[-1], field, also=eprint))
    return members if len(members) > 1 else []


def newest_version(eprint: EPrint) -> EPrint | None:
    """Returns the latest live version that succeeds the record, or None."""
    later = [member for member in _live_descendants(eprint, "succeeds") if member[0] is not eprint]
    ranked = ((depth, each.get("datestamp", ""), each.id) for each, depth in later)
    return eprint.archive.eprint(max(ranked)[-1]) if later else None


def linked_eprint(eprint: EPrint, field: str, actor: Actor) -> EPrint | None:
    """Returns the record that the field links to, if the actor may see it."""
    other = eprint.archive.eprint(eprint.get(field))
    return other if other and permits(actor, other, "view") else None
