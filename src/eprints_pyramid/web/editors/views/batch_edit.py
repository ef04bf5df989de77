"""Batch edit of a staff search's results: choose a field and a change, preview, and confirm."""

import re

from pyramid.response import Response

from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.errors import InvalidRecord, problem
from eprints_pyramid.operations.batch_edit import BatchEdit, apply_edit, operations_for
from eprints_pyramid.schema.dataset import Slot
from eprints_pyramid.skin.text_diff import render_diff
from eprints_pyramid.skin.values import value_text
from eprints_pyramid.web.editors.views.staff_search import run_staff_search
from eprints_pyramid.web.form import Form
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.request import Request


def batch_edit(request: Request) -> Response | Variables:
    """Shows the step that the request has reached: field, value, preview or result."""
    dataset = request.renderer.schema["eprint"]
    limit = request.config.settings.search.max_batch
    eprints = run_staff_search(request)
    if len(eprints) > limit:
        raise InvalidRecord([problem("batch_too_large", limit=limit)])
    fields = {
        name: each
        for name, each in dataset.fields.items()
        if name not in dataset.assigned and not each.is_secret
    }
    field = fields.get(request.text_param("_field"))
    variables: Variables = {"total": len(eprints), "fields": fields, "field": field}
    variables |= {"changes": None, "refused": {}, "done": None}
    if field is None:
        return variables
    form = Form(request, [Slot(field, False, False)], {}, "new")
    operations = operations_for(field)
    typed = form.read().get(field.name)
    chosen = request.text_param("_operation")
    edit = BatchEdit(
        field, chosen if chosen in operations else operations[0], field.type.clean(typed)
    )
    variables |= {"form": form, "operations": operations, "edit": edit}
    if "_preview" not in request.POST and "_confirm" not in request.POST:
        return variables
    if edit.value is None and edit.operation != "clear":
        form.problems = [problem("required", field=field).beside(field.name)]
        return variables
    # Only the previewed edit is applied, and only to the previewed revisions. If the form has
    # changed since, a new preview is shown.
    if "_confirm" in request.POST and request.text_param("_previewed") == repr(edit):
        pairs = re.findall(r"([0-9]{1,10}):([0-9]{1,10})", request.text_param("_records"))
        revisions = {int(eprintid): int(revision) for eprintid, revision in pairs[:limit]}
        refused = apply_edit(request.archive, edit, revisions, by=request.user)
        return variables | {"done": len(revisions) - len(refused), "refused": refused}
    return variables | _preview(edit, eprints, request)


def _preview(edit: BatchEdit, eprints: list[EPrint], request: Request) -> Variables:
    """Returns the difference for each record that would change, or the problems that prevent it."""
    field = edit.field
    changes = {}
    refused = {}
    for eprint in eprints:
        before = eprint.get(field.name)
        after = edit.result_for(eprint)
        if after == before:
            continue
        if problems := edit.problems_for(eprint, request.user):
            refused[eprint.id] = problems
        else:
            changes[eprint] = render_diff(
                value_text(request.renderer, field, before),
                value_text(request.renderer, field, field.conform(after)),
            )
    return {"changes": changes, "refused": refused}
