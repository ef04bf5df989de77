"""Reads a form's flat inputs as nested values."""

import re
from collections.abc import Iterable
from typing import Any

from eprints_pyramid.schema.types.base import Value

_DEEPEST = 8


def nested(inputs: Iterable[tuple[object, object]]) -> dict[str, Any]:
    """The text of a form as nested values. Numbered steps, and repeated names, make lists."""
    given: dict[str, list[str]] = {}
    for name, text in inputs:
        if isinstance(name, str) and isinstance(text, str):
            given.setdefault(name, []).append(text)
    tree: dict[str, Any] = {}
    for name, texts in given.items():
        *steps, last = name.split(".", _DEEPEST)
        branch = tree
        for step in steps:
            if not isinstance(branch.get(step), dict):
                branch[step] = {}
            branch = branch[step]
        branch[last] = texts if len(texts) > 1 else texts[0]
    return {name: _with_lists(value) for name, value in tree.items()}


def _with_lists(value: Value) -> Value:
    if not isinstance(value, dict):
        return value
    if all(re.fullmatch("[0-9]{1,6}", step) for step in value):
        return [_with_lists(value[step]) for step in sorted(value, key=int)]
    return {step: _with_lists(each) for step, each in value.items()}
