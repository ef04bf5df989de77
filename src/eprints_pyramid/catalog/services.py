"""The catalog's services for one archive."""

from dataclasses import dataclass

from eprints_pyramid.catalog.file_text_index import FileIndex
from eprints_pyramid.catalog.index_definitions import Definitions
from eprints_pyramid.catalog.words import Analyzer
from eprints_pyramid.content.services import Resource


@dataclass(frozen=True)
class CatalogServices:
    analyzer: Analyzer
    definitions: Definitions
    file_index: FileIndex


def catalog_of(resource: Resource) -> CatalogServices:
    services: CatalogServices = resource.services.registry[CatalogServices]
    return services
