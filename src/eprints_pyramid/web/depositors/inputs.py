"""The order of a deposit's stages. Each is named for its view."""

from pyramid.response import Response

from eprints_pyramid.content.eprint import INBOX, EPrint
from eprints_pyramid.web.request import Request

_ALL = ("type", "links", "edit", "files", "review")


class Stages:
    def __init__(self, request: Request, current: str) -> None:
        self._request = request
        skipped = request.config.settings.deposit.skip_stages
        self.current = current
        self.names = [name for name in _ALL if name == current or name not in skipped]
        place = self.names.index(current)
        self.previous = self.names[place - 1] if place else None
        self.next = self.names[min(place + 1, len(self.names) - 1)]
        #: Where the button that was pressed leads.
        self.going = request.text_param("_go") or self.next

    def go(self, eprint: EPrint, stage: str = "", message: str = "") -> Response:
        """To a stage; anything else is saving for later."""
        request, stage = self._request, stage or self.going
        if stage in _ALL and request.has_permission("edit", eprint):
            return request.redirect(f"/{eprint.id}/{stage}", message)
        place = "/users/home" if eprint.state == INBOX else f"/{eprint.id}/review"
        return request.redirect(place, message or "message:saved")
