"""Keeps the old server's OAI identifiers, so that harvesters recognise the migrated records."""

import re
from collections.abc import Iterator

from eprints_pyramid.config.archive import ArchiveConfig
from eprints_pyramid.storage.disk import write_atomically

_PLACEHOLDER_OAI_SETTING = re.compile(
    rb'^(oai\.repository_identifier *= *")repository\.example\.org"', re.M
)
_DOMAIN = re.compile(r"https?://([a-z][a-z0-9-]*(?:\.[a-z][a-z0-9-]+)+)(?::[0-9]+)?/")


def update_oai_identifier(config: ArchiveConfig, uri: str) -> Iterator[str]:
    """Replaces the placeholder OAI identifier with the old host, and yields what to check.

    By default, EPrints uses its host name in its OAI identifiers.
    """
    path = config.folder / "archive.toml"
    identifier = config.settings.oai.repository_identifier
    host = _DOMAIN.match(uri.lower())
    if host and path.is_file() and _PLACEHOLDER_OAI_SETTING.search(text := path.read_bytes()):
        identifier = host[1]
        changed = _PLACEHOLDER_OAI_SETTING.sub(rf'\g<1>{identifier}"'.encode(), text)
        write_atomically(path, changed, path.stat().st_mode & 0o777)
        yield f"oai.repository_identifier in {path} is now the old host. Restart the server."
    yield (
        f"OAI identifiers are oai:{identifier}:ID. If the old server's /cgi/oai2?verb=Identify has "
        "another repositoryIdentifier, set oai.repository_identifier to that."
    )
