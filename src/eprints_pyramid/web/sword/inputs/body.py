"""Reads a request's body, by its headers, into a package."""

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
from eprints_pyramid.importers.sword.package import Package
from eprints_pyramid.operations.staged_uploads import check_file_name, stage_upload
from eprints_pyramid.storage.disk import MEGABYTE, chunks
from eprints_pyramid.storage.volumes import Staged
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.sword.responses import xml

_MOST_PARTS = 2
_HEADERS = re.compile(rb"(?:[^\r\n]{1,4000}\r?\n){0,50}\r?\n")


def flag(request: Request, header: str) -> bool:
    text = request.headers.get(header, "").strip().lower()
    if text not in ("", "true", "false"):
        raise InvalidRecord(
            [problem("unknown_option", value=text, options="true, false").beside(header)]
        )
    return bool(text == "true")


@contextmanager
def received(request: Request, only_files: bool = False) -> Iterator[Package]:
    """With ``only_files``, as at a record's contents, an Atom entry is a file like any other."""
    with ExitStack() as staging:
        package, headers = Package(request.archive, staging), _message(request.headers.items())
        whole = _staged(package, headers, chunks(request.body_file), request.content_length or 0)
        if headers.get_content_maintype() == "multipart":
            _add_parts(package, headers, whole)
        else:
            _add(package, headers, whole, only_files)
        yield package


@contextmanager
def received_file(request: Request) -> Iterator[Staged]:
    """The body as it is, whatever it holds."""
    with ExitStack() as staging:
        package, headers = Package(request.archive, staging), _message(request.headers.items())
        yield _staged(package, headers, chunks(request.body_file), request.content_length or 0)


def _message(headers: Iterable[tuple[str, str]]) -> Message:
    message = Message()
    for name, given in headers:
        # Python fails on the name of a charset that holds one.
        latin = given.replace("\0", "")
        # HTTP's headers are Latin-1, and clients put UTF-8 in them.
        try:
            message[name] = latin.encode("latin-1").decode()
        except UnicodeError:
            message[name] = latin
    return message


def _file_name(headers: Message) -> str:
    """Some clients leave out ``attachment;``, and some percent-encode the plain parameter."""
    told = Message()
    told["Content-Disposition"] = f"attachment; {headers.get('Content-Disposition', '')}"
    try:
        parameters = told.get_params([], "Content-Disposition")
        given = [value for key, value in parameters if key.lower() == "filename"]
        extended = [collapse_rfc2231_value(each) for each in given if not isinstance(each, str)]
    except (ValueError, TypeError):
        raise InvalidRecord([problem("bad_file_name", value=told.values()[0])]) from None
    plain = [unquote(each) for each in given if isinstance(each, str)]
    name = next(filter(None, extended + plain), "")
    return re.split(r"[/\\]", name)[-1]


def _staged(package: Package, headers: Message, content: Iterable[bytes], size: int) -> Staged:
    name = _file_name(headers) or "main"
    staged = package.staging.enter_context(stage_upload(package.archive, name, content, size))
    # SWORD writes the checksum in hexadecimal, and HTTP in base64.
    in_base64 = binascii.b2a_base64(bytes.fromhex(staged.md5), newline=False).decode()
    told = headers.get("Content-MD5", "").strip()
    if told and told.lower() != staged.md5 and told != in_base64:
        raise InvalidRecord([problem("wrong_checksum", value=name)])
    return staged


def _add(package: Package, headers: Message, staged: Staged, only_files: bool) -> None:
    packaging = (headers["Packaging"] or headers["X-Packaging"] or "").strip()
    media_type, name = headers.get_content_type(), _file_name(headers)
    is_entry = media_type == xml.ATOM or (media_type.endswith("/xml") and not name)
    is_xml = media_type == xml.EPRINTS_XML or packaging == xml.EPRINTS
    if is_xml or (is_entry and not only_files):
        package.add_xml(staged, headers.get_content_charset(""))
        return
    suffix = mimetypes.guess_extension(media_type) if "Content-Type" in headers else None
    name = check_file_name(name or f"main{suffix or '.bin'}")
    # SWORD 1.3 had other addresses for the same packages.
    kind = f"http://purl.org/net/sword/package/{packaging.rpartition('/')[2] or 'Binary'}"
    if kind in xml.METS:
        package.add_mets(name, staged)
    elif kind in xml.PACKAGINGS:
        package.add_file(name, staged, kind == xml.SIMPLE_ZIP)
    else:
        known = ", ".join(xml.PACKAGINGS)
        raise InvalidRecord([problem("unknown_packaging", value=packaging, options=known)])


def _add_parts(package: Package, headers: Message, whole: Staged) -> None:
    """Python's own parser of MIME would hold the files in memory."""
    boundary = re.escape((headers.get_boundary() or "").encode())
    line = re.compile(rb"(?:\A|\r?\n)--" + boundary + rb"(--|[ \t]*\r?\n)")
    with whole.path.open("rb") as file, mmap.mmap(file.fileno(), 0, prot=mmap.PROT_READ) as data:
        marks = [(each.span(), each[1]) for each in islice(line.finditer(data), _MOST_PARTS + 1)]
        if not boundary or len(marks) < 2 or marks[-1][1] != b"--":
            raise InvalidRecord([problem("bad_multipart")])
        parts = []
        for ((_, start), _), ((end, _), _) in pairwise(marks):
            head = _HEADERS.match(data[start : min(end, start + MEGABYTE)])
            if head is None:
                raise InvalidRecord([problem("bad_multipart")])
            own = _message(HeaderParser().parsestr(head[0].decode("latin-1")).items())
            places = range(start + head.end(), end, MEGABYTE)
            content: Iterable[bytes] = (data[at : min(at + MEGABYTE, end)] for at in places)
            if own.get("Content-Transfer-Encoding", "").strip().lower() == "base64":
                content = _decoded(content)
            parts.append((own, _staged(package, own, content, 0)))
    # The entry goes last, since what it says counts over a package's own metadata.
    for own, staged in sorted(parts, key=lambda part: _is_entry(part[0])):
        if _is_entry(own):
            package.add_xml(staged, own.get_content_charset(""))
        else:
            own["Packaging"] = headers.get("Packaging", "")
            _add(package, own, staged, only_files=True)


def _is_entry(part: Message) -> bool:
    name = part.get_param("name", header="Content-Disposition")
    return name == "atom" or (name is None and part.get_content_type() == xml.ATOM)


def _decoded(content: Iterable[bytes]) -> Iterator[bytes]:
    rest = b""
    try:
        for chunk in content:
            text = rest + b"".join(chunk.split())
            whole = len(text) - len(text) % 4
            yield binascii.a2b_base64(text[:whole], strict_mode=True)
            rest = text[whole:]
        yield binascii.a2b_base64(rest, strict_mode=True)
    except binascii.Error:
        raise InvalidRecord([problem("bad_multipart")]) from None
