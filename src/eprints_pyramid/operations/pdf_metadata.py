"""Fills a draft's empty fields from the metadata of its PDF."""

from eprints_pyramid.access.policy import Actor
from eprints_pyramid.content.document import Document
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.errors import InvalidRecord
from eprints_pyramid.files.isolated_process import ProcessFailed, run_isolated
from eprints_pyramid.files.pdf_metadata.proposal import propose_metadata
from eprints_pyramid.operations.field_values import Values, update
from eprints_pyramid.operations.transactions import write_operation

_MAX_SECONDS = 15


def fill_from_pdf(document: Document, *, by: Actor) -> bool:
    """Sets the title, authors and DOI where they are empty. Returns whether it set any."""
    eprint = document.eprint
    main = document.main_file
    if main is None or main.media_type != "application/pdf":
        return False
    try:
        found = run_isolated(propose_metadata, str(main.path), seconds=_MAX_SECONDS)
    except ProcessFailed:
        return False
    return _fill_empty_fields(eprint, found, by=by)


@write_operation
def _fill_empty_fields(eprint: EPrint, found: Values, *, by: Actor) -> bool:
    """Checks the fields under the write lock, since someone may have filled one meanwhile."""
    is_filled = False
    for kind, name in eprint.services.settings.deposit.proposals:
        if kind in found and name in eprint.dataset.fields and not eprint.is_set(name):
            try:
                update(eprint, {name: found[kind]}, by=by)
            except InvalidRecord:
                continue
            is_filled = True
    return is_filled
