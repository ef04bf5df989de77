"""The conditions that a search of one field can have. The catalog evaluates them."""

from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Words:
    """Matches a value that has all of the words, any of them, or the phrase (ALL, ANY or PHR)."""

    text: str
    merge: str


@dataclass(frozen=True)
class InSubjectTree:
    """Matches this subject and all its descendants."""

    subject: str


#: An exact key, a subject with its descendants, or a function that tests a key.
KeyTest = str | InSubjectTree | Callable[[str], bool]


@dataclass(frozen=True)
class Keys:
    """Matches a value by its keys.

    With ``every``, each test must match one of the keys. Without it, one matching test is enough.
    """

    tests: tuple[KeyTest, ...]
    every: bool = False


Condition = Words | Keys
