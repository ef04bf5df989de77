"""Converts a file to PDF with Ghostscript or LibreOffice, if they are installed."""

import re
import shutil
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory

from eprints_pyramid.files.isolated_process import ProcessFailed, run_program

_POSTSCRIPT = {".ps", ".eps"}
_OFFICE = {".doc", ".docx", ".odt", ".rtf", ".ppt", ".pptx", ".pps", ".ppsx", ".odp"}
# The first bytes of zip and OLE files. LibreOffice would read any other file, except RTF, as text
# or HTML, and convert that.
_OFFICE_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_OFFICE_SECURITY = {
    "DisableMacrosExecution": "true",
    "MacroSecurityLevel": "3",
    "DisableActiveContent": "true",
    "BlockUntrustedRefererLinks": "true",
}
# The only URL schemes that LibreOffice may use. Without this list it fetches the links in a .doc
# file, even when links are blocked.
_OFFICE_SCHEMES = {
    "file": "File",
    "vnd.sun.star.expand": "Expand",
    "vnd.sun.star.pkg": "Package",
    "vnd.sun.star.zip": "Package",
    "vnd.sun.star.tdoc": "TransientDocuments",
}
_MAX_RTF_BYTES = 64 * 2**20
_RTF_FIELD = re.compile(
    rb"\\fldinst(?=(?:[\s{}]|\\[a-z]+-?\d*){0,40}+"
    rb'(PAGE\b|NUMPAGES\b|HYPERLINK "https?://[^"\\{}]{1,2000}")|)',
    re.IGNORECASE,
)


def is_convertible(name: str) -> bool:
    """Whether an installed program can convert a file with this name to PDF."""
    return _find_program(_get_extension(name)) is not None


def write_pdf(name: str, source: Path, target: Path, seconds: float) -> None:
    """Writes a PDF of ``source`` to ``target``. The extension of ``name`` decides the format.

    If the conversion fails, this raises ProcessFailed and does not change ``target``.
    """
    extension = _get_extension(name)
    if not (program := _find_program(extension)):
        raise ProcessFailed(f'no installed program converts "{extension}" files')
    with TemporaryDirectory() as temporary:
        folder = Path(temporary)
        copy = folder / f"document{extension}"
        output = folder / "document.pdf"
        shutil.copyfile(source, copy)
        if extension in _POSTSCRIPT:
            options = _ghostscript_options(output)
            megabytes = 1024
        else:
            options = _prepare_libreoffice(copy)
            megabytes = 4096
        # Even with -dSAFER, PostScript may read and write in the temporary folder.
        command = ["env", f"TMPDIR={folder}", f"HOME={folder}", program, *options, copy.name]
        run_program(command, seconds, megabytes, cwd=folder)
        if not _is_complete_pdf(output):
            raise ProcessFailed("no PDF was made")
        shutil.copyfile(output, target)


def _get_extension(name: str) -> str:
    return PurePosixPath(name).suffix.lower()


def _find_program(extension: str) -> str | None:
    if extension in _POSTSCRIPT:
        return shutil.which("gs")
    if extension in _OFFICE:
        return shutil.which("soffice") or shutil.which("libreoffice")
    return None


def _ghostscript_options(output: Path) -> list[str]:
    options = "-q -dSAFER -dBATCH -dNOPAUSE -dEPSCrop -sDEVICE=pdfwrite -sstdout=%stderr"
    return [*options.split(), f"-sOutputFile={output.name}"]


def _prepare_libreoffice(document: Path) -> list[str]:
    """Checks the document, creates a safe profile next to it, and returns the command options."""
    with document.open("rb") as file:
        start = file.read(8)
    if start.startswith(b"{\\rtf"):
        if document.stat().st_size > _MAX_RTF_BYTES:
            raise ProcessFailed("the RTF file is too large")
        document.write_bytes(_RTF_FIELD.sub(_disable_rtf_field, document.read_bytes()))
    elif not start.startswith(_OFFICE_SIGNATURES):
        raise ProcessFailed(f'not a "{document.suffix}" file')
    profile = document.with_name("profile")
    (profile / "user").mkdir(parents=True)
    (profile / "user" / "registrymodifications.xcu").write_text(_libreoffice_settings())
    options = "--headless --norestore --convert-to pdf"
    return [f"-env:UserInstallation={profile.as_uri()}", *options.split()]


def _libreoffice_settings() -> str:
    def prop(name: str, value: str) -> str:
        return f'<prop oor:name="{name}"><value>{value}</value></prop>'

    security = "".join(prop(*each) for each in _OFFICE_SECURITY.items())
    providers = "".join(
        f'<node oor:name="{scheme}" oor:op="replace">'
        + prop("ServiceName", f"com.sun.star.ucb.{service}ContentProvider")
        + f"{prop('URLTemplate', scheme)}{prop('Arguments', '')}</node>"
        for scheme, service in _OFFICE_SCHEMES.items()
    )
    return f"""<oor:items xmlns:oor="http://openoffice.org/2001/registry">
        <item oor:path="/org.openoffice.Office.Common/Security/Scripting">{security}</item>
        <item oor:path="/org.openoffice.ucb.Configuration/ContentProviders/Local/SecondaryKeys">
        <node oor:name="Office" oor:op="replace"><node oor:name="ProviderData">{providers}</node>
        </node></item></oor:items>"""


def _disable_rtf_field(match: re.Match[bytes]) -> bytes:
    """Disables an RTF field, so it shows its saved text. Page numbers and web links still work.

    LibreOffice follows INCLUDEPICTURE whatever its settings are. RTF can spell that word in many
    ways, so all fields are disabled except the known safe ones.
    """
    safe_instruction = match[1]
    if safe_instruction:
        return rb"\fldinst %b}{\*\frozen" % safe_instruction
    return rb"\*\frozen"


def _is_complete_pdf(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        start = file.read(5)
        file.seek(max(0, path.stat().st_size - 1024))
        return start == b"%PDF-" and b"%%EOF" in file.read()
