"""A record as a file gives it, before the archive has had a say."""

import binascii
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Protocol

from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.record import parse_id
from eprints_pyramid.errors import FileError
from eprints_pyramid.schema.types.base import Value, first_text
from eprints_pyramid.storage.volumes import Staged

#: Puts bytes on a volume, where they stay until their record has been written.
Stage = Callable[[Iterable[bytes]], Staged]
#: Gives the base64 text of an embedded file, in pieces.
Content = Callable[[], Iterable[bytes]]
#: Exports write these themselves, unless a record has them. They are no fields.
URL_KEYS = ("uri", "url")


class UnreadableRecord(Exception):
    """The record cannot be imported, for the reason given."""


@dataclass
class IncomingFile:
    values: dict[str, Value]
    staged: Staged | None
    content: Content | None = None
    #: Why its bytes are not here, where they were looked for.
    failure: str = ""

    @property
    def name(self) -> str:
        return first_text(self.values.get("filename")) or ""

    @property
    def size(self) -> int | None:
        size = str(self.values.get("filesize", "")).strip()
        return int(size) if re.fullmatch("[0-9]{1,18}", size) else None

    @property
    def md5(self) -> str:
        given = str(self.values.get("hash", "")).strip().lower()
        is_md5 = str(self.values.get("hash_type", "MD5")).upper() == "MD5"
        return given if is_md5 and re.fullmatch("[0-9a-f]{32}", given) else ""

    def agrees_with(self, staged: Staged) -> bool:
        """Whether the bytes have the checksum that the export gives or, without one, the size."""
        return staged.md5 == self.md5 if self.md5 else self.size in (None, staged.size)

    def embedded(self) -> Iterator[bytes]:
        """Raises Unreadable."""
        rest = b""
        try:
            for piece in self.content() if self.content else ():
                text = rest + b"".join(piece.split())
                whole = len(text) - len(text) % 4
                # Some exporters pad each block that they encode.
                for block in re.findall(rb"[^=]+=*|=+", text[:whole]):
                    yield binascii.a2b_base64(block, strict_mode=True)
                rest = text[whole:]
            binascii.a2b_base64(rest, strict_mode=True)
        except binascii.Error:
            raise UnreadableRecord(f'the data of "{self.name}" is not base64.') from None


@dataclass
class IncomingDocument:
    values: dict[str, Value]
    files: list[IncomingFile]

    @property
    def position(self) -> int | None:
        return parse_id(str(self.values.get("pos")).strip())

    @property
    def is_derived(self) -> bool:
        """A thumbnail or an index of another document. It may be public when that one is not."""
        relations = self.values.get("relation") or self.values.get("relation_type")
        return "isVolatileVersionOf" in str(relations)


@dataclass
class IncomingRecord:
    #: The file and line.
    place: str
    values: dict[str, Value]
    documents: list[IncomingDocument] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    dataset: str = "eprint"
    #: Its address on the old server.
    uri: str = ""
    #: Set by a migration, which knows by it whether the old archive has changed the record.
    digest: str = ""
    #: False where the format has no documents, so that their absence says nothing.
    lists_documents: bool = False
    is_of_eprints_2: bool = False

    @property
    def id(self) -> int | None:
        return parse_id(str(self.values.get(f"{self.dataset}id")).strip())

    def files(self) -> list[tuple[IncomingDocument, IncomingFile]]:
        wanted = (each for each in self.documents if not each.is_derived)
        return [(document, file) for document in wanted for file in document.files]

    def stage_embedded(self, stage: Stage) -> None:
        """Raises Unreadable."""
        for _, file in self.files():
            if file.content:
                file.staged = stage(file.embedded())


class Source(Protocol):
    """A file of records, in any format."""

    def ids(self) -> Iterable[tuple[str, int]]:
        """The ids that it mentions, each with its counter: eprint, document or user."""

    def records(self, stage: Stage) -> Iterable[IncomingRecord | FileError]:
        """Its records in order, with an error in the place of one that cannot be read."""


#: Marks a file that was kept although it is not the one that the export describes.
ORIGINAL_HASH = "original_hash"


def file_with_same_name(
    eprint: EPrint | None, document: IncomingDocument, file: IncomingFile
) -> Mapping[str, Value]:
    """The values of the eprint's file that came from this description, or of its successor."""
    documents = eprint.documents if eprint else []
    placed = (each for each in documents if document.position in (None, each.position))
    held = (values for each in placed for values in each.file_values.values())
    named = (v for v in held if file.name in (v["filename"], v.get("original_filename")))
    return next(named, {})


def file_with_same_bytes(
    eprint: EPrint | None, document: IncomingDocument, file: IncomingFile
) -> Mapping[str, Value] | None:
    """The values of the eprint's file that has the bytes described, if there is one."""
    held = file_with_same_name(eprint, document, file)
    if file.md5:
        is_same = file.md5 in (held.get("hash"), held.get(ORIGINAL_HASH))
    else:
        is_same = file.size in (None, held.get("filesize"))
        is_same = is_same and file.values.get("mtime") in (None, held.get("mtime"))
    return held if is_same and "sha256" in held else None
