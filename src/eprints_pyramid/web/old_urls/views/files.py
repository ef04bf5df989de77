"""The old addresses of files: those of EPrints 1.1, and those that an import had to change."""

import re

from pyramid.httpexceptions import HTTPFound, HTTPNotFound
from pyramid.response import Response

from eprints_pyramid.content.document import File
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.record import parse_id
from eprints_pyramid.web.request import Request

_IN_DOCUMENT = re.compile(r"[^/]*-([0-9]{2})/(.*)", re.S)


def moved_file(eprint: EPrint, position: str, name: str, request: Request) -> File | None:
    for document in request.renderer.documents(eprint):
        if position in (document.old_position, str(document.position)):
            for file in document.files:
                names = (file.name, file.values.get("original_filename", file.name))
                if file.sha256 and name in (document[each].name for each in names):
                    return file
    return None


def on_volume(request: Request) -> Response:
    """``/documents/disk0/00/00/10/00/`` and, below it, ``ep00001000-00/paper.pdf``."""
    eprintid = parse_id(request.matchdict["digits"].replace("/", ""))
    if eprintid is None:
        raise HTTPNotFound()
    eprint, rest = request.archive.eprint(eprintid), request.matchdict["rest"].lstrip("/")
    # The record's page says what became of one that is not live.
    if rest in ("", "index.html") or not (eprint and request.has_permission("view", eprint)):
        return HTTPFound(f"{request.application_url}/{eprintid}/")
    if in_document := _IN_DOCUMENT.fullmatch(rest):
        # Its documents were counted from 0, and a later release may have counted them from 1.
        number, name = int(in_document[1]), in_document[2] or "index.html"
        for position in (number, number + 1):
            if file := moved_file(eprint, str(position), name, request):
                return HTTPFound(request.renderer.url(file))
    raise HTTPNotFound()


def at_position_zero(eprint: EPrint, request: Request) -> Response:
    """``/1000/0/paper.pdf``. No document here has that position."""
    file = moved_file(eprint, "0", "/".join(request.subpath), request)
    if file is None:
        raise HTTPNotFound()
    return HTTPFound(request.renderer.url(file))
