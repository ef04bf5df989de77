"""Counters in memory that all workers share. Each worker has a row, and only it writes there."""

import mmap
from bisect import bisect_left

#: The upper bounds of the request-time histogram's buckets, in seconds. A last bucket has the rest.
DURATION_BOUNDS = (0.001, 0.005, 0.025, 0.1, 0.25, 1.0, 5.0, 30.0)

# The columns of a row. The count of replies with an HTTP status is in the column of that number.
STATUSES = range(100, 600)
REQUEST_SECONDS = 600
RESPONSE_BYTES = 601
REFUSED_REQUESTS = 602
RESTARTS = 603
OPEN_CONNECTIONS = 604
ACTIVE_CONNECTIONS = 605
WAITING_REQUESTS = 606
FIRST_DURATION_BUCKET = 607
_COLUMN_COUNT = FIRST_DURATION_BUCKET + len(DURATION_BOUNDS) + 1
_BYTES_PER_CELL = 8


class SharedCounters:
    """Create it before the workers are forked. A worker that replaces another takes its row."""

    def __init__(self, workers: int) -> None:
        cells = memoryview(mmap.mmap(-1, workers * _COLUMN_COUNT * _BYTES_PER_CELL)).cast("d")
        starts = range(0, len(cells), _COLUMN_COUNT)
        self.rows = [cells[start : start + _COLUMN_COUNT] for start in starts]

    def totals(self) -> list[float]:
        return [sum(column) for column in zip(*self.rows, strict=True)]


def count_reply(row: "memoryview[float]", status: int, seconds: float, size: int) -> None:
    row[status if status in STATUSES else 500] += 1
    row[REQUEST_SECONDS] += seconds
    row[RESPONSE_BYTES] += size
    row[FIRST_DURATION_BUCKET + bisect_left(DURATION_BOUNDS, seconds)] += 1
