"""Which of an archive's fields holds each part of a work, as ``bibliography.toml`` says."""

import re
from collections.abc import Collection, Iterator
from typing import Annotated, Literal

from pydantic import Field as Default

from eprints_pyramid.config.archive import ArchiveConfig
from eprints_pyramid.config.toml_files import Key, Layers, Model, must_match, read_toml
from eprints_pyramid.errors import suggest
from eprints_pyramid.schema import csl_vocabulary
from eprints_pyramid.schema.dataset import Dataset, Schema, UnknownField
from eprints_pyramid.schema.field import Selector
from eprints_pyramid.schema.text_normalization import fold
from eprints_pyramid.schema.types.choices import Set

_FILE = "bibliography.toml"
_ANY = "*"
SUPPLEMENT = "supplement"
#: NISO's names for the versions of an article, and what is no version of the work at all.
Version = Literal["AO", "SMUR", "AM", "P", "VoR", "CVoR", "EVoR", "supplement"]


class _Documents(Model):
    license: str
    version: str


class _Tables(Model):
    leftovers: str
    types: dict[str, str]
    imported_types: dict[str, str]
    variables: dict[str, str]
    variables_of: dict[str, dict[str, str]] = Default(default_factory=dict)
    options: dict[str, dict[str, list[str]]] = Default(default_factory=dict)
    documents: _Documents
    licenses: dict[str, Annotated[str, must_match(r"https?://\S+", "Give the licence's URL")]] = (
        Default(default_factory=dict)
    )
    versions: dict[str, Version] = Default(default_factory=dict)


class Crosswalk:
    """Making it checks the archive's own file.

    What a preset says of a field or a type that the archive lacks is passed over.
    """

    def __init__(self, config: ArchiveConfig, schema: Schema) -> None:
        paths = [folder / _FILE for folder in config.folders]
        sources = [(path, read_toml(path) if path.is_file() else {}) for path in paths]
        self._layers, self._own = Layers(sources), sources[-1][1]
        self._tables = tables = self._layers.validate(_Tables, self._layers.table)
        self._dataset = dataset = schema["eprint"]
        self._check_names()
        common = self._resolved(["variables"], tables.variables)
        self._variables = {_ANY: common} | {
            name: common | self._resolved(["variables_of", name], own)
            for name, own in tables.variables_of.items()
        }
        self.leftovers = self._select(["leftovers"], dataset, tables.leftovers)
        self.license, self.version = (
            self._select(["documents", name], schema["document"], fields)
            for name, fields in tables.documents
        )
        self.licenses, self.versions = tables.licenses, tables.versions

    def csl_type(self, eprint_type: str) -> str:
        return self._tables.types.get(eprint_type, csl_vocabulary.DOCUMENT)

    def eprint_type(self, csl_type: str) -> str:
        known, imported = self._dataset.types, self._tables.imported_types
        written = (name for name, each in self._tables.types.items() if each == csl_type)
        candidates = (imported.get(csl_type), *written, imported.get(_ANY), *known)
        return next(each for each in candidates if each is not None and each in known)

    def variables(self, csl_type: str) -> dict[str, list[Selector]]:
        return self._variables.get(csl_type, self._variables[_ANY])

    def external_name(self, selector: Selector, option: str) -> str | None:
        """What an option is called outside the archive. None leaves that to its label."""
        options = self._tables.options.get(str(selector), {})
        # An import may have brought an option that the field does not have.
        known = option if option in options or not options else self.option(selector, option)
        return next(iter(options[known]), "") if known in options else None

    def option(self, selector: Selector, text: str) -> str | None:
        """The option that ``text`` names, or else has the longest run of words of."""
        kind, words = selector.type, _words(text)
        offered = kind.options if isinstance(kind, Set) else ()
        table = self._tables.options.get(str(selector), {})
        runs = [(_words(each), option) for option in table for each in table[option]]
        found = [(run, option) for run, option in runs if run in words and option in offered]
        exact = next((option for option in offered if _words(option) == words), None)
        return exact or max(found, key=lambda each: len(each[0]), default=(None, None))[1]

    def _resolved(self, key: Key, table: dict[str, str]) -> dict[str, list[Selector]]:
        return {name: self._select([*key, name], self._dataset, table[name]) for name in table}

    def _select(self, key: Key, dataset: Dataset, fields: str) -> list[Selector]:
        selectors = []
        for name in fields.split("/"):
            try:
                selectors += dataset.select(name)
            except UnknownField as error:
                self._object(key, str(error))
        return selectors

    def _check_names(self) -> None:
        for key, name, known in self._named():
            if name not in known:
                self._object(key, f'"{name}" is not known. {suggest(name, known)}')

    def _named(self) -> Iterator[tuple[Key, str, Collection[str]]]:
        tables, types = self._tables, self._dataset.types
        for name, csl_type in tables.types.items():
            yield ["types", name], csl_type, csl_vocabulary.TYPES
        for csl_type, name in tables.imported_types.items():
            yield ["imported_types", csl_type], csl_type, (*csl_vocabulary.TYPES, _ANY)
            yield ["imported_types", csl_type], name, types
        yield from (
            (["variables", name], name, csl_vocabulary.VARIABLES) for name in tables.variables
        )
        for csl_type, variables in tables.variables_of.items():
            yield ["variables_of", csl_type], csl_type, csl_vocabulary.TYPES
            for name in variables:
                yield ["variables_of", csl_type, name], name, csl_vocabulary.VARIABLES
        yield from ((["types", name], name, types) for name in tables.types)
        for field, options in tables.options.items():
            for selector in self._select(["options", field], self._dataset, field):
                offered = selector.type.options if isinstance(selector.type, Set) else ()
                yield from ((["options", field, each], each, offered) for each in options)

    def _object(self, key: Key, message: str) -> None:
        table = self._own
        for step in key:
            if str(step) not in table:
                return
            table = table[str(step)]
        raise self._layers.error(key, message)


def _words(text: str) -> str:
    """With a space at each end, so that only whole words match. "Ph.D." is "phd"."""
    words = re.findall(r"[^\W_]+", re.sub(r"(?<=\w)[.'](?=\w)", "", fold(text)))
    return f" {' '.join(words)} ".replace(" ph d ", " phd ")
