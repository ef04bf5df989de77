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

_IDLE_SECONDS = 1.0


class JobRunner:
    def __init__(self, instances: list[Instance]) -> None:
        self._instances = instances
        self._thread: threading.Thread | None = None
        self._start_lock = threading.Lock()
        self._stop_event = threading.Event()
        self._disconnected: set[Instance] = set()

    def start(self) -> None:
        with self._start_lock:
            if self._thread is None:
                self._thread = threading.Thread(target=self._run, name="jobs", daemon=True)
                self._thread.start()

    def stop(self) -> None:
        if self._thread is not None:
            self._stop_event.set()
            self._thread.join(timeout=10)

    def _run(self) -> None:
        self._for_each_archive(drop_unused)
        self._for_each_archive(lambda each: catalog_of(each).file_index.delete_other_indexes())
        while not self._stop_event.is_set():
            if not any(self._for_each_archive(_run_jobs)):
                self._stop_event.wait(_IDLE_SECONDS)

    def _for_each_archive(self, work: Callable[[Archive], object]) -> list[object]:
        """Calls ``work`` with each archive, and returns the results. A failure is only logged."""
        outcomes = []
        for instance in self._instances:
            try:
                with instance.archive() as archive:
                    outcomes.append(work(archive))
                self._disconnected.discard(instance)
            except Exception as error:
                if not is_unreachable(error):
                    instance.config.log(f"Jobs failed:\n{traceback.format_exc()}", logging.ERROR)
                    self._stop_event.wait(30)
                elif instance not in self._disconnected:
                    self._disconnected.add(instance)
                    cause = " ".join(str(error).split())
                    instance.config.log(f"Jobs wait for the database: {cause}", logging.ERROR)
        return outcomes


def _run_jobs(archive: Archive) -> bool:
    """Runs the jobs that are due. Returns True if there is more to do."""
    # Another node may run the jobs, but this node must still update its own index of files.
    has_indexed = catalog_of(archive).file_index.is_multi_node and index_files(archive, wait=False)
    return run_due(archive, wait=False).is_cut_short or has_indexed
