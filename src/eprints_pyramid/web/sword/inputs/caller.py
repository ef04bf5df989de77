"""The user for whom a SWORD request acts (On-Behalf-Of), and the records that it may access."""

from pyramid.httpexceptions import HTTPUnauthorized

from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import visible_eprint
from eprints_pyramid.catalog.index_definitions import ATTRIBUTES
from eprints_pyramid.catalog.indexer import require_complete
from eprints_pyramid.catalog.record_lists import Results, ids_with_attribute
from eprints_pyramid.content.document import Document
from eprints_pyramid.content.eprint import BUFFER, INBOX, EPrint
from eprints_pyramid.content.record import parse_id
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import InvalidRecord, NotAllowed, NotFound, WrongState, problem
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.web.request import Request


class Caller:
    """The sender of a request, and the owner on whose behalf it is sent."""

    def __init__(self, request: Request) -> None:
        if request.user is None:
            raise HTTPUnauthorized()
        self._request = request
        self.sender: User = request.user
        #: The sender, or the user whom ``On-Behalf-Of`` names.
        self.owner = self._on_behalf_of() or self.sender
        self.renderer = Renderer(
            request.archive, request.language, self.owner, request.application_url
        )

    @property
    def may_mediate(self) -> bool:
        return policy.has_privilege(self.sender, "mediate")

    def _on_behalf_of(self) -> User | None:
        """Returns the user whom On-Behalf-Of names, or None if that is nobody or the sender."""
        headers = self._request.headers
        archive = self._request.archive
        latin = (headers.get("On-Behalf-Of") or headers.get("X-On-Behalf-Of") or "").strip()
        name = latin.encode("latin-1", "replace").decode(errors="replace")
        owner = archive.users.by_name(name) or archive.users.by_name(latin)
        if not name or owner is self.sender:
            return None
        if not self.may_mediate:
            raise InvalidRecord([problem("may_not_mediate")])
        if owner is None or not policy.permits(owner, archive, "deposit"):
            raise InvalidRecord([problem("unknown_owner", value=name)])
        return owner

    def eprint(self, permission: str) -> EPrint:
        """Returns the eprint that the URL names, if the owner has this permission on it."""
        eprintid = self._request.matchdict["eprintid"]
        eprint = visible_eprint(self.owner, self._request.archive, eprintid)
        self._require(eprint, permission)
        return eprint

    def document(self, permission: str) -> Document:
        """Returns the URL's document, if the owner has this permission on its eprint."""
        document = find_document(self._request, self.owner)
        self._require(document.eprint, permission)
        return document

    def _require(self, eprint: EPrint, permission: str) -> None:
        """Checks a permission. A mediator gets the owner's rights as depositor, never as editor."""
        if self.owner is not self.sender:
            if not policy.owns(self.owner, eprint):
                raise NotFound("That user has no such record.")
            if self._request.method not in ("GET", "HEAD") and eprint.state not in (INBOX, BUFFER):
                raise NotAllowed("Only an editor can change the record now.")
        policy.require(self.owner, eprint, permission)


def find_document(request: Request, viewer: User | None) -> Document:
    """Returns the document with the URL's ``docid``, among those that the viewer may see."""
    archive = request.archive
    docid = parse_id(request.matchdict["docid"])
    require_complete(archive, ATTRIBUTES)
    found = [
        document
        for eprint in Results(archive, list(ids_with_attribute(archive, f"document:{docid}")))
        if policy.permits(viewer, eprint, "view")
        for document in policy.visible_documents(viewer, eprint)
        if document.get("docid") == docid
    ]
    if not found:
        raise NotFound("There is no such document.") if viewer else HTTPUnauthorized()
    if len(found) > 1:
        raise WrongState("An import has given that id to several documents.")
    return found[0]
