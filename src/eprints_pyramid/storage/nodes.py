"""What a node settles with the others, as it opens an archive that is in PostgreSQL."""

import secrets
from pathlib import Path

from eprints_pyramid.errors import EPrintsError
from eprints_pyramid.storage.cookie_secret import archive_secret, replace_secret
from eprints_pyramid.storage.disk import write_atomically
from eprints_pyramid.storage.tables import AGREED, Tables


def join(tables: Tables, var: Path, shared: Path) -> None:
    """Takes the others' secret, and refuses to go on with volumes that are not theirs."""
    mark, own_secret = shared / "mark", archive_secret(var)
    with tables.writing(AGREED) as sql:
        agreed = dict(sql("SELECT name, value FROM agreed"))
        if "volumes" not in agreed and not mark.is_file():
            write_atomically(mark, secrets.token_hex(16).encode(), 0o644)
        found = mark.read_text().strip() if mark.is_file() else ""
        if agreed.get("volumes", found) != found:
            raise EPrintsError(
                f"{var / 'volumes'} is not the folder that this database's files are in. Mount or "
                "link that folder there. If it is lost, and this one takes its place, "
                f"write {agreed['volumes']} in {mark}."
            )
        own = {"volumes": found, "secret": own_secret}
        sql.many("INSERT INTO agreed VALUES (?, ?) ON CONFLICT DO NOTHING", own.items())
    if agreed.get("secret", own_secret) != own_secret:
        replace_secret(var, agreed["secret"])
