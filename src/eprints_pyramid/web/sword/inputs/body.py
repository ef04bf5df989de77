"""Reads a SWORD request's body into a package. The headers say what kind of body it is."""

import binascii
import mimetypes
import mmap
import re
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from email.message import Message
from email.parser import HeaderParser
from email.utils import collapse_rfc2231_value
from itertools import islice, pairwise
from urllib.parse import unquote

from eprints_pyramid.errors import InvalidRecord, problem
from eprints_pyramid.importers.sword.deposit import Deposit
from eprints_pyramid.importers.sword.package import Package
from eprints_pyramid.operations.staged_uploads import check_file_name, stage_upload
from eprints_pyramid.operations.transactions import writing
from eprints_pyramid.storage.disk import MEGABYTE, chunks
from eprints_pyramid.storage.volumes import Staged
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.sword.inputs.caller import Caller
from eprints_pyramid.web.sword.responses import xml

_MAX_PARTS = 2
_PART_HEADERS = re.compile(rb"(?:[^\r\n]{1,4000}\r?\n){0,50}\r?\n")


def read_boolean_header(request: Request, header: str) -> bool:
    """Reads a header that is "true" or "false". A missing one is false."""
    text = request.headers.get(header, "").strip().lower()
    if text not in ("", "true", "false"):
        raise InvalidRecord(
            [problem("unknown_option", value=text, options="true, false").beside(header)]
        )
    return bool(text == "true")


@contextmanager
def receive_package(request: Request, only_files: bool = False) -> Iterator[Package]:
    """Reads the body.

    With ``only_files``, an Atom entry is treated as a file and not as metadata.
    """
    with ExitStack() as staging:
        package = Package(request.archive, staging)
        headers = _parse_headers(request.headers.items())
        whole = _stage_file(
            package, headers, chunks(request.body_file), request.content_length or 0
        )
        if headers.get_content_maintype() == "multipart":
            _add_multipart(package, headers, whole)
        else:
            _add_to_package(package, headers, whole, only_files)
        yield package


@contextmanager
def receive_file(request: Request) -> Iterator[Staged]:
    """Stores the body as one file, without unpacking or parsing it."""
    with ExitStack() as staging:
        package = Package(request.archive, staging)
        headers = _parse_headers(request.headers.items())
        yield _stage_file(package, headers, chunks(request.body_file), request.content_length or 0)


def _parse_headers(headers: Iterable[tuple[str, str]]) -> Message:
    """Returns the headers as a Message, which can parse their parameters."""
    message = Message()
    for name, given in headers:
        # Python raises an error if the name of a charset contains a zero byte.
        latin = given.replace("\0", "")
        # HTTP headers are decoded as Latin-1, but clients send UTF-8 in them.
        try:
            message[name] = latin.encode("latin-1").decode()
        except UnicodeError:
            message[name] = latin
    return message


def _file_name(headers: Message) -> str:
    """Returns the file name in Content-Disposition, without any folder.

    Some clients leave out ``attachment;``, and some percent-encode the plain parameter.
    """
    disposition = Message()
    disposition["Content-Disposition"] = f"attachment; {headers.get('Content-Disposition', '')}"
    try:
        parameters = disposition.get_params([], "Content-Disposition")
        given = [value for key, value in parameters if key.lower() == "filename"]
        extended = [collapse_rfc2231_value(each) for each in given if not isinstance(each, str)]
    except (ValueError, TypeError):
        raise InvalidRecord([problem("bad_file_name", value=disposition.values()[0])]) from None
    plain = [unquote(each) for each in given if isinstance(each, str)]
    name = next(filter(None, extended + plain), "")
    return re.split(r"[/\\]", name)[-1]


def _stage_file(package: Package, headers: Message, content: Iterable[bytes], size: int) -> Staged:
    """Writes the content to a temporary file, and checks it against Content-MD5."""
    name = _file_name(headers) or "main"
    staged = package.staging.enter_context(stage_upload(package.archive, name, content, size))
    # SWORD writes the checksum in hexadecimal, and HTTP in base64.
    in_base64 = binascii.b2a_base64(bytes.fromhex(staged.md5), newline=False).decode()
    sent_md5 = headers.get("Content-MD5", "").strip()
    if sent_md5 and sent_md5.lower() != staged.md5 and sent_md5 != in_base64:
        raise InvalidRecord([problem("wrong_checksum", value=name)])
    return staged


