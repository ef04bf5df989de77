"""A record as unqualified Dublin Core, mapped by ``[oai.dublin_core]``."""

from lxml import etree

from eprints_pyramid.config.xml_files import Element, xml_safe
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.formats.oai_formats import MetadataFormat, root_element, xml_export
from eprints_pyramid.formats.work import doi_url
from eprints_pyramid.schema.types.identifiers import bare_doi
from eprints_pyramid.skin.renderer import Renderer

DC = "http://purl.org/dc/elements/1.1/"
_NAMESPACE = "http://www.openarchives.org/OAI/2.0/oai_dc/"
_SCHEMA = "http://www.openarchives.org/OAI/2.0/oai_dc.xsd"


def dublin_core(eprint: EPrint, renderer: Renderer) -> list[tuple[str, str]]:
    """Returns pairs of element name and text, after the ``oai_dublin_core`` hook."""
    config = renderer.config
    elements: list[tuple[str, str]] = [
        (name, text)
        for name, sources in config.settings.oai.dublin_core.items()
        for source in sources
        for text in texts_of_source(eprint, source, renderer)
    ]
    changed = config.hooks.oai_dublin_core(renderer, eprint, elements)
    return elements if changed is None else [(name, str(text)) for name, text in changed]


def texts_of_source(eprint: EPrint, source: str, renderer: Renderer) -> list[str]:
    """Returns the texts for one source, which names fields or is a keyword such as ``$url``."""
    if source == "$url":
        return [renderer.url(eprint)]
    if source == "$citation":
        return [renderer.citation_text(eprint)]
    if source in ("$files", "$formats"):
        if not (documents := renderer.documents(eprint)):
            return []
        main_files = (each.main_file for each in documents)
        files = [file for file in main_files if file and file.sha256]
        texts = (renderer.url(file) if source == "$files" else file.media_type for file in files)
        return list(dict.fromkeys(texts))
    found = []
    for selector in eprint.dataset.select(source):
        values = renderer.texts_of(eprint, selector)
        if selector.type.display == "doi":
            # Dublin Core has no identifier types, so a DOI is written as a URL to be recognized.
            values = [doi_url(text) if bare_doi(text) == text else text for text in values]
        found += values
    return found


def oai_dc(eprint: EPrint, renderer: Renderer) -> Element:
    root = root_element("dc", _NAMESPACE, _SCHEMA, {"oai_dc": _NAMESPACE, "dc": DC})
    for name, text in dublin_core(eprint, renderer):
        etree.SubElement(root, f"{{{DC}}}{name}").text = xml_safe(text)
    return root


OAI_DC = MetadataFormat(_NAMESPACE, _SCHEMA, oai_dc)
FORMAT = xml_export("application/xml", oai_dc, _NAMESPACE)
