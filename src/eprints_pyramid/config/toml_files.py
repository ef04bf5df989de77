"""Reads and merges TOML files, and reports a mistake with its file and key."""

import re
import tomllib
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, TypeVar, get_args

from pydantic import AfterValidator, BaseModel, ConfigDict, ValidationError

from eprints_pyramid.config.text_files import read_text
from eprints_pyramid.errors import FileError, suggest

Table = dict[str, Any]
Key = Sequence[str | int]


class Model(BaseModel):
    """The base class of settings tables. It is immutable, and refuses unknown keys."""

    model_config = ConfigDict(extra="forbid", frozen=True)


M = TypeVar("M", bound=Model)


def must_match(pattern: str, remedy: str) -> AfterValidator:
    """Returns a validator for a string. Its error shows ``remedy`` rather than the pattern."""

    def check(text: str) -> str:
        if not re.fullmatch(pattern, text):
            raise ValueError(remedy)
        return text

    return AfterValidator(check)


def read_toml(path: Path) -> Table:
    try:
        return tomllib.loads(read_text(path))
    except tomllib.TOMLDecodeError as error:
        remedy = 'Write key = "text", with plain quotes and each key once, under a [table].'
        raise FileError(path, f"{error}. {remedy}") from None


class Layers:
    """Several tables, merged key by key. A later table overrides an earlier one.

    A sub-table with ``remove = true`` removes the earlier sub-table of that name.
    """

    def __init__(self, sources: Iterable[tuple[Path, Table]]) -> None:
        self._sources = list(sources)
        self.table: Table = {}
        self.removed: set[tuple[str, ...]] = set()
        for path, table in self._sources:
            self._merge(self.table, table, (), path)

    def _merge(self, merged: Table, overrides: Table, key: tuple[str, ...], path: Path) -> None:
        for name, value in overrides.items():
            if not isinstance(value, dict):
                merged[name] = value
            elif value.get("remove") is True:
                if merged.pop(name, None) is None:
                    place = ".".join((*key, name))
                    message = f"{place}: there is nothing to remove. {suggest(name, merged)}"
                    raise FileError(path, message)
                self.removed.add((*key, name))
            else:
                if not isinstance(merged.get(name), dict):
                    merged[name] = {}
                self._merge(merged[name], value, (*key, name), path)

    def error(self, key: Key, message: str) -> FileError:
        """Returns an error that names the key and the last file, which is the one to edit."""
        path, _ = max(reversed(self._sources), key=lambda source: _matching_depth(source[1], key))
        own = self._sources[-1][0]
        if path != own:
            message += " The preset sets this key, and it no longer fits. Give it a value here."
        return FileError(own, f"{'.'.join(map(str, key))}: {message}")

    def validate(self, model: type[M], table: object, key: Key = ()) -> M:
        """Returns ``table`` as a ``model``, or raises FileError for its first mistake."""
        try:
            return model.model_validate(table)
        except ValidationError as error:
            # A misspelt key causes two errors, "unknown" and "missing". Report the unknown key.
            first = min(error.errors(), key=lambda each: each["type"] != "extra_forbidden")
            name = str(first["loc"][-1]) if first["loc"] else ""
            if first["type"] == "extra_forbidden":
                message = (
                    f"there is no such key. {suggest(name, _allowed_keys(model, first['loc']))}"
                )
            elif first["type"] == "missing":
                message = f'it is missing. Add {name} = "…".'
            elif first["type"] == "zoneinfo_str":
                message = f"{first['input']!r} will not do. Give a zone such as Europe/London."
            else:
                remedy = first["msg"].removeprefix("Value error, ")
                remedy = remedy.replace("Input", "It").replace("dictionary", "table")
                message = f"{first['input']!r} will not do. {remedy.partition(' or instance')[0]}."
            raise self.error([*key, *first["loc"]], message) from None


def _matching_depth(table: Any, key: Key) -> int:
    """Returns how many steps of ``key`` exist in the table."""
    for depth, step in enumerate(key):
        try:
            table = table[step]
        except (KeyError, IndexError, TypeError):
            return depth
    return len(key)


def _allowed_keys(model: Any, location: Key) -> Iterable[str]:
    """Returns the keys of the table that contains the last step of ``location``."""
    for step in location[:-1]:
        arguments = get_args(model)
        model = arguments[-1] if arguments else model.model_fields[step].annotation
    return list(model.model_fields)
