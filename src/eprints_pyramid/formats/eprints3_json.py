"""EPrints 3 JSON."""

from collections.abc import Iterable, Iterator
from typing import Any

from eprints_pyramid.access.policy import sees_everything, visible_values
from eprints_pyramid.content.document import Document, File
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.formats.registry import Format, Heading, json_list
from eprints_pyramid.schema.dataset import PUBLIC
from eprints_pyramid.skin.renderer import Renderer

_PUBLIC_FILE_VALUES = ("filename", "filesize", "mime_type", "mtime", "hash", "hash_type", "sha256")


def eprint_uri(eprint: EPrint, renderer: Renderer) -> str:
    return f"{renderer.base_url}/id/eprint/{eprint.id}"


def eprint_data(eprint: EPrint, renderer: Renderer) -> dict[str, Any]:
    data = {"eprintid": eprint.id, **visible_values(renderer.viewer, eprint)}
    data.setdefault("uri", eprint_uri(eprint, renderer))
    data["documents"] = [document_data(each, renderer) for each in renderer.documents(eprint)]
    return data


def document_data(document: Document, renderer: Renderer) -> dict[str, Any]:
    data = visible_values(renderer.viewer, document)
    if document.security == PUBLIC:
        data["security"] = PUBLIC
    if document.is_available:
        data["url"] = renderer.url(document)
    data["files"] = [_file_data(file, renderer) for file in document.files]
    return data


def _file_data(file: File, renderer: Renderer) -> dict[str, Any]:
    data = dict(file.values)
    if not sees_everything(renderer.viewer, file.document):
        data = {name: value for name, value in data.items() if name in _PUBLIC_FILE_VALUES}
    # A file that was not copied keeps its URL on the old server, the only place that has it.
    return data | {"url": renderer.url(file)} if file.sha256 else data


def write(eprints: Iterable[EPrint], renderer: Renderer, _: Heading) -> Iterator[str]:
    return json_list(eprint_data(each, renderer) for each in eprints)


FORMAT = Format("application/json", write, extension="json")
