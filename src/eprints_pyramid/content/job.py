"""A queued job. It is committed in the same transaction as the change that caused it."""

from typing import Any

from persistent import Persistent


class Job(Persistent):
    attempts = 0
    error = ""

    def __init__(self, kind: str, arguments: dict[str, Any], due: str) -> None:
        self.kind = kind
        self.arguments = arguments
        self.due = due
