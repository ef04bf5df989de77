"""Reads and checks the forms for the archive's appearance and phrases."""

from dataclasses import dataclass

from eprints_pyramid.errors import InvalidRecord, Problem, problem
from eprints_pyramid.operations.branding import validate_branding_changes, validate_logo
from eprints_pyramid.skin.branding import LOGO, logo_changes
from eprints_pyramid.web.request import Request


@dataclass(frozen=True)
class BrandingInput:
    """One text input of a form."""

    key: str
    #: The value in the archive's files, which applies unless it is overridden.
    usual: str
    #: The value when the form was opened. The input is saved only if it differs from this.
    was: str
    text: str


def read_input(request: Request, key: str, usual: str = "") -> BrandingInput:
    """Returns the input with the posted text, or else with the current value."""
    current = request.renderer.branding.values.get(key, usual)
    if f"set:{key}" in request.POST:
        return BrandingInput(
            key, usual, request.text_param(f"was:{key}"), request.text_param(f"set:{key}")
        )
    return BrandingInput(key, usual, current, current)


def read_changes(request: Request) -> tuple[dict[str, str], list[Problem]]:
    """Returns the checked changes that the form sends, and their problems."""
    keys = (name.removeprefix("set:") for name in request.POST if name.startswith("set:"))
    inputs = (read_input(request, key) for key in keys)
    typed = {each.key: each.text for each in inputs if each.text != each.was}
    changes = logo_changes() if "no_logo" in request.POST else {}
    problems: list[Problem] = []
    upload = request.POST.get(LOGO)
    try:
        changes |= validate_branding_changes(request.archive, typed)
    except InvalidRecord as error:
        problems += error.problems
    try:
        if name := getattr(upload, "filename", ""):
            changes |= validate_logo(upload.file)
            if problems:
                # The form is shown again, and a browser cannot refill a file input.
                problems.append(problem("choose_again", value=name).beside(LOGO))
    except InvalidRecord as error:
        problems += error.problems
    return changes, problems
