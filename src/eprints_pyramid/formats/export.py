"""Writes records in an export format, as one viewer may see them."""

from collections.abc import Iterable, Iterator

from eprints_pyramid.access.policy import Actor, require
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.formats.registry import Heading, format_named
from eprints_pyramid.skin.renderer import Renderer


def export_eprints(
    archive: Archive, format: str, eprints: Iterable[EPrint], *, by: Actor
) -> Iterator[str]:
    """Yields the records as text, in pieces. With ``by=None``, it has only public values."""

    def checked() -> Iterator[EPrint]:
        for eprint in eprints:
            require(by, eprint, "view")
            yield eprint
            connection_of(archive).cacheGC()

    renderer = Renderer(archive, viewer=by)
    return format_named(archive, format).write(checked(), renderer, Heading.of_archive(renderer))
