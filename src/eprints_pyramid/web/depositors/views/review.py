"""The review page: the last stage of a deposit, and where all that is done to a record starts."""

from functools import partial

from pyramid.response import Response

from eprints_pyramid.access.policy import has_privilege
from eprints_pyramid.catalog.autocomplete import find_possible_duplicates
from eprints_pyramid.catalog.index_definitions import THREADS
from eprints_pyramid.catalog.version_threads import linked_eprint
from eprints_pyramid.content.eprint import BUFFER, INBOX, EPrint
from eprints_pyramid.content.record import parse_id
from eprints_pyramid.errors import Changed, InvalidRecord, Problem, problem
from eprints_pyramid.operations.announced_embargoes import unreadable_embargoes
from eprints_pyramid.operations.copy_requests import answer_request, waiting_requests
from eprints_pyramid.operations.dois import could_have_doi, own_doi, reserve_doi, waiting_job
from eprints_pyramid.operations.eprints import transition
from eprints_pyramid.operations.removal_requests import ask_removal, decline_removal
from eprints_pyramid.operations.shares import share, unshare
from eprints_pyramid.web.depositors.inputs import Stages
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.request import Request
from eprints_pyramid.workflow.lifecycle import Lifecycle
from eprints_pyramid.workflow.reference_checks import may_add_version
from eprints_pyramid.workflow.validation import eprint_problems

# The inputs of this page's own forms, which are not the record's fields.
_OWN_INPUTS = ("", "reason", "username")


def review(eprint: EPrint, request: Request) -> Response | Variables:
    refusals = []
    if request.method == "POST":
        try:
            return (
                _take_action(eprint, request) if "action" in request.POST else _ask(eprint, request)
            )
        except InvalidRecord as error:
            refusals = error.problems
        except Changed:
            refusals = [problem("changed_unseen")]
    user, is_pending = request.user, eprint.state in (INBOX, BUFFER)
    for_archive = eprint.state != INBOX and has_privilege(user, "editor")
    lacking = eprint_problems(eprint, for_archive) if is_pending else []
    full = request.config.hooks.eprint_render_full(request.renderer, eprint)
    return {
        "eprint": eprint,
        "stages": Stages(request, "review"),
        "full": full,
        "title": full.title if full else request.renderer.description(eprint),
        "head": full.head if full else "",
        "problems": lacking + [each for each in refusals if each not in lacking],
        "heading": request.renderer.phrase("ui:not_ready" if lacking else "ui:not_done"),
        "link_to": partial(_place_to_mend, eprint, request),
        "lookalikes": find_possible_duplicates(eprint, user) if is_pending else [],
        "others": {name: other for name in THREADS if (other := linked_eprint(eprint, name, user))},
        "actions": request.lifecycle.available(eprint, user),
        "may_version": eprint.was_ever_live and may_add_version(user, eprint),
        "doi": own_doi(eprint),
        "doi_job": waiting_job(eprint),
        "may_reserve_doi": request.has_permission("edit", eprint) and could_have_doi(eprint),
        "requests": waiting_requests(eprint, user),
        "unreadable_embargoes": unreadable_embargoes(eprint) if is_pending else [],
    }


def _take_action(eprint: EPrint, request: Request) -> Response:
    lifecycle: Lifecycle = request.lifecycle
    action = lifecycle.check(eprint, request.text_param("action"), request.user)
    reason, seen = request.text_param("reason"), parse_id(request.text_param("_revision"))
    if action.asks_reason and not reason.strip():
        raise InvalidRecord([problem("reason_needed").beside("reason")])
    transition(eprint, action.name, by=request.user, reason=reason, revision=seen)
    if action.from_state == INBOX and eprint.is_live:
        return request.redirect(f"/{eprint.id}/", "message:published")
    places = {INBOX: "/users/home", BUFFER: "/staff/buffer"}
    is_known = f"message:{action.name}" in request.renderer.language_files.phrases
    message = f"message:{action.name}" if is_known else "message:saved"
    return request.redirect(places.get(action.from_state, f"/{eprint.id}/review"), message)


def _ask(eprint: EPrint, request: Request) -> Response:
    """What is done here that moves the record nowhere."""
    text, user, message = request.text_param, request.user, "message:saved"
    if "share" in request.POST:
        share(eprint, text("username"), by=user)
    elif "unshare" in request.POST:
        unshare(eprint, parse_id(text("unshare")), by=user)
    elif "ask_removal" in request.POST:
        ask_removal(eprint, text("reason"), by=user)
        message = "message:removal_asked"
    elif "decline_removal" in request.POST:
        decline_removal(eprint, text("reason"), by=user)
    elif "reserve_doi" in request.POST:
        reserve_doi(eprint, by=user)
        message = "message:doi_reserved"
    elif "request" in request.POST:
        answer_request(eprint, text("request"), "grant" in request.POST, by=user)
        message = "message:request_answered"
    return request.redirect(f"/{eprint.id}/review", message)


def _place_to_mend(eprint: EPrint, request: Request, found: Problem) -> str | None:
    if found.field in _OWN_INPUTS or not request.has_permission("edit", eprint):
        return None
    stages = {"documents": "files"} | dict.fromkeys(THREADS, "links")
    return request.renderer.path(eprint) + stages.get(found.field, f"edit#field-{found.field}")
