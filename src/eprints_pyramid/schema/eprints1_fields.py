"""Parses the two field syntaxes of EPrints 1.1: verbose blocks and terse strings."""

import re
from collections.abc import Iterator
from pathlib import Path

from eprints_pyramid.config.text_files import read_text
from eprints_pyramid.config.toml_files import Table
from eprints_pyramid.errors import FileError, suggest

_ARGUMENT = re.compile(r"(\w+)(?:\s+(\S+?))?\s*=\s*(.*)")
_FLAGS = ("required", "editable", "visible", "multiple")
_NUMBERS = {"displaylines": "input_rows", "maxlength": "maxlength", "digits": "digits"}
_ARGUMENTS = ("type", "displayname", "help", "value", *_FLAGS, *_NUMBERS)
_TERSE_FORM = "name:type:arguments:label:required:editable:visible:indexed"


def parse_terse(text: str, dataset: str) -> Table:
    """Parses a one-line declaration. Raises ValueError with a message for the admin."""
    parts = text.strip().split(":")
    if not 7 <= len(parts) <= 8 or not set(parts[4:]) <= {"0", "1", ""}:
        raise ValueError(
            f'"{text}" is not a field. Write {_TERSE_FORM}, with 1 or 0 for the flags.'
        )
    name, kind, arguments, label = parts[:4]
    table: Table = {"name": name, "type": kind, "label": label}
    table |= {flag: part == "1" for flag, part in zip(_FLAGS[:3], parts[4:], strict=False)}
    if kind in ("enum", "set"):
        pairs = (option.partition(",") for option in arguments.split(";") if option)
        table["labels"] = {tag: shown or tag for tag, _, shown in pairs}
        table["options"] = list(table["labels"])
    elif arguments and not re.fullmatch("[0-9]{1,9}", arguments):
        raise ValueError(f'"{name}" has the argument "{arguments}". Give a number, or nothing.')
    elif arguments and kind in ("subjects", "name", "username"):
        table["multiple"] = arguments != "0"
    elif arguments and kind in ("multitext", "multiurl"):
        table["input_rows" if kind == "multitext" else "input_boxes"] = int(arguments)
    return _add_implied_multiple(table, dataset)


def read_verbose(path: Path, dataset: str) -> Iterator[Table]:
    """Yields each ``<field>`` block of a file, and each terse string between the blocks."""
    table: Table | None = None
    start_line = 0
    for number, line in enumerate(map(str.strip, read_text(path).split("\n")), 1):
        try:
            if not line or line.startswith("#"):
                continue
            if start := re.fullmatch(r"<field\s+(\S+)\s*>", line, re.I):
                if table is not None:
                    break
                table = {"name": start[1]}
                start_line = number
            elif table is None:
                yield parse_terse(line, dataset)
            elif line.lower() == "</field>":
                yield _add_implied_multiple(table, dataset)
                table = None
            else:
                _add_argument(table, line)
        except ValueError as error:
            raise FileError(path, str(error), number) from None
    if table is not None:
        raise FileError(path, f"<field {table['name']}> never ends. Add </field>.", start_line)


def _add_argument(table: Table, line: str) -> None:
    found = _ARGUMENT.fullmatch(line)
    if not found:
        raise ValueError(f'"{line}" is not an argument. Write name = value.')
    key = found[1].lower()
    tag = found[2]
    value = re.sub(r'^"(.*)"$', r"\1", found[3])
    if key == "value" and tag:
        table.setdefault("options", []).append(tag)
        table.setdefault("labels", {})[tag] = value
    elif key == "help":
        table["help"] = table.get("help", "") + value
    elif key in ("type", "displayname"):
        table["type" if key == "type" else "label"] = value
    elif key in _FLAGS and value.upper() in ("YES", "NO"):
        table[key] = value.upper() == "YES"
    elif key in _NUMBERS and re.fullmatch("[0-9]{1,9}", value):
        table[_NUMBERS[key]] = int(value)
    elif key in _ARGUMENTS:
        wanted = "YES or NO" if key in _FLAGS else "a number"
        remedy = 'Write value tag = "Label".' if key == "value" else f"Give {wanted}."
        raise ValueError(f'"{line}" will not do. {remedy}')
    else:
        raise ValueError(f'there is no argument "{key}". {suggest(key, _ARGUMENTS)}')


def _add_implied_multiple(table: Table, dataset: str) -> Table:
    """Sets ``multiple`` for the types that were always lists in EPrints 1.1.

    A user's name is the exception: a user has only one.
    """
    kind = table.get("type")
    if kind in ("set", "username") or (kind == "name" and dataset != "user"):
        table.setdefault("multiple", True)
    return table
