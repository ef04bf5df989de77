"""The response to ``/healthz``, which load balancers and monitors request."""

from collections.abc import Iterable

from pyramid.response import Response

from eprints_pyramid.instance import Instance


def health_response(instances: Iterable[Instance]) -> Response:
    """Returns 200 if every archive's database can be read, and otherwise 503."""
    try:
        for instance in instances:
            with instance.archive() as archive:
                archive.eprint(1)
    except Exception as error:
        return Response(f"{type(error).__name__}\n", status=503, content_type="text/plain")
    return Response("ok\n", content_type="text/plain", cache_control="no-store")
