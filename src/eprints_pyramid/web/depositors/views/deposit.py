"""The workspace, and the stages of a deposit that describe the work: type, links and details."""

from pyramid.response import Response

from eprints_pyramid.access.policy import has_privilege
from eprints_pyramid.catalog.autocomplete import find_possible_duplicates, suggest_values
from eprints_pyramid.catalog.index_definitions import THREADS
from eprints_pyramid.catalog.record_lists import Results, in_state
from eprints_pyramid.catalog.version_threads import linked_eprint
from eprints_pyramid.content.eprint import INBOX, STATES, EPrint
from eprints_pyramid.errors import InvalidRecord, Problem, problem
from eprints_pyramid.importers.bibliography.csl_to_eprint import eprint_values
from eprints_pyramid.importers.bibliography.identifier_lookup import Identifier
from eprints_pyramid.integrations.metadata_lookups import LookupFailed
from eprints_pyramid.operations.copy_requests import waiting_requests
from eprints_pyramid.operations.eprints import clone_eprint, create_eprint, delete_eprint
from eprints_pyramid.operations.field_values import Values
from eprints_pyramid.reports.placeholders import placeholders
from eprints_pyramid.schema.dataset import Slot
from eprints_pyramid.web.depositors.inputs import Stages
from eprints_pyramid.web.depositors.views.files import add_uploads
from eprints_pyramid.web.editors.views.queue import queue_of
from eprints_pyramid.web.form import Form
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.pagination import Paged
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.uploaded_files import read_uploaded_files


def workspace(request: Request) -> Variables:
    assert request.user is not None
    archive = request.archive
    size = request.config.settings.search.page_size
    lists = {}
    for state in STATES:
        if ids := list(in_state(archive, state, request.user.id).ids):
            lists[state] = Paged(request, Results(archive, ids[::-1]), size, state)
    steps = placeholders(archive) if has_privilege(request.user, "edit-skin") else []
    return {
        "left": [each.id for each in steps if each.is_left],
        "lists": lists,
        "is_asked_for": lambda each: waiting_requests(each, request.user),
        "waiting": len(queue_of(request)) if has_privilege(request.user, "editor") else 0,
    }


def start(request: Request) -> Response | Variables:
    stages = Stages(request, "type")
    problems: list[Problem] = []
    if request.method == "POST":
        try:
            values, message = _first_values(request)
            eprint = _new_draft(values, request)
        except InvalidRecord as error:
            return {"eprint": None, "stages": stages, "problems": error.problems}
        problems = add_uploads(eprint, request, {})
        if not problems:
            # What was looked up, or proposed from a file, is there to be checked.
            is_filled = (message or eprint.documents) and stages.going != "later"
            return stages.go(eprint, "edit" if is_filled else "", message)
        delete_eprint(eprint, by=request.user)
    return {"eprint": None, "stages": stages, "problems": problems}


def _first_values(request: Request) -> tuple[Values, str]:
    """Those of a new deposit, and the phrase that says how its look-up went."""
    kind = request.text_param("type") or next(iter(request.renderer.schema["eprint"].types))
    typed = request.text_param("identifier").strip()
    if not typed:
        return {"type": kind}, ""
    identifier = Identifier.of(typed)
    message = "message:lookup_unknown"
    try:
        if identifier and (item := identifier.look_up(request.config)):
            return eprint_values(item, request.archive)[0], "message:looked_up"
    except LookupFailed as error:
        request.config.log(f"A look-up failed. {error}")
        message = "message:lookup_failed"
    # A slip is best mended at once, unless a file would have to be sent again.
    if message == "message:lookup_unknown" and not read_uploaded_files(request):
        slip = problem("lookup_unknown" if identifier else "not_an_identifier", value=typed[:200])
        raise InvalidRecord([slip.beside("identifier")])
    known = eprint_values(identifier.item, request.archive)[0] if identifier else {}
    return known | {"type": kind}, message


def _new_draft(values: Values, request: Request) -> EPrint:
    try:
        return create_eprint(request.archive, values, by=request.user)
    except InvalidRecord as error:
        # A look-up may give what only staff can set, or what a hook refuses.
        refused = {each.field for each in error.problems} - {"type"}
        rest = {name: value for name, value in values.items() if name not in refused}
        return create_eprint(request.archive, rest, by=request.user)


def change_type(eprint: EPrint, request: Request) -> Response | Variables:
    stages = Stages(request, "type")
    form = _form_of(eprint, request, ("type",))
    if request.method == "POST" and form.save(eprint):
        return stages.go(eprint)
    return {"eprint": eprint, "stages": stages, "problems": form.problems}


def links(eprint: EPrint, request: Request) -> Response | Variables:
    stages = Stages(request, "links")
    form = _form_of(eprint, request, THREADS)
    if request.method == "POST" and form.save(eprint):
        return stages.go(eprint)
    others = {
        name: other for name in THREADS if (other := linked_eprint(eprint, name, request.user))
    }
    return {"eprint": eprint, "stages": stages, "form": form, "others": others}


def _form_of(eprint: EPrint, request: Request, names: tuple[str, ...]) -> Form:
    slots = [Slot(eprint.dataset.field(name), False, False) for name in names]
    return Form.of(request, eprint, slots=slots)


def details(eprint: EPrint, request: Request) -> Response | Variables:
    stages = Stages(request, "edit")
    form = Form.with_draft_problems(request, eprint)
    is_complete = stages.going == stages.next and eprint.state == INBOX
    if request.method == "POST" and form.save(eprint, complete=is_complete):
        return stages.go(eprint)
    twins = find_possible_duplicates(eprint, request.user) if eprint.state == INBOX else []
    return {"eprint": eprint, "stages": stages, "form": form, "lookalikes": twins}


def suggest(request: Request) -> list[str]:
    """Values of a field, and of others of its type if it holds names, as an input is typed in."""
    dataset = request.renderer.schema["eprint"]
    typed = request.text_param("q")
    selectors = [s for s in dataset.select("/".join(dataset.fields)) if s.type.spec.autocomplete]
    asked = [each for each in selectors if each.field.name == request.text_param("field")]
    if asked and asked[0].type.display == "name":
        asked = [each for each in selectors if each.type.display == "name"]
    return suggest_values(request.archive, asked, typed) if len(typed.strip()) > 1 else []


def clone(eprint: EPrint, request: Request) -> Response:
    as_version = "version" in request.POST
    draft = clone_eprint(eprint, as_version=as_version, by=request.user)
    return request.redirect(
        f"/{draft.id}/edit", "message:version" if as_version else "message:clone"
    )


def delete(eprint: EPrint, request: Request) -> Response | Variables:
    if request.method == "POST":
        delete_eprint(eprint, by=request.user)
        return request.redirect("/users/home", "message:delete")
    return {"eprint": eprint}
