"""Checks that the nodes that share a PostgreSQL database also share a secret and volumes."""

import secrets
from pathlib import Path

from eprints_pyramid.errors import EPrintsError
from eprints_pyramid.storage.cookie_secret import archive_secret, replace_secret
from eprints_pyramid.storage.disk import write_atomically
from eprints_pyramid.storage.tables import CLUSTER_VALUES, Tables


def join_cluster(tables: Tables, var: Path, shared: Path) -> None:
    """Adopts the other nodes' cookie secret. Raises an error if they use different volumes."""
    id_file = shared / "mark"
    own_secret = archive_secret(var)
    with tables.writing(CLUSTER_VALUES) as sql:
        agreed = dict(sql("SELECT name, value FROM agreed"))
        if "volumes" not in agreed and not id_file.is_file():
            write_atomically(id_file, secrets.token_hex(16).encode(), 0o644)
        volumes_id = id_file.read_text().strip() if id_file.is_file() else ""
        if agreed.get("volumes", volumes_id) != volumes_id:
            raise EPrintsError(
                f"{var / 'volumes'} is not the folder that this database's files are in. Mount or "
                "link that folder there. If it is lost, and this one takes its place, "
                f"write {agreed['volumes']} in {id_file}."
            )
        own = {"volumes": volumes_id, "secret": own_secret}
        sql.many("INSERT INTO agreed VALUES (?, ?) ON CONFLICT DO NOTHING", own.items())
    if agreed.get("secret", own_secret) != own_secret:
        replace_secret(var, agreed["secret"])
