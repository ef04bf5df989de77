"""A record's history page: who changed what, with the differences and a button to revert."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from markupsafe import Markup, escape
from pyramid.response import Response

from eprints_pyramid.access.policy import sees_everything, visible_part
from eprints_pyramid.content.document import Document
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.record import Record, parse_id
from eprints_pyramid.content.stored_files import FILE_PREFIX
from eprints_pyramid.errors import Changed, InvalidRecord, Problem, problem
from eprints_pyramid.operations.undo import revert
from eprints_pyramid.schema.types.base import Value
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.skin.text_diff import render_diff
from eprints_pyramid.skin.values import value_text
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.request import Request

_PAGE_SIZE = 50


@dataclass(frozen=True)
class Change:
    label: str
    differences: Markup


def history(eprint: EPrint, request: Request) -> Response | Variables:
    problems: list[Problem] = []
    if request.method == "POST":
        number = parse_id(request.text_param("revert"))
        revision = parse_id(request.text_param("_revision"))
        try:
            revert(eprint, (number or 0) - 1, by=request.user, revision=revision)
        except InvalidRecord as error:
            problems = error.problems
        except Changed:
            problems = [problem("changed_unseen")]
        else:
            return request.redirect(f"/{eprint.id}/history", "message:revert")
    newest = min(parse_id(request.text_param("from")) or 2**31, len(eprint.history))
    older = max(newest - _PAGE_SIZE, 0)
    entries = []
    for entry_number in range(newest, older, -1):
        entry = eprint.history[entry_number - 1]
        changes = list(_describe_changes(request.renderer, eprint, entry))
        entries.append((entry_number, entry, changes))
    return {
        "eprint": eprint,
        "problems": problems,
        "entries": entries,
        "older": older,
    }


def _describe_changes(
    renderer: Renderer, eprint: EPrint, entry: dict[str, Any]
) -> Iterator[Change]:
    # The document may have been removed since, so an empty one is used for the access checks.
    record = Document(eprint, entry["document"], {}) if "document" in entry else eprint
    for name, before in entry.get("before", {}).items():
        old_text = _visible_text(renderer, record, name, before)
        new_text = _visible_text(renderer, record, name, entry["after"][name])
        if old_text == new_text:
            continue
        field = record.dataset.fields.get(name)
        label = renderer.labels.field(field) if field else escape(name.removeprefix(FILE_PREFIX))
        yield Change(label, render_diff(old_text, new_text))


def _visible_text(renderer: Renderer, record: Record, name: str, value: Value) -> str:
    """Returns an old or new value as text. It is empty if the viewer may not see the value."""
    field = record.dataset.fields.get(name)
    if value is None or (name in record.dataset.assigned and name != "main") or name[0] == "/":
        return ""
    if name.startswith(FILE_PREFIX):
        size = value.get("filesize")
        size = renderer.file_size(size).striptags() if isinstance(size, int) else "?"
        return f"{size} {value.get('sha256', '')[:8]}"
    if field is None:
        is_shown = sees_everything(renderer.viewer, record)
        return json.dumps(value, ensure_ascii=False) if is_shown else ""
    return value_text(
        renderer, field, visible_part(renderer.viewer, record, field, field.conform(value))
    )
