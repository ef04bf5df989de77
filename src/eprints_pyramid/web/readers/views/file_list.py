"""The page that lists and searches all the files of a record."""

from collections.abc import Sequence

from eprints_pyramid.access.policy import may_download
from eprints_pyramid.content.document import Document, File
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.schema.text_normalization import fold
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.pagination import Paged
from eprints_pyramid.web.request import Request

_PAGE_SIZE = 100


def file_list(eprint: EPrint, request: Request) -> Variables:
    words = fold(request.text_param("q")).split()
    entries = []
    for document in request.renderer.documents(eprint):
        for file in _listed_files(document, request):
            name = fold(file.name if file else "")
            if all(word in name for word in words):
                entries.append((document, file))
    return {"eprint": eprint, "paged": Paged(request, entries, _PAGE_SIZE)}


def _listed_files(document: Document, request: Request) -> Sequence[File | None]:
    """A restricted document shows only its main file. One that is only a link shows None."""
    if document.file_values and may_download(request.user, document):
        return sorted(document.files, key=lambda file: file.name)
    return [document.main_file]
