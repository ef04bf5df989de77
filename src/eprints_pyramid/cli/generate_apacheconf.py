"""The ``generate_apacheconf`` command."""

import re
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from eprints_pyramid.cli.context import Target, owner_of, say
from eprints_pyramid.cli.proxy_config import HEADING, Proxy, apache, nginx
from eprints_pyramid.cli.serve import server_settings
from eprints_pyramid.config.archive_xml import read_address
from eprints_pyramid.config.site import Site
from eprints_pyramid.server.waitress_internals import parse_server_settings
from eprints_pyramid.server.worker import SHUTDOWN_SECONDS
from eprints_pyramid.storage.disk import write_atomically

_NODE = re.compile(r"([A-Za-z0-9.-]+|\[[0-9A-Fa-f:]+\]):[0-9]{1,5}")
_FROM_HERE = {"0.0.0.0": "127.0.0.1", "::": "::1"}
_UNIT = """{heading}

[Unit]
Description=EPrints repository
Wants=network-online.target
After=network-online.target remote-fs.target postgresql.service

[Service]
Type=exec
User={user}
ExecStart={command}
Restart=on-failure
RestartSec=5
# The first process has the workers finish what they are doing.
KillMode=mixed
TimeoutStopSec={seconds}
UMask=0027
LimitNOFILE=16384
NoNewPrivileges=true
ProtectSystem=full
ProtectKernelTunables=true
ProtectControlGroups=true
PrivateDevices=true

[Install]
WantedBy=multi-user.target
"""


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
    server = parse_server_settings(server_settings(site))
    listening: list[Any] = server.listen
    host, port = listening[0][3][:2]
    host = _FROM_HERE.get(host, host)
    nodes = nodes or (f"[{host}]:{port}" if ":" in host else f"{host}:{port}",)
    addresses = []
    for archive_id in site.archive_ids() or [site.choose(None)]:
        address = read_address(site.archive_file(archive_id))
        if f"{address.host}:{address.port}" in (*nodes, f"localhost:{port}"):
            remedy = f"eprints configure_archive {archive_id} --host HOST --port 443"
            say(f"Warning: {archive_id} has no public address, so port 80 is taken. Run: {remedy}")
            address = replace(address, port=80)
        addresses.append(address)
    certificate, key = (str(Path(each).absolute()) for each in (certificate, key))
    proxy = Proxy(site, addresses, nodes, server.max_request_body_size, certificate, key)
    files = {
        "apache.conf": apache(proxy),
        "nginx.conf": nginx(proxy),
        "eprints.service": _unit(site),
    }
    for name, text in files.items():
        write_atomically(site.root / "deploy" / name, text.encode(), 0o644)
        click.echo(site.root / "deploy" / name)


def _unit(site: Site) -> str:
    user = owner_of(site.ini)
    if user == "root":
        say(f"Warning: the service would run as root. Give {site.root} to a user of its own.")
    # -P keeps the working folder out of the import path.
    words = [sys.executable, "-P", "-m", "eprints_pyramid", "-c", str(site.ini), "serve"]
    escapes = str.maketrans({"\\": "\\\\", '"': '\\"', "%": "%%", "$": "$$", "\n": "\\n"})
    command = " ".join(
        word if re.fullmatch(r"[\w./-]+", word) else f'"{word.translate(escapes)}"'
        for word in words
    )
    return _UNIT.format(heading=HEADING, user=user, command=command, seconds=SHUTDOWN_SECONDS + 20)
