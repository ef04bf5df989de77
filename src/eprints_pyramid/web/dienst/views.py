"""Reads a Dienst request, and calls its verb. An error is reported by the HTTP status alone."""

from inspect import signature

from pyramid.httpexceptions import HTTPBadRequest, HTTPNotFound
from pyramid.response import Response

from eprints_pyramid.web.dienst.responses import VERBS, DienstServer, xml_response
from eprints_pyramid.web.request import Request


def dienst(request: Request) -> Response:
    if not request.config.settings.oai.dienst:
        raise HTTPNotFound()
    name = request.matchdict["verb"]
    version = request.matchdict["version"]
    arguments = request.matchdict["fixed"]
    verb = VERBS.get(request.matchdict["service"], {}).get(name)
    if verb is None or verb.version != version:
        raise HTTPBadRequest(f"The requests are {', '.join(_supported_requests())}.")
    # The method's first parameter is self.
    needed = len(signature(verb.method).parameters) - 1
    if len(arguments) != needed:
        raise HTTPBadRequest(f"{name} takes {needed} arguments in its path.")
    return xml_response(name, version, verb.method(DienstServer(request), *arguments))


def _supported_requests() -> list[str]:
    return [
        f"{service}/{verb.version}/{name}"
        for service, verbs in VERBS.items()
        for name, verb in verbs.items()
    ]
