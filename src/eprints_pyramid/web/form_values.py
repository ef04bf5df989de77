"""Reads a form's flat inputs as nested values."""

import re
from collections.abc import Iterable
from typing import Any

from eprints_pyramid.schema.types.base import Value

_MAX_DEPTH = 8


def nest_inputs(inputs: Iterable[tuple[object, object]]) -> dict[str, Any]:
    """Turns names such as ``creators.0.name`` into nested values. Files are left out.

    Numbered steps and repeated names become lists.
    """
    texts_by_name: dict[str, list[str]] = {}
    for name, text in inputs:
        if isinstance(name, str) and isinstance(text, str):
            texts_by_name.setdefault(name, []).append(text)
    tree: dict[str, Any] = {}
    for name, texts in texts_by_name.items():
        *steps, last = name.split(".", _MAX_DEPTH)
        branch = tree
        for step in steps:
            if not isinstance(branch.get(step), dict):
                branch[step] = {}
            branch = branch[step]
        branch[last] = texts if len(texts) > 1 else texts[0]
    return {name: _numbered_dicts_to_lists(value) for name, value in tree.items()}


def _numbered_dicts_to_lists(value: Value) -> Value:
    if not isinstance(value, dict):
        return value
    if all(re.fullmatch("[0-9]{1,6}", step) for step in value):
        return [_numbered_dicts_to_lists(value[step]) for step in sorted(value, key=int)]
    return {step: _numbered_dicts_to_lists(each) for step, each in value.items()}
