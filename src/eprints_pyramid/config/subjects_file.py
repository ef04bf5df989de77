"""Reads a subjects file: lines of ``id:name:parents:depositable``."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from eprints_pyramid.config.text_files import read_text
from eprints_pyramid.errors import FileError


@dataclass(frozen=True)
class SubjectLine:
    id: str
    name: str
    parents: list[str]
    depositable: bool
    line: int


@dataclass
class SubjectFile:
    path: Path
    subjects: list[SubjectLine] = field(default_factory=list)
    errors: list[FileError] = field(default_factory=list)


def read_subjects(path: Path, fallback_encoding: str) -> SubjectFile:
    """Reads every good line, and collects an error for each bad one."""
    result = SubjectFile(path)
    for number, line in enumerate(
        map(str.strip, read_text(path, fallback_encoding).split("\n")), 1
    ):
        if not line or line.startswith("#"):
            continue
        # The name is the only part that may hold a colon.
        parts = re.fullmatch(r"([^:\s]+)\s*:\s*(\S.*?):([^:]*):\s*([01])", line)
        if parts is None or parts[1] == "ROOT":
            message = (
                f'"{line[:60]}" is not a subject. Write id:name:parents:depositable, '
                "with no space in the id, and 1 or 0 at the end."
            )
            result.errors.append(FileError(path, message, number))
            continue
        parents = [parent.strip() for parent in parts[3].split(",") if parent.strip()] or ["ROOT"]
        name = parts[2].rstrip()
        result.subjects.append(SubjectLine(parts[1], name, parents, parts[4] == "1", number))
    return result
