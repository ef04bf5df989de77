"""Keeps what the DOI agency holds in step with the records."""

from lxml import etree

from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.events import EPrintDeleted, EPrintSaved
from eprints_pyramid.formats.datacite import datacite
from eprints_pyramid.integrations.datacite import IRegistrar, NotRegistered, Registrar
from eprints_pyramid.operations.dois import tell_agency
from eprints_pyramid.skin.renderer import Renderer


def schedule(event: EPrintSaved | EPrintDeleted) -> None:
    """The agency hears nothing of a draft's changes."""
    if event.eprint.was_ever_live or isinstance(event, EPrintDeleted):
        tell_agency(event.eprint)


def register(archive: Archive, key: str, eprintid: int, doi: str) -> None:
    """Goes by how the record is now, so it does not matter how late or how often it runs."""
    config = archive.services.config
    if not config.settings.doi.is_on:
        raise NotRegistered("[doi] is no longer set.")
    registrar: Registrar = archive.services.registry.getUtility(IRegistrar)(config)
    eprint = archive.eprint(eprintid)
    if eprint is None:
        registrar.release(doi)
    elif eprint.is_live:
        renderer = Renderer(archive)
        xml = etree.tostring(
            datacite(eprint, renderer, doi), encoding="UTF-8", xml_declaration=True
        )
        registrar.publish(doi, renderer.url(eprint), xml)
    elif eprint.was_ever_live:
        registrar.hide(doi)
    else:
        registrar.reserve(doi)
