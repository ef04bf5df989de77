"""Redirects old URLs of files: those of EPrints 1.1, and those that an import had to change."""

import re

from pyramid.httpexceptions import HTTPFound, HTTPNotFound
from pyramid.response import Response

from eprints_pyramid.content.document import File
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.record import parse_id
from eprints_pyramid.web.request import Request

_IN_DOCUMENT = re.compile(r"[^/]*-([0-9]{2})/(.*)", re.S)


def find_moved_file(eprint: EPrint, position: str, name: str, request: Request) -> File | None:
    """Returns the file that had this position and name before it was imported, if there is one."""
    for document in request.renderer.documents(eprint):
        if position in (document.old_position, str(document.position)):
            for file in document.files:
                names = (file.name, file.values.get("original_filename", file.name))
                if file.sha256 and name in (document[each].name for each in names):
                    return file
    return None


def redirect_volume_path(request: Request) -> Response:
    """Redirects ``/documents/disk0/00/00/10/00/``, and ``ep00001000-00/paper.pdf`` below it."""
    eprintid = parse_id(request.matchdict["digits"].replace("/", ""))
    if eprintid is None:
        raise HTTPNotFound()
    eprint = request.archive.eprint(eprintid)
    rest = request.matchdict["rest"].lstrip("/")
    # If the user may not view the record, its page gives the right status and explanation.
    if rest in ("", "index.html") or not (eprint and request.has_permission("view", eprint)):
        return HTTPFound(f"{request.application_url}/{eprintid}/")
    if in_document := _IN_DOCUMENT.fullmatch(rest):
        # EPrints 1.1 numbered documents from 0. After an upgrade they may be numbered from 1.
        number = int(in_document[1])
        name = in_document[2] or "index.html"
        for position in (number, number + 1):
            if file := find_moved_file(eprint, str(position), name, request):
                return HTTPFound(request.renderer.url(file))
    raise HTTPNotFound()


def redirect_position_zero(eprint: EPrint, request: Request) -> Response:
    """Redirects ``/1000/0/paper.pdf``.

    Positions start at 1 here, so an import has moved the file.
    """
    file = find_moved_file(eprint, "0", "/".join(request.subpath), request)
    if file is None:
        raise HTTPNotFound()
    return HTTPFound(request.renderer.url(file))
