"""The public archive as plain files. Each page is what the site gives an anonymous reader."""

import errno
import hashlib
import json
import re
import shutil
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from urllib.parse import quote

from webob import Request

from eprints_pyramid.access.policy import may_download
from eprints_pyramid.catalog.browse import browse_views
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.document import File
from eprints_pyramid.content.eprint import DELETION
from eprints_pyramid.errors import EPrintsError
from eprints_pyramid.formats.registry import exports
from eprints_pyramid.instance import Instance
from eprints_pyramid.skin.branding import Branding
from eprints_pyramid.storage.cache import SharedCache
from eprints_pyramid.storage.disk import write_atomically
from eprints_pyramid.web.readers.views.sitemap import sitemap_names
from eprints_pyramid.web.request import STATIC_COPY

#: The path of a page, or a file with its path.
Entry = tuple[str, File | None]
_CITATION_BYTES = 64_000_000
# What only the live site can answer.
_LIVE = (
    r"(?:search|latest|login|register|set_lang|set_password"
    r"|users|staff|statistics|api|cgi|perl)\b(?![.-])"
    r'|[0-9]+/(?:request/|statistics\b|[0-9]+/")|view/[^"]*\.(?!html|include)[\w-]+"'
)


def static_entries(instance: Instance, archive: Archive, language: str) -> Iterator[Entry]:
    names = {name for files in instance.skin.snapshot.static.values() for name in files}
    branding = Branding(archive.branding)
    names |= {branding.stylesheet, branding.logo}
    names |= {"", "robots.txt", *sitemap_names(archive)}
    yield from ((name, None) for name in sorted(names) if name != "index.html")


def abstract_entries(instance: Instance, archive: Archive, language: str) -> Iterator[Entry]:
    offered = exports(archive)
    for eprint in archive.eprints.values():
        if eprint.is_live or (eprint.state == DELETION and eprint.was_ever_live):
            yield f"{eprint.id}/", None
        if eprint.is_live:
            yield from ((f"{eprint.id}/export/{name}", None) for name in offered)
        for document in (each for each in eprint.documents if may_download(None, each)):
            folder = f"{eprint.id}/{document.position}"
            yield from ((f"{folder}/{file.name}", file) for file in document.files if file.sha256)
            if document.main_file and document.main_file.thumbnail:
                yield f"{eprint.id}/thumbnail/{document.position}", None
        connection_of(archive).cacheGC()


def view_entries(instance: Instance, archive: Archive, language: str) -> Iterator[Entry]:
    yield "view/", None
    for name, view in browse_views(archive).items():
        if not view.settings.noindex:
            yield f"view/{name}/", None
            yield from ((f"view/{name}/index.{each}.html", None) for each in view.letters(language))
        suffixes = ["html"] * (not view.settings.nohtml) + ["include"] * view.settings.include
        # A record's page links to its own spelling of a name.
        keys = (key for entry in view.entries(language) for key in view.spellings(entry.key))
        for key in dict.fromkeys(keys):
            yield from ((f"view/{name}/{key}.{suffix}", None) for suffix in suffixes)


@dataclass
class Outcome:
    written: int = 0
    kept: int = 0
    removed: int = 0
    skipped: list[str] = field(default_factory=list)


class Mirror:
    """One part of a copy. It lists what it wrote, and never removes anything else."""

    def __init__(self, instance: Instance, folder: Path, part: str, language: str) -> None:
        self._address = address = instance.config.address
        # A site whose skins reload has no cache of its own.
        instance.services.cache = SharedCache(_CITATION_BYTES)
        self._app = instance.configurator.make_wsgi_app()
        self._folder = folder / address.urlpath.lstrip("/")
        self._list = self._folder / f".{part}.json"
        self._language = language
        self._before: dict[str, str] = (
            json.loads(self._list.read_bytes()) if self._list.exists() else {}
        )
        self._after: dict[str, str] = {}
        self._outcome = Outcome()
        self._live = re.compile(f'((?:href|action)="){re.escape(address.urlpath)}/(?={_LIVE})')

    def update(self, entries: Iterator[Entry]) -> Outcome:
        before, after, outcome = self._before, self._after, self._outcome
        try:
            for path, file in entries:
                name = path + "index.html" * (not path or path.endswith("/"))
                if fault := self._put(name, path, file):
                    outcome.skipped.append(f"{name[:200]!r} is left out: {fault}")
            for name in before.keys() - after.keys():
                self._remove(name)
                outcome.removed += 1
            before = {}
        finally:
            # Even after a failure, the next run must know of every file that it may have to remove.
            write_atomically(self._list, json.dumps(before | after).encode())
        return outcome

    def _put(self, name: str, path: str, file: File | None) -> str:
        """Gives the reason, if it cannot."""
        # A web server would obey a depositor's .htaccess.
        if any(step in ("", ".", "..") or step.startswith(".ht") for step in name.split("/")):
            return "no plain file can safely have that name."
        source = file.path if file else self._page(path)
        if source is None:
            return "it is not there."
        # A stored file is named by its checksum.
        mark = source.name if isinstance(source, Path) else hashlib.sha256(source).hexdigest()
        target = self._folder / name
        try:
            if self._before.get(name) == mark and target.is_file():
                self._outcome.kept += 1
            else:
                _write(target, source)
                self._outcome.written += 1
        except (FileExistsError, IsADirectoryError, NotADirectoryError):
            return "a file and a folder would have one name."
        except OSError as error:
            if error.errno != errno.ENAMETOOLONG:
                raise
            return "the name is too long for a file."
        self._after[name] = mark
        return ""

    def _page(self, path: str) -> bytes | None:
        request = Request.blank(f"/{quote(path)}", base_url=self._address.base_url)
        request.environ[STATIC_COPY] = True
        request.accept_language = self._language
        response = request.get_response(self._app)
        if response.status_code >= 500:
            raise EPrintsError(f"The page /{path} could not be made. The log says why.")
        if response.status_code not in (200, 410):
            return None
        if response.content_type != "text/html" or not response.body.startswith(b"<!DOCTYPE html>"):
            return response.body
        return self._live.sub(rf"\g<1>{self._address.base_url}/", response.text).encode()

    def _remove(self, name: str) -> None:
        (self._folder / name).unlink(missing_ok=True)
        for folder in list(PurePosixPath(name).parents)[:-1]:
            with suppress(OSError):
                (self._folder / folder).rmdir()


def _write(target: Path, source: Path | bytes) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    partial = target.with_name(".partial")
    try:
        if isinstance(source, Path):
            shutil.copyfile(source, partial)
        else:
            partial.write_bytes(source)
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)
