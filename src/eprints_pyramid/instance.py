"""Assembles one archive from its configuration, its ZCML and its database."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from pyramid.config import Configurator
from pyramid.exceptions import ConfigurationError as PyramidConfigurationError
from zope.configuration.exceptions import ConfigurationError

from eprints_pyramid.access.policy import SYSTEM
from eprints_pyramid.catalog import indexer
from eprints_pyramid.catalog.file_text_index import FileIndex
from eprints_pyramid.catalog.index_definitions import Definitions
from eprints_pyramid.catalog.services import CatalogServices
from eprints_pyramid.catalog.words import Analyzer
from eprints_pyramid.config.archive import ArchiveConfig
from eprints_pyramid.config.site import Site, read_site
from eprints_pyramid.config.subjects_file import read_subjects
from eprints_pyramid.content.archive import ROOT_KEY, Archive
from eprints_pyramid.content.services import Services
from eprints_pyramid.errors import EPrintsError, FileError
from eprints_pyramid.evolve.steps import current_format, evolve
from eprints_pyramid.operations.archives import create_archive
from eprints_pyramid.reports.usage_counter import UsageCounter
from eprints_pyramid.schema.crosswalk import Crosswalk
from eprints_pyramid.schema.loader import load_schema
from eprints_pyramid.skin.skin import Skin
from eprints_pyramid.storage.cache import SharedCache
from eprints_pyramid.storage.database import Database, disconnect
from eprints_pyramid.storage.disk import MEGABYTE, keep_private
from eprints_pyramid.storage.nodes import join_cluster
from eprints_pyramid.storage.rate_limits import RateLimiter
from eprints_pyramid.storage.volumes import Volumes
from eprints_pyramid.workflow.acl import WorkflowRights
from eprints_pyramid.workflow.lifecycle import Lifecycle

# This is enough to build a small archive's indexes before its first request. The job runner
# finishes those of a large archive.
_MAX_STARTUP_INDEXING_SECONDS = 5.0


class Instance:
    """One archive in this process. Creating it checks the configuration, but opens no database."""

    def __init__(self, site: Site, archive_id: str, with_views: bool = True) -> None:
        self.config = config = ArchiveConfig(site, archive_id)
        site.check_address(config.address)
        schema = load_schema(config)
        subjects = read_subjects(config.files("subjects")[-1], config.fallback_encoding)
        if subjects.errors:
            raise subjects.errors[0]
        self._subjects = subjects.subjects
        analyzer = Analyzer(config)
        reserve = config.settings.storage.min_free_mb * MEGABYTE
        self._cache_bytes = site.cache_mb * MEGABYTE
        self.configurator = Configurator(settings=dict(site.settings))
        self.registry = self.configurator.registry
        self.services = self.registry[Services] = Services(
            config,
            schema,
            Crosswalk(config, schema),
            Volumes(config.var / "volumes", reserve),
            SharedCache(0 if site.reload else self._cache_bytes * 3 // 8),
            self.registry,
        )
        self.registry[CatalogServices] = CatalogServices(
            analyzer, Definitions(config, schema, analyzer), FileIndex(config, analyzer)
        )
        self.skin = self.registry[Skin] = Skin(config, schema)
        self._load_zcml(with_views)
        lifecycle = self.registry[Lifecycle] = Lifecycle(self.registry)
        self.services.rights = WorkflowRights(lifecycle.grants)

    @property
    def database(self) -> Database:
        database: Database = self.registry[Database]
        return database

    @property
    def usage_counter(self) -> UsageCounter:
        counter: UsageCounter = self.registry[UsageCounter]
        return counter

    def _load_zcml(self, with_views: bool) -> None:
        configurator = self.configurator
        # repoze.workflow registers itself in Zope's current registry, so that must be this
        # archive's.
        configurator.hook_zca()
        configurator.include("pyramid_zcml")
        configurator.include("eprints_pyramid.formats.plugins")
        configurator.load_zcml("eprints_pyramid.zcml:configure.zcml")
        overrides = self.config.folder / "overrides.zcml"
        if with_views or overrides.is_file():
            configurator.include("eprints_pyramid.web.app")
            configurator.load_zcml("eprints_pyramid.zcml:web.zcml")
        configurator.commit()
        if overrides.is_file():
            try:
                configurator.load_zcml(str(overrides))
                configurator.commit()
            except (ConfigurationError, PyramidConfigurationError) as error:
                raise FileError(overrides, f"{error}\nCorrect the directive.") from None

    def open(self) -> None:
        """Opens the database. It creates a new one, or upgrades an old one, if needed."""
        config = self.config
        try:
            self.registry[Database] = Database(
                config.var, config.settings.database, self.registry, self._cache_bytes * 5 // 8
            )
        except EPrintsError:
            raise
        except Exception as error:
            if not config.settings.database:
                raise EPrintsError(
                    f"The database in {config.var} cannot be opened: {error}"
                ) from None
            message = f"it cannot be opened: {error}. Correct the URI, or leave it empty."
            raise config.layers.error(["database"], message) from None
        try:
            keep_private(config.var)
            tables = self.services.tables = self.database.store.tables
            self.services.rate_limits = RateLimiter(tables)
            self.registry[UsageCounter] = UsageCounter(config, tables)
            if config.shared != config.var:
                join_cluster(tables, config.var, config.shared)
            self._create_if_new()
            with self.archive() as archive:
                evolve(archive)
                indexer.catch_up(archive, _MAX_STARTUP_INDEXING_SECONDS)
        except BaseException:
            self.close()
            raise

    def _create_if_new(self) -> None:
        connection = self.database.connect()
        try:
            create_archive(connection, current_format(), self._subjects, by=SYSTEM)
        finally:
            disconnect(connection)

    def close(self) -> None:
        if counter := self.registry.get(UsageCounter):
            counter.close()
        if database := self.registry.pop(Database, None):
            database.close()

    @contextmanager
    def archive(self) -> Iterator[Archive]:
        """Yields the archive from a database connection, and closes the connection afterwards."""
        connection = self.database.connect()
        try:
            yield connection.root()[ROOT_KEY]
        finally:
            disconnect(connection)


@contextmanager
def open_archive(ini: str | Path | None = None, archive_id: str | None = None) -> Iterator[Archive]:
    """Opens an archive of the site that ``ini`` describes.

    The defaults are the same as those of the ``eprints`` command.
    """
    site = read_site(Path(ini) if ini else None)
    instance = Instance(site, site.choose(archive_id), with_views=False)
    instance.open()
    try:
        with instance.archive() as archive:
            yield archive
    finally:
        instance.close()
