"""An archive's services, which every stored object has as ``.services``.

This package cannot import the layers above it. Each of those has a typed function for its own
services: ``catalog_of``, ``skin_of`` and ``lifecycle_of``.
"""

from dataclasses import dataclass, field

from persistent import Persistent
from pyramid.registry import Registry

from eprints_pyramid.config.archive import ArchiveConfig
from eprints_pyramid.config.hooks import Hooks
from eprints_pyramid.config.settings import Settings
from eprints_pyramid.content.acl import Rights
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.schema.crosswalk import Crosswalk
from eprints_pyramid.schema.dataset import Schema
from eprints_pyramid.storage.cache import SharedCache
from eprints_pyramid.storage.rate_limits import RateLimiter
from eprints_pyramid.storage.tables import Tables
from eprints_pyramid.storage.volumes import Volumes


@dataclass
class Services:
    config: ArchiveConfig
    schema: Schema
    crosswalk: Crosswalk
    volumes: Volumes
    cache: SharedCache
    #: What ZCML has registered: jobs, formats, the mailer and subscribers.
    registry: Registry
    #: Set once the workflow has been read.
    rights: Rights = field(init=False)
    #: These two are set once the database is open.
    tables: Tables = field(init=False)
    rate_limits: RateLimiter = field(init=False)

    @property
    def settings(self) -> Settings:
        return self.config.settings

    @property
    def hooks(self) -> Hooks:
        return self.config.hooks

    def notify(self, event: object) -> None:
        self.registry.notify(event)


class Resource(Persistent):
    """A stored object that can reach the services of its archive."""

    @property
    def services(self) -> Services:
        services: Services = connection_of(self).db().registry[Services]
        return services
