"""Renders phrases, values, citations and pages, for one viewer in one language."""

import logging
import math
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any
from urllib.parse import quote

from markupsafe import Markup, escape

from eprints_pyramid.access.policy import Actor, visible_documents, visible_value
from eprints_pyramid.config.hooks import Page
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.document import Document, File
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.record import Record
from eprints_pyramid.content.subject import Subject
from eprints_pyramid.errors import Problem
from eprints_pyramid.schema.field import Field, Selector
from eprints_pyramid.schema.text_normalization import language_name
from eprints_pyramid.skin.branding import LOGO_FILES, Branding
from eprints_pyramid.skin.labels import Labels
from eprints_pyramid.skin.language_files import LanguageFiles
from eprints_pyramid.skin.nodes import Nodes, Scope, render
from eprints_pyramid.skin.phrase_edits import apply_phrase_edits
from eprints_pyramid.skin.plain_text import plain_text
from eprints_pyramid.skin.render_cache import RenderCache
from eprints_pyramid.skin.skin import skin_of
from eprints_pyramid.skin.values import ValueFormatter, as_text, date_text, link


class Renderer:
    """Every value goes through the access policy, so a skin cannot show private values."""

    def __init__(
        self,
        archive: Archive,
        language: str = "",
        viewer: Actor = None,
        base_url: str = "",
        draft: Mapping[str, str] | None = None,
    ) -> None:
        self.archive = archive
        self.config = archive.services.config
        self.schema = archive.services.schema
        self.viewer = viewer
        self.snapshot = skin_of(archive).snapshot
        self.language = (
            language if language in self.snapshot.by_language else self.schema.default_language
        )
        published = Branding(archive.branding)
        self.branding = published.changed(draft) if draft else published
        self.archive_name = self.branding.name(self.config.address, self.language)
        self.language_files = self.snapshot.by_language[self.language]
        if phrases := self.branding.phrases(self.language):
            self.language_files = apply_phrase_edits(
                self.language_files, frozenset(phrases.items())
            )
        self.labels = Labels(archive, self.language, self.language_files, self.phrase)
        #: The archive's URL, and the path of that URL. Neither ends in a slash.
        self.base_url = base_url or self.config.address.base_url
        self.root = "".join(self.base_url.split("//", 1)[1].partition("/")[1:])
        #: Set only for public pages, which reuse the citations rendered for earlier pages.
        self.cache: RenderCache | None = None
        #: Names that every template can use.
        self.globals: dict[str, Any] = {"r": self, "phrase": self.phrase, "root": self.root}

    @property
    def look(self) -> LanguageFiles:
        """Another name for ``language_files``, which older copies of the templates use."""
        return self.language_files

    @property
    def logo(self) -> str:
        """The logo's path, or an empty string if the archive has no logo."""
        files = filter(self.snapshot.static[self.language].__contains__, LOGO_FILES)
        name = self.branding.logo or next(files, "")
        return name and f"{self.root}/{name}"

    def phrase(self, ref: str, /, **pins: object) -> Markup:
        """Returns a phrase with its pins filled. A pin's value is escaped unless it is Markup."""
        nodes = self.language_files.phrases.get(ref)
        if nodes is None:
            self.config.log(f'The phrase "{ref}" is missing.', logging.WARNING)
            return escape(f"[{ref}]")
        if len(nodes) == 1 and isinstance(nodes[0], Markup):
            return nodes[0]
        return render(nodes, Scope(self, pins))

    def text(self, ref: str, /, **pins: object) -> str:
        """Returns a phrase as plain text, with its paragraphs wrapped."""
        return plain_text(self.phrase(ref, **pins))

    def count(self, ref: str, number: int) -> Markup:
        """Returns the phrase ``ref``, or ``ref_one`` for 1, with the number in the pin ``n``."""
        return self.phrase(f"{ref}_one" if number == 1 else ref, n=number)

    def file_size(self, size: int) -> Markup:
        if size < 1_000_000:
            return self.phrase("ui:kilobytes", n=math.ceil(size / 1000))
        if size >= 10_000_000_000:
            return self.phrase("ui:gigabytes", n=round(size / 1_000_000_000))
        return self.phrase("ui:megabytes", n=round(size / 1_000_000))

    def problem(self, problem: Problem) -> Markup:
        """Returns a problem's message in the viewer's language."""
        pins = dict(problem.pins)
        for name, value in pins.items():
            if isinstance(value, Field):
                pins[name] = self.labels.field(value)
            elif isinstance(value, Problem):
                pins[name] = self.problem(value)
            elif name == "language":
                pins[name] = language_name(str(value), self.language)
        return self.phrase(problem.phrase, **pins)

    def problem_line(self, problem: Problem) -> str:
        """Returns a problem as plain text after its field's name, for use outside a form."""
        text = self.problem(problem).striptags()
        return f"{problem.field}: {text}" if problem.field else text

    def link(self, url: str) -> Callable[[Markup], Markup]:
        """Returns a pin value that puts a link around the pin's content."""
        return partial(link, url)

    def ruler(self) -> Markup:
        return render(self.language_files.ruler, Scope(self))

    def is_set(self, record: Record, name: str) -> bool:
        """Whether the record has a value in these fields that the viewer may see."""
        for selector in record.dataset.select(name):
            value = visible_value(self.viewer, record, selector.field)
            if value is not None and (not selector.path or list(selector.leaves(value))):
                return True
        return False

    def value(
        self,
        record: Record,
        name: str,
        all_languages: bool = False,
        no_link: bool = False,
        brief: bool = False,
    ) -> Markup:
        """Returns a field's value as markup, or empty markup if it is not set.

        For ``a/b``, it returns the value of the first field that is set.
        """
        formatter = ValueFormatter(self, all_languages, no_link, brief, record)
        for selector in record.dataset.select(name):
            value = visible_value(self.viewer, record, selector.field)
            if value is not None and not selector.path:
                return formatter.format_field(selector.field, value)
            if leaves := list(selector.leaves(value)):
                return formatter.format_list(selector.type, leaves)
        return Markup()

    def texts(self, record: Record, name: str) -> list[str]:
        """Returns each single value of the fields, as plain text."""
        selectors = record.dataset.select(name)
        return [text for selector in selectors for text in self.texts_of(record, selector)]

    def texts_of(self, record: Record, selector: Selector) -> list[str]:
        if (value := visible_value(self.viewer, record, selector.field)) is None:
            return []
        return [as_text(self, selector.type, leaf) for leaf in selector.leaves(value)]

    def documents(self, eprint: EPrint) -> list[Document]:
        """Returns the documents that are listed for the viewer."""
        return visible_documents(self.viewer, eprint)

    def date(self, day: object) -> Markup:
        return date_text(self, str(day))

    def citation(self, record: Record, style: str = "", linked: bool = False) -> Markup:
        """Returns the citation for the record's type, or the one that ``style`` names."""
        if not (self.cache and isinstance(record, EPrint)):
            return self._render_citation(record, style, linked)
        key = f"citation {record.id} {style} {linked} {self.root}"
        if (cached := self.cache.get(key)) is None:
            cached = self._render_citation(record, style, linked).encode(errors="replace")
            self.cache.put(key, cached)
        return Markup(cached.decode())

    def _render_citation(self, record: Record, style: str, linked: bool) -> Markup:
        url = self.path(record) if linked else ""
        return render(self._citation_nodes(record, style), Scope(self, record=record, url=url))

    def citation_text(self, record: Record) -> str:
        scope = Scope(self, record=record, inside_link=True)
        return render(self._citation_nodes(record, ""), scope).striptags()

    def _citation_nodes(self, record: Record, style: str) -> Nodes:
        dataset = record.dataset_name
        citations = self.language_files.citations
        styles = (style, f"{dataset}_{style}", f"{dataset}_{record.type}", f"{dataset}_default")
        return citations[next(filter(citations.__contains__, styles), dataset)]

    def description(self, record: Record) -> Markup:
        """Returns the record's shortest citation. For an eprint, that is its title."""
        return self.citation(record, record.dataset_name)

    def path(self, resource: Record | File) -> str:
        """Returns a resource's URL without the scheme and host."""
        return self.root + self._relative_path(resource)

    def url(self, resource: Record | File) -> str:
        return self.base_url + self._relative_path(resource)

    def view_url(self, view: str, key: str, folder: str = "view") -> str:
        return f"{self.root}/{folder}/{view}/{quote(key, safe='')}.html"

    def _relative_path(self, resource: Record | File) -> str:
        match resource:
            case File(document, name):
                return f"/{document.eprint.id}/{document.position}/{quote(name)}"
            case Document():
                return self._relative_path(resource.main_file or File(resource, ""))
            case EPrint():
                return f"/{resource.id}/"
            case Subject():
                return self.view_url("subjects", resource.id).removeprefix(self.root)
        return f"/users/{resource.__name__}/"

    def template(self, name: str, /, **variables: Any) -> Markup:
        """Renders a Chameleon template from the skin's ``templates``. ``name`` has no ``.pt``."""
        return Markup(self.snapshot.template(name).render(**(self.globals | variables)))

    def page(self, page: Page, pageid: str, **pins: object) -> Markup:
        """Renders a whole page, inside ``template-<language>.xml``."""
        pins |= {
            "title": page.title,
            "page": page.body,
            "head": page.head,
            "help": pageid,
            "lang": self.language,
            "pagetop": Markup('<a id="top"></a>'),
            "home": pageid == "home",
            "logo": self.logo,
        }
        if name := self.branding.stylesheet:
            colour = Markup('<link rel="stylesheet" href="{}/{}" />').format(self.root, name)
            pins["head"] = colour + page.head
        return render(self.language_files.template, Scope(self, pins))
