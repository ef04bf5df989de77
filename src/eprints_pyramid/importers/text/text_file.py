"""A file that is being read, and the mistakes in it."""

from dataclasses import dataclass, field

from eprints_pyramid.errors import FileError, Problem, problem
from eprints_pyramid.operations.import_entries import Incoming
from eprints_pyramid.schema.types.base import Value
from eprints_pyramid.skin.renderer import Renderer

# The file is held in memory while it is read.
_MOST_MB = 250


class Mistake(Exception):
    """Yielded, it stands for one entry. Raised, it ends the file."""

    def __init__(self, line: int | None, kind: str, **pins: object) -> None:
        super().__init__(kind)
        self.line = line
        self.problem = problem(kind, **pins)


@dataclass(frozen=True)
class Reading:
    """One file, and how to speak of it."""

    name: str
    renderer: Renderer
    format: str = ""
    encoding: str = ""
    most_mb: int = _MOST_MB
    #: What there is to say of the file as a whole.
    doubts: list[Problem] = field(default_factory=list)

    def text(self, found: Problem) -> str:
        return self.renderer.problem_line(found)

    def error(self, mistake: Mistake) -> FileError:
        return FileError(self.name, self.text(mistake.problem), mistake.line)

    def incoming(self, line: int, values: dict[str, Value], doubts: list[Problem]) -> Incoming:
        warnings = list(dict.fromkeys(map(self.text, doubts)))
        return Incoming(f"{self.name}, line {line}", values, warnings=warnings)
