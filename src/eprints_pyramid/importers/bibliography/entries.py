"""The result of reading one entry of a bibliography."""

from dataclasses import dataclass, field
from typing import Any

from eprints_pyramid.errors import Problem


@dataclass
class Entry:
    line: int
    #: In CSL-JSON, with the conventions of ``formats.csl``.
    item: dict[str, Any]
    warnings: list[Problem] = field(default_factory=list)
