"""Maps an archive's fields and types to those of CSL, as ``bibliography.toml`` defines."""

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
_ANY_TYPE = "*"
SUPPLEMENT = "supplement"
#: NISO's codes for the versions of an article. "supplement" marks a file that is not the work.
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
    """The mapping between an archive's schema and CSL.

    A mistake in the archive's own file raises FileError. A preset's entry is ignored if it names a
    field or a type that the archive does not have.
    """

    def __init__(self, config: ArchiveConfig, schema: Schema) -> None:
        paths = [folder / _FILE for folder in config.folders]
        sources = [(path, read_toml(path) if path.is_file() else {}) for path in paths]
        self._layers = Layers(sources)
        self._archive_table = sources[-1][1]
        self._tables = tables = self._layers.validate(_Tables, self._layers.table)
        self._dataset = dataset = schema["eprint"]
        self._check_names()
        common = self._select_all(["variables"], tables.variables)
        self._variables = {_ANY_TYPE: common} | {
            name: common | self._select_all(["variables_of", name], own)
            for name, own in tables.variables_of.items()
        }
        #: The fields that receive imported values for which there is no other field.
        self.leftovers = self._select(["leftovers"], dataset, tables.leftovers)
        documents = schema["document"]
        self.license = self._select(["documents", "license"], documents, tables.documents.license)
        self.version = self._select(["documents", "version"], documents, tables.documents.version)
        self.licenses = tables.licenses
        self.versions = tables.versions

    def csl_type(self, eprint_type: str) -> str:
        return self._tables.types.get(eprint_type, csl_vocabulary.DOCUMENT)

    def eprint_type(self, csl_type: str) -> str:
        """Returns the eprint type that an imported item of this CSL type gets."""
        known = self._dataset.types
        imported = self._tables.imported_types
        exported = (name for name, each in self._tables.types.items() if each == csl_type)
        candidates = (imported.get(csl_type), *exported, imported.get(_ANY_TYPE), *known)
        return next(each for each in candidates if each is not None and each in known)

    def variables(self, csl_type: str) -> dict[str, list[Selector]]:
        """Returns the fields that hold each CSL variable, for a work of this type."""
        return self._variables.get(csl_type, self._variables[_ANY_TYPE])

    def external_name(self, selector: Selector, option: str) -> str | None:
        """Returns an option's name in exports. None means that its label should be used."""
        options = self._tables.options.get(str(selector), {})
        # An import may have brought an option that the field does not have.
        known = option if option in options or not options else self.option(selector, option)
        return next(iter(options[known]), "") if known in options else None

    def option(self, selector: Selector, text: str) -> str | None:
        """Returns the option that an imported text means, or None.

        An option whose id has the same words as the text wins. Otherwise it is the option
        with the longest external name that occurs in the text.
        """
        words = _padded_words(text)
        offered = selector.type.options if isinstance(selector.type, Set) else ()
        for option in offered:
            if _padded_words(option) == words:
                return option
        table = self._tables.options.get(str(selector), {})
        names = [(_padded_words(name), option) for option in table for name in table[option]]
        found = [(name, option) for name, option in names if name in words and option in offered]
        return max(found, key=lambda pair: len(pair[0]))[1] if found else None

    def _select_all(self, key: Key, table: dict[str, str]) -> dict[str, list[Selector]]:
        return {name: self._select([*key, name], self._dataset, table[name]) for name in table}

    def _select(self, key: Key, dataset: Dataset, fields: str) -> list[Selector]:
        selectors = []
        for name in fields.split("/"):
            try:
                selectors += dataset.select(name)
            except UnknownField as error:
                self._fail_if_set_by_archive(key, str(error))
        return selectors

    def _check_names(self) -> None:
        for key, name, known in self._names_to_check():
            if name not in known:
                self._fail_if_set_by_archive(key, f'"{name}" is not known. {suggest(name, known)}')

    def _names_to_check(self) -> Iterator[tuple[Key, str, Collection[str]]]:
        """Yields each name in the tables: its key, the name, and the names allowed there."""
        tables = self._tables
        types = self._dataset.types
        for name, csl_type in tables.types.items():
            yield ["types", name], csl_type, csl_vocabulary.TYPES
        for csl_type, name in tables.imported_types.items():
            yield ["imported_types", csl_type], csl_type, (*csl_vocabulary.TYPES, _ANY_TYPE)
            yield ["imported_types", csl_type], name, types
        for name in tables.variables:
            yield ["variables", name], name, csl_vocabulary.VARIABLES
        for csl_type, variables in tables.variables_of.items():
            yield ["variables_of", csl_type], csl_type, csl_vocabulary.TYPES
            for name in variables:
                yield ["variables_of", csl_type, name], name, csl_vocabulary.VARIABLES
        for name in tables.types:
            yield ["types", name], name, types
        for field, options in tables.options.items():
            for selector in self._select(["options", field], self._dataset, field):
                offered = selector.type.options if isinstance(selector.type, Set) else ()
                for option in options:
                    yield ["options", field, option], option, offered

    def _fail_if_set_by_archive(self, key: Key, message: str) -> None:
        """Raises FileError, unless the key comes only from a preset."""
        table = self._archive_table
        for step in key:
            if str(step) not in table:
                return
            table = table[str(step)]
        raise self._layers.error(key, message)


def _padded_words(text: str) -> str:
    """Returns the folded words with a space at each end, so that only whole words match.

    Dots and apostrophes inside a word are dropped: "Ph.D." becomes " phd ".
    """
    words = re.findall(r"[^\W_]+", re.sub(r"(?<=\w)[.'](?=\w)", "", fold(text)))
    return f" {' '.join(words)} ".replace(" ph d ", " phd ")
