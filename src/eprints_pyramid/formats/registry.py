"""The export formats, which ``zcml/formats.zcml`` lists."""

import json
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from zope.interface import Interface

from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.services import Resource
from eprints_pyramid.errors import NotFound, suggest
from eprints_pyramid.skin.renderer import Renderer


class IFormat(Interface):
    """A named utility that is a :class:`Format`."""


@dataclass(frozen=True)
class Heading:
    """The title of an exported list, the URL of the export, and the URL of the list's page."""

    title: str
    url: str
    page_url: str

    @classmethod
    def of_archive(cls, renderer: Renderer) -> "Heading":
        home = f"{renderer.base_url}/"
        return cls(renderer.archive_name, home, home)


@dataclass(frozen=True)
class Format:
    media_type: str
    #: Writes what the renderer's viewer may see of the records.
    write: Callable[[Iterable[EPrint], Renderer, Heading], Iterator[str]]
    #: The extension of a downloaded file, without the dot.
    extension: str = "txt"
    is_feed: bool = False
    #: Whether pages link to it. One that is not offered can still be asked for by name.
    is_offered: bool = True
    #: A URI that identifies the kind of XML or JSON, if the media type is a generic one.
    profile: str = ""


def formats(resource: Resource) -> dict[str, Format]:
    return dict(sorted(resource.services.registry.getUtilitiesFor(IFormat)))


def exports(resource: Resource) -> dict[str, Format]:
    """Returns the formats that a record's page links to."""
    known = formats(resource).items()
    return {name: each for name, each in known if each.is_offered and not each.is_feed}


def format_named(resource: Resource, name: str) -> Format:
    known = formats(resource)
    if name.lower() not in known:
        raise NotFound(f'There is no format "{name}". {suggest(name, known)}')
    return known[name.lower()]


def json_list(items: Iterable[object]) -> Iterator[str]:
    """Yields a JSON array in pieces, one item at a time."""
    yield "["
    for number, item in enumerate(items):
        yield f"{',' if number else ''}\n{json.dumps(item, ensure_ascii=False, indent=2)}"
    yield "\n]\n"
