"""The name and options of a file that is being imported, and its parse errors."""

from dataclasses import dataclass, field

from eprints_pyramid.errors import FileError, Problem, problem
from eprints_pyramid.operations.incoming_records import IncomingRecord
from eprints_pyramid.schema.types.base import Value
from eprints_pyramid.skin.renderer import Renderer

# The file is held in memory while it is read.
_MAX_MB = 250


class ParseError(Exception):
    """An error in the file. A reader yields it for one bad entry, and raises it to stop."""

    def __init__(self, line: int | None, kind: str, **pins: object) -> None:
        super().__init__(kind)
        self.line = line
        self.problem = problem(kind, **pins)


@dataclass(frozen=True)
class InputFile:
    """A file to import: its name in messages, the options for reading it, and its warnings."""

    name: str
    renderer: Renderer
    format: str = ""
    encoding: str = ""
    max_mb: int = _MAX_MB
    #: Warnings about the whole file, not about one record.
    warnings: list[Problem] = field(default_factory=list)

    @property
    def doubts(self) -> list[Problem]:
        """The name for ``warnings`` in the template ``parts/held``, which sites may have copied."""
        return self.warnings

    def format_problem(self, found: Problem) -> str:
        return self.renderer.problem_line(found)

    def to_file_error(self, parse_error: ParseError) -> FileError:
        return FileError(self.name, self.format_problem(parse_error.problem), parse_error.line)

    def make_record(
        self, line: int, values: dict[str, Value], warnings: list[Problem]
    ) -> IncomingRecord:
        messages = list(dict.fromkeys(map(self.format_problem, warnings)))
        return IncomingRecord(f"{self.name}, line {line}", values, warnings=messages)
