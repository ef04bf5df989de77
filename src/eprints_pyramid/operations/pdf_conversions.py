"""Makes a PDF of an uploaded file, and makes it the document's main file."""

import tempfile
from contextlib import ExitStack
from pathlib import Path, PurePosixPath

from eprints_pyramid.access.policy import SYSTEM
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.document import Document, File
from eprints_pyramid.content.stored_files import require_intact, require_path
from eprints_pyramid.files.isolated_process import ProcessFailed
from eprints_pyramid.files.pdf_conversion import is_convertible, write_pdf
from eprints_pyramid.jobs.queue import enqueue
from eprints_pyramid.operations.attachments import attach_file, converted_pdf_name, make_main_file
from eprints_pyramid.operations.changes import track_change
from eprints_pyramid.operations.save import save
from eprints_pyramid.operations.transactions import writing
from eprints_pyramid.storage.disk import chunks
from eprints_pyramid.storage.volumes import Staged


def convert_to_pdf(archive: Archive, key: str, eprintid: int, position: int, name: str) -> None:
    """The "convert" job. It fails, and so is tried again, while the file cannot be read."""
    file = _find_file(archive, eprintid, position, name)
    if file is None or not file.sha256:
        return
    sha256 = file.sha256
    services = archive.services
    with tempfile.TemporaryDirectory() as folder, ExitStack() as staging:
        pdf = Path(folder, "made.pdf")
        try:
            write_pdf(name, require_path(file), pdf, services.settings.deposit.convert_seconds)
        except ProcessFailed as error:
            require_intact(file)
            # The file is intact, so a second try would fail in the same way.
            services.config.log(f"{name!r} of eprint {eprintid} could not be converted: {error}")
            staged = None
        else:
            content = chunks(staging.enter_context(pdf.open("rb")))
            staged = staging.enter_context(services.volumes.stage(content, eprintid=eprintid))
        with writing(archive):
            # The file may have been removed or replaced while the converter ran.
            file = _find_file(archive, eprintid, position, name)
            if file is not None and file.sha256 == sha256:
                _store_pdf(file, staged)


def _find_file(archive: Archive, eprintid: int, position: int, name: str) -> File | None:
    eprint = archive.eprint(eprintid)
    documents = eprint.documents if eprint else []
    return next((each[name] for each in documents if each.position == position), None)


def _store_pdf(source: File, staged: Staged | None) -> None:
    """Attaches the PDF to the document. ``staged`` is None if the conversion failed."""
    document = source.document
    earlier = converted_pdf_name(document, source.name)
    with track_change(document, "convert", SYSTEM):
        if staged is not None:
            name = earlier or _unused_pdf_name(source)
            attach_file(document, name, staged, {"converted_from": source.name})
            if earlier is None and document.main_file == source:
                make_main_file(document, name)
        elif earlier is not None:
            # That PDF was made from the file that has since been replaced.
            if document.get("main") == earlier:
                make_main_file(document, source.name)
            document.drop_file(earlier)
    if staged is None:
        document.eprint.record_history("convert_failed", None, document=document.position)
    save(document)


def _unused_pdf_name(source: File) -> str:
    name = str(PurePosixPath(source.name).with_suffix(".pdf"))
    while name in source.document.file_values:
        name = f"{name.removesuffix('.pdf')}-converted.pdf"
    return name


def schedule_conversion(document: Document, name: str) -> None:
    if is_convertible(name):
        arguments = {"eprintid": document.eprint.id, "position": document.position, "name": name}
        key = "-".join(map(str, ("convert", *arguments.values())))
        enqueue(document.archive, "convert", key, "", **arguments)
