"""Makes a PDF of a file, with Ghostscript or LibreOffice where they are installed."""

import re
import shutil
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory

from eprints_pyramid.files.isolated_process import Failed, run_program

_POSTSCRIPT = {".ps", ".eps"}
_OFFICE = {".doc", ".docx", ".odt", ".rtf", ".ppt", ".pptx", ".pps", ".ppsx", ".odp"}
# Zip and OLE. LibreOffice would take anything else but RTF for text or HTML, and print that.
_OFFICE_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_OFFICE_SECURITY = {
    "DisableMacrosExecution": "true",
    "MacroSecurityLevel": "3",
    "DisableActiveContent": "true",
    "BlockUntrustedRefererLinks": "true",
}
# The only URL schemes left to it, since it contacts a .doc's links even when they are blocked.
_OFFICE_SCHEMES = {
    "file": "File",
    "vnd.sun.star.expand": "Expand",
    "vnd.sun.star.pkg": "Package",
    "vnd.sun.star.zip": "Package",
    "vnd.sun.star.tdoc": "TransientDocuments",
}
_LARGEST_RTF = 64 * 2**20
_RTF_FIELD = re.compile(
    rb"\\fldinst(?=(?:[\s{}]|\\[a-z]+-?\d*){0,40}+"
    rb'(PAGE\b|NUMPAGES\b|HYPERLINK "https?://[^"\\{}]{1,2000}")|)',
    re.IGNORECASE,
)


def is_convertible(name: str) -> bool:
    return _program_for(_ending(name)) is not None


def to_pdf(name: str, source: Path, target: Path, seconds: float) -> None:
    """Writes ``target``, or raises Failed and leaves it alone. The name tells the format."""
    ending = _ending(name)
    if not (program := _program_for(ending)):
        raise Failed(f'no installed program converts "{ending}" files')
    with TemporaryDirectory() as temporary:
        folder = Path(temporary)
        copy, made = folder / f"document{ending}", folder / "document.pdf"
        shutil.copyfile(source, copy)
        if ending in _POSTSCRIPT:
            options, megabytes = _ghostscript_options(made), 1024
        else:
            options, megabytes = _prepare_office(copy), 4096
        # Even with -dSAFER, PostScript may read and write in the temporary folder.
        command = ["env", f"TMPDIR={folder}", f"HOME={folder}", program, *options, copy.name]
        run_program(command, seconds, megabytes, cwd=folder)
        if not _is_whole_pdf(made):
            raise Failed("no PDF was made")
        shutil.copyfile(made, target)


def _ending(name: str) -> str:
    return PurePosixPath(name).suffix.lower()


def _program_for(ending: str) -> str | None:
    if ending in _POSTSCRIPT:
        return shutil.which("gs")
    if ending in _OFFICE:
        return shutil.which("soffice") or shutil.which("libreoffice")
    return None


def _ghostscript_options(made: Path) -> list[str]:
    options = "-q -dSAFER -dBATCH -dNOPAUSE -dEPSCrop -sDEVICE=pdfwrite -sstdout=%stderr"
    return [*options.split(), f"-sOutputFile={made.name}"]


def _prepare_office(document: Path) -> list[str]:
    """Makes a profile beside the document, and gives the options that use it."""
    with document.open("rb") as file:
        start = file.read(8)
    if start.startswith(b"{\\rtf"):
        if document.stat().st_size > _LARGEST_RTF:
            raise Failed("the RTF file is too large")
        document.write_bytes(_RTF_FIELD.sub(_frozen_field, document.read_bytes()))
    elif not start.startswith(_OFFICE_STARTS):
        raise Failed(f'not a "{document.suffix}" file')
    profile = document.with_name("profile")
    (profile / "user").mkdir(parents=True)
    (profile / "user" / "registrymodifications.xcu").write_text(_office_settings())
    options = "--headless --norestore --convert-to pdf"
    return [f"-env:UserInstallation={profile.as_uri()}", *options.split()]


def _office_settings() -> str:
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


def _frozen_field(found: re.Match[bytes]) -> bytes:
    """Leaves an RTF field as it last read, unless it is a page number or a web link.

    LibreOffice obeys INCLUDEPICTURE whatever its settings, and RTF can spell that in many ways.
    """
    return (rb"\fldinst %b}{" % found[1] if found[1] else b"") + rb"\*\frozen"


def _is_whole_pdf(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        start = file.read(5)
        file.seek(max(0, path.stat().st_size - 1024))
        return start == b"%PDF-" and b"%%EOF" in file.read()
