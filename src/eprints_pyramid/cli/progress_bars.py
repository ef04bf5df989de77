"""Progress bars, on a terminal. They leave nothing behind."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from eprints_pyramid import progress


@contextmanager
def showing_progress() -> Iterator[None]:
    if not sys.stderr.isatty():
        yield
        return
    bars = _Bars()
    token = progress.display.set(bars.show)
    try:
        yield
    finally:
        progress.display.reset(token)
        # After an error, a generator that has a bar may never be finished.
        bars.close()


class _Bars:
    def __init__(self) -> None:
        # Importing it would slow every command that a script runs.
        from rich import progress as columns
        from rich.console import Console

        self._bars = columns.Progress(
            columns.TextColumn("{task.description}", markup=False),
            columns.BarColumn(),
            columns.TextColumn("{task.completed:,.0f}"),
            columns.TaskProgressColumn(),
            columns.TimeRemainingColumn(compact=True),
            console=Console(stderr=True, soft_wrap=True, highlight=False, markup=False),
            refresh_per_second=4,
            transient=True,
            # Results may be on their way to a file.
            redirect_stdout=False,
        )

    @contextmanager
    def show(self, doing: str, total: int | None) -> Iterator[progress.Advance]:
        bars = self._bars
        bar = bars.add_task(doing, total=total or None)
        if bars.console.is_interactive:
            bars.start()
        try:
            yield lambda count: bars.advance(bar, count)
        finally:
            bars.remove_task(bar)
            if not bars.tasks:
                self.close()

    def close(self) -> None:
        if self._bars.live.is_started:
            self._bars.stop()
