"""Where the bars, lines and labels of a chart go. ``parts/chart.pt`` draws them.

Every length is in percent, so that a chart fits any width and its text keeps its size.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import count

from eprints_pyramid.web.statistics.inputs import is_month, is_year

_MOST_LABELS = 6
#: How much of its slot a bar fills.
_FILLED = 0.72
#: One among thousands must still differ from none.
_LEAST_HEIGHT = 1.0


@dataclass(frozen=True)
class Bar:
    period: int
    value: int
    left: float
    width: float
    height: float
    is_labelled: bool
    #: The year of a month, or the month of a day, where that is not the previous label's.
    context: int | None


@dataclass(frozen=True)
class Chart:
    bars: list[Bar]
    #: The value of each level line, and its distance from the top.
    levels: dict[int, float]

    @property
    def highest(self) -> Bar:
        return max(self.bars, key=lambda bar: bar.value)


def bar_chart(values: Mapping[int, int]) -> Chart:
    """Of one value for each period. There must be at least one."""
    first, most = next(iter(values)), max(*values.values(), 1)
    rounded = (digit * 10**power for power in count() for digit in (1, 2, 5))
    step = next(each for each in rounded if most <= 4 * each)
    top = -(-most // step) * step
    # A year or a month that has just begun keeps room for the rest.
    slots = max(len(values), 6 if is_year(first) else 12 if is_month(first) else 31)
    slot, stride = 100 / slots, -(-slots // _MOST_LABELS)
    labelled = list(values)[::stride]
    openers = {} if is_year(first) else {each // 100: each for each in reversed(labelled)}
    bars = [
        Bar(
            period,
            value,
            left=slot * (place + (1 - _FILLED) / 2),
            width=slot * _FILLED,
            height=max(100 * value / top, _LEAST_HEIGHT) if value else 0,
            is_labelled=period in labelled,
            context=period // 100 if period in openers.values() else None,
        )
        for place, (period, value) in enumerate(values.items())
    ]
    return Chart(bars, {each: 100 - 100 * each / top for each in range(0, top + 1, step)})
