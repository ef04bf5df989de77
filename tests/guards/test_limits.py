"""Past each stated limit a real server refuses, under a cap on its memory and processor time."""

import http.client
import io
import resource
import shutil
import struct
import sys
import tempfile
import zipfile
import zlib

import pytest
import requests
from waitress.adjustments import Adjustments

from eprints_pyramid import api
from eprints_pyramid.files.isolated_process import ProcessFailed, run_isolated
from eprints_pyramid.files.thumbnails import make_thumbnail
from eprints_pyramid.server.waitress_internals import RequestParser
from eprints_pyramid.storage import temporary_space
from tests.support.files import png
from tests.support.pages import form_with, text_of, upload
from tests.support.servers import BIN, move_to_free_port, running

MEGABYTE = 2**20
#: What the server may take beyond what it has when it is idle: memory, and seconds for a request.
MEMORY, SECONDS = 200 * MEGABYTE, 3
FORM = {"Content-Type": "application/x-www-form-urlencoded"}
PARTS = {"Content-Type": "multipart/form-data; boundary=b"}
ATOM = {"Content-Type": "application/atom+xml"}


class Server:
    def __init__(self, url, pid, token):
        self.url, self.pid, self.token = url, pid, token

    def cap(self):
        with open(f"/proc/{self.pid}/stat") as file:  # noqa: PTH123
            used = sum(map(int, file.read().rpartition(")")[2].split()[11:13])) // 100
        resource.prlimit(self.pid, resource.RLIMIT_CPU, (used + 1 + SECONDS, -1))

    def send(self, method, path, body, headers):
        self.cap()
        if path.startswith(("/api/", "/id/")):
            headers = headers | {"Authorization": f"Bearer {self.token}"}
        return requests.request(method, self.url + path, data=body, headers=headers, timeout=120)

    def announce(self, **headers):
        """Sends no body, so a reply shows that the server did not wait for one."""
        self.cap()
        connection = http.client.HTTPConnection(self.url.removeprefix("http://"), timeout=120)
        named = {name.replace("_", "-"): str(value) for name, value in headers.items()}
        connection.request("PUT", "/api/eprints/1000/files/a", headers=named)
        reply = connection.getresponse()
        return reply.status, reply.read().decode()


@pytest.fixture(scope="module")
def server(new_site):
    if sys.platform != "linux":
        pytest.skip("Only Linux can cap another process.")
    site = new_site().configure(settings='deposit = { max_upload_mb = 40, unpack = "always" }')
    site.draft()
    token, url = api.create_token(site.user("ada")), move_to_free_port(site)
    site.ini.write_text(site.ini.read_text().replace("= 17179869184", f"= {2**60}"))
    command = [BIN / "eprints", "-c", site.ini, "serve", "--workers", "1"]
    with running(command, url, site.root / "server.log") as process:
        with open(f"/proc/{process.pid}/status") as file:  # noqa: PTH123
            idle = next(int(line.split()[1]) for line in file if line.startswith("VmData")) * 1024
        resource.prlimit(process.pid, resource.RLIMIT_DATA, (idle + MEMORY, -1))
        yield Server(url, process.pid, token)
    assert not list(site.var.glob("volumes/*/00/**/*"))


def part(name, content=b"", filename=""):
    named = f'name="{name}"' + f'; filename="{filename}"' * bool(filename)
    return f"--b\r\nContent-Disposition: form-data; {named}\r\n\r\n".encode() + content + b"\r\n"


