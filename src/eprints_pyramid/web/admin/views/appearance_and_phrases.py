"""The admin's forms for the archive's name, colour and logo, and for editing phrases."""

from pyramid.response import Response

from eprints_pyramid.errors import Problem
from eprints_pyramid.operations.branding import (
    discard_branding,
    draft_branding,
    publish_branding,
)
from eprints_pyramid.schema.text_normalization import fold, language_name
from eprints_pyramid.skin.branding import COLOUR, name_key, phrase_key
from eprints_pyramid.skin.phrase_edits import phrase_sources
from eprints_pyramid.web.admin.inputs import read_changes, read_input
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.request import Request

_MAX_PHRASES = 40
#: The phrases that are listed when nothing has been searched for.
_COMMON_PHRASES = (
    "deposit_agreement_text", "ui:footer", "ui:share_heading", "ui:share_text", "mail_sig",
)  # fmt: skip


def _language_names(request: Request) -> dict[str, str]:
    renderer = request.renderer
    return {code: language_name(code, renderer.language) for code in renderer.schema.languages}


def appearance(request: Request) -> Response | Variables:
    """The form for the archive's names, descriptions, colour and logo."""
    outcome = _save(request, "/") if request.method == "POST" else []
    if not isinstance(outcome, list):
        return outcome
    files_by_language = request.renderer.snapshot.by_language
    names = request.config.address.names
    ref = "site_description"
    languages = _language_names(request)
    return {
        "problems": outcome,
        "languages": languages,
        "names": {
            code: read_input(request, name_key(code), names.get(code, "")) for code in languages
        },
        "colour": read_input(request, COLOUR),
        "descriptions": {
            code: read_input(
                request, phrase_key(code, ref), phrase_sources(files_by_language[code])[ref]
            )
            for code in languages
        },
    }


def phrases(request: Request) -> Response | Variables:
    """The form that searches the phrases and overrides their text."""
    outcome = _save(request) if request.method == "POST" else []
    if not isinstance(outcome, list):
        return outcome
    renderer = request.renderer
    languages = _language_names(request)
    language = request.GET["lang"] if request.GET.get("lang") in languages else renderer.language
    default_texts = phrase_sources(renderer.snapshot.by_language[language])
    overrides = renderer.branding.phrases(language)
    if words := fold(request.text_param("q")).split():
        texts = {
            ref: fold(f"{ref} {text} {overrides.get(ref, '')}")
            for ref, text in default_texts.items()
        }
        refs = [ref for ref, text in texts.items() if all(word in text for word in words)]
        # The shortest phrase that has all the words is probably the one that is meant.
        refs.sort(key=lambda ref: len(default_texts[ref]))
        shown = refs[:_MAX_PHRASES]
    else:
        refs = shown = list(dict.fromkeys([*sorted(overrides), *_COMMON_PHRASES]))
    return {
        "problems": outcome,
        "languages": languages,
        "language": language,
        "total": len(refs),
        "inputs": {
            ref: read_input(request, phrase_key(language, ref), default_texts.get(ref, ""))
            for ref in shown
        },
    }


def _save(request: Request, preview_at: str = "") -> Response | list[Problem]:
    """Discards, publishes or previews the changes. Returns a redirect, or the problems."""
    assert request.user is not None
    changes, problems = read_changes(request)
    if problems:
        return problems
    if "discard" in request.POST:
        discard_branding(request.archive, by=request.user)
        response = request.redirect("", "message:branding_discarded")
    elif "publish" in request.POST:
        publish_branding(request.archive, changes, by=request.user)
        response = request.redirect("", "message:branding_published")
    else:
        draft_branding(request.archive, changes, by=request.user)
        response = request.redirect(preview_at, "" if request.draft else "message:branding_same")
        if preview_at and request.draft:
            return response
    response.location = request.url
    return response
