"""The thread in which a server runs its archives' jobs."""

import logging
import threading
import traceback
from collections.abc import Callable

from eprints_pyramid.catalog.indexer import drop_unused
from eprints_pyramid.catalog.services import catalog_of
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.instance import Instance
from eprints_pyramid.jobs.queue import run_due
from eprints_pyramid.operations.derived_files import index_files
from eprints_pyramid.storage.postgres import is_unreachable

_PAUSE = 1.0


class JobRunner:
    def __init__(self, instances: list[Instance]) -> None:
        self._instances = instances
        self._thread: threading.Thread | None = None
        self._starting = threading.Lock()
        self._stopping = threading.Event()
        self._cut_off: set[Instance] = set()

    def start(self) -> None:
        with self._starting:
            if self._thread is None:
                self._thread = threading.Thread(target=self._run, name="jobs", daemon=True)
                self._thread.start()

    def stop(self) -> None:
        if self._thread is not None:
            self._stopping.set()
            self._thread.join(timeout=10)

    def _run(self) -> None:
        self._with_each(drop_unused)
        self._with_each(lambda each: catalog_of(each).file_index.delete_other_indexes())
        while not self._stopping.is_set():
            if not any(self._with_each(_take_turn)):
                self._stopping.wait(_PAUSE)

    def _with_each(self, work: Callable[[Archive], object]) -> list[object]:
        outcomes = []
        for instance in self._instances:
            try:
                with instance.archive() as archive:
                    outcomes.append(work(archive))
                self._cut_off.discard(instance)
            except Exception as error:
                if not is_unreachable(error):
                    instance.config.log(f"Jobs failed:\n{traceback.format_exc()}", logging.ERROR)
                    self._stopping.wait(30)
                elif instance not in self._cut_off:
                    self._cut_off.add(instance)
                    cause = " ".join(str(error).split())
                    instance.config.log(f"Jobs wait for the database: {cause}", logging.ERROR)
        return outcomes


def _take_turn(archive: Archive) -> bool:
    """True if there is more to do."""
    # Another node may be the one that runs the jobs, and this one's index must still keep up.
    has_learnt = catalog_of(archive).file_index.is_multi_node and index_files(archive, wait=False)
    return run_due(archive, wait=False).is_cut_short or has_learnt
