"""Counts in memory that all workers share. Each has a row, and is the only one to write to it."""

import mmap

#: The upper ends of the classes that requests are counted in, in seconds. One more has the rest.
DURATIONS = (0.001, 0.005, 0.025, 0.1, 0.25, 1.0, 5.0, 30.0)

# A row begins with a count for each HTTP status.
STATUSES = range(100, 600)
SECONDS, BYTES, REFUSED, RESTARTS, CONNECTIONS, WAITING, LIVELY, BY_DURATION = range(600, 608)
_WIDTH = BY_DURATION + len(DURATIONS) + 1


class Tally:
    """Make it before the workers. One that replaces another goes on in its row."""

    def __init__(self, workers: int) -> None:
        cells = memoryview(mmap.mmap(-1, workers * _WIDTH * 8)).cast("d")
        self.rows = [cells[each * _WIDTH : (each + 1) * _WIDTH] for each in range(workers)]

    def totals(self) -> list[float]:
        return [sum(column) for column in zip(*self.rows, strict=True)]
