"""The options that a set or subject field offers in a form."""

from dataclasses import dataclass

from eprints_pyramid.schema.text_normalization import collation_key
from eprints_pyramid.schema.types.base import FieldType
from eprints_pyramid.schema.types.choices import Set, Subject
from eprints_pyramid.skin.renderer import Renderer


@dataclass(frozen=True)
class Choice:
    value: str
    label: str
    depth: int = 0
    is_offered: bool = True


def field_choices(renderer: Renderer, kind: FieldType) -> list[Choice]:
    """Returns the field's options with their labels. It is empty for other types of field."""
    labels = renderer.labels
    if isinstance(kind, Subject):
        tree = renderer.archive.subjects.tree
        return [
            Choice(
                value=path[-1],
                label=labels.subject(path[-1]),
                depth=len(path) - 1,
                is_offered=tree.offers(kind.field, path[-1]),
            )
            for path in tree.shown(kind.field)
        ]
    options = kind.options if isinstance(kind, Set) else []
    choices = [Choice(option, labels.option(kind.field, option)) for option in options]
    if kind.spec.datasetid == "language":
        choices.sort(key=lambda choice: collation_key(choice.label, renderer.language))
    return choices
