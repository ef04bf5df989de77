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
    """What a list of records is called, where it is, and the page that shows it."""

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
    #: What the name of a downloaded file ends in, after the dot.
    extension: str = "txt"
    is_feed: bool = False
    #: Whether pages link to it. One that is not offered can still be asked for by name.
    is_offered: bool = True
    #: The URI that says which XML or JSON it is, where the media type does not.
    profile: str = ""


def formats(resource: Resource) -> dict[str, Format]:
    return dict(sorted(resource.services.registry.getUtilitiesFor(IFormat)))


def exports(resource: Resource) -> dict[str, Format]:
    """The formats that a record's page offers."""
    known = formats(resource).items()
    return {name: each for name, each in known if each.is_offered and not each.is_feed}


def format_named(resource: Resource, name: str) -> Format:
    known = formats(resource)
    if name.lower() not in known:
        raise NotFound(f'There is no format "{name}". {suggest(name, known)}')
    return known[name.lower()]


def json_list(items: Iterable[object]) -> Iterator[str]:
    yield "["
    for number, item in enumerate(items):
        yield f"{',' if number else ''}\n{json.dumps(item, ensure_ascii=False, indent=2)}"
    yield "\n]\n"
