"""The files stage of a deposit: adding documents, and setting their access and embargo."""

from pyramid.response import Response

from eprints_pyramid.access.policy import is_staff
from eprints_pyramid.content.document import ACCESS_FIELDS, Document
from eprints_pyramid.content.eprint import INBOX, EPrint
from eprints_pyramid.errors import InvalidRecord, Problem, problem
from eprints_pyramid.operations.documents import (
    NewFile,
    add_link,
    add_upload,
    document_made_from,
    remove_document,
)
from eprints_pyramid.operations.field_values import Values
from eprints_pyramid.operations.pdf_metadata import fill_from_pdf
from eprints_pyramid.operations.staged_uploads import remaining_size
from eprints_pyramid.operations.sword_embargoes import announced_access
from eprints_pyramid.operations.url_uploads import add_url
from eprints_pyramid.schema.dataset import PUBLIC
from eprints_pyramid.storage.disk import chunks
from eprints_pyramid.web.depositors.inputs.document_form import DocumentForm, collect_file_problems
from eprints_pyramid.web.depositors.inputs.stages import Stages
from eprints_pyramid.web.form import Form
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.pagination import Paged
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.uploaded_files import read_uploaded_files

_DOCUMENTS_PER_PAGE = 25


def files_stage(eprint: EPrint, request: Request) -> Response | Variables:
    """Saves each document's form, removes a document if asked, and adds the uploaded files."""

    def form_of(document: Document) -> Form:
        return DocumentForm.with_draft_problems(request, document, f"document{document.position}")

    def page() -> Paged:
        return Paged(request, request.renderer.documents(eprint), _DOCUMENTS_PER_PAGE)

    stages = Stages(request, "files")
    upload = _upload_form(eprint, request)
    forms = {each: form_of(each) for each in page().items}
    if request.method == "POST":
        removed = request.text_param("_remove")
        saved = [form.save(each) for each, form in forms.items() if each.__name__ != removed]
        for document in [each for each in forms if each.__name__ == removed]:
            remove_document(document, by=request.user)
        _add_documents(eprint, upload, require_file=stages.target == "upload")
        if all(saved) and not upload.problems:
            if stages.target.startswith("document/"):
                return request.redirect(f"/{eprint.id}/document/{stages.target.partition('/')[2]}")
            return stages.redirect(eprint, "files" if removed or stages.target == "upload" else "")
        forms = {each: forms.get(each) or form_of(each) for each in page().items}
    return {"eprint": eprint, "stages": stages, "forms": forms, "upload": upload, "paged": page()}


def _upload_form(eprint: EPrint, request: Request) -> Form:
    """Returns the form for new files.

    It has the access fields, so that no file is public by mistake.
    """
    slots = [
        slot
        for slot in request.renderer.schema["document"].common
        if slot.field.name in ACCESS_FIELDS
        and (not slot.staffonly or is_staff(request.user, eprint))
    ]
    return DocumentForm(request, slots, {"security": PUBLIC, **announced_access(eprint)}, "new")


def _add_documents(eprint: EPrint, form: Form, require_file: bool) -> None:
    """Adds the uploaded files and the URL. With ``require_file`` there must be at least one."""
    request = form.request
    url = request.text_param("url").strip()
    # Default values are not passed on, so a file that replaces another keeps its security level.
    defaults = dict(form.values)
    values = form.read()
    if all(value == defaults.get(name, "") for name, value in values.items()):
        values = {}
    elif not announced_access(eprint):
        values = {name: value for name, value in values.items() if value not in ("", PUBLIC)}
    if require_file and not url and not read_uploaded_files(request):
        form.problems.append(problem("no_file").beside("file"))
    form.problems += add_uploads(eprint, request, values)
    if url and not form.problems:
        try:
            if "link_only" in request.POST:
                add_link(eprint, url, values, by=request.user)
            else:
                options = _upload_options(request)
                options["follow_links"] = "follow_links" in request.POST
                document = add_url(eprint, url, values, **options, by=request.user)
                _fill_metadata(document, request)
        except InvalidRecord as error:
            form.problems += error.problems


def _upload_options(request: Request) -> dict[str, bool]:
    return {name: name in request.POST for name in ("unpack", "convert")}


def add_uploads(eprint: EPrint, request: Request, values: Values) -> list[Problem]:
    """Makes a document of each file that came with the form, and returns the problems."""
    problems: list[Problem] = []
    added: list[Document] = []

    def find_replaced(eprint: EPrint, name: str) -> Document | None:
        # Two files of one request never replace each other, even if they have the same name.
        earlier = document_made_from(eprint, name)
        return None if earlier in added else earlier

    for sent in read_uploaded_files(request):
        with collect_file_problems(problems, sent.name), sent.open() as content:
            upload = NewFile(
                sent.name, chunks(content), remaining_size(content), **_upload_options(request)
            )
            result = add_upload(eprint, upload, values, find_replaced, by=request.user)
            added.append(result.document)
            if result.has_replaced:
                request.session.flash("message:replaced", allow_duplicate=False)
            _fill_metadata(result.document, request)
    return problems


def _fill_metadata(document: Document, request: Request) -> None:
    """Fills in a draft's metadata from its PDF, if the draft has no title yet."""
    eprint = document.eprint
    title_field = request.config.settings.deposit.proposals.title
    if eprint.state != INBOX or eprint.leaves(title_field):
        return
    if fill_from_pdf(document, by=request.user):
        request.session.flash("message:proposed")
