"""The ``migrate`` command."""

import signal
import socket
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import click

from eprints_pyramid.access.policy import SYSTEM
from eprints_pyramid.cli.context import Target, print_status
from eprints_pyramid.cli.migration_summary import (
    summarize_files,
    summarize_passwords,
    summarize_records,
    write_proposals,
)
from eprints_pyramid.content.eprint import STATES
from eprints_pyramid.errors import EPrintsError
from eprints_pyramid.importers.file_locator import FileLocator
from eprints_pyramid.importers.report import Report
from eprints_pyramid.migration.config_proposal import ConfigProposal
from eprints_pyramid.migration.context import MigrationContext
from eprints_pyramid.migration.oai_identifier import update_oai_identifier
from eprints_pyramid.migration.steps import Migration
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.storage.write_lock import try_lock

_MAX_WARNINGS_SHOWN = 30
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
@click.option("--state", type=click.Choice(STATES), help="The state for records that have none.")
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
    """Migrate from EPrints 2 or 3, using exports of its records, documents, users and subjects.

    Run it again to continue after a stop, or to pick up changes from a newer export.
    """
    addresses = _resolve_addresses(old_url) if old_url else []
    with target.archive() as archive, ExitStack() as stack:
        renderer = Renderer(archive, viewer=SYSTEM)
        folder = renderer.config.var / "migration"
        log = stack.enter_context(_open_report(folder / "report.txt"))

        def on_error(message: str) -> None:
            print_status(f"Error: {message}")
            log(f"Error: {message}")

        report = Report(on_error, on_warning=lambda place, text: log(f"Warning: {place}: {text}"))
        proposal = ConfigProposal(renderer.schema, archive.subjects)
        run = MigrationContext(renderer, report, update, _ProgressLog(), proposal)
        locator = FileLocator(
            renderer, folders, fetch or bool(old_url), old_url.rstrip("/"), addresses
        )
        migration = Migration(run, locator, state or "")
        try:
            with _interrupt_on_sigterm():
                migration.run(paths, passwords)
        except KeyboardInterrupt:
            _print_summary(list(summarize_records(run, is_finished=False)), log)
            raise EPrintsError("Stopped. Run the same command again to go on.") from None
        warnings = report.warnings()
        for warning in warnings[:_MAX_WARNINGS_SHOWN]:
            print_status(f"Warning: {warning}")
        if more := len(warnings[_MAX_WARNINGS_SHOWN:]):
            print_status(f"Warning: the report has {more} more.")
        summary = [
            *summarize_records(run, is_finished=True),
            *summarize_files(migration, report, log),
            *summarize_passwords(migration),
            *update_oai_identifier(renderer.config, migration.eprints.uri),
            *write_proposals(proposal, folder, renderer.config),
        ]
        _print_summary(summary, log)
        click.echo(f"The whole report is in {folder / 'report.txt'}")
    if report.failures:
        sys.exit(1)


def _resolve_addresses(url: str) -> list[str]:
    """Returns the old server's IP addresses. They may be private, as the admin has named it."""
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
def _open_report(path: Path) -> Iterator[Callable[[str], None]]:
    """Provides a function that writes a line to the report.

    The file is also a lock, so only one migration runs at a time.
    """
    path.parent.mkdir(mode=0o700, exist_ok=True)
    with path.open("ab") as file:
        if not try_lock(file):
            raise EPrintsError("Another migration into this archive is running.")
        file.truncate(0)

        def log(line: str) -> None:
            file.write(f"{line}\n".encode(errors="replace"))

        yield log


@contextmanager
def _interrupt_on_sigterm() -> Iterator[None]:
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    previous_handler = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, previous_handler)


class _ProgressLog:
    """Prints a progress line every ten seconds, for a log file. A terminal shows a bar instead."""

    def __init__(self) -> None:
        self._is_terminal = sys.stderr.isatty()
        self._last = time.monotonic()

    def __call__(self, dataset: str, count: int) -> None:
        if not self._is_terminal and time.monotonic() - self._last >= 10:
            self._last = time.monotonic()
            print_status(f"{count} {dataset}s read")


def _print_summary(summary: list[str], log: Callable[[str], None]) -> None:
    for line in summary:
        click.echo(line)
        log(line)
