"""The order of a deposit's stages, and which stage the pressed button leads to."""

from pyramid.response import Response

from eprints_pyramid.content.eprint import INBOX, EPrint
from eprints_pyramid.web.request import Request

#: A stage's name is the last step of its URL.
_ALL_STAGES = ("type", "links", "edit", "files", "review")


class Stages:
    """The navigation of the current stage's page."""

    def __init__(self, request: Request, current: str) -> None:
        self._request = request
        skipped = request.config.settings.deposit.skip_stages
        self.current = current
        self.names = [name for name in _ALL_STAGES if name == current or name not in skipped]
        place = self.names.index(current)
        self.previous = self.names[place - 1] if place else None
        self.next = self.names[min(place + 1, len(self.names) - 1)]
        #: Where the pressed button leads: a stage, or another action such as "later".
        self.target = request.text_param("_go") or self.next

    def redirect(self, eprint: EPrint, stage: str = "", message: str = "") -> Response:
        """Redirects to ``stage``, or to the button's target.

        If that is no stage, it leaves the form.
        """
        request = self._request
        stage = stage or self.target
        if stage in _ALL_STAGES and request.has_permission("edit", eprint):
            return request.redirect(f"/{eprint.id}/{stage}", message)
        place = "/users/home" if eprint.state == INBOX else f"/{eprint.id}/review"
        return request.redirect(place, message or "message:saved")
