"""METS: a record's MODS, and the addresses and checksums of its files."""

from dataclasses import replace

from eprints_pyramid.access.policy import may_download
from eprints_pyramid.config.xml_files import Element
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.formats.mods import HREF, XLINK, mods_of
from eprints_pyramid.formats.oai_formats import MetadataFormat, add, root_element, xml_export
from eprints_pyramid.formats.work import Work, media_type_of
from eprints_pyramid.skin.renderer import Renderer

_NAMESPACE = "http://www.loc.gov/METS/"
_SCHEMA = "https://www.loc.gov/standards/mets/mets.xsd"


def mets(eprint: EPrint, renderer: Renderer) -> Element:
    """It lists only the files that the viewer may download, since a reader will fetch them."""
    work = Work(eprint, renderer)
    root = root_element("mets", _NAMESPACE, _SCHEMA, {"mets": _NAMESPACE, "xlink": XLINK})
    root.attrib.update({"OBJID": work.uri, "LABEL": work.title})
    agent = add(root, "metsHdr/agent", ROLE="CUSTODIAN", TYPE="ORGANIZATION")
    add(agent, "name", work.archive_name)
    # An ID must be unique in a whole page of harvested records.
    own_id = f"eprint-{eprint.id}"
    wrap = add(add(root, "dmdSec", ID=own_id), "mdWrap", MDTYPE="MODS")
    add(wrap, "xmlData").append(mods_of(work))
    copies = [each for each in work.main_files if may_download(renderer.viewer, each.file.document)]
    group = add(root, "fileSec/fileGrp", USE="CONTENT") if copies else root
    whole = add(root, "structMap/div", TYPE="eprint", DMDID=own_id)
    for copy in copies:
        document = copy.file.document
        division = add(whole, "div", TYPE="document", LABEL=copy.file.name)
        files = [copy.file, *(each for each in document.files if each.sha256 and each != copy.file)]
        for number, file in enumerate(files, 1):
            file_id = f"{own_id}-{document.position}-{number}"
            facts = {"MIMETYPE": media_type_of(file), "SIZE": str(file.size)}
            checksum = {"CHECKSUM": file.sha256, "CHECKSUMTYPE": "SHA-256"}
            entry = add(group, "file", ID=file_id, **facts, **checksum)
            add(entry, "FLocat", LOCTYPE="URL", **{HREF: renderer.url(file)})
            add(division, "fptr", FILEID=file_id)
    return root


METS = MetadataFormat(_NAMESPACE, _SCHEMA, mets)
FORMAT = replace(xml_export("application/mets+xml", mets, _NAMESPACE), is_offered=False)
