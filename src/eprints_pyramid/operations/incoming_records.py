"""The records, documents and files that an importer has parsed, before they are stored."""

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

#: Writes bytes to a volume, where they stay until their record has been stored.
Stage = Callable[[Iterable[bytes]], Staged]
#: Returns the base64 text of an embedded file, in pieces.
Content = Callable[[], Iterable[bytes]]
#: Exports add these keys to each record that lacks them. They are not fields.
URL_KEYS = ("uri", "url")


class UnreadableRecord(Exception):
    """The record cannot be imported. The message gives the reason."""


@dataclass
class IncomingFile:
    """A file as an export describes it. ``staged`` holds its bytes, once they have been found."""

    values: dict[str, Value]
    staged: Staged | None
    content: Content | None = None
    #: Why the bytes could not be found or fetched.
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
        """Whether the bytes match the export's checksum, or its size if it has no checksum."""
        return staged.md5 == self.md5 if self.md5 else self.size in (None, staged.size)

    def embedded(self) -> Iterator[bytes]:
        """Yields the decoded bytes of an embedded file. Raises UnreadableRecord for bad base64."""
        rest = b""
        try:
            pieces = self.content() if self.content else ()
            for piece in pieces:
                text = rest + b"".join(piece.split())
                complete_length = len(text) - len(text) % 4
                # Some exporters pad each block that they encode.
                for block in re.findall(rb"[^=]+=*|=+", text[:complete_length]):
                    yield binascii.a2b_base64(block, strict_mode=True)
                rest = text[complete_length:]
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
        """Whether it is a thumbnail or a word index of another document.

        It may be public although that document is not, so it is never imported.
        """
        relations = self.values.get("relation") or self.values.get("relation_type")
        return "isVolatileVersionOf" in str(relations)


@dataclass
class IncomingRecord:
    #: The file and line where the record starts, for messages.
    place: str
    values: dict[str, Value]
    documents: list[IncomingDocument] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    dataset: str = "eprint"
    #: The record's URI on the old server.
    uri: str = ""
    #: A migration sets this hash of the record, to detect changes in the old archive.
    digest: str = ""
    #: False if the format cannot list documents. An update then keeps the stored documents.
    lists_documents: bool = False
    is_of_eprints_2: bool = False

    @property
    def id(self) -> int | None:
        return parse_id(str(self.values.get(f"{self.dataset}id")).strip())

    def files(self) -> list[tuple[IncomingDocument, IncomingFile]]:
        wanted = (each for each in self.documents if not each.is_derived)
        return [(document, file) for document in wanted for file in document.files]

    def stage_embedded(self, stage: Stage) -> None:
        """Writes the embedded files to a volume. Raises UnreadableRecord for bad base64."""
        for _, file in self.files():
            if file.content:
                file.staged = stage(file.embedded())


class Source(Protocol):
    """A file of records, in any format."""

    def ids(self) -> Iterable[tuple[str, int]]:
        """Returns the ids in the file, each with its counter: "eprint", "document" or "user"."""

    def records(self, stage: Stage) -> Iterable[IncomingRecord | FileError]:
        """Returns the records in order. An error takes the place of each unreadable record."""


#: A file has this value if it was kept although it does not match the export's checksum or size.
ORIGINAL_HASH = "original_hash"


def file_with_same_name(
    eprint: EPrint | None, document: IncomingDocument, file: IncomingFile
) -> Mapping[str, Value]:
    """Returns the values of the stored file that has, or was imported under, this file's name."""
    if eprint is None:
        return {}
    for stored_document in eprint.documents:
        if document.position not in (None, stored_document.position):
            continue
        for values in stored_document.file_values.values():
            if file.name in (values["filename"], values.get("original_filename")):
                return values
    return {}


def file_with_same_bytes(
    eprint: EPrint | None, document: IncomingDocument, file: IncomingFile
) -> Mapping[str, Value] | None:
    """Returns the values of the stored file, if it has the bytes that the export describes."""
    stored = file_with_same_name(eprint, document, file)
    if file.md5:
        is_same = file.md5 in (stored.get("hash"), stored.get(ORIGINAL_HASH))
    else:
        is_same = file.size in (None, stored.get("filesize"))
        is_same = is_same and file.values.get("mtime") in (None, stored.get("mtime"))
    return stored if is_same and "sha256" in stored else None
