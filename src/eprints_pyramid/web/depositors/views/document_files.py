"""The page of one document, where its files are added, replaced, removed or made the main file."""

from functools import partial

from pyramid.response import Response

from eprints_pyramid.content.document import Document
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.errors import Problem, file_refusal, problem
from eprints_pyramid.files.media_types import media_type
from eprints_pyramid.operations.document_files import put_file, remove_file, set_main
from eprints_pyramid.operations.url_uploads import put_url
from eprints_pyramid.web.depositors.inputs.document_form import collect_file_problems
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.readers.inputs import document_in_subpath
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.uploaded_files import read_uploaded_files


def document_files(eprint: EPrint, request: Request) -> Response | Variables:
    """The page ``/1000/document/1``. It is not under ``/1000/1/``, where every path is a file."""
    document = document_in_subpath(eprint, request)
    problems: list[Problem] = []
    if request.method == "POST":
        _change_files(document, request, problems)
        if not problems:
            return request.redirect(f"/{eprint.id}/document/{document.position}", "message:saved")
    return {"eprint": eprint, "document": document, "problems": problems}


def _change_files(document: Document, request: Request, problems: list[Problem]) -> None:
    for button, operation in (("_main", set_main), ("_remove", remove_file)):
        if name := request.text_param(button):
            with collect_file_problems(problems, name):
                operation(document, name, by=request.user)
            return
    sent = read_uploaded_files(request)
    url = request.text_param("url").strip()
    count = len(sent) + 1 if url else len(sent)
    if not count or (request.text_param("replace") and count > 1):
        problems.append(problem("one_file" if count else "no_file").beside("file"))
        return
    for each in sent:
        with collect_file_problems(problems, each.name), each.open() as content:
            put_file(document, _target_name(request, each.name), content, by=request.user)
    if url:
        with collect_file_problems(problems, url):
            put_url(document, url, partial(_target_name, request), by=request.user)


def _target_name(request: Request, name: str) -> str:
    """Returns the name that an uploaded file gets in the document. Raises InvalidRecord."""
    replaced = request.text_param("replace")
    if replaced and media_type(replaced) != media_type(name):
        raise file_refusal("other_kind", value=replaced)
    folder = request.text_param("folder").replace("\\", "/").strip(" /")
    return replaced or f"{folder}/{name}".removeprefix("/")
