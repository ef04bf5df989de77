"""UKETD_DC, the British Library's qualified Dublin Core for theses."""

import re
from dataclasses import replace

from eprints_pyramid.config.xml_files import Element
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.formats.dublin_core import DC
from eprints_pyramid.formats.oai_formats import (
    XSI,
    MetadataFormat,
    add_text,
    root_element,
    xml_export,
)
from eprints_pyramid.formats.work import Work, doi_url, inverted_name
from eprints_pyramid.schema.csl_vocabulary import SUPERVISOR
from eprints_pyramid.skin.renderer import Renderer

_NAMESPACE = "http://naca.central.cranfield.ac.uk/ethos-oai/2.0/"
_SCHEMA = f"{_NAMESPACE}uketd_dc.xsd"
_PREFIXES = {
    "uketd_dc": _NAMESPACE,
    "dc": DC,
    "dcterms": "http://purl.org/dc/terms/",
    "uketdterms": "http://naca.central.cranfield.ac.uk/ethos-oai/terms/",
}
# An abbreviation with two capitals, such as PhD, Ph.D. or MSc.
_DEGREE = re.compile(r"\b(?:[A-Z][a-z]{0,4}\.?){2,}")


def is_thesis(eprint: EPrint, renderer: Renderer) -> bool:
    return eprint.services.crosswalk.csl_type(eprint.type) == "thesis"


def uketd(eprint: EPrint, renderer: Renderer) -> Element:
    work = Work(eprint, renderer)
    root = root_element("uketddc", _NAMESPACE, _SCHEMA, _PREFIXES)
    publisher = work["publisher"]
    institution = work["institution"] or publisher
    degree = _DEGREE.search(work["genre"])
    elements = [
        ("dc:title", work.title),
        *(("dc:creator", inverted_name(each)) for each in work.list_of("author")),
        *(
            ("uketdterms:advisor" if role == SUPERVISOR else "dc:contributor", inverted_name(name))
            for role, name in work.contributors
        ),
        *(("uketdterms:sponsor", each) for each in work.list_of("funders")),
        ("uketdterms:institution", institution),
        ("uketdterms:department", work["department"]),
        ("uketdterms:commercial", publisher if publisher != institution else ""),
        ("dcterms:issued", work.issued),
        ("dc:type", "Thesis"),
        ("uketdterms:qualificationlevel", work.degree_level),
        ("uketdterms:qualificationname", degree and degree[0]),
        ("dc:language", work.language),
        ("dcterms:abstract", work["abstract"]),
        *(("dc:subject", each) for each in work.subjects),
        ("dcterms:isReferencedBy", work.url),
        ("dcterms:accessRights", work.access),
        ("uketdterms:embargodate", work.full_texts and work.full_texts[0].opens_on),
        (
            "dc:rights",
            work.licensed_file and (work.licensed_file.license_url or work.licensed_file.license),
        ),
        *(
            ("dc:format", each)
            for each in dict.fromkeys(each.media_type for each in work.main_files)
        ),
    ]
    for name, text in elements:
        add_text(root, name, text)
    for url in (*(each.url for each in work.main_files), work["DOI"] and doi_url(work["DOI"])):
        add_text(root, "dc:identifier", url, **{f"{{{XSI}}}type": "dcterms:URI"})
    return root


UKETD_DC = MetadataFormat(_NAMESPACE, _SCHEMA, uketd, is_thesis)
FORMAT = replace(xml_export("application/xml", uketd, _NAMESPACE), is_offered=False)
