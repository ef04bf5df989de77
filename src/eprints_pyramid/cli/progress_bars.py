"""Shows progress bars on a terminal. Each bar is removed when its task ends."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from eprints_pyramid import progress


@contextmanager
def show_progress_bars() -> Iterator[None]:
    if not sys.stderr.isatty():
        yield
        return
    bars = _ProgressBars()
    token = progress.display.set(bars.show)
    try:
        yield
    finally:
        progress.display.reset(token)
        # After an error, a generator that shows a bar may never finish.
        bars.close()


class _ProgressBars:
    def __init__(self) -> None:
        # Imported here, so that commands that run from a script do not pay for the import.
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
            # Standard output may be redirected to a file of results.
            redirect_stdout=False,
        )

    @contextmanager
    def show(self, description: str, total: int | None) -> Iterator[progress.Advance]:
        bars = self._bars
        bar = bars.add_task(description, total=total or None)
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
