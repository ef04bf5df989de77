"""waitress keeps a body in a temporary file until it is whole. This refuses one with no room."""

from typing import Any

from waitress.parser import HTTPRequestParser
from waitress.utilities import Error

from eprints_pyramid.storage.disk import MEGABYTE
from eprints_pyramid.storage.temporary_space import has_room_to_spool


class _NoRoom(Error):
    code = 507
    reason = "Insufficient Storage"


class Intake(HTTPRequestParser):
    error: Any
    _checked_until = 0

    def received(self, data: bytes) -> int:
        consumed = super().received(data)
        so_far = self.body_bytes_received
        is_large = max(self.content_length, so_far) > MEGABYTE
        # Again and again, since others are sending too, and a body need not declare its size.
        if is_large and so_far >= self._checked_until and not self.completed:
            self._checked_until = so_far + MEGABYTE
            if not has_room_to_spool(max(self.content_length - so_far, MEGABYTE)):
                self.error = _NoRoom("The server has no room for this. Nothing was stored.")
                self.completed = True
        if self.error:
            # waitress would ask for the body that it has just refused, and store it.
            self.expect_continue = False
        return consumed
