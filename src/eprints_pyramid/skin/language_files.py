"""A skin's files, read and compiled for one language."""

import re
from collections.abc import Iterator, Mapping
from graphlib import CycleError, TopologicalSorter
from html import escape
from pathlib import Path

from lxml import etree

from eprints_pyramid.config import xml_files
from eprints_pyramid.config.archive import SKINS, ArchiveConfig
from eprints_pyramid.config.hooks import reporting_hook_errors
from eprints_pyramid.config.text_files import read_text
from eprints_pyramid.config.version import VERSION
from eprints_pyramid.config.xml_files import Element, Entities
from eprints_pyramid.errors import FileError
from eprints_pyramid.schema.dataset import Dataset, Schema
from eprints_pyramid.skin.nodes import GLOBAL_PINS, Nodes
from eprints_pyramid.skin.xml_compiler import Compiler, allow_pins_in_attributes

TEMPLATE_PINS = (
    "title", "head", "pagetop", "page", "help", "lang", "account", "languages", "messages", "logo",
    *GLOBAL_PINS,
)  # fmt: skip
# Matches the ids of EPrints 2's system phrases.
_EPRINTS2_SYSTEM_PHRASE = re.compile(r"(lib|cgi|bin)/|general:|mail_(bounce|delete|password|email)")


def _own_folders(config: ArchiveConfig) -> list[Path]:
    """EPrints 2 kept skin files directly in the archive's folder, so that is searched too."""
    return [config.folder / "skin", config.folder]


def system_folders(config: ArchiveConfig) -> list[Path]:
    """Returns the skin folders of the archive's presets, then those of the shipped skins."""
    shipped = [SKINS / name for name in dict.fromkeys((config.settings.skin, "default"))]
    return [*(folder / "skin" for folder in reversed(config.folders[:-1])), *shipped]


