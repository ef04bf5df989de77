"""The Open Archives Metadata Set of the Santa Fe Convention, made from a record's Dublin Core."""

import re

from lxml import etree

from eprints_pyramid.config.settings import Oai
from eprints_pyramid.config.xml_files import Element
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.formats.dublin_core import dublin_core
from eprints_pyramid.formats.oai_formats import MetadataFormat, add, add_text
from eprints_pyramid.skin.renderer import Renderer

_NAMESPACE = "http://www.openarchives.org/sfc/sfc_oams.htm"


def archive_id(settings: Oai) -> str:
    """Returns the prefix of a full id. The convention allows only letters and digits in it."""
    return settings.archive_id or re.sub("[.-]", "", settings.repository_identifier)


def full_id(eprint: EPrint, settings: Oai) -> str:
    return f"{archive_id(settings)}:{eprint.id}"


def _write_oams(eprint: EPrint, renderer: Renderer) -> Element:
    """Writes a record. A title, an author and two dates are required, so each has a fallback."""
    dc: dict[str, list[str]] = {}
    for name, text in dublin_core(eprint, renderer):
        dc.setdefault(name, []).append(text)
    added = [*renderer.texts(eprint, "datestamp"), eprint.harvest_stamp or ""]
    archive_name = renderer.archive_name
    oams = etree.Element(f"{{{_NAMESPACE}}}oams", nsmap={"oams": _NAMESPACE})
    title = dc["title"][0] if "title" in dc else renderer.description(eprint).striptags()
    add(oams, "title", title)
    add(oams, "accession", date=_first_full_date(added))
    add(oams, "displayId", renderer.url(eprint))
    add(oams, "fullId", full_id(eprint, renderer.config.settings.oai))
    for name in dc.get("creator") or dc.get("contributor") or dc.get("publisher", [archive_name]):
        add(oams, "author/name", name)
    add_text(oams, "abstract", "\n\n".join(dc.get("description", [])))
    for subject in dc.get("subject", []):
        add(oams, "subject", subject)
    add(oams, "discovery", date=_first_full_date([*dc.get("date", []), *added]))
    return oams


def _first_full_date(dates: list[str]) -> str:
    """Returns the first valid date of the list.

    OAMS needs a full date, so 2005 becomes 2005-01-01.
    """
    found = (re.match(r"[0-9]{4}(-[0-9]{2}){0,2}", each) for each in dates)
    return next((f"{each[0]}-01-01"[:10] for each in found if each), "")


OAMS = MetadataFormat(_NAMESPACE, "http://www.openarchives.org/sfc/oams.dtd", _write_oams)
