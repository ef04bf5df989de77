"""A record's review page, with its actions: submit, approve, reject, share and others."""

from functools import partial

from pyramid.response import Response

from eprints_pyramid.access.policy import has_privilege
from eprints_pyramid.catalog.autocomplete import find_possible_duplicates
from eprints_pyramid.catalog.index_definitions import THREADS
from eprints_pyramid.content.eprint import BUFFER, INBOX, EPrint
from eprints_pyramid.content.record import parse_id
from eprints_pyramid.errors import Changed, InvalidRecord, Problem, problem
from eprints_pyramid.operations.copy_requests import answer_request, waiting_requests
from eprints_pyramid.operations.dois import (
    can_reserve_doi,
    managed_doi,
    pending_doi_job,
    reserve_doi,
)
from eprints_pyramid.operations.eprints import transition
from eprints_pyramid.operations.removal_requests import ask_removal, decline_removal
from eprints_pyramid.operations.shared_drafts import share, unshare
from eprints_pyramid.operations.sword_embargoes import unreadable_embargoes
from eprints_pyramid.web.depositors.inputs.stages import Stages
from eprints_pyramid.web.depositors.views.metadata_stages import linked_eprints
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.request import Request
from eprints_pyramid.workflow.lifecycle import Lifecycle
from eprints_pyramid.workflow.reference_checks import may_add_version
from eprints_pyramid.workflow.validation import eprint_problems

# Problems with these inputs belong to this page's own forms, and not to a field of the record.
_OWN_INPUTS = ("", "reason", "username")


def review(eprint: EPrint, request: Request) -> Response | Variables:
    """The last stage of a deposit. It shows the record, its problems and the possible actions."""
    action_problems = []
    if request.method == "POST":
        try:
            if "action" in request.POST:
                return _run_transition(eprint, request)
            return _run_other_action(eprint, request)
        except InvalidRecord as error:
            action_problems = error.problems
        except Changed:
            action_problems = [problem("changed_unseen")]
    user = request.user
    is_pending = eprint.state in (INBOX, BUFFER)
    for_archive = eprint.state != INBOX and has_privilege(user, "editor")
    record_problems = eprint_problems(eprint, for_archive) if is_pending else []
    full = request.config.hooks.eprint_render_full(request.renderer, eprint)
    return {
        "eprint": eprint,
        "stages": Stages(request, "review"),
        "full": full,
        "title": full.title if full else request.renderer.description(eprint),
        "head": full.head if full else "",
        "problems": record_problems
        + [each for each in action_problems if each not in record_problems],
        "heading": request.renderer.phrase("ui:not_ready" if record_problems else "ui:not_done"),
        "link_to": partial(_problem_link, eprint, request),
        "lookalikes": find_possible_duplicates(eprint, user) if is_pending else [],
        "others": linked_eprints(eprint, request),
        "actions": request.lifecycle.available(eprint, user),
        "may_version": eprint.was_ever_live and may_add_version(user, eprint),
        "doi": managed_doi(eprint),
        "doi_job": pending_doi_job(eprint),
        "may_reserve_doi": request.has_permission("edit", eprint) and can_reserve_doi(eprint),
        "requests": waiting_requests(eprint, user),
        "unreadable_embargoes": unreadable_embargoes(eprint) if is_pending else [],
    }


def _run_transition(eprint: EPrint, request: Request) -> Response:
    """Runs a transition of the workflow, and redirects to where the user's work continues."""
    lifecycle: Lifecycle = request.lifecycle
    action = lifecycle.check(eprint, request.text_param("action"), request.user)
    reason = request.text_param("reason")
    revision = parse_id(request.text_param("_revision"))
    if action.asks_reason and not reason.strip():
        raise InvalidRecord([problem("reason_needed").beside("reason")])
    transition(eprint, action.name, by=request.user, reason=reason, revision=revision)
    if action.from_state == INBOX and eprint.is_live:
        return request.redirect(f"/{eprint.id}/", "message:published")
    next_pages = {INBOX: "/users/home", BUFFER: "/staff/buffer"}
    has_phrase = f"message:{action.name}" in request.renderer.language_files.phrases
    message = f"message:{action.name}" if has_phrase else "message:saved"
    return request.redirect(next_pages.get(action.from_state, f"/{eprint.id}/review"), message)


def _run_other_action(eprint: EPrint, request: Request) -> Response:
    """Handles the buttons that do not change the record's state."""
    text = request.text_param
    user = request.user
    message = "message:saved"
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


def _problem_link(eprint: EPrint, request: Request, found: Problem) -> str | None:
    """Returns the URL of the stage on which a problem can be corrected."""
    if found.field in _OWN_INPUTS or not request.has_permission("edit", eprint):
        return None
    stages = {"documents": "files"} | dict.fromkeys(THREADS, "links")
    return request.renderer.path(eprint) + stages.get(found.field, f"edit#field-{found.field}")