def zip_of(count, size):
    """Each file is said to have this size, which a few bytes could unpack to."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for number in range(count):
            archive.writestr(f"{number}.txt", "a")
            archive.filelist[-1].file_size = size
    return packed.getvalue()


LARGE_FORM = 413, "100,000 inputs, 16 MB of text and 500 files"
FILE = "/api/eprints/1000/files/"
EXCESSES = {
    "form text": ("POST /login", lambda: b"a=" + b"x" * 17 * MEGABYTE, FORM, LARGE_FORM),
    "form inputs": ("POST /login", lambda: b"a&" * 4_000_000, FORM, LARGE_FORM),
    "multipart text": ("POST /login", lambda: part("a", b"x" * 17 * MEGABYTE), PARTS, LARGE_FORM),
    "multipart inputs": ("POST /login", lambda: part("a") * 100_001, PARTS, LARGE_FORM),
    "multipart files": ("POST /login", lambda: part("a", b"x", "a") * 501, PARTS, LARGE_FORM),
    "multipart headers": ("POST /login", lambda: part("a" * MEGABYTE), PARTS, LARGE_FORM),
    "JSON size": ("POST /api/eprints", lambda: b" " * 33 * MEGABYTE, {}, (413, "too large")),
    "JSON values": ("POST /api/eprints", lambda: b"[" + b"[]," * 10**7, {}, (413, "too large")),
    "JSON nesting": ("POST /api/eprints", lambda: b"[" * 900_000, {}, (400, "not JSON")),
    "XML nesting": ("POST /id/contents", lambda: b"<entry>" * 400_000, ATOM, (400, "depth")),
    "XML tags": ("POST /id/contents", lambda: b"<a/>" * 500_001, ATOM, (413, "500")),
    "XML entities": (
        "POST /id/contents",
        lambda: b'<!DOCTYPE e [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><entry>&b;</entry>',
        ATOM,
        (400, "entit"),
    ),
    "file size": (f"PUT {FILE}a.txt", lambda: b"x" * 41 * MEGABYTE, {}, (422, "40 MB")),
    "unpacked size": (f"PUT {FILE}a.zip", lambda: zip_of(2, 2**30), {}, (422, "500 MB")),
    "unpacked files": (f"PUT {FILE}a.zip", lambda: zip_of(2001, 1), {}, (422, "2000")),
    "search words": (f"GET /api/eprints?q={'a+' * 201}a", bytes, {}, (422, "200")),
    "headers": (f"GET /?{'a' * 2**18}", bytes, {}, (431, "max_header")),
}


@pytest.mark.parametrize("name", EXCESSES)
def test_an_excess_is_refused_clearly(server, name):
    line, body, headers, (status, words) = EXCESSES[name]
    reply = server.send(*line.split(), body(), headers)
    assert (reply.status_code, words in reply.text) == (status, True), reply.text[-600:]
    assert server.send("GET", "/healthz", None, {}).ok


@pytest.mark.parametrize("more", [{}, {"Expect": "100-continue"}], ids=str)
def test_a_body_is_refused_by_its_declared_size_before_it_is_sent(server, more):
    assert server.announce(Content_Length=2**61, **more)[0] == 413
    free = shutil.disk_usage(tempfile.gettempdir()).free
    status, text = server.announce(Content_Length=2 * free, **more)
    assert status == 507 and "no room" in text


def test_a_body_that_declares_no_size_is_refused_when_the_room_runs_out(monkeypatch):
    intake, chunk = RequestParser(Adjustments()), b"10000\r\n" + bytes(2**16) + b"\r\n"
    intake.received(b"PUT / HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n")
    for number in range(100):
        if number == 40:
            assert not intake.error
            monkeypatch.setattr(temporary_space, "_RESERVE", 2**62)
        intake.received(chunk)
    intake.close()
    assert intake.error.code == 507 and intake.body_bytes_received < 4 * MEGABYTE


def test_so_is_a_forms_file(site, monkeypatch):
    form = form_with(site.signed_in("ada").get("/users/deposit"), "csrf_token")
    monkeypatch.setattr(temporary_space, "_RESERVE", 2**62)
    inputs = {"csrf_token": form["csrf_token"].value, "file": upload("a.txt", bytes(MEGABYTE))}
    assert "no room" in text_of(form.response.test_app.post("/users/deposit", inputs, status=507))


def test_a_form_within_the_limits_is_read_and_a_broken_one_is_refused(server):
    authors = "&".join(f"creators.{n // 6}.{'name.' * (n % 50)}family=Roe" for n in range(90_000))
    assert "badVerb" in server.send("POST", "/cgi/oai2", authors, FORM).text
    reply = server.send("POST", "/cgi/oai2", part("verb", b"Identify") + b"--b--", PARTS)
    assert "<repositoryName>" in reply.text
    for body, kind in ((part("a"), PARTS), (b"a=b", {"Content-Type": "; charset=utf-16"})):
        reply = server.send("POST", "/cgi/oai2", body, kind)
        assert reply.status_code == 400 and "cannot be read" in reply.text


@pytest.mark.parametrize("side", [10_001, 60_000])
def test_a_picture_with_too_many_pixels_is_not_decoded(tmp_path, side):
    small = png(1, 1)
    header = b"IHDR" + struct.pack(">II", side, side) + small[24:29]
    source = tmp_path / "a.png"
    source.write_bytes(small[:12] + header + struct.pack(">I", zlib.crc32(header)) + small[33:])
    with pytest.raises(ProcessFailed, match="pixels"):
        run_isolated(
            make_thumbnail, str(source), "image/png", str(tmp_path / "b"), seconds=60, megabytes=250
        )
