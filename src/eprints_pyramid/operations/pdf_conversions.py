"""Makes a PDF of an uploaded file, and makes it the document's main file."""

import tempfile
from pathlib import Path, PurePosixPath

from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.document import Document, File
from eprints_pyramid.files.isolated_process import ProcessFailed
from eprints_pyramid.files.pdf_conversion import is_convertible, write_pdf
from eprints_pyramid.jobs.queue import enqueue
from eprints_pyramid.operations.attachments import attach_file, converted_pdf_name, make_main
from eprints_pyramid.operations.history import recording
from eprints_pyramid.operations.save import save
from eprints_pyramid.storage.database import write_transaction
from eprints_pyramid.storage.disk import chunks
from eprints_pyramid.storage.volumes import Staged


def convert_to_pdf(archive: Archive, key: str, eprintid: int, position: int, name: str) -> None:
    def source() -> File | None:
        eprint = archive.eprint(eprintid)
        documents = (
            [each for each in eprint.documents if each.position == position] if eprint else []
        )
        return documents[0][name] if documents else None

    file, config = source(), archive.services.config
    if file is None or file.path is None:
        return
    sha256 = file.sha256

    def finish(staged: Staged | None) -> None:
        with write_transaction(connection_of(archive)):
            # It may have been removed or replaced while the converter ran.
            if (file := source()) and file.sha256 == sha256:
                _store(file, staged)

    with tempfile.TemporaryDirectory() as folder:
        pdf = Path(folder, "made.pdf")
        try:
            write_pdf(name, file.path, pdf, config.settings.deposit.convert_seconds)
        except ProcessFailed as error:
            # A second try would fail in the same way.
            config.log(f"{name!r} of eprint {eprintid} could not be converted: {error}")
            finish(None)
            return
        volumes = archive.services.volumes
        with pdf.open("rb") as made, volumes.stage(chunks(made), eprintid=eprintid) as staged:
            finish(staged)


def _store(source: File, staged: Staged | None) -> None:
    document, earlier = source.document, converted_pdf_name(source.document, source.name)
    with recording(document, "convert", None):
        if staged is not None:
            name = earlier or _free_name(source)
            attach_file(document, name, staged, {"converted_from": source.name})
            if earlier is None and document.main_file == source:
                make_main(document, name)
        elif earlier is not None:
            # That PDF shows a file that is no longer there.
            if document.get("main") == earlier:
                make_main(document, source.name)
            document.drop_file(earlier)
    if staged is None:
        document.eprint.record_history("convert_failed", None, document=document.position)
    save(document)


def _free_name(source: File) -> str:
    name = str(PurePosixPath(source.name).with_suffix(".pdf"))
    while name in source.document.file_values:
        name = f"{name.removesuffix('.pdf')}-converted.pdf"
    return name


def schedule_conversion(document: Document, name: str) -> None:
    if is_convertible(name):
        place = {"eprintid": document.eprint.id, "position": document.position, "name": name}
        key = "-".join(map(str, ("convert", *place.values())))
        enqueue(document.archive, "convert", key, "", **place)
