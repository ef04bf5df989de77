"""The rows and inputs of a search form, and the sentence that describes a search."""

import re
from dataclasses import dataclass

from markupsafe import Markup

from eprints_pyramid.schema.search_expression import SearchExpression, Term, is_separator
from eprints_pyramid.schema.types.base import split_tags
from eprints_pyramid.schema.types.choices import Set, Subject
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.skin.values import key_label
from eprints_pyramid.web.form_choices import field_choices

_MERGES_BY_WIDGET = {
    "words": ("ALL", "ANY", "PHR"),
    "choice": ("ANY", "ALL"),
    "name": ("ALL", "ANY"),
}


@dataclass(frozen=True)
class Row:
    """A row of a search form: an input for some fields, or a separator."""

    fields: str = ""
    is_wide: bool = False
    separator: str = ""


def has_no_choices(renderer: Renderer, dataset: str, fields: str) -> bool:
    """Whether this is a subject field without subjects, such as divisions in a new archive."""
    kind = renderer.schema[dataset].select(fields)[0].type
    return isinstance(kind, Subject) and not any(renderer.archive.subjects.tree.shown(kind.field))


def search_form_rows(renderer: Renderer, dataset: str, names: list[str]) -> list[Row]:
    """Returns a row for each name. Unknown and repeated names are left out."""
    rows: list[Row] = []
    for name in names:
        if is_separator(name):
            phrase_id = name[2:]
            separator = renderer.phrase(phrase_id) if phrase_id else renderer.ruler()
            rows.append(Row(separator=separator))
            continue
        selectors = renderer.schema[dataset].select(name)
        if selectors and not any(row.fields == name for row in rows):
            rows.append(Row(name, is_wide=selectors[0].field.spec.one_column))
    return rows


def render_term_input(
    renderer: Renderer, dataset: str, expression: SearchExpression, fields: str
) -> Markup:
    """Renders a search form's input for some fields, filled in from the expression."""
    term = next((each for each in expression.terms if each.fields == fields), Term(fields, ""))
    merge_name = f"{fields}_merge"
    return render_search_input(
        renderer, dataset, fields, fields, merge_name, term.value, term.merge
    )


def render_search_input(
    renderer: Renderer,
    dataset: str,
    fields: str,
    name: str,
    merge_name: str,
    value: str,
    merge: str,
) -> Markup:
    """Renders the input for one search term, and its choice of "all", "any" or "phrase"."""
    selector = renderer.schema[dataset].select(fields)[0]
    kind = selector.type
    widget = kind.search_widget
    has_one_value = widget == "choice" and not selector.field.spec.multiple
    return renderer.template(
        "widgets/search_term",
        widget=widget,
        spec=kind.spec,
        label=renderer.labels.search(dataset, fields),
        name=name,
        merge_name=merge_name,
        value=value,
        merge=merge,
        merges=() if has_one_value else _MERGES_BY_WIDGET.get(widget, ()),
        choices=field_choices(renderer, kind),
        chosen={*value.split(), *split_tags(value, merge)[0]},
    )


def describe_search(renderer: Renderer, dataset: str, expression: SearchExpression) -> Markup:
    """Describes a search in words, with the labels of its form."""
    pieces = []
    if expression.words:
        pieces.append(Markup("<strong>{}</strong>").format(expression.words))
    for term in expression.terms:
        kind = renderer.schema[dataset].select(term.fields)[0].type
        value: str = term.value
        if isinstance(kind, Set | Subject):
            known = kind.options if isinstance(kind, Set) else renderer.archive.subjects
            tags = value.split() if value in known else split_tags(value, term.merge)[0]
            if all(tag in known for tag in tags):
                value = Markup(", ").join(key_label(renderer, kind, tag) for tag in tags)
        piece = Markup("{}: <strong>{}</strong>").format(
            renderer.labels.search(dataset, term.fields), value
        )
        if term.merge and re.search("[ ;]", term.value) and kind.search_widget != "range":
            piece += Markup(" ({})").format(renderer.phrase(f"merge:{term.merge}"))
        pieces.append(piece)
    ref = "ui:searched_all" if expression.satisfy_all or len(pieces) == 1 else "ui:searched_any"
    return renderer.phrase(ref, terms=Markup("; ").join(pieces)) if pieces else Markup()
