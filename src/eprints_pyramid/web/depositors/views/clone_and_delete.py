"""Copying a record into a new draft or version, and deleting a draft."""

from pyramid.response import Response

from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.operations.eprints import clone_eprint, delete_eprint
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.request import Request


def clone(eprint: EPrint, request: Request) -> Response:
    """Copies a record into a new draft, optionally as a new version of it."""
    as_version = "version" in request.POST
    draft = clone_eprint(eprint, as_version=as_version, by=request.user)
    return request.redirect(
        f"/{draft.id}/edit", "message:version" if as_version else "message:clone"
    )


def delete(eprint: EPrint, request: Request) -> Response | Variables:
    if request.method == "POST":
        delete_eprint(eprint, by=request.user)
        return request.redirect("/users/home", "message:delete")
    return {"eprint": eprint}
