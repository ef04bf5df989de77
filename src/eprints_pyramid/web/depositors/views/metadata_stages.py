"""The stages of a deposit that describe the work: its type, its links and its details."""

from pyramid.response import Response

from eprints_pyramid.catalog.autocomplete import find_possible_duplicates
from eprints_pyramid.catalog.index_definitions import THREADS
from eprints_pyramid.catalog.version_threads import linked_eprint
from eprints_pyramid.content.eprint import INBOX, EPrint
from eprints_pyramid.schema.dataset import Slot
from eprints_pyramid.web.depositors.inputs.stages import Stages
from eprints_pyramid.web.form import Form
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.request import Request


def change_type(eprint: EPrint, request: Request) -> Response | Variables:
    stages = Stages(request, "type")
    form = _form_for_fields(eprint, request, ("type",))
    if request.method == "POST" and form.save(eprint):
        return stages.redirect(eprint)
    return {"eprint": eprint, "stages": stages, "problems": form.problems}


def links(eprint: EPrint, request: Request) -> Response | Variables:
    """The stage that links a record to an earlier version, or to the record that it comments on."""
    stages = Stages(request, "links")
    form = _form_for_fields(eprint, request, THREADS)
    if request.method == "POST" and form.save(eprint):
        return stages.redirect(eprint)
    others = linked_eprints(eprint, request)
    return {"eprint": eprint, "stages": stages, "form": form, "others": others}


def linked_eprints(eprint: EPrint, request: Request) -> dict[str, EPrint]:
    """Returns the records that this one links to, by the name of the linking field."""
    return {name: other for name in THREADS if (other := linked_eprint(eprint, name, request.user))}


def _form_for_fields(eprint: EPrint, request: Request, names: tuple[str, ...]) -> Form:
    slots = [Slot(eprint.dataset.field(name), False, False) for name in names]
    return Form.of(request, eprint, slots=slots)


def details(eprint: EPrint, request: Request) -> Response | Variables:
    """The stage with the metadata form. Required fields are enforced only when a draft moves on."""
    stages = Stages(request, "edit")
    form = Form.with_draft_problems(request, eprint)
    is_complete = stages.target == stages.next and eprint.state == INBOX
    if request.method == "POST" and form.save(eprint, complete=is_complete):
        return stages.redirect(eprint)
    duplicates = find_possible_duplicates(eprint, request.user) if eprint.state == INBOX else []
    return {"eprint": eprint, "stages": stages, "form": form, "lookalikes": duplicates}
