"""Atom and RSS 2.0."""

from collections.abc import Iterable, Iterator
from datetime import UTC, datetime
from email.utils import format_datetime

from lxml import etree

from eprints_pyramid import clock
from eprints_pyramid.config.xml_files import Element, add_child
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.formats.registry import Format, Heading
from eprints_pyramid.formats.work import permanent_uri
from eprints_pyramid.schema.types.dates import first_day
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.skin.rich_text import paragraphs

_ATOM = "http://www.w3.org/2005/Atom"
_MAX_AUTHORS = 50


def _time_of(eprint: EPrint, field: str) -> datetime:
    """Returns a field's value as a time. An imported value may be only a date, or invalid."""
    text = eprint.get(field, "")
    try:
        return datetime.fromisoformat(text).replace(tzinfo=UTC)
    except ValueError:
        day = first_day(text)
        return datetime(day.year, day.month, day.day, tzinfo=UTC) if day else clock.now()


def _summary(eprint: EPrint, renderer: Renderer) -> str:
    summary = renderer.texts(eprint, renderer.config.settings.abstract_page.summary)
    return "\n\n".join([renderer.citation(eprint).striptags(), *summary])


def _serialize(root: Element) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="utf-8"?>\n'
    yield etree.tostring(root, encoding=str, pretty_print=True)


def write_atom(eprints: Iterable[EPrint], renderer: Renderer, heading: Heading) -> Iterator[str]:
    eprints = list(eprints)
    feed = etree.Element(f"{{{_ATOM}}}feed", nsmap={None: _ATOM})
    updated = max((_time_of(each, "lastmod") for each in eprints), default=clock.now())
    add_child(feed, "title", heading.title)
    add_child(feed, "id", heading.url)
    add_child(feed, "updated", updated.isoformat(timespec="seconds"))
    add_child(add_child(feed, "author"), "name", renderer.archive_name)
    add_child(feed, "link").attrib.update({"rel": "self", "href": heading.url})
    add_child(feed, "link").set("href", heading.page_url)
    byline = renderer.config.settings.abstract_page.byline.split("/")
    for eprint in eprints:
        entry = add_child(feed, "entry")
        add_child(entry, "title", renderer.description(eprint).striptags())
        add_child(entry, "id", permanent_uri(eprint))
        add_child(entry, "link").set("href", renderer.url(eprint))
        for name, field in (("published", "datestamp"), ("updated", "lastmod")):
            add_child(entry, name, _time_of(eprint, field).isoformat(timespec="seconds"))
        authors = next(filter(None, (renderer.texts(eprint, each) for each in byline)), [])
        for author in authors[:_MAX_AUTHORS]:
            add_child(add_child(entry, "author"), "name", author)
        add_child(entry, "summary", _summary(eprint, renderer))
    return _serialize(feed)


def write_rss(eprints: Iterable[EPrint], renderer: Renderer, heading: Heading) -> Iterator[str]:
    rss = etree.Element("rss", version="2.0", nsmap={"atom": _ATOM})
    channel = add_child(rss, "channel")
    add_child(channel, "title", heading.title)
    add_child(channel, "link", heading.page_url)
    add_child(channel, "description", str(paragraphs(heading.title)))
    etree.SubElement(channel, f"{{{_ATOM}}}link", rel="self", href=heading.url)
    for eprint in eprints:
        item = add_child(channel, "item")
        add_child(item, "title", renderer.description(eprint).striptags())
        add_child(item, "link", renderer.url(eprint))
        add_child(item, "guid", permanent_uri(eprint))
        add_child(item, "pubDate", format_datetime(_time_of(eprint, "datestamp"), usegmt=True))
        # Feed readers treat a description as HTML, so the text is escaped once more.
        add_child(item, "description", str(paragraphs(_summary(eprint, renderer))))
    return _serialize(rss)


ATOM = Format("application/atom+xml", write_atom, "atom", is_feed=True)
RSS = Format("application/rss+xml", write_rss, "rss", is_feed=True)
