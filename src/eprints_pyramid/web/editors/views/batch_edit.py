"""Batch edit of a staff search's results: choose a field, say what to do, look, and confirm."""

import re

from pyramid.response import Response

from eprints_pyramid.errors import InvalidRecord, problem
from eprints_pyramid.operations.batch_edit import Edit, apply_edit, operations_for
from eprints_pyramid.schema.dataset import Slot
from eprints_pyramid.skin.text_diff import render_diff
from eprints_pyramid.skin.values import value_text
from eprints_pyramid.web.editors.views.staff_search import found_eprints
from eprints_pyramid.web.form import Form
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.request import Request


def batch(request: Request) -> Response | Variables:
    dataset, limit = request.renderer.schema["eprint"], request.config.settings.search.max_batch
    eprints = found_eprints(request)
    if len(eprints) > limit:
        raise InvalidRecord([problem("batch_too_large", limit=limit)])
    fields = {
        n: f for n, f in dataset.fields.items() if n not in dataset.assigned and not f.is_secret
    }
    field = fields.get(request.text_param("_field"))
    variables: Variables = {"total": len(eprints), "fields": fields, "field": field}
    variables |= {"changes": None, "refused": {}, "done": None}
    if field is None:
        return variables
    form, operations = Form(request, [Slot(field, False, False)], {}, "new"), operations_for(field)
    typed, chosen = form.read().get(field.name), request.text_param("_operation")
    edit = Edit(field, chosen if chosen in operations else operations[0], field.type.clean(typed))
    variables |= {"form": form, "operations": operations, "edit": edit}
    if not {"_preview", "_confirm"} & set(request.POST):
        return variables
    if edit.value is None and edit.operation != "clear":
        form.problems = [problem("required", field=field).beside(field.name)]
        return variables
    # What is confirmed is what was previewed, even if the form or the records have changed since.
    if "_confirm" in request.POST and request.text_param("_previewed") == repr(edit):
        pairs = re.findall(r"([0-9]{1,10}):([0-9]{1,10})", request.text_param("_records"))
        revisions = {int(eprintid): int(revision) for eprintid, revision in pairs[:limit]}
        refused = apply_edit(request.archive, edit, revisions, by=request.user)
        return variables | {"done": len(revisions) - len(refused), "refused": refused}
    changes, refused = {}, {}
    for eprint in (each for each in eprints if edit.result_for(each) != each.get(field.name)):
        if problems := edit.problems_for(eprint, request.user):
            refused[eprint.id] = problems
        else:
            values = eprint.get(field.name), field.conform(edit.result_for(eprint))
            changes[eprint] = render_diff(*(value_text(request.renderer, field, v) for v in values))
    return variables | {"changes": changes, "refused": refused}
