"""Serves ``/metrics`` to Prometheus, which must send the metrics token.

The numbers reach prometheus-client through collectors. Its own multiprocess mode is not used: that
needs an environment variable before the library is imported, and files that grow with every
replaced worker. The workers already share memory, to balance their connections.
"""

from collections.abc import Iterable, Iterator
from hmac import compare_digest
from itertools import accumulate
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4, CollectorRegistry, Metric, generate_latest
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, HistogramMetricFamily
from prometheus_client.registry import Collector
from webob import Response

from eprints_pyramid.catalog.record_lists import ids_with_attribute
from eprints_pyramid.content.eprint import STATES
from eprints_pyramid.instance import Instance
from eprints_pyramid.server import shared_counters
from eprints_pyramid.server.shared_counters import SharedCounters
from eprints_pyramid.storage.postgres import is_unreachable

# Prometheus misses a counter's first rise unless it has seen the counter at zero.
_ALWAYS_REPORTED_STATUSES = (200, 500, 503)


class MetricsMiddleware:
    def __init__(
        self,
        app: WSGIApplication,
        token: str,
        counters: SharedCounters,
        instances: Iterable[Instance],
    ) -> None:
        self._app = app
        self._credentials = f"Bearer {token}".encode()
        self._registry = CollectorRegistry()
        self._registry.register(_ServerCollector(counters))
        self._registry.register(_ArchiveCollector(instances))

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if environ["PATH_INFO"] != "/metrics":
            return self._app(environ, start_response)
        if compare_digest(environ.get("HTTP_AUTHORIZATION", "").encode(), self._credentials):
            response = Response(generate_latest(self._registry))
            response.headers["Content-Type"] = CONTENT_TYPE_PLAIN_0_0_4
        else:
            response = Response("Send the metrics token.\n", 401, content_type="text/plain")
            response.headers["WWW-Authenticate"] = "Bearer"
        response.headers["Cache-Control"] = "no-store"
        return response(environ, start_response)


class _ServerCollector(Collector):
    """The sums over all workers."""

    def __init__(self, counters: SharedCounters) -> None:
        self._counters = counters

    def collect(self) -> Iterator[Metric]:
        totals = self._counters.totals()
        requests = CounterMetricFamily("eprints_requests", "Replies, by status.", labels=["status"])
        for status in shared_counters.STATUSES:
            if totals[status] or status in _ALWAYS_REPORTED_STATUSES:
                requests.add_metric([str(status)], totals[status])
        yield requests
        bounds = [*map(str, shared_counters.DURATION_BOUNDS), "+Inf"]
        cumulative_counts = accumulate(totals[shared_counters.FIRST_DURATION_BUCKET :])
        yield HistogramMetricFamily(
            "eprints_request_seconds",
            "From a request's arrival until its reply is ready to send.",
            buckets=list(zip(bounds, cumulative_counts, strict=True)),
            sum_value=totals[shared_counters.REQUEST_SECONDS],
        )
        yield CounterMetricFamily(
            "eprints_response_bytes",
            "The stated lengths of replies.",
            totals[shared_counters.RESPONSE_BYTES],
        )
        yield CounterMetricFamily(
            "eprints_refused",
            "Requests that got 503 because the server was past its capacity.",
            totals[shared_counters.REFUSED_REQUESTS],
        )
        yield GaugeMetricFamily("eprints_workers", "Worker processes.", len(self._counters.rows))
        yield CounterMetricFamily(
            "eprints_worker_restarts",
            "Workers that ended and were replaced.",
            totals[shared_counters.RESTARTS],
        )
        yield GaugeMetricFamily(
            "eprints_connections", "Open connections.", totals[shared_counters.OPEN_CONNECTIONS]
        )
        yield GaugeMetricFamily(
            "eprints_requests_waiting",
            "Requests that wait for a thread.",
            totals[shared_counters.WAITING_REQUESTS],
        )


class _ArchiveCollector(Collector):
    """Reads each archive's database and volumes when Prometheus asks."""

    def __init__(self, instances: Iterable[Instance]) -> None:
        self._instances = list(instances)

    def collect(self) -> list[Metric]:
        database_up = _archive_gauge("database_up", "1 if the archive's database answers.")
        records = _archive_gauge("records", "Eprints, by state.", "state")
        jobs = _archive_gauge("jobs", "Jobs in the queue, including those that are due later.")
        failing_jobs = _archive_gauge("jobs_failing", "Jobs whose last attempt failed.")
        free_bytes = _archive_gauge("volume_free_bytes", "The most free space on any one volume.")
        for instance in self._instances:
            archive_id = instance.config.id
            free_space = instance.services.volumes.free_space()
            free_bytes.add_metric([archive_id], max(free_space.values()))
            try:
                with instance.archive() as archive:
                    counts = {
                        state: len(ids_with_attribute(archive, f"state:{state}"))
                        for state in STATES
                    }
                    job_failures = [bool(job.error) for job in archive.jobs.values()]
            except Exception as error:
                if not is_unreachable(error):
                    raise
                database_up.add_metric([archive_id], 0)
                continue
            database_up.add_metric([archive_id], 1)
            for state, count in counts.items():
                records.add_metric([archive_id, state], count)
            jobs.add_metric([archive_id], len(job_failures))
            failing_jobs.add_metric([archive_id], sum(job_failures))
        return [database_up, records, jobs, failing_jobs, free_bytes]


def _archive_gauge(name: str, description: str, *more_labels: str) -> GaugeMetricFamily:
    return GaugeMetricFamily(f"eprints_{name}", description, labels=["archive", *more_labels])
