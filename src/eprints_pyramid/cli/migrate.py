"""The ``migrate`` command."""

import re
import signal
import socket
import sys
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import click

from eprints_pyramid.access.policy import SYSTEM
from eprints_pyramid.cli.context import Target, say
from eprints_pyramid.config.archive import ArchiveConfig
from eprints_pyramid.content.eprint import STATES
from eprints_pyramid.errors import EPrintsError
from eprints_pyramid.importers.file_locator import FileLocator
from eprints_pyramid.importers.report import Report
from eprints_pyramid.migration.config_proposal import Proposal
from eprints_pyramid.migration.run import OUTCOMES, Run
from eprints_pyramid.migration.steps import Migration
from eprints_pyramid.operations.import_entries import ORIGINAL_HASH
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.storage.disk import write_atomically
from eprints_pyramid.storage.write_lock import try_lock

_WARNINGS_SHOWN = 30
_PLACEHOLDER = re.compile(rb'^(oai\.repository_identifier *= *")repository\.example\.org"', re.M)
_DOMAIN = re.compile(r"https?://([a-z][a-z0-9-]*(?:\.[a-z][a-z0-9-]+)+)(?::[0-9]+)?/")
_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)


@click.command()
@click.argument("paths", metavar="FILE...", nargs=-1, required=True, type=_FILE)
@click.option(
    "--documents",
    "folders",
    multiple=True,
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="A copy of the old documents folder, or of its disk0. May be repeated.",
)
@click.option("--fetch", is_flag=True, help="Fetch files from the URLs that the export gives.")
@click.option("--old-url", metavar="URL", default="", help="Fetch files from the old server here.")
@click.option("--passwords", type=_FILE, help="Lines of a username, a tab and its password's hash.")
@click.option("--state", type=click.Choice(STATES), help="That of records that name none.")
@click.option("--update", is_flag=True, help="Replace records that were made or changed here.")
@click.pass_obj
def migrate(
    target: Target,
    paths: tuple[Path, ...],
    folders: tuple[Path, ...],
    fetch: bool,
    old_url: str,
    passwords: Path | None,
    state: str | None,
    update: bool,
) -> None:
    """Move in from EPrints 2 or 3: exports of its records, documents, users and subjects.

    Run it again to go on after a stop, or to pick up changes from a newer export.
    """
    addresses = _addresses_of(old_url) if old_url else []
    with target.archive() as archive, ExitStack() as stack:
        renderer = Renderer(archive, viewer=SYSTEM)
        folder = renderer.config.var / "migration"
        log = stack.enter_context(_logging(folder / "report.txt"))

        def on_error(message: str) -> None:
            say(f"Error: {message}")
            log(f"Error: {message}")

        report = Report(on_error, on_warning=lambda place, text: log(f"Warning: {place}: {text}"))
        proposal = Proposal(renderer.schema, archive.subjects)
        run = Run(renderer, report, update, _Progress(), proposal)
        finder = FileLocator(
            renderer, folders, fetch or bool(old_url), old_url.rstrip("/"), addresses
        )
        migration = Migration(run, finder, state or "")
        try:
            with _stopping_on_term():
                migration.run(paths, passwords)
        except KeyboardInterrupt:
            _conclude(list(_outcomes(run, False)), log)
            raise EPrintsError("Stopped. Run the same command again to go on.") from None
        warnings = report.warnings()
        for warning in warnings[:_WARNINGS_SHOWN]:
            say(f"Warning: {warning}")
        if more := len(warnings[_WARNINGS_SHOWN:]):
            say(f"Warning: the report has {more} more.")
        summary = [
            *_outcomes(run, True),
            *_files(migration, report, log),
            *_passwords(migration),
            *_harvesting(renderer.config, migration.eprints.uri),
            *_proposals(proposal, folder, renderer.config),
        ]
        _conclude(summary, log)
        click.echo(f"The whole report is in {folder / 'report.txt'}")
    if report.failures:
        sys.exit(1)


