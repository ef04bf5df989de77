"""The errors that a command or a page can explain to the user."""

import dataclasses
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from pathlib import Path


@dataclasses.dataclass(frozen=True)
class Problem:
    """One thing that is wrong with a record.

    ``phrase`` is the id of the message, ``pins`` are the values for its placeholders, and ``field``
    is the form field next to which it is shown.
    """

    phrase: str
    pins: Mapping[str, object] = dataclasses.field(default_factory=dict)
    field: str = ""

    def beside(self, field: str) -> "Problem":
        """Returns a copy for ``field``. A problem that already has a field keeps it."""
        return dataclasses.replace(self, field=self.field or field)


def problem(kind: str, **pins: object) -> Problem:
    """Returns a Problem with the phrase ``problem:<kind>``."""
    return Problem(f"problem:{kind}", pins)


class EPrintsError(Exception):
    """The base class of the errors that the user or the caller can correct."""


class FileError(EPrintsError):
    """A mistake in a file. The message starts with the path, and the line if it is known."""

    def __init__(self, path: Path | str, message: str, line: int | None = None) -> None:
        location = f"{path}, line {line}" if line else str(path)
        super().__init__(f"{location}: {message}")


class NotFound(EPrintsError):
    """The object does not exist, or this user is not allowed to know that it does."""


class NotAllowed(EPrintsError):
    """The user does not have permission for the action."""


class WrongState(EPrintsError):
    """The action is not possible in the record's current state."""


class Changed(EPrintsError):
    """The record has changed since the revision that the caller saw."""


class Busy(EPrintsError):
    """The archive cannot do this now. Try again soon."""


class TooMany(EPrintsError):
    """A rate limit has been reached."""

    def __init__(self, seconds: int) -> None:
        self.seconds = seconds
        super().__init__(f"There have been too many attempts. Try again in {seconds} seconds.")


class Unreachable(EPrintsError):
    """An external service did not answer, or its answer was not usable."""


class InvalidRecord(EPrintsError):
    """Values were refused, and nothing was changed."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = list(problems)
        super().__init__("; ".join(f"{each.field}: {each.phrase}" for each in self.problems))


def file_refusal(kind: str, **pins: object) -> InvalidRecord:
    """Returns an error whose problem is shown next to a form's file input."""
    return InvalidRecord([problem(kind, **pins).beside("file")])


class NoSpace(InvalidRecord):
    """The disk is full, and nothing was changed."""

    def __init__(self) -> None:
        super().__init__([problem("disk_full").beside("file")])


def suggest(word: str, known: Iterable[str]) -> str:
    """Returns advice for a name that is not in ``known``, such as 'Did you mean "title"?'."""
    names = sorted(known)
    if close := get_close_matches(word, names, 1):
        return f'Did you mean "{close[0]}"?'
    return f"Use one of: {', '.join(names)}." if names else "Remove it."
