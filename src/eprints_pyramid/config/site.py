"""A site: one ini file, and the archives that one server holds."""

import configparser
import os
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from eprints_pyramid.config.archive_xml import Address, read_address
from eprints_pyramid.config.text_files import read_text
from eprints_pyramid.errors import EPrintsError, FileError, suggest

_SETTING_NAMES = (
    "root", "reload", "jobs", "cache_mb", "request_log", "metrics_token", "max_wait", "downloads",
)  # fmt: skip
_SETTINGS = tuple(f"eprints.{each}" for each in _SETTING_NAMES)


@dataclass(frozen=True)
class Site:
    ini: Path
    root: Path
    reload: bool
    runs_jobs: bool
    #: The memory that one process may use for the caches of one archive.
    cache_mb: int
    settings: Mapping[str, str]
    #: The path ``-`` is standard output.
    request_log: Path | None
    metrics_token: str
    max_wait: float
    #: "nginx" or "apache" if that proxy sends the downloaded files. Otherwise empty.
    downloads: str

    @classmethod
    def from_settings(cls, ini: Path, settings: Mapping[str, str]) -> "Site":
        for key in settings:
            if key.startswith("eprints.") and key not in _SETTINGS:
                raise FileError(ini, f"{key}: there is no such setting. {suggest(key, _SETTINGS)}")

        def read_flag(key: str, default: str) -> bool:
            value = configparser.ConfigParser.BOOLEAN_STATES.get(settings.get(key, default).lower())
            if value is None:
                raise FileError(ini, f'{key}: "{settings[key]}" will not do. Write true or false.')
            return value

        def read_matching(key: str, pattern: str, form: str) -> str:
            if (value := settings.get(key, "")) and not re.fullmatch(pattern, value):
                raise FileError(ini, f"{key}: this will not do. Write {form}, or nothing.")
            return value

        root = ini.parent / settings.get("eprints.root", ".")
        log = settings.get("eprints.request_log", "")
        request_log = None
        if log:
            request_log = Path(log) if log == "-" else ini.parent / log
        cache_mb = read_matching("eprints.cache_mb", "[1-9][0-9]{1,5}", "10 or more MiB")
        token = read_matching(
            "eprints.metrics_token", "[!-~]{16,}", "16 or more letters and digits"
        )
        max_wait = read_matching("eprints.max_wait", r"(?=.*[1-9])[0-9]+(\.[0-9]+)?", "seconds")
        return cls(
            ini=ini,
            root=root,
            reload=read_flag("eprints.reload", "no"),
            runs_jobs=read_flag("eprints.jobs", "yes"),
            cache_mb=int(cache_mb or 160),
            settings=settings,
            request_log=request_log,
            metrics_token=token,
            max_wait=float(max_wait or 10),
            downloads=read_matching("eprints.downloads", "nginx|apache", "nginx or apache"),
        )

    def archive_file(self, archive_id: str) -> Path:
        return self.root / "archives" / f"{archive_id}.xml"

    def folder(self, archive_id: str) -> Path:
        return self.root / "archives" / archive_id

    def var(self, archive_id: str) -> Path:
        return self.root / "var" / archive_id

    def archive_ids(self) -> list[str]:
        return sorted(path.stem for path in (self.root / "archives").glob("[!.]*.xml"))

    def choose(self, archive_id: str | None) -> str:
        """Returns the given id if that archive exists. For None, returns the only archive's id."""
        known = self.archive_ids()
        if not known:
            raise EPrintsError(
                f"{self.root / 'archives'} holds no archive file. "
                "Make an archive with: eprints configure_archive main"
            )
        if archive_id is None and len(known) > 1:
            raise EPrintsError(f"This site has several archives. Name one: {', '.join(known)}.")
        if archive_id is not None and archive_id not in known:
            raise EPrintsError(f'There is no archive "{archive_id}". {suggest(archive_id, known)}')
        return archive_id or known[0]

    def check_address(self, address: Address) -> None:
        """Raises FileError if another archive of the site has the same host and path."""
        for other_id in self.archive_ids():
            if other_id == address.id:
                continue
            for host, path in _hosts_and_paths(address) & _hosts_and_paths(
                read_address(self.archive_file(other_id))
            ):
                raise FileError(
                    self.archive_file(address.id),
                    f'the archive "{other_id}" is also at {host}{path or "/"}. '
                    "Give one of them another host, alias or urlpath.",
                )


def _hosts_and_paths(address: Address) -> set[tuple[str, str]]:
    places = {(host, address.urlpath) for host in (address.host, *address.aliases)}
    if address.securehost:
        places.add((address.securehost, address.securepath))
    return places


def find_ini() -> Path:
    """Returns ``$EPRINTS_CONFIG``, or else the ini file in the current folder."""
    if named := os.environ.get("EPRINTS_CONFIG"):
        return Path(named)
    for name in ("site.ini", "development.ini"):
        if Path(name).is_file():
            return Path(name)
    raise EPrintsError(
        "There is no site.ini here. Name one with -c or $EPRINTS_CONFIG, "
        "or make a site with: eprints init DIR"
    )


@contextmanager
def reporting_ini_errors(ini: Path, key: str = "") -> Iterator[None]:
    """Turns an error in reading the ini file into a FileError that names the file and the key."""
    try:
        yield
    except (configparser.Error, ValueError, KeyError, RuntimeError) as error:
        cause = " ".join(str(error).split()).rstrip(".")
        if key:
            cause = f"{key}: {cause}"
        raise FileError(
            ini, f"{cause}. Compare it with the one that eprints init writes."
        ) from None


def read_ini(ini: Path) -> configparser.ConfigParser:
    here = str(ini.absolute().parent).replace("%", "%%")
    parser = configparser.ConfigParser(defaults={"here": here})
    with reporting_ini_errors(ini):
        parser.read_string(read_text(ini), ini.name)
    return parser


def read_section(ini: Path, section: str) -> dict[str, str]:
    """Returns the settings in one section of a PasteDeploy file, without the defaults."""
    parser = read_ini(ini)
    with reporting_ini_errors(ini):
        return {key: value for key, value in parser.items(section) if key not in parser.defaults()}


def read_site(ini: Path | None = None) -> Site:
    ini = (ini or find_ini()).absolute()
    return Site.from_settings(ini, read_section(ini, "app:main"))
