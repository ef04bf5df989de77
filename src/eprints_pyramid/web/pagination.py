"""Divides a list of results into pages."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

from eprints_pyramid.catalog.record_lists import Results
from eprints_pyramid.content.record import parse_id
from eprints_pyramid.errors import InvalidRecord, problem
from eprints_pyramid.web.request import Request


def read_page_size(request: Request) -> int:
    """Returns the ``page_size`` parameter, or the archive's default. Raises InvalidRecord."""
    settings = request.config.settings.search
    typed = request.GET.get("page_size")
    size = parse_id(typed) if typed else settings.page_size
    if size is None or (typed and size > settings.max_page_size):
        raise InvalidRecord(
            [problem("bad_page_size", limit=settings.max_page_size).beside("page_size")]
        )
    return size


@dataclass(frozen=True)
class Paged:
    """One page of results, chosen by the request's ``page`` parameter."""

    request: Request
    results: Results | Sequence[object]
    size: int
    parameter: str = "page"
    #: For a page number past the end, a person gets the last page. A program gets an empty page, so
    #: that it stops.
    is_for_program: bool = False

    @property
    def last(self) -> int:
        return max(1, math.ceil(len(self.results) / self.size))

    @property
    def number(self) -> int:
        asked = parse_id(self.request.GET.get(self.parameter)) or 1
        return asked if self.is_for_program else min(asked, self.last)

    @property
    def items(self) -> Sequence[Any]:
        return self.results[(self.number - 1) * self.size : self.number * self.size]

    @property
    def stops(self) -> list[int]:
        """The page numbers to link to. Any page is reached with one click for each digit.

        From page 234 they are 1, 230 to 239, 200 to 290 in tens, and 100 to 900 in hundreds.
        """
        current = self.number
        last = self.last
        numbers = {1}
        for power in range(len(str(last))):
            step = 10**power
            start = current - current % (10 * step)
            numbers.update(range(start, start + 10 * step, step))
        return sorted(number for number in numbers if 1 <= number <= last)

    def url(self, number: int) -> str | None:
        if not 1 <= number <= self.last:
            return None
        others = [pair for pair in self.request.GET.items() if pair[0] != self.parameter]
        return f"{self.request.path_url}?{urlencode([*others, (self.parameter, number)])}"
