"""The files stage of a deposit, and the page of one document's files."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

from pyramid.response import Response

from eprints_pyramid import clock
from eprints_pyramid.access.policy import is_staff
from eprints_pyramid.content.document import ACCESS_FIELDS, Document
from eprints_pyramid.content.eprint import INBOX, EPrint
from eprints_pyramid.errors import InvalidRecord, Problem, file_refusal, problem
from eprints_pyramid.files.media_types import media_type
from eprints_pyramid.operations.announced_embargoes import announced_access
from eprints_pyramid.operations.documents import (
    NewFile,
    add_link,
    add_upload,
    document_made_from,
    remove_document,
)
from eprints_pyramid.operations.field_values import Values
from eprints_pyramid.operations.files import put_file, remove_file, set_main
from eprints_pyramid.operations.pdf_metadata import fill_from_pdf
from eprints_pyramid.operations.staged_uploads import size_of
from eprints_pyramid.operations.url_uploads import add_url, put_url
from eprints_pyramid.schema.dataset import PUBLIC
from eprints_pyramid.schema.types.base import Value
from eprints_pyramid.schema.types.dates import first_open_day
from eprints_pyramid.storage.disk import chunks
from eprints_pyramid.web.depositors.inputs import Stages
from eprints_pyramid.web.form import Form
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.pagination import Paged
from eprints_pyramid.web.readers.views.downloads import document_in_subpath
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.uploaded_files import read_uploaded_files

_DOCUMENTS_ON_A_PAGE = 25


class DocumentForm(Form):
    def read(self) -> dict[str, Value]:
        """An embargo that is already over is a slip, and would open the file at once."""
        shown = self.values.get("date_embargo")
        values = super().read()
        kind = self.request.renderer.schema["document"].field("date_embargo").type
        typed = kind.clean(values.get("date_embargo"))
        opens = first_open_day(typed) if isinstance(typed, str) and typed != shown else None
        if opens and opens <= clock.today(self.request.config.settings.timezone):
            values["date_embargo"] = problem("embargo_over", date=self.request.renderer.date(opens))
        return values


def files(eprint: EPrint, request: Request) -> Response | Variables:
    def form_of(document: Document) -> Form:
        return DocumentForm.with_draft_problems(request, document, f"document{document.position}")

    def page() -> Paged:
        return Paged(request, request.renderer.documents(eprint), _DOCUMENTS_ON_A_PAGE)

    stages = Stages(request, "files")
    upload = _upload_form(eprint, request)
    forms = {each: form_of(each) for each in page().items}
    if request.method == "POST":
        removed = request.text_param("_remove")
        outcomes = [form.save(each) for each, form in forms.items() if each.__name__ != removed]
        for document in [each for each in forms if each.__name__ == removed]:
            remove_document(document, by=request.user)
        _add_documents(eprint, upload, insist=stages.going == "upload")
        if all(outcomes) and not upload.problems:
            if stages.going.startswith("document/"):
                return request.redirect(f"/{eprint.id}/document/{stages.going.partition('/')[2]}")
            return stages.go(eprint, "files" if removed or stages.going == "upload" else "")
        forms = {d: forms.get(d) or form_of(d) for d in page().items}
    return {"eprint": eprint, "stages": stages, "forms": forms, "upload": upload, "paged": page()}


def _upload_form(eprint: EPrint, request: Request) -> Form:
    """It asks for access, so that a live record's new file is never open by mistake."""
    slots = [
        slot
        for slot in request.renderer.schema["document"].common
        if slot.field.name in ACCESS_FIELDS
        and (not slot.staffonly or is_staff(request.user, eprint))
    ]
    return DocumentForm(request, slots, {"security": PUBLIC, **announced_access(eprint)}, "new")