def _add_to_package(package: Package, headers: Message, staged: Staged, only_files: bool) -> None:
    """Adds a body or a part to the package, as metadata, a METS package, a zip or a plain file."""
    packaging = (headers["Packaging"] or headers["X-Packaging"] or "").strip()
    media_type = headers.get_content_type()
    name = _file_name(headers)
    is_entry = media_type == xml.ATOM or (media_type.endswith("/xml") and not name)
    is_xml = media_type == xml.EPRINTS_XML or packaging == xml.EPRINTS
    if is_xml or (is_entry and not only_files):
        package.add_xml(staged, headers.get_content_charset(""))
        return
    suffix = mimetypes.guess_extension(media_type) if "Content-Type" in headers else None
    name = check_file_name(name or f"main{suffix or '.bin'}")
    # SWORD 1.3 used other URIs for the same packagings. Only the last step is compared.
    kind = f"http://purl.org/net/sword/package/{packaging.rpartition('/')[2] or 'Binary'}"
    if kind in xml.METS:
        package.add_mets(name, staged)
    elif kind in xml.PACKAGINGS:
        package.add_file(name, staged, kind == xml.SIMPLE_ZIP)
    else:
        known = ", ".join(xml.PACKAGINGS)
        raise InvalidRecord([problem("unknown_packaging", value=packaging, options=known)])


def _add_multipart(package: Package, headers: Message, whole: Staged) -> None:
    """Adds each part of a multipart body. Python's MIME parser would hold the files in memory."""
    boundary = re.escape((headers.get_boundary() or "").encode())
    boundary_line = re.compile(rb"(?:\A|\r?\n)--" + boundary + rb"(--|[ \t]*\r?\n)")
    with whole.path.open("rb") as file, mmap.mmap(file.fileno(), 0, prot=mmap.PROT_READ) as data:
        boundaries = [
            (each.span(), each[1]) for each in islice(boundary_line.finditer(data), _MAX_PARTS + 1)
        ]
        if not boundary or len(boundaries) < 2 or boundaries[-1][1] != b"--":
            raise InvalidRecord([problem("bad_multipart")])
        parts = []
        for ((_, start), _), ((end, _), _) in pairwise(boundaries):
            head = _PART_HEADERS.match(data[start : min(end, start + MEGABYTE)])
            if head is None:
                raise InvalidRecord([problem("bad_multipart")])
            part_headers = _parse_headers(
                HeaderParser().parsestr(head[0].decode("latin-1")).items()
            )
            offsets = range(start + head.end(), end, MEGABYTE)
            content: Iterable[bytes] = (data[at : min(at + MEGABYTE, end)] for at in offsets)
            if part_headers.get("Content-Transfer-Encoding", "").strip().lower() == "base64":
                content = _decode_base64(content)
            parts.append((part_headers, _stage_file(package, part_headers, content, 0)))
    # The Atom entry is added last, so that it overrides the metadata inside a package.
    for part_headers, staged in sorted(parts, key=lambda part: _is_entry(part[0])):
        if _is_entry(part_headers):
            package.add_xml(staged, part_headers.get_content_charset(""))
        else:
            part_headers["Packaging"] = headers.get("Packaging", "")
            _add_to_package(package, part_headers, staged, only_files=True)


def _is_entry(part: Message) -> bool:
    name = part.get_param("name", header="Content-Disposition")
    return name == "atom" or (name is None and part.get_content_type() == xml.ATOM)


def _decode_base64(content: Iterable[bytes]) -> Iterator[bytes]:
    """Decodes base64 chunk by chunk."""
    rest = b""
    try:
        for chunk in content:
            text = rest + b"".join(chunk.split())
            usable = len(text) - len(text) % 4
            yield binascii.a2b_base64(text[:usable], strict_mode=True)
            rest = text[usable:]
        yield binascii.a2b_base64(rest, strict_mode=True)
    except binascii.Error:
        raise InvalidRecord([problem("bad_multipart")]) from None


@contextmanager
def open_deposit(request: Request, caller: Caller, only_files: bool = False) -> Iterator[Deposit]:
    """Reads the body, and then opens a write transaction.

    A slow upload thus blocks no other write.
    """
    with receive_package(request, only_files) as package, writing(request.archive):
        yield Deposit(package, caller.sender, caller.owner, caller.renderer)
