"""An archive's whole configuration: its own files, merged over those of its preset."""

import logging
from functools import cached_property
from importlib.resources import files
from pathlib import Path

from eprints_pyramid.config.account_settings import DIRECTORY, PASSWORD, openid_sign_in_method
from eprints_pyramid.config.archive_xml import read_address
from eprints_pyramid.config.hooks import HookFile
from eprints_pyramid.config.settings import Settings
from eprints_pyramid.config.site import Site
from eprints_pyramid.config.toml_files import Layers, Table, read_toml
from eprints_pyramid.errors import FileError, suggest

PRESETS = Path(str(files("eprints_pyramid.archives")))
SKINS = Path(str(files("eprints_pyramid.skins")))
# The folder that all presets build on. It has no eprint types, so it cannot be a preset itself.
_BASE = "base"

_logger = logging.getLogger("eprints")


def preset_names() -> list[str]:
    return sorted({path.parent.name for path in PRESETS.glob("*/archive.toml")} - {_BASE})


class ArchiveConfig:
    def __init__(self, site: Site, archive_id: str) -> None:
        self.site = site
        self.id = archive_id
        self.address = read_address(site.archive_file(archive_id))
        self.folder = site.folder(archive_id)
        self.var = site.var(archive_id)
        sources = _read_settings_files(self.folder)
        #: The presets' folders, then the archive's own. A later folder overrides an earlier one.
        self.folders = [path.parent for path, _ in sources]
        self.layers = Layers(sources)
        self.settings = self.layers.validate(Settings, self.layers.table)
        skins = [path.name for path in SKINS.glob("[a-z]*") if path.is_dir()]
        if self.settings.skin not in skins:
            remedy = suggest(self.settings.skin, skins)
            raise self.layers.error(["skin"], f"there is no such skin. {remedy}")
        self._check_sign_in_methods()
        self.hook_file = HookFile(self.folder / "hooks.py")
        self.hooks = self.hook_file.hooks

    def _check_sign_in_methods(self) -> None:
        settings = self.settings
        rules = settings.accounts
        known = [PASSWORD]
        if settings.ldap.url:
            known.append(DIRECTORY)
        known += map(openid_sign_in_method, settings.openid)
        registered = (rules.registered_type, rules.confirmed_type, rules.local_type)
        for usertype, methods in rules.sign_in.items():
            if usertype not in settings.privileges:
                message = f"[privileges] has no such type. {suggest(usertype, settings.privileges)}"
            elif unknown := [method for method in methods if method not in known]:
                message = f'"{unknown[0]}" is not set up here. {suggest(unknown[0], known)}'
            elif rules.registration and usertype in registered and PASSWORD not in methods:
                message = (
                    f'people who register get this type, so add "{PASSWORD}", '
                    "or set accounts.registration = false."
                )
            else:
                continue
            raise self.layers.error(["accounts", "sign_in", usertype], message)

    @property
    def is_classic(self) -> bool:
        """Whether the archive uses the preset that accepts EPrints 2's configuration files."""
        return self.settings.preset == "classic"

    @property
    def fallback_encoding(self) -> str:
        """The encoding to assume for a text file that is not UTF-8 and declares no encoding."""
        return "cp1252" if self.is_classic else ""

    def files(self, name: str) -> list[Path]:
        """Returns the existing files of this name: the presets' first, the archive's own last."""
        return [folder / name for folder in self.folders if (folder / name).is_file()]

    @cached_property
    def shared(self) -> Path:
        """The folder for files that all nodes share. With a single node, it is ``var`` itself."""
        return shared_folder(self.var, self.settings.database)

    def log(self, message: str, level: int = logging.INFO) -> None:
        """Writes to the server's log, and calls the archive's ``log`` hook."""
        _logger.log(level, "[%s] %s", self.id, message)
        self.hooks.log(message)


def is_postgres(uri: str) -> bool:
    return uri.startswith(("postgresql://", "postgres://"))


def shared_folder(var: Path, database: str) -> Path:
    return var / "volumes" / ".shared" if is_postgres(database) else var


def _read_settings_files(folder: Path) -> list[tuple[Path, Table]]:
    """Reads the archive's ``archive.toml`` and those of its presets, the base preset first."""
    path = folder / "archive.toml"
    table = read_toml(path) if path.is_file() else {}
    preset = str(table.get("preset", "standard"))
    if preset not in preset_names():
        raise FileError(path, f"preset: there is no such preset. {suggest(preset, preset_names())}")
    sources = [(path, table)]
    while preset:
        path = PRESETS / preset / "archive.toml"
        table = read_toml(path)
        sources.insert(0, (path, table))
        preset = table.get("preset", "")
    return sources
