"""Who may see what, as the manual says it. This knows nothing of the product's code."""

from dataclasses import dataclass, field
from datetime import date

EDITOR = "edna"


@dataclass(frozen=True)
class File:
    #: The file's whole text. No two files have the same.
    word: str
    level: str = "public"
    embargo: date | None = None
    #: False once it has been restricted after its embargo.
    opens: bool = True

    def level_on(self, today):
        if self.embargo and self.embargo > today:
            return "staffonly" if self.level == "public" else self.level
        return "public" if self.embargo and self.opens else self.level


@dataclass
class Record:
    id: int
    #: The depositor's username. None if there is none, or the account has been erased.
    owner: str | None
    file: File
    state: str = "inbox"
    was_live: bool = False
    keyword: str = ""
    sharers: set[str] = field(default_factory=set)

    def move_to(self, state):
        self.state = state
        if state == "archive":
            self.was_live = True
            self.sharers = set()

    def is_own(self, reader):
        return reader is not None and reader in (self.owner, *self.sharers_now)

    @property
    def sharers_now(self):
        return self.sharers if self.state in ("inbox", "buffer") else set()

    def is_visible_to(self, reader):
        return self.state == "archive" or reader == EDITOR or self.is_own(reader)

    def is_downloadable_by(self, reader, today):
        if not self.is_visible_to(reader):
            return False
        level = self.file.level_on(today)
        is_member = level == "validuser" and reader is not None
        return level == "public" or is_member or reader == EDITOR or self.is_own(reader)
