"""Reserving a DOI for a record. Jobs tell the agency of it, and of all that follows."""

import secrets

from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import SYSTEM, Actor
from eprints_pyramid.content.eprint import DELETION, EPrint
from eprints_pyramid.content.job import Job
from eprints_pyramid.errors import WrongState
from eprints_pyramid.formats.csl_item import csl_item
from eprints_pyramid.jobs.queue import enqueue
from eprints_pyramid.operations.field_values import userid_of
from eprints_pyramid.operations.save import save
from eprints_pyramid.operations.transactions import gated
from eprints_pyramid.skin.renderer import Renderer

_FIELD = "minted_doi"
# No two of these are mistaken for each other in print.
_CHARACTERS = "23456789abcdefghjkmnpqrstvwxyz"


def own_doi(eprint: EPrint) -> str:
    """The DOI that the archive keeps up for this record, if it does.

    One that an import brought from another record or archive is shown, and left alone.
    """
    settings, doi = eprint.services.settings.doi, str(eprint.get(_FIELD, ""))
    return doi if settings.is_on and doi.startswith(f"{settings.prefix}/{eprint.id}.") else ""


def could_have_doi(eprint: EPrint) -> bool:
    """A work that its publisher has given a DOI needs no second one."""
    return (
        eprint.services.settings.doi.is_on
        and eprint.state != DELETION
        and not eprint.is_set(_FIELD)
        and "DOI" not in csl_item(eprint, Renderer(eprint.archive, viewer=SYSTEM))
    )


@gated
def reserve_doi(eprint: EPrint, *, by: Actor) -> None:
    policy.require(by, eprint, "edit")
    if own_doi(eprint):
        return
    if not could_have_doi(eprint):
        raise WrongState("No DOI can be reserved for this record.")
    # The id alone would clash with another archive's under the same prefix, and overwrite it.
    chance = "".join(secrets.choice(_CHARACTERS) for _ in range(6))
    eprint.store(_FIELD, f"{eprint.services.settings.doi.prefix}/{eprint.id}.{chance}")
    eprint.record_history("reserve_doi", userid_of(by))
    save(eprint)
    tell_agency(eprint)


def tell_agency(eprint: EPrint) -> None:
    if doi := own_doi(eprint):
        enqueue(eprint.archive, "doi", f"doi-{eprint.id}", eprintid=eprint.id, doi=doi)


def waiting_job(eprint: EPrint) -> Job | None:
    job: Job | None = eprint.archive.jobs.get(f"doi-{eprint.id}")
    return job
