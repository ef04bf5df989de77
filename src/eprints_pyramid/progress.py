"""Reports the progress of long tasks. Nothing happens unless a command has set a display."""

from collections.abc import Callable, Iterable, Iterator, Sized
from contextlib import AbstractContextManager, nullcontext
from contextvars import ContextVar
from typing import TypeVar

#: Is called with the amount of work that was done since the last call.
Advance = Callable[[int], None]
#: Is called with a task's description, and its total amount of work if that is known.
Display = Callable[[str, int | None], AbstractContextManager[Advance]]

_Item = TypeVar("_Item")

#: The display of the current thread. Other threads, such as a server's, never have one.
display: ContextVar[Display | None] = ContextVar("display", default=None)


def task(description: str, total: int | None = None) -> AbstractContextManager[Advance]:
    """Returns a context manager that shows a task, and provides the function to advance it."""
    current_display = display.get()
    if current_display:
        return current_display(description, total)
    return nullcontext(lambda count: None)


def tracked(items: Iterable[_Item], description: str, total: int | None = None) -> Iterator[_Item]:
    """Yields the items, and reports each as progress. An empty description reports nothing."""
    if not (description and display.get()):
        yield from items
        return
    with task(description, len(items) if isinstance(items, Sized) else total) as advance:
        for item in items:
            yield item
            advance(1)
