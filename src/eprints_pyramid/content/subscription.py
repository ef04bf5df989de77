"""Saved searches. Their new results are mailed as alerts."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from BTrees.IIBTree import IITreeSet
from persistent import Persistent

from eprints_pyramid.content.acl import Acl
from eprints_pyramid.content.services import Resource

FREQUENCIES = ("daily", "weekly", "monthly")
NEVER = "never"


class Subscription(Persistent):
    name = ""
    frequency = NEVER
    mailempty = False
    #: When the search was last run for an alert.
    last_run = ""

    def __init__(self, parent: Subscriptions, number: int, search: str, made: str) -> None:
        self.__parent__ = parent
        self.__name__ = str(number)
        self.search = search
        #: When it was saved. Records that were first live before this are not reported.
        self.made = made
        #: The ids already reported. A record that only starts to match later is still reported.
        self.reported = IITreeSet()

    @property
    def user(self) -> Any:
        """The User who saved the search."""
        return self.__parent__.__parent__


class Subscriptions(Resource):
    __name__ = "subscriptions"

    #: When the editor's alert last checked the review queue.
    queue_last_run = ""
    #: The records that were waiting then: each id, with the time when it entered the queue.
    queue_reported: frozenset[tuple[int, str]] = frozenset()

    def __init__(self, user: Any) -> None:
        self.__parent__ = user
        self._all: tuple[Subscription, ...] = ()

    def __acl__(self) -> Acl:
        return self.services.rights.of_subscriptions(self.__parent__)

    def __getitem__(self, name: str) -> Subscription:
        return {each.__name__: each for each in self._all}[name]

    def __iter__(self) -> Iterator[Subscription]:
        return iter(self._all)

    def add(self, subscription: Subscription) -> None:
        self._all += (subscription,)

    def remove(self, subscription: Subscription) -> None:
        self._all = tuple(each for each in self._all if each is not subscription)