def _addresses_of(url: str) -> list[str]:
    """The admin has named this server, so it may be on a private network."""
    try:
        parts = urlsplit(url)
        if parts.scheme not in ("http", "https") or not parts.hostname or parts.query:
            raise ValueError
        return [str(each[4][0]) for each in socket.getaddrinfo(parts.hostname, parts.port)]
    except ValueError:
        message = "Give the old archive's home page, as https://old.example.org"
        raise click.BadParameter(message, param_hint="--old-url") from None
    except OSError as error:
        raise EPrintsError(f"{url} cannot be found: {error.strerror}.") from None


@contextmanager
def _logging(path: Path) -> Iterator[Callable[[str], None]]:
    """Only one migration at a time gets the report."""
    path.parent.mkdir(mode=0o700, exist_ok=True)
    with path.open("ab") as file:
        if not try_lock(file):
            raise EPrintsError("Another migration into this archive is running.")
        file.truncate(0)

        def log(line: str) -> None:
            file.write(f"{line}\n".encode(errors="replace"))

        yield log


@contextmanager
def _stopping_on_term() -> Iterator[None]:
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)


class _Progress:
    """A line now and then, for a log. A terminal has a bar instead."""

    def __init__(self) -> None:
        self._is_terminal = sys.stderr.isatty()
        self._last = time.monotonic()

    def __call__(self, dataset: str, count: int) -> None:
        if not self._is_terminal and time.monotonic() - self._last >= 10:
            self._last = time.monotonic()
            say(f"{count} {dataset}s read")


def _conclude(summary: list[str], log: Callable[[str], None]) -> None:
    for line in summary:
        click.echo(line)
        log(line)


def _outcomes(run: Run, is_finished: bool) -> Iterator[str]:
    for dataset in ("subject", "user", "eprint"):
        counts = {each: run.outcomes[dataset, each] for each in OUTCOMES}
        if is_finished:
            counts["not taken"] = run.read[dataset] - sum(counts.values())
        if run.read[dataset] or dataset == "eprint":
            yield f"{dataset.title()}s: {', '.join(f'{n} {each}' for each, n in counts.items())}."


def _files(migration: Migration, report: Report, log: Callable[[str], None]) -> Iterator[str]:
    counts = Counter[str]()
    for file in migration.files():
        place = (
            f'eprint {file.document.eprint.id}, document {file.document.position}: "{file.name}"'
        )
        if not file.sha256:
            log(f"Missing: {place}")
        elif ORIGINAL_HASH in file.values:
            report.error(f"{place} was kept, but lacks the checksum or size in the export.")
        counts[
            "missing" if not file.sha256 else "odd" if ORIGINAL_HASH in file.values else "sound"
        ] += 1
    yield f"Files: {counts['sound']} here, {counts['odd']} damaged, {counts['missing']} missing."
    if counts["missing"]:
        yield "To bring the missing files, run this again with --documents, --fetch or --old-url."


def _passwords(migration: Migration) -> Iterator[str]:
    accounts, with_password = migration.accounts.counts()
    if accounts:
        remedy = "" if with_password else " EPrints 3 exports none: give them with --passwords."
        yield f"Passwords: {with_password} of {accounts} accounts have one.{remedy}"


def _harvesting(config: ArchiveConfig, uri: str) -> Iterator[str]:
    """Unless it was told otherwise, EPrints names its records to harvesters by its host."""
    path, owner = config.folder / "archive.toml", config.settings.oai.repository_identifier
    host = _DOMAIN.match(uri.lower())
    if host and path.is_file() and _PLACEHOLDER.search(text := path.read_bytes()):
        owner = host[1]
        changed = _PLACEHOLDER.sub(rf'\g<1>{owner}"'.encode(), text)
        write_atomically(path, changed, path.stat().st_mode & 0o777)
        yield f"oai.repository_identifier in {path} is now the old host. Restart the server."
    yield (
        f"OAI identifiers are oai:{owner}:ID. If the old server's /cgi/oai2?verb=Identify has "
        "another repositoryIdentifier, set oai.repository_identifier to that."
    )


def _proposals(proposal: Proposal, folder: Path, config: ArchiveConfig) -> Iterator[str]:
    for name, text in proposal.files().items():
        (folder / name).unlink(missing_ok=True)
        if text:
            (folder / name).write_text(text, encoding="utf-8")
            step = (
                "run import_subjects on it"
                if name == "subjects"
                else f"add it to {config.folder / name}"
            )
            yield f"To declare what this archive lacks, read {folder / name} and {step}"
