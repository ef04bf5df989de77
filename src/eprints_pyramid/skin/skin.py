"""Loads an archive's skin in all its languages, and reloads it when it changes."""

import logging
import threading
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path

from chameleon import PageTemplate, TemplateError

from eprints_pyramid import clock
from eprints_pyramid.config.archive import ArchiveConfig
from eprints_pyramid.config.text_files import read_text
from eprints_pyramid.content.services import Resource
from eprints_pyramid.errors import FileError, suggest
from eprints_pyramid.schema.dataset import Schema
from eprints_pyramid.skin.inline_scripts import AllowedScripts, markup_of_nodes, markup_of_template
from eprints_pyramid.skin.language_files import LanguageFiles, system_folders
from eprints_pyramid.skin.nodes import Nodes
from eprints_pyramid.skin.static_files import StaticPage, static_files
from eprints_pyramid.storage.disk import write_atomically

# Python's parser can fail if two threads use it at the same time.
_COMPILE_LOCK = threading.Lock()


class SkinSnapshot:
    """The skin's files as they were when loaded. Loading checks all of the archive's own files."""

    def __init__(self, config: ArchiveConfig, schema: Schema, stamp: int = 0) -> None:
        #: Identifies this version of the files. It is equal in all workers that read the same
        #: files.
        self.stamp = stamp
        self.by_language = {code: LanguageFiles(config, schema, code) for code in schema.languages}
        self.static = {code: static_files(files) for code, files in self.by_language.items()}
        self._sources: dict[str, tuple[Path, str]] = {}
        self._templates: dict[str, PageTemplate] = {}
        own = config.folder / "skin" / "templates"
        for folder in (*(each / "templates" for each in reversed(system_folders(config))), own):
            for path in folder.rglob("[!.]*.pt"):
                name = path.relative_to(folder).with_suffix("").as_posix()
                if folder == own and name not in self._sources and not path.name.startswith("_"):
                    remedy = f"{suggest(name, self._sources)} One for your own use begins with _."
                    raise FileError(path, f"there is no template of this name to replace. {remedy}")
                self._sources[name] = path, read_text(path)
                if folder == own:
                    self.template(name)
        templates = (markup_of_template(source) for _, source in self._sources.values())
        self.scripts = AllowedScripts({*templates, *map(markup_of_nodes, self._all_nodes())})
        for name, view in config.settings.views.items():
            for files in self.by_language.values():
                if view.citation and view.citation not in files.citations:
                    remedy = suggest(view.citation, files.citations)
                    message = f"citations-en.xml has no such citation. {remedy}"
                    raise config.layers.error(["views", name, "citation"], message)

    def _all_nodes(self) -> Iterator[Nodes]:
        for code, files in self.by_language.items():
            yield from (
                files.template,
                files.ruler,
                *files.phrases.values(),
                *files.citations.values(),
            )
            for page in self.static[code].values():
                if isinstance(page, StaticPage):
                    yield from (page.head, page.body)

    def template(self, name: str) -> PageTemplate:
        if name not in self._templates:
            self._templates[name] = self._compile_file(*self._sources[name])
        return self._templates[name]

    def _compile_file(self, path: Path, source: str) -> PageTemplate:
        try:
            with _COMPILE_LOCK:
                return _compile(source)
        except TemplateError as error:
            cause = f'{error.args[0].rstrip(".")} in "{error.token}". Correct the template.'
            raise FileError(path, cause, error.location[0]) from None


@lru_cache(maxsize=512)
def _compile(source: str) -> PageTemplate:
    """Cached by source, so that snapshots and archives share their unchanged templates."""
    return PageTemplate(source, strict=True)


class Skin:
    def __init__(self, config: ArchiveConfig, schema: Schema) -> None:
        self._config = config
        self._schema = schema
        self._reload_marker = config.shared / "skin-stamp"
        self._loaded_signature = self._file_signature()
        self.snapshot = SkinSnapshot(config, schema, hash(tuple(self._loaded_signature)))

    def refresh(self) -> None:
        """Reloads the skin if needed. If the new files have a mistake, the old skin stays.

        In development, any changed file causes a reload. In production, only ``request_reload``
        does.
        """
        signature = self._file_signature()
        if signature != self._loaded_signature:
            try:
                self.snapshot = SkinSnapshot(self._config, self._schema, hash(tuple(signature)))
            except FileError as error:
                self._config.log(f"The skin stays as it was. {error}", logging.ERROR)
            self._loaded_signature = signature

    def request_reload(self) -> None:
        """Makes every worker reload the skin at its next ``refresh``."""
        write_atomically(self._reload_marker, clock.now().isoformat().encode(), 0o644)

    def _file_signature(self) -> list[object]:
        config = self._config
        folders = [config.folder, *system_folders(config)] if config.site.reload else []
        signature: list[object] = []
        for path in (self._reload_marker, *(path for each in folders for path in each.rglob("*"))):
            try:
                status = path.stat()
            except OSError:
                continue
            signature.append((path, status.st_ino, status.st_mtime_ns, status.st_size))
        return signature


def skin_of(resource: Resource) -> Skin:
    skin: Skin = resource.services.registry[Skin]
    return skin
