"""Computes the positions of a bar chart's bars, lines and labels. ``parts/chart.pt`` draws it.

Every length is in percent, so that a chart fits any width and its text keeps its size.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import count
from math import ceil

from eprints_pyramid.web.statistics.inputs import is_month, is_year

_MAX_LABELS = 6
#: The share of its slot's width that a bar fills.
_BAR_WIDTH = 0.72
#: A very small value must still look different from zero.
_MIN_HEIGHT = 1.0


@dataclass(frozen=True)
class Bar:
    period: int
    value: int
    left: float
    width: float
    height: float
    is_labelled: bool
    #: The year of a month, or the month of a day. It is set only on the first label that has it.
    context: int | None


@dataclass(frozen=True)
class Chart:
    bars: list[Bar]
    #: The value of each horizontal grid line, and its distance from the top.
    levels: dict[int, float]

    @property
    def highest(self) -> Bar:
        return max(self.bars, key=lambda bar: bar.value)


def _min_slots(period: int) -> int:
    """Returns the least number of bars to leave room for, even if the period has just begun."""
    if is_year(period):
        return 6
    return 12 if is_month(period) else 31


def bar_chart(values: Mapping[int, int]) -> Chart:
    """Returns the chart for a value per period. There must be at least one period."""
    first = next(iter(values))
    highest = max(*values.values(), 1)
    # The grid lines are a round number apart, with at most four steps up to the top.
    round_numbers = (digit * 10**power for power in count() for digit in (1, 2, 5))
    step = next(each for each in round_numbers if highest <= 4 * each)
    top = ceil(highest / step) * step
    slots = max(len(values), _min_slots(first))
    slot = 100 / slots
    labelled = list(values)[:: ceil(slots / _MAX_LABELS)]
    # The first labelled month of each year, or the first labelled day of each month.
    first_labels = {} if is_year(first) else {each // 100: each for each in reversed(labelled)}
    bars = [
        Bar(
            period,
            value,
            left=slot * (place + (1 - _BAR_WIDTH) / 2),
            width=slot * _BAR_WIDTH,
            height=max(100 * value / top, _MIN_HEIGHT) if value else 0,
            is_labelled=period in labelled,
            context=period // 100 if period in first_labels.values() else None,
        )
        for place, (period, value) in enumerate(values.items())
    ]
    return Chart(bars, {each: 100 - 100 * each / top for each in range(0, top + 1, step)})
