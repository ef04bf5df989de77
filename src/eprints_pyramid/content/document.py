"""A document: one version or format of an eprint's content, made of files."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any
from unicodedata import normalize

from eprints_pyramid.config.archive import ArchiveConfig
from eprints_pyramid.content.record import Record
from eprints_pyramid.schema.dataset import PUBLIC
from eprints_pyramid.schema.types.base import Value
from eprints_pyramid.schema.types.dates import first_open_day
from eprints_pyramid.schema.types.identifiers import is_url

#: The level of a public document during its embargo. Like any undefined level, it is staff-only.
EMBARGOED = "*embargoed"
#: The fields that decide who may download a document.
ACCESS_FIELDS = ("security", "date_embargo")
THUMBNAIL = ".jpg"


def derived_path(config: ArchiveConfig, sha256: str, suffix: str) -> Path:
    """Returns the path of a file's text or thumbnail.

    An empty one means that none could be made.
    """
    return config.shared / "derived" / sha256[:2] / f"{sha256}{suffix}"


@dataclass(frozen=True)
class File:
    """A file of a document. During URL traversal it may also be a folder in a file's name."""

    document: Document
    name: str

    @property
    def __parent__(self) -> Document:
        return self.document

    @property
    def __name__(self) -> str:
        return self.name

    def __getitem__(self, name: str) -> File:
        return File(self.document, f"{self.name}/{normalize('NFC', name)}")

    @property
    def values(self) -> Mapping[str, Value]:
        return self.document.file_values.get(self.name, {})

    @property
    def sha256(self) -> str:
        """The checksum. It is empty if an import described the file but did not bring its bytes."""
        return str(self.values.get("sha256", ""))

    @property
    def size(self) -> int:
        size = self.values.get("filesize")
        return size if isinstance(size, int) else 0

    @property
    def media_type(self) -> str:
        return str(self.values.get("mime_type", ""))

    @property
    def path(self) -> Path | None:
        """Where the bytes are on a volume, or None if they are missing."""
        volumes = self.document.services.volumes
        return volumes.find(self.document.eprint.id, self.sha256) if self.sha256 else None

    def derived(self, suffix: str) -> Path:
        return derived_path(self.document.services.config, self.sha256, suffix)

    @property
    def thumbnail(self) -> Path | None:
        path = self.derived(THUMBNAIL)
        return path if self.sha256 and path.is_file() and path.stat().st_size else None


class Document(Record):
    dataset_name = "document"

    #: Whether the document opens when its embargo ends. False if it was restricted after that day,
    #: or if it was imported still restricted after that day.
    embargo_lifts = True
    #: Whether staff closed it, and not the depositor. Then only staff may send a reader a copy.
    is_closed_by_staff = False
    #: The position in the imported file, if that position was not free here. Old links use it.
    old_position = ""

    def __init__(self, eprint: Any, position: int, values: Mapping[str, Value]) -> None:
        super().__init__(eprint, str(position), {**values, "pos": position, "eprintid": eprint.id})
        self.file_values: dict[str, dict[str, Value]] = {}

    def __getitem__(self, name: str) -> File:
        return File(self, normalize("NFC", name))

    @property
    def eprint(self) -> Any:
        """The EPrint that this document belongs to."""
        return self.__parent__

    @property
    def position(self) -> int:
        return int(self.__name__)

    @property
    def files(self) -> list[File]:
        return [File(self, name) for name in self.file_values]

    @property
    def main_file(self) -> File | None:
        main = self.stored.get("main")
        if isinstance(main, str) and main in self.file_values:
            return File(self, main)
        return next(iter(self.files), None)

    @property
    def opens_on(self) -> date | None:
        """The day when the embargo ends, if that is still to come in the archive's time zone."""
        opens = first_open_day(self.get("date_embargo", ""))
        return opens if opens and opens > self.services.settings.today() else None

    @property
    def has_unreadable_access(self) -> bool:
        """Whether an import stored an invalid embargo or several levels. The file stays closed."""
        # MySQL wrote a missing date as zeros.
        embargo = self.get("date_embargo", "").strip("0")
        is_invalid_date = bool(embargo) and first_open_day(self.get("date_embargo")) is None
        return is_invalid_date or not isinstance(self.stored.get("security", PUBLIC), str)

    @property
    def security(self) -> str:
        """The level that applies today. It is computed, so an embargo ends without any job."""
        level: str = self.get("security", PUBLIC)
        if self.opens_on or self.has_unreadable_access:
            return EMBARGOED if level == PUBLIC else level
        ended = self.embargo_lifts and first_open_day(self.get("date_embargo", "")) is not None
        return PUBLIC if ended else level

    @property
    def is_opened_by_embargo_end(self) -> bool:
        """Whether it is public now, although its stored level is a restricted one."""
        return bool(self.get("security", PUBLIC) != PUBLIC and self.security == PUBLIC)

    @property
    def closed_until(self) -> date:
        """The first day of public access: ``date.min`` if it is open, ``date.max`` if never."""
        if self.security == PUBLIC:
            return date.min
        return self.opens_on or date.max

    @property
    def is_available(self) -> bool:
        """Whether its URL leads to something: a stored file, or a link."""
        main = self.main_file
        return bool(main.sha256) if main else is_url(self.get("link", ""))

    def drop_file(self, name: str) -> None:
        self.file_values = {
            each: values for each, values in self.file_values.items() if each != name
        }

    def put_file(self, name: str, values: Mapping[str, Value]) -> None:
        self.file_values = {**self.file_values, name: {**values, "filename": name}}
