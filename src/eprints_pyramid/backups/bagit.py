"""Records as a BagIt bag (RFC 8493): each one's EPrints XML, and its files under their names."""

import hashlib
import re
import shutil
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import count
from pathlib import Path, PurePosixPath
from typing import IO

from eprints_pyramid import clock
from eprints_pyramid.backups.file_copy import Unreadable, content_of
from eprints_pyramid.config.archive_xml import Address
from eprints_pyramid.config.version import VERSION
from eprints_pyramid.content.document import File
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.errors import EPrintsError
from eprints_pyramid.formats import eprints3_xml
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.storage.disk import checksum, keep_private

_MANIFEST, _TAG_MANIFEST = "manifest-sha256.txt", "tagmanifest-sha256.txt"
_INFO, _DECLARATION = "bag-info.txt", "bagit.txt"
# Validators disagree about "%" and odd spaces, and other systems refuse the rest.
_AWKWARD = re.compile(r'[%\\:*?"<>|\x00-\x1f]|[^\S ]|^[ ~]|[ .]$')
_MOST_NAME_BYTES = 200


def write_bag(
    folder: Path, eprints: Iterable[EPrint], renderer: Renderer, fail: Callable[[str], None]
) -> int:
    """Gives the number of files. ``fail`` is told of each that is left out for not being whole.

    It writes only inside the folder, which may be a disk of its own. The declaration is written
    after the payload, so what a crash leaves is no bag.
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
    def __init__(self, bag: Path, manifest: IO[str]) -> None:
        self._bag, self._manifest = bag, manifest
        self.count = self.size = 0

    def add(self, name: str, content: Iterable[bytes], sha256: str = "") -> bool:
        """False, with nothing added, if the content cannot be read or lacks that checksum."""
        path, digest = self._bag / "data" / name, hashlib.sha256()
        path.parent.mkdir(parents=True, exist_ok=True)
        with suppress(Unreadable), path.open("xb") as file:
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
            place = f'eprint {eprint.id}, document {document.position}: "{file.name}"'
            if (path := file.path) is None:
                fail(f"{place} is missing from the volumes, and is left out.")
            elif not payload.add(f"{folder}/{name}", content_of(path), file.sha256):
                fail(f"{place} is damaged or cannot be read, and is left out.")


def _with_safe_names(files: list[File]) -> Iterator[tuple[str, File]]:
    """Names that any file system takes, and that differ by more than case."""
    paths = [PurePosixPath(*map(_safe, file.name.split("/"))) for file in files]
    taken = {str(folder).casefold() for path in paths for folder in path.parents}
    for path, file in zip(paths, files, strict=True):
        names = (str(path.with_stem(f"{path.stem}-{n}") if n > 1 else path) for n in count(1))
        name = next(each for each in names if each.casefold() not in taken)
        taken.add(name.casefold())
        yield name, file


def _safe(part: str) -> str:
    encoded = part.encode(errors="replace")
    if len(encoded) > _MOST_NAME_BYTES:
        encoded = encoded[: _MOST_NAME_BYTES - 20] + b"_" + encoded[-19:]
    return _AWKWARD.sub("_", encoded.decode(errors="ignore")) or "_"


def _write_tags(bag: Path, payload: _Payload, address: Address) -> None:
    about = {
        "Source-Organization": " ".join(address.name(address.defaultlanguage).split()),
        "Contact-Email": address.adminemail,
        "External-Description": f"Records of {address.base_url}/ as EPrints XML, with their files",
        "Bagging-Date": clock.today(),
        "Bag-Software-Agent": f"eprints-pyramid {VERSION}",
        "Payload-Oxum": f"{payload.size}.{payload.count}",
    }
    declaration = {"BagIt-Version": "1.0", "Tag-File-Character-Encoding": "UTF-8"}
    for name, tags in ((_INFO, about), (_DECLARATION, declaration)):
        (bag / name).write_text("".join(f"{k}: {v}\n" for k, v in tags.items()), "utf-8")
    lines = (f"{checksum(bag / each)}  {each}\n" for each in (_DECLARATION, _INFO, _MANIFEST))
    (bag / _TAG_MANIFEST).write_text("".join(lines), "utf-8")
