"""What an import has done, with its errors and warnings."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from eprints_pyramid.errors import Problem
from eprints_pyramid.operations.incoming_records import IncomingRecord
from eprints_pyramid.skin.renderer import Renderer


@dataclass
class Report:
    #: Called with each error as it happens.
    on_error: Callable[[str], None]
    imported: list[int] = field(default_factory=list)
    #: How many of the imported records replaced one that was here.
    replaced: int = 0
    failures: int = 0
    #: Called with the place and the message of each warning as it happens.
    on_warning: Callable[[str, str], None] = lambda place, message: None
    #: For each warning, its first place and how many more places it has.
    _warnings: dict[str, tuple[str, int]] = field(default_factory=dict)

    def error(self, message: object) -> None:
        self.failures += 1
        self.on_error(str(message))

    def warn(self, place: str, message: str) -> None:
        first, more = self._warnings.get(message, (place, -1))
        self._warnings[message] = first, more + 1
        self.on_warning(place, message)

    def warn_of_entry(
        self, place: str, entry: IncomingRecord, problems: Iterable[Problem], renderer: Renderer
    ) -> None:
        """Adds the warnings from reading one entry and from storing it, each once."""
        for message in dict.fromkeys([*entry.warnings, *map(renderer.problem_line, problems)]):
            self.warn(place, message)

    def warnings(self) -> list[str]:
        """Each distinct warning once, since most records of an export have the same ones."""
        return [
            f"{first}{f', and {more} more' if more else ''}: {message}"
            for message, (first, more) in self._warnings.items()
        ]
