"""Writes the public archive as static files. Each page is what an anonymous reader gets."""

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

#: A path, and the stored file to copy there. Without a file, the page at that path is rendered.
Entry = tuple[str, File | None]
_CITATION_CACHE_BYTES = 64_000_000
# The paths that only the live site can serve. Links to them are made absolute.
_DYNAMIC_PATHS = (
    r"(?:search|latest|login|register|set_lang|set_password"
    r"|users|staff|statistics|api|cgi|perl)\b(?![.-])"
    r'|[0-9]+/(?:request/|statistics\b|[0-9]+/")|view/[^"]*\.(?!html|include)[\w-]+"'
)


def static_entries(instance: Instance, archive: Archive, language: str) -> Iterator[Entry]:
    """Yields the home page, the skin's static files, robots.txt and the sitemap."""
    names = {name for files in instance.skin.snapshot.static.values() for name in files}
    branding = Branding(archive.branding)
    names |= {branding.stylesheet, branding.logo}
    names |= {"", "robots.txt", *sitemap_names(archive)}
    yield from ((name, None) for name in sorted(names) if name != "index.html")


def abstract_entries(instance: Instance, archive: Archive, language: str) -> Iterator[Entry]:
    """Yields each record's page, exports, public files and thumbnails."""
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
    """Yields the pages of the browse views."""
    yield "view/", None
    for name, view in browse_views(archive).items():
        if not view.settings.noindex:
            yield f"view/{name}/", None
            yield from ((f"view/{name}/index.{each}.html", None) for each in view.letters(language))
        suffixes = []
        if not view.settings.nohtml:
            suffixes.append("html")
        if view.settings.include:
            suffixes.append("include")
        # A record's page links to its own spelling of a name, so every spelling needs a page.
        keys = (key for entry in view.entries(language) for key in view.spellings(entry.key))
        for key in dict.fromkeys(keys):
            yield from ((f"view/{name}/{key}.{suffix}", None) for suffix in suffixes)


@dataclass
class Outcome:
    """How many files a run wrote, left unchanged and removed, and why it skipped others."""

    written: int = 0
    kept: int = 0
    removed: int = 0
    skipped: list[str] = field(default_factory=list)


class Mirror:
    """One part of a static copy.

    It keeps a manifest of the files that it wrote, and never removes any other file.
    """

    def __init__(self, instance: Instance, folder: Path, part: str, language: str) -> None:
        self._address = address = instance.config.address
        # The site has no cache when its skins reload, but citations must be cached here.
        instance.services.cache = SharedCache(_CITATION_CACHE_BYTES)
        self._app = instance.configurator.make_wsgi_app()
        self._folder = folder / address.urlpath.lstrip("/")
        self._manifest = self._folder / f".{part}.json"
        self._language = language
        self._old_checksums: dict[str, str] = (
            json.loads(self._manifest.read_bytes()) if self._manifest.exists() else {}
        )
        self._new_checksums: dict[str, str] = {}
        self._outcome = Outcome()
        self._dynamic_link = re.compile(
            f'((?:href|action)="){re.escape(address.urlpath)}/(?={_DYNAMIC_PATHS})'
        )

    def update(self, entries: Iterator[Entry]) -> Outcome:
        """Writes the entries that have changed, and removes the files that are no longer listed."""
        before = self._old_checksums
        after = self._new_checksums
        outcome = self._outcome
        try:
            for path, file in entries:
                is_folder = not path or path.endswith("/")
                name = f"{path}index.html" if is_folder else path
                if reason := self._write_entry(name, path, file):
                    outcome.skipped.append(f"{name[:200]!r} is left out: {reason}")
            for name in before.keys() - after.keys():
                self._remove(name)
                outcome.removed += 1
            before = {}
        finally:
            # The manifest is written after a failure too, so the next run knows every file that it
            # may have to remove.
            write_atomically(self._manifest, json.dumps(before | after).encode())
        return outcome

    def _write_entry(self, name: str, path: str, file: File | None) -> str:
        """Writes one file. Returns the reason if it cannot, and otherwise an empty string."""
        # A web server would obey a depositor's .htaccess.
        if any(step in ("", ".", "..") or step.startswith(".ht") for step in name.split("/")):
            return "no plain file can safely have that name."
        source = file.path if file else self._render_page(path)
        if source is None:
            return "it is not there."
        # The name of a stored file is its checksum.
        checksum = source.name if isinstance(source, Path) else hashlib.sha256(source).hexdigest()
        target = self._folder / name
        try:
            if self._old_checksums.get(name) == checksum and target.is_file():
                self._outcome.kept += 1
            else:
                _replace_file(target, source)
                self._outcome.written += 1
        except (FileExistsError, IsADirectoryError, NotADirectoryError):
            return "a file and a folder would have one name."
        except OSError as error:
            if error.errno != errno.ENAMETOOLONG:
                raise
            return "the name is too long for a file."
        self._new_checksums[name] = checksum
        return ""

    def _render_page(self, path: str) -> bytes | None:
        """Returns the page's bytes, or None if the site has no such page."""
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
        return self._dynamic_link.sub(rf"\g<1>{self._address.base_url}/", response.text).encode()

    def _remove(self, name: str) -> None:
        (self._folder / name).unlink(missing_ok=True)
        for folder in list(PurePosixPath(name).parents)[:-1]:
            with suppress(OSError):
                (self._folder / folder).rmdir()


def _replace_file(target: Path, source: Path | bytes) -> None:
    """Writes through a temporary file, so that a web server never sends half a file."""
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
