"""The ``serve`` command: waitress, in one process or several."""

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

from eprints_pyramid.cli.context import Target, say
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
    settings = server_settings(site)
    if settings.get("unix_socket"):
        raise FileError(site.ini, "unix_socket: eprints serve needs an address. Use listen.")
    if (ini := read_ini(site.ini)).has_section("loggers"):
        with reporting_ini_errors(site.ini):
            logging.config.fileConfig(ini, disable_existing_loggers=False)
    if site.request_log and str(site.request_log) != "-":
        os.close(open_log(site.request_log))
    dispatcher = Dispatcher(site)
    counters = SharedCounters(count_workers(dispatcher, workers))
    # Whatever could stop the start, or must happen just once, happens before any worker exists.
    dispatcher.open()
    dispatcher.close()
    resolved: list[Any] = parse_server_settings(settings).listen
    sockets = [_listen(family, address) for family, _, _, address in resolved]
    settings = {k: v for k, v in settings.items() if k not in ("listen", "host", "port")}
    # A connection may have a file or two open besides.
    _allow_open_files(3 * int(settings.get("connection_limit", DEFAULT_CONNECTION_LIMIT)) + 1000)
    for instance in dispatcher.instances.values():
        say(f"Serving {instance.config.id} at {instance.config.address.base_url}/")
        if not instance.config.settings.mail.host:
            folder = instance.config.shared / "mail"
            say(f"Its mail is written to {folder}, until mail.host names an SMTP server.")
    # What the collector never visits, the workers go on sharing.
    gc.collect()
    gc.freeze()
    with suppress(AttributeError):
        # glibc would give each thread a heap, and none could use what another had freed.
        ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)

    def work(number: int) -> None:
        run_worker(number, dispatcher, counters, sockets, settings)

    if len(counters.rows) == 1:
        work(0)
    else:
        supervise(work, counters, sockets)


def count_workers(dispatcher: Dispatcher, asked: int | None) -> int:
    databases = [each.config.settings.database for each in dispatcher.instances.values()]
    if any(each.startswith(("file:", "memory:")) for each in databases):
        if (asked or 1) > 1:
            raise EPrintsError("A file:// database lets only one process in. Use --workers 1.")
        return 1
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count()
    return asked or (1 if dispatcher.site.reload else cores or 1)


def server_settings(site: Site) -> dict[str, Any]:
    """What the ini file tells waitress, checked."""
    settings: dict[str, Any] = read_section(site.ini, "server:main")
    settings.pop("use", None)
    for key, value in settings.items():
        # These mean something only together.
        if not key.startswith("trusted_proxy"):
            with reporting_ini_errors(site.ini, key):
                parse_server_settings({key: value})
    with reporting_ini_errors(site.ini):
        parse_server_settings(settings)
    ini, levels = read_ini(site.ini), logging.getLevelNamesMapping()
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


def _allow_open_files(count: int) -> None:
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if 0 <= soft < count:
        resource.setrlimit(resource.RLIMIT_NOFILE, (count if hard < 0 else min(count, hard), hard))
