"""``/metrics`` in Prometheus's text format, for whoever has the token."""

from collections.abc import Iterable, Iterator
from hmac import compare_digest
from itertools import accumulate
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from webob import Response

from eprints_pyramid.catalog.record_lists import ids_with_attribute
from eprints_pyramid.content.eprint import STATES
from eprints_pyramid.instance import Instance
from eprints_pyramid.server import shared_counters
from eprints_pyramid.server.shared_counters import Tally
from eprints_pyramid.storage.postgres import is_unreachable

_FAMILIES = {
    "requests_total": ("counter", "Replies, by status."),
    "request_seconds": ("histogram", "From a request's arrival until its reply is ready to send."),
    "response_bytes_total": ("counter", "The stated lengths of replies."),
    "refused_total": ("counter", "Requests that got 503 because the server was past its capacity."),
    "workers": ("gauge", "Worker processes."),
    "worker_restarts_total": ("counter", "Workers that ended and were replaced."),
    "connections": ("gauge", "Open connections."),
    "requests_waiting": ("gauge", "Requests that wait for a thread."),
    "database_up": ("gauge", "1 if the archive's database answers."),
    "records": ("gauge", "Eprints, by state."),
    "jobs": ("gauge", "Jobs in the queue, those for a later day among them."),
    "jobs_failing": ("gauge", "Jobs whose last attempt failed."),
    "volume_free_bytes": ("gauge", "Free space on the archive's roomiest volume."),
}
#: A family, what follows its name, and a value.
Sample = tuple[str, str, float]


class Metrics:
    def __init__(
        self, app: WSGIApplication, token: str, counts: Tally, instances: Iterable[Instance]
    ) -> None:
        self._app = app
        self._credentials = f"Bearer {token}".encode()
        self._counts = counts
        self._instances = list(instances)

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if environ["PATH_INFO"] != "/metrics":
            return self._app(environ, start_response)
        if compare_digest(environ.get("HTTP_AUTHORIZATION", "").encode(), self._credentials):
            response = Response("".join(self._lines()))
            response.headers["Content-Type"] = "text/plain; version=0.0.4; charset=utf-8"
        else:
            response = Response("Send the metrics token.\n", 401, content_type="text/plain")
            response.headers["WWW-Authenticate"] = "Bearer"
        response.headers["Cache-Control"] = "no-store"
        return response(environ, start_response)

    def _lines(self) -> Iterator[str]:
        samples = list(_of_server(self._counts))
        for instance in self._instances:
            samples += _of_archive(instance)
        for name, (kind, meaning) in _FAMILIES.items():
            yield f"# HELP eprints_{name} {meaning}\n# TYPE eprints_{name} {kind}\n"
            for family, rest, value in samples:
                if family == name:
                    yield f"eprints_{name}{rest} {value:.15g}\n"


def _of_server(counts: Tally) -> Iterator[Sample]:
    totals = counts.totals()
    for status in shared_counters.STATUSES:
        # A rate can be had only of a counter that was seen at zero.
        if totals[status] or status in (200, 500, 503):
            yield "requests_total", f'{{status="{status}"}}', totals[status]
    within = list(accumulate(totals[shared_counters.BY_DURATION :]))
    for end, count in zip((*shared_counters.DURATIONS, "+Inf"), within, strict=True):
        yield "request_seconds", f'_bucket{{le="{end}"}}', count
    yield "request_seconds", "_sum", totals[shared_counters.SECONDS]
    yield "request_seconds", "_count", within[-1]
    yield "response_bytes_total", "", totals[shared_counters.BYTES]
    yield "refused_total", "", totals[shared_counters.REFUSED]
    yield "workers", "", len(counts.rows)
    yield "worker_restarts_total", "", totals[shared_counters.RESTARTS]
    yield "connections", "", totals[shared_counters.CONNECTIONS]
    yield "requests_waiting", "", totals[shared_counters.WAITING]


def _of_archive(instance: Instance) -> Iterator[Sample]:
    label = f'archive="{instance.config.id}"'
    free = instance.services.volumes.free_space()
    yield "volume_free_bytes", f"{{{label}}}", max(free.values())
    try:
        with instance.archive() as archive:
            states = {state: len(ids_with_attribute(archive, f"state:{state}")) for state in STATES}
            failures = [bool(job.error) for job in archive.jobs.values()]
    except Exception as error:
        if not is_unreachable(error):
            raise
        yield "database_up", f"{{{label}}}", 0
        return
    yield "database_up", f"{{{label}}}", 1
    for state, count in states.items():
        yield "records", f'{{{label},state="{state}"}}', count
    yield "jobs", f"{{{label}}}", len(failures)
    yield "jobs_failing", f"{{{label}}}", sum(failures)
