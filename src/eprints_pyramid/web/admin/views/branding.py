"""The pages on which an admin brands the archive, and rewords it."""

from dataclasses import dataclass

from pyramid.response import Response

from eprints_pyramid.errors import InvalidRecord, Problem, problem
from eprints_pyramid.operations.branding import (
    checked_changes,
    checked_logo,
    discard_branding,
    draft_branding,
    publish_branding,
)
from eprints_pyramid.reports.placeholders import placeholders
from eprints_pyramid.schema.text_normalization import fold, language_name
from eprints_pyramid.skin.branding import COLOUR, LOGO, logo_changes, name_key, phrase_key
from eprints_pyramid.skin.phrase_edits import phrase_sources
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.request import Request

_MOST_PHRASES = 40
#: Offered before any search.
_USUAL_PHRASES = (
    "deposit_agreement_text", "ui:footer", "ui:share_heading", "ui:share_text", "mail_sig",
)  # fmt: skip


@dataclass(frozen=True)
class Input:
    key: str
    #: What the files say.
    usual: str
    #: What it held when the form was opened. Only a change from this is saved.
    was: str
    text: str


def _input(request: Request, key: str, usual: str = "") -> Input:
    now = request.renderer.branding.values.get(key, usual)
    if f"set:{key}" in request.POST:
        return Input(key, usual, request.text_param(f"was:{key}"), request.text_param(f"set:{key}"))
    return Input(key, usual, now, now)


def _languages(request: Request) -> dict[str, str]:
    renderer = request.renderer
    return {code: language_name(code, renderer.language) for code in renderer.schema.languages}


def setup(request: Request) -> Variables:
    return {"placeholders": placeholders(request.archive)}


def appearance(request: Request) -> Response | Variables:
    outcome = _save(request, "/") if request.method == "POST" else []
    if not isinstance(outcome, list):
        return outcome
    looks, names = request.renderer.snapshot.by_language, request.config.address.names
    ref, languages = "site_description", _languages(request)
    return {
        "problems": outcome,
        "languages": languages,
        "names": {code: _input(request, name_key(code), names.get(code, "")) for code in languages},
        "colour": _input(request, COLOUR),
        "descriptions": {
            code: _input(request, phrase_key(code, ref), phrase_sources(looks[code])[ref])
            for code in languages
        },
    }


def phrases(request: Request) -> Response | Variables:
    outcome = _save(request) if request.method == "POST" else []
    if not isinstance(outcome, list):
        return outcome
    renderer, languages = request.renderer, _languages(request)
    language = request.GET["lang"] if request.GET.get("lang") in languages else renderer.language
    usual, own = (
        phrase_sources(renderer.snapshot.by_language[language]),
        renderer.branding.phrases(language),
    )
    if words := fold(request.text_param("q")).split():
        texts = {ref: fold(f"{ref} {text} {own.get(ref, '')}") for ref, text in usual.items()}
        refs = [ref for ref, text in texts.items() if all(word in text for word in words)]
        # The shortest is the nearest to what was typed.
        refs.sort(key=lambda ref: len(usual[ref]))
        shown = refs[:_MOST_PHRASES]
    else:
        refs = shown = list(dict.fromkeys([*sorted(own), *_USUAL_PHRASES]))
    return {
        "problems": outcome,
        "languages": languages,
        "language": language,
        "total": len(refs),
        "inputs": {r: _input(request, phrase_key(language, r), usual.get(r, "")) for r in shown},
    }


def _save(request: Request, preview_at: str = "") -> Response | list[Problem]:
    assert request.user is not None
    changes, problems = _changes(request)
    if problems:
        return problems
    if "discard" in request.POST:
        discard_branding(request.user)
        response = request.redirect("", "message:branding_discarded")
    elif "publish" in request.POST:
        publish_branding(request.user, changes)
        response = request.redirect("", "message:branding_published")
    else:
        draft_branding(request.user, changes)
        response = request.redirect(preview_at, "" if request.draft else "message:branding_same")
        if preview_at and request.draft:
            return response
    response.location = request.url
    return response


def _changes(request: Request) -> tuple[dict[str, str], list[Problem]]:
    keys = (name.removeprefix("set:") for name in request.POST if name.startswith("set:"))
    inputs = (_input(request, key) for key in keys)
    typed = {each.key: each.text for each in inputs if each.text != each.was}
    changes, problems = logo_changes() if "no_logo" in request.POST else {}, list[Problem]()
    upload = request.POST.get(LOGO)
    try:
        changes |= checked_changes(request.archive, typed)
    except InvalidRecord as error:
        problems += error.problems
    try:
        if name := getattr(upload, "filename", ""):
            changes |= checked_logo(upload.file)
            problems += [problem("choose_again", value=name).beside(LOGO)] if problems else []
    except InvalidRecord as error:
        problems += error.problems
    return changes, problems
