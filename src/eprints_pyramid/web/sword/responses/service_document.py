"""The service document, which tells a client where and what it may deposit."""

from eprints_pyramid.access import policy
from eprints_pyramid.config.xml_files import Element
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.web.sword.responses import xml
from eprints_pyramid.web.sword.responses.receipts import collection_uri
from eprints_pyramid.web.sword.responses.xml import add_child, make_root


def service_document(renderer: Renderer, may_mediate: bool) -> Element:
    """Returns the service document. It lists no collection for a user who may not deposit."""
    service = make_root("app:service")
    name = renderer.archive_name
    add_child(service, "sword:version", "2.0")
    add_child(service, "sword:maxUploadSize", renderer.config.settings.deposit.max_upload_mb * 1024)
    workspace = add_child(service, "app:workspace")
    add_child(workspace, "title", name)
    if policy.permits(renderer.viewer, renderer.archive, "deposit"):
        collection = add_child(workspace, "app:collection", href=collection_uri(renderer))
        add_child(collection, "title", name)
        add_child(collection, "app:accept", "*/*")
        add_child(collection, "app:accept", "*/*", alternate="multipart-related")
        add_child(collection, "dcterms:abstract", renderer.phrase("site_description").striptags())
        add_child(collection, "sword:mediation", str(may_mediate).lower())
        add_child(collection, "sword:treatment", renderer.phrase("sword:treatment").striptags())
        for packaging in (*xml.PACKAGINGS, xml.EPRINTS):
            add_child(collection, "sword:acceptPackaging", packaging)
    return service