def _add_documents(eprint: EPrint, form: Form, insist: bool) -> None:
    request = form.request
    url = form.request.text_param("url").strip()
    # What was left as it stood is not passed on: a file that replaces another keeps its level.
    values = form.read()
    if not announced_access(eprint):
        values = {name: value for name, value in values.items() if value not in ("", PUBLIC)}
    if insist and not url and not read_uploaded_files(request):
        form.problems.append(problem("no_file").beside("file"))
    form.problems += add_uploads(eprint, request, values)
    if url and not form.problems:
        try:
            if "link_only" in request.POST:
                add_link(eprint, url, values, by=request.user)
            else:
                choices = _choices(request) | {"follow_links": "follow_links" in request.POST}
                _propose(add_url(eprint, url, values, **choices, by=request.user), request)
        except InvalidRecord as error:
            form.problems += error.problems


def _choices(request: Request) -> dict[str, bool]:
    return {name: name in request.POST for name in ("unpack", "convert")}


def add_uploads(eprint: EPrint, request: Request, values: Values) -> list[Problem]:
    """Makes a document of each file that came with the form, and returns the problems."""
    problems: list[Problem] = []
    added: list[Document] = []

    def find_replaced(eprint: EPrint, name: str) -> Document | None:
        # Two files that are sent together are both wanted, whatever their names.
        earlier = document_made_from(eprint, name)
        return None if earlier in added else earlier

    for sent in read_uploaded_files(request):
        with _listing(problems, sent.name), sent.open() as content:
            upload = NewFile(sent.name, chunks(content), size_of(content), **_choices(request))
            result = add_upload(eprint, upload, values, find_replaced, by=request.user)
            added.append(result.document)
            if result.has_replaced:
                request.session.flash("message:replaced", allow_duplicate=False)
            _propose(result.document, request)
    return problems


@contextmanager
def _listing(problems: list[Problem], name: str) -> Iterator[None]:
    try:
        yield
    except InvalidRecord as error:
        problems += [each for each in error.problems if each not in problems]
        if any(each.field != "file" for each in error.problems):
            problems.append(problem("choose_again", value=name).beside("file"))


def _propose(document: Document, request: Request) -> None:
    eprint = document.eprint
    title = request.config.settings.deposit.proposals.title
    if (
        eprint.state == INBOX
        and not eprint.leaves(title)
        and fill_from_pdf(document, by=request.user)
    ):
        request.session.flash("message:proposed")


def contents(eprint: EPrint, request: Request) -> Response | Variables:
    """``/1000/document/1``. Below ``/1000/1/`` every name is a file's."""
    document = document_in_subpath(eprint, request)
    problems: list[Problem] = []
    if request.method == "POST":
        _change_contents(document, request, problems)
        if not problems:
            return request.redirect(f"/{eprint.id}/document/{document.position}", "message:saved")
    return {"eprint": eprint, "document": document, "problems": problems}


def _change_contents(document: Document, request: Request, problems: list[Problem]) -> None:
    for button, operation in (("_main", set_main), ("_remove", remove_file)):
        if name := request.text_param(button):
            with _listing(problems, name):
                operation(document, name, by=request.user)
            return
    sent = read_uploaded_files(request)
    url = request.text_param("url").strip()
    count = len(sent) + bool(url)
    if not count or (request.text_param("replace") and count > 1):
        problems.append(problem("one_file" if count else "no_file").beside("file"))
        return
    for each in sent:
        with _listing(problems, each.name), each.open() as content:
            put_file(document, _name_for(request, each.name), content, by=request.user)
    if url:
        with _listing(problems, url):
            put_url(document, url, partial(_name_for, request), by=request.user)


def _name_for(request: Request, name: str) -> str:
    """What a file that came under this name is called in the document."""
    replaced = request.text_param("replace")
    if replaced and media_type(replaced) != media_type(name):
        raise file_refusal("other_kind", value=replaced)
    folder = request.text_param("folder").replace("\\", "/").strip(" /")
    return replaced or f"{folder}/{name}".removeprefix("/")
