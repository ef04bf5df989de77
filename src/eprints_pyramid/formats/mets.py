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
    """Returns the record as METS. It lists only the files that the viewer may download."""
    work = Work(eprint, renderer)
    root = root_element("mets", _NAMESPACE, _SCHEMA, {"mets": _NAMESPACE, "xlink": XLINK})
    root.attrib.update({"OBJID": work.uri, "LABEL": work.title})
    agent = add(root, "metsHdr/agent", ROLE="CUSTODIAN", TYPE="ORGANIZATION")
    add(agent, "name", work.archive_name)
    # An ID must be unique in a whole page of harvested records.
    record_id = f"eprint-{eprint.id}"
    wrap = add(add(root, "dmdSec", ID=record_id), "mdWrap", MDTYPE="MODS")
    add(wrap, "xmlData").append(mods_of(work))
    main_files = [
        each for each in work.main_files if may_download(renderer.viewer, each.file.document)
    ]
    group = add(root, "fileSec/fileGrp", USE="CONTENT") if main_files else root
    eprint_division = add(root, "structMap/div", TYPE="eprint", DMDID=record_id)
    for main_file in main_files:
        document = main_file.file.document
        division = add(eprint_division, "div", TYPE="document", LABEL=main_file.file.name)
        files = [
            main_file.file,
            *(each for each in document.files if each.sha256 and each != main_file.file),
        ]
        for number, file in enumerate(files, 1):
            file_id = f"{record_id}-{document.position}-{number}"
            attributes = {"MIMETYPE": media_type_of(file), "SIZE": str(file.size)}
            checksum = {"CHECKSUM": file.sha256, "CHECKSUMTYPE": "SHA-256"}
            entry = add(group, "file", ID=file_id, **attributes, **checksum)
            add(entry, "FLocat", LOCTYPE="URL", **{HREF: renderer.url(file)})
            add(division, "fptr", FILEID=file_id)
    return root


METS = MetadataFormat(_NAMESPACE, _SCHEMA, mets)
FORMAT = replace(xml_export("application/mets+xml", mets, _NAMESPACE), is_offered=False)
