"""A reader's request for a copy of a restricted document."""

from persistent import Persistent

from eprints_pyramid import clock


class CopyRequest(Persistent):
    #: The SHA-256 of the secret in the reader's link. Empty until the request is granted.
    digest = ""

    def __init__(
        self, position: int, name: str, email: str, reason: str, language: str, expires: str
    ) -> None:
        self.position = position
        self.name = name
        self.email = email
        self.reason = reason
        self.language = language
        #: When the request or its link expires. The reader's details are then erased.
        self.expires = expires

    @property
    def is_waiting(self) -> bool:
        """Whether it is neither answered nor expired."""
        return not self.digest and self.expires > clock.stamp()
