"""Reserves a DOI for a record. A job reports it, and each later change, to the DOI agency."""

import secrets

from lxml import etree

from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import SYSTEM, Actor, userid_of
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.eprint import DELETION, EPrint
from eprints_pyramid.content.events import EPrintDeleted, EPrintSaved
from eprints_pyramid.content.job import Job
from eprints_pyramid.errors import WrongState
from eprints_pyramid.formats.csl_item import csl_item
from eprints_pyramid.formats.datacite import datacite
from eprints_pyramid.integrations.datacite import IRegistrar, NotRegistered, Registrar
from eprints_pyramid.jobs.queue import enqueue
from eprints_pyramid.operations.save import save
from eprints_pyramid.operations.transactions import write_operation
from eprints_pyramid.skin.renderer import Renderer

_DOI_FIELD = "minted_doi"
# Characters that look alike in print, such as 1 and l, are left out.
_SUFFIX_CHARACTERS = "23456789abcdefghjkmnpqrstvwxyz"


def managed_doi(eprint: EPrint) -> str:
    """Returns the DOI that this archive maintains for the record, or an empty text.

    A DOI that an import brought from another record or archive is shown, but never updated.
    """
    settings = eprint.services.settings.doi
    doi = str(eprint.get(_DOI_FIELD, ""))
    return doi if settings.is_on and doi.startswith(f"{settings.prefix}/{eprint.id}.") else ""


def can_reserve_doi(eprint: EPrint) -> bool:
    """Whether a DOI can be reserved. A work that has a publisher's DOI gets no second one."""
    return (
        eprint.services.settings.doi.is_on
        and eprint.state != DELETION
        and not eprint.is_set(_DOI_FIELD)
        and "DOI" not in csl_item(eprint, Renderer(eprint.archive, viewer=SYSTEM))
    )


@write_operation
def reserve_doi(eprint: EPrint, *, by: Actor) -> None:
    """Gives the record a new DOI, and queues the job that reports it to the agency."""
    policy.require(by, eprint, "edit")
    if managed_doi(eprint):
        return
    if not can_reserve_doi(eprint):
        raise WrongState("No DOI can be reserved for this record.")
    # Two archives may share a prefix. The random suffix keeps them from making the same DOI.
    suffix = "".join(secrets.choice(_SUFFIX_CHARACTERS) for _ in range(6))
    eprint.store(_DOI_FIELD, f"{eprint.services.settings.doi.prefix}/{eprint.id}.{suffix}")
    eprint.record_history("reserve_doi", userid_of(by))
    save(eprint)
    queue_doi_job(eprint)


def queue_doi_job(eprint: EPrint) -> None:
    if doi := managed_doi(eprint):
        enqueue(eprint.archive, "doi", f"doi-{eprint.id}", eprintid=eprint.id, doi=doi)


def pending_doi_job(eprint: EPrint) -> Job | None:
    """Returns the queued job that has not yet reported the record to the agency, if any."""
    job: Job | None = eprint.archive.jobs.get(f"doi-{eprint.id}")
    return job


def schedule_doi_update(event: EPrintSaved | EPrintDeleted) -> None:
    """Queues the "doi" job. Changes to a draft are not reported, but its deletion is."""
    if event.eprint.was_ever_live or isinstance(event, EPrintDeleted):
        queue_doi_job(event.eprint)


def register_doi(archive: Archive, key: str, eprintid: int, doi: str) -> None:
    """The "doi" job. It reports the record's current state, so it is safe to delay or repeat."""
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
