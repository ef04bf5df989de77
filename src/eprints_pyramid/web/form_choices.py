"""What a field offers to choose from, and the input for a search of it."""

import re
from dataclasses import dataclass

from markupsafe import Markup

from eprints_pyramid.schema.search_expression import SearchExpression, Term, is_separator
from eprints_pyramid.schema.text_normalization import collation_key
from eprints_pyramid.schema.types.base import FieldType, split_tags
from eprints_pyramid.schema.types.choices import Set, Subject
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.skin.values import key_label

_MERGES = {"words": ("ALL", "ANY", "PHR"), "choice": ("ANY", "ALL"), "name": ("ALL", "ANY")}


@dataclass(frozen=True)
class Choice:
    value: str
    label: str
    depth: int = 0
    is_offered: bool = True


def choices_of(renderer: Renderer, kind: FieldType) -> list[Choice]:
    labels, tree = renderer.labels, renderer.archive.subjects.tree
    if isinstance(kind, Subject):
        return [
            Choice(
                path[-1], labels.subject(path[-1]), len(path) - 1, tree.offers(kind.field, path[-1])
            )
            for path in tree.shown(kind.field)
        ]
    options = kind.options if isinstance(kind, Set) else []
    choices = [Choice(option, labels.option(kind.field, option)) for option in options]
    if kind.spec.datasetid == "language":
        choices.sort(key=lambda choice: collation_key(choice.label, renderer.language))
    return choices


@dataclass(frozen=True)
class Row:
    """A row of a search form: some fields, or else a separator."""

    fields: str = ""
    is_wide: bool = False
    separator: str = ""


def has_no_choices(renderer: Renderer, dataset: str, fields: str) -> bool:
    """As for divisions, in an archive that has none yet."""
    kind = renderer.schema[dataset].select(fields)[0].type
    return isinstance(kind, Subject) and not any(renderer.archive.subjects.tree.shown(kind.field))


def form_rows(renderer: Renderer, dataset: str, names: list[str]) -> list[Row]:
    rows: list[Row] = []
    for name in names:
        if is_separator(name):
            rows.append(Row(separator=renderer.phrase(name[2:]) if name[2:] else renderer.ruler()))
        elif (found := renderer.schema[dataset].select(name)) and name not in (
            r.fields for r in rows
        ):
            rows.append(Row(name, found[0].field.spec.one_column))
    return rows


def term_input(
    renderer: Renderer, dataset: str, expression: SearchExpression, fields: str
) -> Markup:
    """A search form's input for some fields, holding what the expression asks of them."""
    term = next((each for each in expression.terms if each.fields == fields), Term(fields, ""))
    names = (fields, f"{fields}_merge")
    return search_input(renderer, dataset, fields, *names, term.value, term.merge)


def search_input(
    renderer: Renderer,
    dataset: str,
    fields: str,
    name: str,
    merge_name: str,
    value: str,
    merge: str,
) -> Markup:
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
        merges=() if has_one_value else _MERGES.get(widget, ()),
        choices=choices_of(renderer, kind),
        chosen={*value.split(), *split_tags(value, merge)[0]},
    )


def described(renderer: Renderer, dataset: str, expression: SearchExpression) -> Markup:
    """What a search asked for, in the words of its form."""
    pieces = [Markup("<strong>{}</strong>").format(expression.words)] * bool(expression.words)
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
