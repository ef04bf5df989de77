"""The first page of a deposit, where a DOI or another identifier can be looked up."""

from pyramid.response import Response

from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.errors import InvalidRecord, Problem, problem
from eprints_pyramid.importers.bibliography.csl_to_eprint import eprint_values
from eprints_pyramid.importers.bibliography.identifier_lookup import Identifier
from eprints_pyramid.integrations.metadata_lookups import LookupFailed
from eprints_pyramid.operations.eprints import create_eprint, delete_eprint
from eprints_pyramid.operations.field_values import Values
from eprints_pyramid.web.depositors.inputs.stages import Stages
from eprints_pyramid.web.depositors.views.files_stage import add_uploads
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.uploaded_files import read_uploaded_files


def new_deposit(request: Request) -> Response | Variables:
    """Creates a draft from a type, from a looked-up identifier, or from uploaded files."""
    stages = Stages(request, "type")
    problems: list[Problem] = []
    if request.method == "POST":
        try:
            values, message = _initial_values(request)
            eprint = _create_draft(values, request)
        except InvalidRecord as error:
            return {"eprint": None, "stages": stages, "problems": error.problems}
        problems = add_uploads(eprint, request, {})
        if not problems:
            # Values from a lookup or from a file need checking, so the details stage is next.
            is_filled = (message or eprint.documents) and stages.target != "later"
            return stages.redirect(eprint, "edit" if is_filled else "", message)
        delete_eprint(eprint, by=request.user)
    return {"eprint": None, "stages": stages, "problems": problems}


def _initial_values(request: Request) -> tuple[Values, str]:
    """Returns a new deposit's values, and the phrase that reports the result of the lookup."""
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
    # The form is shown again so that a typing error can be corrected, unless the user would then
    # have to upload a file again.
    if message == "message:lookup_unknown" and not read_uploaded_files(request):
        unknown = problem(
            "lookup_unknown" if identifier else "not_an_identifier", value=typed[:200]
        )
        raise InvalidRecord([unknown.beside("identifier")])
    known = eprint_values(identifier.item, request.archive)[0] if identifier else {}
    return known | {"type": kind}, message


def _create_draft(values: Values, request: Request) -> EPrint:
    try:
        return create_eprint(request.archive, values, by=request.user)
    except InvalidRecord as error:
        # A lookup may return values that only staff can set, or that a hook refuses. Drop those.
        refused = {each.field for each in error.problems} - {"type"}
        rest = {name: value for name, value in values.items() if name not in refused}
        return create_eprint(request.archive, rest, by=request.user)
