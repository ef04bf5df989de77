"""What a search of one field asks for. The catalog answers it, for one record or for all."""

from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Words:
    """The value has all of these words, any of them, or all as a phrase (ALL, ANY or PHR)."""

    text: str
    merge: str


@dataclass(frozen=True)
class InSubjectTree:
    """The key is this subject, or one below it."""

    subject: str


#: A key itself, a subject with its descendants, or a test that a key must pass.
KeyTest = str | InSubjectTree | Callable[[str], bool]


@dataclass(frozen=True)
class Keys:
    """Some key of the value passes any of the tests, or every test is passed by some key."""

    tests: tuple[KeyTest, ...]
    every: bool = False


Condition = Words | Keys
