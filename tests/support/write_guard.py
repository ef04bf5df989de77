"""Notices any change to stored content that does not come from ``operations/`` or ``evolve/``."""

import sys
from contextlib import contextmanager

from persistent import Persistent
from ZODB.Connection import Connection

from eprints_pyramid.backups.database_xml import content_classes

_PREFIX = "eprints_pyramid."
#: These modules may change anything. Restoring XML fills a database that is still empty.
_WRITERS = ("operations.", "evolve.", "backups.database_xml")
#: These only pass a change on, so it is their caller that counts.
_PASSING = ("content.", "storage.", "workflow.lifecycle")


def _caller():
    """The nearest module that asks for the change. Empty if that is a test or a site's hook."""
    frame = sys._getframe()
    while frame := frame.f_back:
        name = frame.f_globals.get("__name__", "")
        if name.startswith(("tests.", "eprints_hooks_")) and name != __name__:
            return ""
        if name.startswith(_PREFIX) and not name.removeprefix(_PREFIX).startswith(_PASSING):
            return name.removeprefix(_PREFIX)
    return ""


def _is_allowed(caller, changed):
    if not caller or caller.startswith(_WRITERS):
        return True
    kind = type(changed)
    is_content = kind.__module__.startswith(f"{_PREFIX}content.")
    # The catalog keeps its indexes, and the queue its jobs.
    if caller.startswith("catalog."):
        return not is_content
    return caller == "jobs.queue" and (not is_content or kind.__name__ == "Job")


@contextmanager
def watch_writes(monkeypatch):
    """Yields a list, which gets a line for each change that takes another path."""
    found = []

    def check(changed):
        if not _is_allowed(caller := _caller(), changed):
            found.append(f"{caller} changed a {type(changed).__name__}")

    def set_attribute(self, name, value):
        if not name.startswith(("_v_", "_p_")) and self._p_jar is not None:
            check(self)
        Persistent.__setattr__(self, name, value)

    def register(self, changed, register=Connection.register):
        # ZODB calls this at an object's first change in a transaction, also for trees and lists.
        check(changed)
        register(self, changed)

    monkeypatch.setattr(Connection, "register", register)
    for kind in content_classes().values():
        if Persistent in kind.__bases__:
            monkeypatch.setattr(kind, "__setattr__", set_attribute)
    yield found
