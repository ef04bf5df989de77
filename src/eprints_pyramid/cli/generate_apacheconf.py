"""The ``generate_apacheconf`` command, which writes files for Apache, nginx and systemd."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from eprints_pyramid.cli.context import Target, print_status
from eprints_pyramid.cli.proxy_config import (
    ProxySettings,
    render_apache_config,
    render_nginx_config,
)
from eprints_pyramid.cli.serve import read_server_settings
from eprints_pyramid.cli.systemd_unit import render_systemd_unit
from eprints_pyramid.config.archive_xml import read_address
from eprints_pyramid.server.waitress_internals import parse_server_settings
from eprints_pyramid.storage.disk import write_atomically

_NODE = re.compile(r"([A-Za-z0-9.-]+|\[[0-9A-Fa-f:]+\]):[0-9]{1,5}")
_LOOPBACK_FOR_WILDCARD = {"0.0.0.0": "127.0.0.1", "::": "::1"}


@click.command("generate_apacheconf")
@click.option(
    "--certificate",
    default="/etc/letsencrypt/live/{host}/fullchain.pem",
    metavar="FILE",
    show_default=True,
    help="For HTTPS.",
)
@click.option(
    "--key",
    default="/etc/letsencrypt/live/{host}/privkey.pem",
    metavar="FILE",
    show_default=True,
    help="The certificate's private key.",
)
@click.option(
    "--node",
    "nodes",
    multiple=True,
    metavar="HOST:PORT",
    help="Where a server listens. Repeat it for each machine.",
)
@click.pass_obj
def generate_apacheconf(target: Target, certificate: str, key: str, nodes: tuple[str, ...]) -> None:
    """Write configuration for Apache, nginx and systemd, in the site's folder deploy."""
    if not all(map(_NODE.fullmatch, nodes)):
        raise click.UsageError("Write each --node as HOST:PORT.")
    site = target.site()
    server = parse_server_settings(read_server_settings(site))
    listening: list[Any] = server.listen
    host, port = listening[0][3][:2]
    host = _LOOPBACK_FOR_WILDCARD.get(host, host)
    nodes = nodes or (f"[{host}]:{port}" if ":" in host else f"{host}:{port}",)
    addresses = []
    for archive_id in site.archive_ids() or [site.choose(None)]:
        address = read_address(site.archive_file(archive_id))
        if f"{address.host}:{address.port}" in (*nodes, f"localhost:{port}"):
            remedy = f"eprints configure_archive {archive_id} --host HOST --port 443"
            print_status(
                f"Warning: {archive_id} has no public address, so port 80 is taken. Run: {remedy}"
            )
            address = replace(address, port=80)
        addresses.append(address)
    certificate, key = (str(Path(each).absolute()) for each in (certificate, key))
    proxy = ProxySettings(site, addresses, nodes, server.max_request_body_size, certificate, key)
    files = {
        "apache.conf": render_apache_config(proxy),
        "nginx.conf": render_nginx_config(proxy),
        "eprints.service": render_systemd_unit(site),
    }
    for name, text in files.items():
        write_atomically(site.root / "deploy" / name, text.encode(), 0o644)
        click.echo(site.root / "deploy" / name)
