"""Exports records as a BagIt bag (RFC 8493), with each record's EPrints XML and its files."""

import hashlib
import re
import shutil
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath
from typing import IO

from eprints_pyramid import clock
from eprints_pyramid.backups.file_copy import UnreadableFile, read_chunks
from eprints_pyramid.config.archive_xml import Address
from eprints_pyramid.config.version import VERSION
from eprints_pyramid.content.document import File
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.errors import EPrintsError
from eprints_pyramid.formats import eprints3_xml
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.storage.disk import checksum, keep_private

_MANIFEST = "manifest-sha256.txt"
_TAG_MANIFEST = "tagmanifest-sha256.txt"
_INFO = "bag-info.txt"
_DECLARATION = "bagit.txt"
# BagIt validators disagree about "%" and unusual spaces. Some file systems refuse the others.
_UNSAFE_CHARACTERS = re.compile(r'[%\\:*?"<>|\x00-\x1f]|[^\S ]|^[ ~]|[ .]$')
_MAX_NAME_BYTES = 200


def write_bag(
    folder: Path, eprints: Iterable[EPrint], renderer: Renderer, fail: Callable[[str], None]
) -> int:
    """Writes the bag, and returns the number of files in it.

    ``fail`` is called for each file that is left out because it is missing or damaged.

    Nothing is written outside the folder, which may be a separate disk. The declaration is written
    after the payload, so a crash does not leave something that looks like a bag.
    """
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    if any(each.name != "lost+found" for each in folder.iterdir()):
        raise EPrintsError(f"{folder} is not empty. Name a new folder.")
    (folder / "data").mkdir()
    try:
        keep_private(folder)
        with (folder / _MANIFEST).open("w", encoding="utf-8") as manifest:
            payload = _Payload(folder, manifest)
            for eprint in eprints:
                _add_record(payload, eprint, renderer, fail)
        _write_tags(folder, payload, renderer.config.address)
    except BaseException:
        shutil.rmtree(folder / "data", ignore_errors=True)
        for name in (_MANIFEST, _TAG_MANIFEST, _INFO, _DECLARATION):
            (folder / name).unlink(missing_ok=True)
        raise
    return payload.count


class _Payload:
    """Writes files into the bag's ``data`` folder, and lists them in the manifest."""

    def __init__(self, bag: Path, manifest: IO[str]) -> None:
        self._bag = bag
        self._manifest = manifest
        self.count = 0
        self.size = 0

    def add(self, name: str, content: Iterable[bytes], sha256: str = "") -> bool:
        """Adds a file.

        Returns False, and adds nothing, if the content does not match ``sha256``.
        """
        path = self._bag / "data" / name
        digest = hashlib.sha256()
        path.parent.mkdir(parents=True, exist_ok=True)
        with suppress(UnreadableFile), path.open("xb") as file:
            for chunk in content:
                digest.update(chunk)
                file.write(chunk)
        if sha256 and sha256 != digest.hexdigest():
            path.unlink()
            return False
        self._manifest.write(f"{digest.hexdigest()}  data/{name}\n")
        self.count += 1
        self.size += path.stat().st_size
        return True


def _add_record(
    payload: _Payload, eprint: EPrint, renderer: Renderer, fail: Callable[[str], None]
) -> None:
    payload.add(f"{eprint.id}/eprint.xml", map(str.encode, eprints3_xml.write([eprint], renderer)))
    for document in eprint.documents:
        folder = f"{eprint.id}/{document.position}"
        for name, file in _with_safe_names([each for each in document.files if each.sha256]):
            label = f'eprint {eprint.id}, document {document.position}: "{file.name}"'
            if (path := file.path) is None:
                fail(f"{label} is missing from the volumes, and is left out.")
            elif not payload.add(f"{folder}/{name}", read_chunks(path), file.sha256):
                fail(f"{label} is damaged or cannot be read, and is left out.")


def _with_safe_names(files: list[File]) -> Iterator[tuple[str, File]]:
    """Yields each file with a name that any file system accepts.

    The names differ by more than case.
    """
    paths = [PurePosixPath(*map(_make_safe_name, file.name.split("/"))) for file in files]
    taken = {str(folder).casefold() for path in paths for folder in path.parents}
    for path, file in zip(paths, files, strict=True):
        name = str(path)
        number = 1
        while name.casefold() in taken:
            number += 1
            name = str(path.with_stem(f"{path.stem}-{number}"))
        taken.add(name.casefold())
        yield name, file


def _make_safe_name(part: str) -> str:
    encoded = part.encode(errors="replace")
    if len(encoded) > _MAX_NAME_BYTES:
        encoded = encoded[: _MAX_NAME_BYTES - 20] + b"_" + encoded[-19:]
    return _UNSAFE_CHARACTERS.sub("_", encoded.decode(errors="ignore")) or "_"


def _write_tags(bag: Path, payload: _Payload, address: Address) -> None:
    bag_info = {
        "Source-Organization": " ".join(address.name(address.defaultlanguage).split()),
        "Contact-Email": address.adminemail,
        "External-Description": f"Records of {address.base_url}/ as EPrints XML, with their files",
        "Bagging-Date": clock.today(),
        "Bag-Software-Agent": f"eprints-pyramid {VERSION}",
        "Payload-Oxum": f"{payload.size}.{payload.count}",
    }
    declaration = {"BagIt-Version": "1.0", "Tag-File-Character-Encoding": "UTF-8"}
    for name, tags in ((_INFO, bag_info), (_DECLARATION, declaration)):
        (bag / name).write_text(
            "".join(f"{tag}: {value}\n" for tag, value in tags.items()), "utf-8"
        )
    lines = (f"{checksum(bag / each)}  {each}\n" for each in (_DECLARATION, _INFO, _MANIFEST))
    (bag / _TAG_MANIFEST).write_text("".join(lines), "utf-8")
