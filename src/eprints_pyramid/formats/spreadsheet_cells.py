"""Converts a field's value to the text of one spreadsheet cell, and back.

A whole list is in one cell, as ``Ng, Al [orcid: …] || Roe, Bo``. So a name and its id stay together
when someone reorders the list.
"""

import csv
import json
import re

from eprints_pyramid.schema.container_types import Compound, Multilang, Multiple, Wrapper
from eprints_pyramid.schema.types.base import FieldType, Value
from eprints_pyramid.schema.types.names import Name

_NAME_PARTS = ("family", "given", "lineage", "honourific")
_FORMULA_SIGNS = "=+\\-@＝＋－＠"
# In locales that separate cells with semicolons, a spreadsheet may start a new cell inside a quoted
# text. So a formula is also looked for after a semicolon, a tab or a line break.
_FORMULA_START = (
    rf"^(?='*[\s{_FORMULA_SIGNS}])|(?<=[;\t\n])(?='* *(?:=|[{_FORMULA_SIGNS}]\S{{0,200}}[(|]))"
)
_FORMULA = re.compile(_FORMULA_START)
_ESCAPED_FORMULA = re.compile(f"(?:{_FORMULA_START})'")
_LABELLED = re.compile(r"\[(\w+): ?((?:[^\[\]]|\[[^\[\]]*\])*)\]$")


def escape_formulas(text: str) -> str:
    """Puts an apostrophe before anything that a spreadsheet would run as a formula."""
    return _FORMULA.sub("'", text)


def unescape_formulas(cell: str) -> str:
    return _ESCAPED_FORMULA.sub("", cell)


def cell_text(kind: FieldType, value: Value) -> str:
    """Returns a whole conforming value as text. Its rows are separated by ``||``."""
    if value is None:
        return ""
    if isinstance(kind, Multilang):
        default = kind.field.schema.default_language
        rows = [
            row_text(kind.inner, each) + (f" [lang: {code}]" if code != default else "")
            for code, each in value.items()
        ]
    elif isinstance(kind, Multiple):
        rows = [row_text(kind.inner, each) for each in value]
    else:
        return row_text(kind, value)
    return " || ".join(re.sub(r"\|(?=\\*\|)", r"|\\", row) for row in rows)


def row_text(kind: FieldType, value: Value) -> str:
    """Returns one row of a list, or a value that is not a list, as text."""
    if isinstance(kind, Compound):
        texts = {name: row_text(kind.parts[name].type, each) for name, each in value.items()}
        main = texts.pop(kind.main.name, "")
        others = (f"[{name}: {texts[name]}]" for name in kind.parts if name in texts)
        return " ".join([main, *others]).strip()
    if isinstance(kind, Name):
        parts = (value.get(part, "") for part in _NAME_PARTS)
        return ", ".join(map(_quote_name_part, parts)).rstrip(", ")
    is_nested = isinstance(value, dict | list)
    return json.dumps(value, ensure_ascii=False) if is_nested else str(value)


def _quote_name_part(part: str) -> str:
    return '"{}"'.format(part.replace('"', '""')) if re.search('^"|[,;]', part) else part


def cell_value(kind: FieldType, text: str) -> Value:
    """Parses a cell. The field must still clean and validate the result."""
    if not text or not isinstance(kind, Wrapper):
        return row_value(kind, text)
    rows = split_rows(kind, text)
    if isinstance(kind, Multiple):
        return [row_value(kind.inner, row) for row in rows]
    labelled = (_split_off_labels(row, ("lang",)) for row in rows)
    return [
        {"lang": labels.get("lang"), "text": row_value(kind.inner, rest)}
        for rest, labels in labelled
    ]


def split_rows(kind: Wrapper, text: str) -> list[str]:
    separator = r"\|\|"
    if isinstance(kind.scalar(), Name):
        # People who type a list of names put semicolons or line breaks between them.
        separator += r"|\n" if re.search(r'\|\||["\[]', text) else r"|[;\n]"
    rows = (row.strip() for row in re.split(separator, text))
    return [re.sub(r"\|\\(?=\\*\|)", "|", row) for row in rows if row]


def row_value(kind: FieldType, text: str) -> Value:
    """Parses one row. This is the reverse of ``row_text``."""
    if not text:
        return None
    if isinstance(kind, Compound):
        rest, texts = _split_off_labels(text, tuple(kind.parts))
        texts.setdefault(kind.main.name, rest)
        return {name: row_value(kind.parts[name].type, each) for name, each in texts.items()}
    if isinstance(kind, Name):
        parts = next(csv.reader([" ".join(text.split())], skipinitialspace=True))
        return dict(zip(_NAME_PARTS, [*parts[:3], ", ".join(parts[3:])], strict=False))
    if isinstance(kind, Wrapper):
        try:
            return json.loads(text)
        except (ValueError, RecursionError):
            return text
    return text


def _split_off_labels(text: str, names: tuple[str, ...]) -> tuple[str, dict[str, str]]:
    """Returns the text without the ``[name: value]`` labels at its end, and those labels."""
    labels = {}
    while (found := _LABELLED.search(text, max(0, len(text) - 10_000))) and found[1] in names:
        labels[found[1]] = found[2].strip()
        text = text[: found.start()].rstrip()
    return text, labels
