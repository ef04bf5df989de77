"""The ``serve`` command, which runs waitress in one or more processes."""

import ctypes
import gc
import logging.config
import os
import resource
import socket
import sys
from contextlib import suppress
from typing import Any

import click

from eprints_pyramid.cli.context import Target, print_status
from eprints_pyramid.config.site import Site, read_ini, read_section, reporting_ini_errors
from eprints_pyramid.errors import EPrintsError, FileError, suggest
from eprints_pyramid.server.request_log import open_log
from eprints_pyramid.server.shared_counters import SharedCounters
from eprints_pyramid.server.supervisor import supervise
from eprints_pyramid.server.waitress_internals import (
    DEFAULT_CONNECTION_LIMIT,
    parse_server_settings,
)
from eprints_pyramid.server.worker import run_worker
from eprints_pyramid.web.dispatcher import Dispatcher

# The number of glibc's mallopt parameter for the most heaps that a process may have.
_M_ARENA_MAX = -8


@click.command()
@click.option(
    "--workers",
    type=click.IntRange(1, 256),
    help="Processes. Without it: one for each core, or just one with eprints.reload.",
)
@click.pass_obj
def serve(target: Target, workers: int | None) -> None:
    """Serve every archive of the site."""
    site = target.site()
    settings = read_server_settings(site)
    if settings.get("unix_socket"):
        raise FileError(site.ini, "unix_socket: eprints serve needs an address. Use listen.")
    if (ini := read_ini(site.ini)).has_section("loggers"):
        with reporting_ini_errors(site.ini):
            logging.config.fileConfig(ini, disable_existing_loggers=False)
    if site.request_log and str(site.request_log) != "-":
        os.close(open_log(site.request_log))
    dispatcher = Dispatcher(site)
    counters = SharedCounters(count_workers(dispatcher, workers))
    # Open the archives before any worker exists, so that errors and one-time steps happen once.
    dispatcher.open()
    dispatcher.close()
    resolved: list[Any] = parse_server_settings(settings).listen
    sockets = [_listen(family, address) for family, _, _, address in resolved]
    settings = {
        key: value for key, value in settings.items() if key not in ("listen", "host", "port")
    }
    # Each connection needs a socket, and may have one or two files open.
    _raise_open_file_limit(
        3 * int(settings.get("connection_limit", DEFAULT_CONNECTION_LIMIT)) + 1000
    )
    for instance in dispatcher.instances.values():
        print_status(f"Serving {instance.config.id} at {instance.config.address.base_url}/")
        if not instance.config.settings.mail.host:
            folder = instance.config.shared / "mail"
            print_status(f"Its mail is written to {folder}, until mail.host names an SMTP server.")
    # Frozen objects are not touched by the garbage collector, so the workers keep sharing their
    # memory.
    gc.collect()
    gc.freeze()
    with suppress(AttributeError):
        # By default glibc gives each thread its own heap, and no thread can reuse another's free
        # memory.
        ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)

    def work(number: int) -> None:
        run_worker(number, dispatcher, counters, sockets, settings)

    if len(counters.rows) == 1:
        work(0)
    else:
        supervise(work, counters, sockets)


def count_workers(dispatcher: Dispatcher, requested: int | None) -> int:
    """Returns how many worker processes to start."""
    databases = [each.config.settings.database for each in dispatcher.instances.values()]
    if any(each.startswith(("file:", "memory:")) for each in databases):
        if (requested or 1) > 1:
            raise EPrintsError("A file:// database lets only one process in. Use --workers 1.")
        return 1
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count()
    return requested or (1 if dispatcher.site.reload else cores or 1)


def read_server_settings(site: Site) -> dict[str, Any]:
    """Returns the waitress settings from the ini file, after checking them and the log levels."""
    settings: dict[str, Any] = read_section(site.ini, "server:main")
    settings.pop("use", None)
    for key, value in settings.items():
        # The trusted_proxy settings are valid only together, so they are checked below.
        if not key.startswith("trusted_proxy"):
            with reporting_ini_errors(site.ini, key):
                parse_server_settings({key: value})
    with reporting_ini_errors(site.ini):
        parse_server_settings(settings)
    ini = read_ini(site.ini)
    levels = logging.getLevelNamesMapping()
    for section in ini.sections():
        if (level := ini.get(section, "level", raw=True, fallback="INFO")) not in levels:
            raise FileError(site.ini, f"[{section}] level: {suggest(level.upper(), levels)}")
    return settings


def _listen(family: Any, address: Any) -> socket.socket:
    try:
        return socket.create_server(address, family=family, backlog=1024)
    except OSError as error:
        cause = os.strerror(error.errno or 0)
        remedy = "Stop what is there, or change listen in the ini file."
        raise EPrintsError(
            f"Cannot listen on {address[0]}:{address[1]}: {cause}. {remedy}"
        ) from None


def _raise_open_file_limit(count: int) -> None:
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if 0 <= soft < count:
        resource.setrlimit(resource.RLIMIT_NOFILE, (count if hard < 0 else min(count, hard), hard))