class LanguageFiles:
    """The phrases, citations and page template of a skin, in one language."""

    def __init__(self, config: ArchiveConfig, schema: Schema, language: str) -> None:
        self._schema = schema
        own = _own_folders(config)
        system = system_folders(config)
        codes = list(dict.fromkeys((language, language.partition("-")[0], "en")))
        #: The search order: the archive's files in this language, then in English; the system's
        #: files in the same order; and last, the archive's files in its default language.
        self._own_places = [(folder, code) for code in codes for folder in own]
        self._system_places = [(folder, code) for code in codes for folder in system]
        if schema.default_language not in codes:
            self._system_places += [(folder, schema.default_language) for folder in own]
        self.entities = self._load_entities(config, language)

        #: The compiler of each phrase, which knows the phrase's file and the pins that it uses.
        self.compilers: dict[str, Compiler] = {}
        self.phrase_files: list[Path] = []
        shipped_phrases = self._load_phrases(self._system_places)
        self.own_phrases = self._load_phrases(self._own_places)
        self.phrases = shipped_phrases | self.own_phrases
        self._check_phrase_cycles()
        # EPrints 2.2 shipped citations with a misspelt field in an ``ifset``, which must still
        # load.
        self._is_lenient = config.is_classic
        self.warnings = list(self._unused_phrase_warnings())
        self.fallback_encoding = config.fallback_encoding
        self.citations: dict[str, Nodes] = {}
        for path in reversed(self._find_files("citations-{}.xml")):
            self.citations.update(self._load_citations(path))
        self.template, self.template_pins = self._load_page_template(
            self._find_files("template-{}.xml")[0]
        )
        ruler = self._find_files("ruler.xml")[0]
        self.ruler = Compiler(ruler).content(xml_files.read_xml(ruler, "ruler"))

    def static_folders(self) -> list[Path]:
        """Returns the folders in search order. A language's folder comes before ``general``."""
        folders = []
        for places in (self._own_places, self._system_places):
            folders += [folder / "static" / code for folder, code in places]
            folders += [folder / "static" / "general" for folder, _ in places]
        return list(dict.fromkeys(folders))

    def parse(self, path: Path, root: str, entities: Entities | None = None) -> Element:
        """Parses a skin file whose top element must be named ``root``."""
        text = allow_pins_in_attributes(read_text(path))
        element = xml_files.parse_xml(text, path, entities or self.entities)
        xml_files.expect_root(element, root, path)
        return element

    def _find_files(
        self, patterns: str, places: list[tuple[Path, str]] | None = None
    ) -> list[Path]:
        """Returns the files in search order.

        ``patterns`` holds globs separated by spaces, with a ``{}`` for the language code.
        """
        paths = (
            path
            for folder, code in places or self._own_places + self._system_places
            for each in patterns.split()
            for path in sorted(folder.glob(each.format(code)))
        )
        return [path for path in dict.fromkeys(paths) if path.is_file()]

    def _load_entities(self, config: ArchiveConfig, language: str) -> Entities:
        address = config.address
        texts = {
            "archivename": "{pin:archivename}",
            "adminemail": address.adminemail,
            "base_url": address.base_url,
            "perl_url": f"{address.base_url}/perl",
            "frontpage": f"{address.base_url}/",
            "userhome": f"{address.account_url}/users/home",
            "version": VERSION,
            "root": "{pin:root}",
        }
        with reporting_hook_errors():
            own = config.hooks.get_entities(language) or {}
        if not isinstance(own, Mapping):
            raise FileError(config.hook_file.path, 'get_entities must return {"name": "text"}.')
        texts.update(own)
        known = {
            name: str(text) if hasattr(text, "__html__") else escape(str(text))
            for name, text in texts.items()
        }
        ruler = xml_files.read_xml(self._find_files("ruler.xml")[0], "ruler")
        inside = [escape(ruler.text or ""), *(etree.tostring(each, encoding=str) for each in ruler)]
        known["ruler"] = re.sub(r' xmlns="[^"]*"', "", "".join(inside).strip())
        return lambda name: known.get(name, xml_files.character_entity(name))

    def _load_phrases(self, places: list[tuple[Path, str]]) -> dict[str, Nodes]:
        phrases = {}
        for path in reversed(self._find_files("phrases-{0}.xml phrases/{0}/[!.]*.xml", places)):
            self.phrase_files.append(path)
            for element in xml_files.children(self.parse(path, "phrases"), ["phrase"], path):
                ref = xml_files.attribute(element, "ref", path)
                compiler = self.compilers[ref] = Compiler(path)
                phrases[ref] = compiler.content(element)
        return phrases

    def _check_phrase_cycles(self) -> None:
        includes = {ref: compiler.used_phrases for ref, compiler in self.compilers.items()}
        try:
            TopologicalSorter(includes).prepare()
        except CycleError as error:
            ref = min(error.args[1], key=lambda each: each not in self.own_phrases)
            message = f'the phrase "{ref}" includes itself. Write out the words instead.'
            raise FileError(self.compilers[ref].path, message) from None

    def _unused_phrase_warnings(self) -> Iterator[str]:
        """Warns about each file that has EPrints 2 system phrases, which have no effect."""
        included = set().union(*(each.used_phrases for each in self.compilers.values()))
        by_file: dict[Path, list[str]] = {}
        for ref in filter(_EPRINTS2_SYSTEM_PHRASE.match, self.own_phrases):
            if ref not in included:
                by_file.setdefault(self.compilers[ref].path, []).append(ref)
        for path, refs in by_file.items():
            yield (
                f"{path}: these phrases of EPrints are not used here: {', '.join(refs)}. "
                "Take them out, and word the sentences that you still want at /staff/phrases."
            )

    def _load_citations(self, path: Path) -> Iterator[tuple[str, Nodes]]:
        fields = {name for dataset in self._schema.datasets.values() for name in dataset.fields}
        fields.update(*(dataset.removed for dataset in self._schema.datasets.values()))

        def entities(name: str) -> str | None:
            return f"@{name}@" if name in fields else self.entities(name)

        for element in xml_files.children(
            self.parse(path, "citations", entities), ["citation"], path
        ):
            style = xml_files.attribute(element, "type", path)
            dataset = self._cited_dataset(style)
            compiler = Compiler(
                path, True, dataset, is_lenient=self._is_lenient, warnings=self.warnings
            )
            yield style, compiler.content(element)

    def _cited_dataset(self, style: str) -> Dataset | None:
        """Returns the dataset to check a citation's fields against.

        Returns None for the citation of a type that is not configured. Such a citation is not
        checked.
        """
        name, _, type_name = style.partition("_")
        dataset = self._schema.datasets.get(name)
        if dataset is None:
            return self._schema["eprint"]
        return dataset if type_name in ("", "default", *dataset.types) else None

    def _load_page_template(self, path: Path) -> tuple[Nodes, set[str]]:
        compiler = Compiler(path, known_pins=TEMPLATE_PINS)
        template = compiler.element_with_tags(self.parse(path, "html"))
        if "page" not in compiler.used_pins:
            raise FileError(path, 'pages would be empty. Add <ep:pin ref="page" /> to the body.')
        return ["<!DOCTYPE html>\n", *template], compiler.used_pins
