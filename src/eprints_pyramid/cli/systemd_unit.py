"""Generates the systemd unit that runs the server."""

import re
import sys

from eprints_pyramid.cli.context import get_owner_name, print_status
from eprints_pyramid.cli.proxy_config import (
    HEADING,
)
from eprints_pyramid.config.site import Site
from eprints_pyramid.server.worker import SHUTDOWN_SECONDS

_UNIT_TEMPLATE = """{heading}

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
# Only the main process gets SIGTERM. It lets the workers finish their requests.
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


def render_systemd_unit(site: Site) -> str:
    user = get_owner_name(site.ini)
    if user == "root":
        print_status(
            f"Warning: the service would run as root. Give {site.root} to a user of its own."
        )
    # -P keeps the working folder out of the import path.
    words = [sys.executable, "-P", "-m", "eprints_pyramid", "-c", str(site.ini), "serve"]
    escapes = str.maketrans({"\\": "\\\\", '"': '\\"', "%": "%%", "$": "$$", "\n": "\\n"})
    command = " ".join(
        word if re.fullmatch(r"[\w./-]+", word) else f'"{word.translate(escapes)}"'
        for word in words
    )
    return _UNIT_TEMPLATE.format(
        heading=HEADING, user=user, command=command, seconds=SHUTDOWN_SECONDS + 20
    )
