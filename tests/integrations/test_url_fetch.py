import socket

import pytest

from eprints_pyramid.errors import InvalidRecord
from eprints_pyramid.integrations.public_addresses import is_allowed
from eprints_pyramid.integrations.url_fetch import Limits, fetch

LOCAL = Limits(size=2**20, seconds=30, allowed_networks=["127.0.0.1/32"])
OK = b"HTTP/1.1 200 OK\r\n"
CHUNKED = OK + b"Transfer-Encoding: chunked\r\n\r\n"


def reply(*headers, status="200 OK", body="quokka"):
    lines = [f"HTTP/1.1 {status}", f"Content-Length: {len(body)}", *headers, "", body]
    return "\r\n".join(lines).encode()


def redirect(location):
    return reply(f"Location: {location}", status="302 Found")


def got(url, limits=LOCAL):
    with fetch(url, limits) as fetched:
        return fetched.name, b"".join(fetched.chunks)


def refusal(url, limits=LOCAL):
    with pytest.raises(InvalidRecord) as caught:
        got(url, limits)
    [found] = caught.value.problems
    assert found.field == "file"
    return found.phrase.removeprefix("problem:"), found.pins


@pytest.mark.parametrize(
    "address", ["8.8.8.8", "2606:4700::1", "::ffff:8.8.8.8", "64:ff9b::808:808", "2002:808:808::"]
)
def test_public_addresses_are_allowed(address):
    assert is_allowed(address, [])


NOT_PUBLIC = """
    0.0.0.0 0.1.2.3 10.0.0.1 100.64.0.1 127.0.0.1 169.254.0.1 172.16.0.1 192.0.0.100 192.168.0.1
    198.18.0.1 224.0.0.1 240.0.0.1 255.255.255.255 :: ::1 ::10.0.0.1 ::ffff:127.0.0.1
    ::ffff:100.64.0.1 64:ff9b:: 64:ff9b::a00:1 64:ff9b:1::808:808 2001::1 2001:db8::1 2002:7f00:1::
    fc00::1 fe80::1%eth0 fec0::1 ff0e::1 nonsense
"""


@pytest.mark.parametrize("address", NOT_PUBLIC.split())
def test_other_addresses_are_not(address):
    assert not is_allowed(address, [])


def test_an_allowed_network_opens_only_itself():
    networks = ["10.1.0.0/16", "fd00::/8"]
    assert all(is_allowed(each, networks) for each in ("10.1.2.3", "::ffff:10.1.2.3", "fd00::1"))
    assert not any(is_allowed(each, networks) for each in ("10.2.0.1", "2002:a01:203::"))


@pytest.mark.parametrize(
    ("path", "header", "name"),
    [
        ("/a/my%20paper.pdf?x=1#y", "Content-Type: text/plain", "my paper.pdf"),
        ("/2101.00001v2", "Content-Type: application/pdf", "2101.00001v2.pdf"),
        ("/get.php", "Content-Type: application/epub+zip", "get.php.epub"),
        ("/", "Content-Type: text/html; charset=utf-8", "download.html"),
        ("/..%2F..", "Content-Type: application/octet-stream", "download"),
        ("/a.txt", "Content-Encoding: gzip", "a.txt.gz"),
        ("/x", 'Content-Disposition: attachment; filename="../../Größe.pdf"', "Größe.pdf"),
        ("/x", "Content-Disposition: inline; filename*=UTF-8''%C3%A9.ps; filename=e.ps", "é.ps"),
        ("/x.ps", 'Content-Disposition: attachment; filename=""', "x.ps"),
    ],
)
def test_a_file_is_fetched_and_named(serve, path, header, name):
    assert got(serve(reply(header)).url + path) == (name, b"quokka")


def test_addresses_need_not_be_ascii(serve):
    server = serve(redirect("论文.pdf"), reply())
    assert got(f"{server.url}/é a/b?ü")[0] == "论文.pdf"
    assert [each.split()[1] for each in server.requests] == [
        "/%C3%A9%20a/b?%C3%BC",
        "/%C3%A9%20a/%E8%AE%BA%E6%96%87.pdf",
    ]


def test_five_redirects_are_followed_but_not_six(serve):
    assert got(serve(*[redirect("/a.pdf")] * 5, reply()).url) == ("a.pdf", b"quokka")
    assert refusal(serve(*[redirect("/a.pdf")] * 6, reply()).url)[0] == "fetch_failed"


def test_only_web_addresses_are_accepted_even_by_redirect(serve, tmp_path):
    own = serve().url
    ftp, password = own.replace("http", "ftp"), own.replace("//", "//ada:secret@")
    for url in (tmp_path.as_uri(), ftp, password, "https://", "http://[", f"{own}99999"):
        assert refusal(url) == ("bad_url", {"value": url})
        assert refusal(serve(redirect(url)).url)[0] == "bad_url"


def test_a_private_address_is_never_contacted(serve):
    server, hidden = serve(reply()), serve(reply(), host="127.0.0.2")
    assert refusal(server.url, Limits(100, 30)) == ("private_address", {"value": "127.0.0.1"})
    assert refusal(serve(redirect(hidden.url)).url) == ("private_address", {"value": "127.0.0.2"})
    assert server.requests == hidden.requests == []


def test_proxy_variables_are_ignored(serve, monkeypatch):
    monkeypatch.setenv("http_proxy", serve(reply(body="proxy")).url)
    monkeypatch.setenv("no_proxy", "")
    assert got(serve(reply()).url)[1] == b"quokka"


def test_a_chunked_body_is_joined(serve):
    assert got(serve(CHUNKED + b"3\r\nquo\r\n3\r\nkka\r\n0\r\n\r\n").url)[1] == b"quokka"


@pytest.mark.parametrize(
    "answer",
    [reply()[:-1], CHUNKED + b"3\r\nquo\r\n", reply(status="404 Not Found"), b"", b"hello\r\n"],
)
def test_a_cut_or_wrong_answer_is_a_failure(serve, answer):
    url = serve(answer).url
    kind, pins = refusal(url)
    assert (kind, pins["value"]) == ("fetch_failed", url)
    assert pins["cause"]


def test_size_is_limited_whether_declared_or_not(serve):
    for answer in (OK + b"Content-Length: 9999999\r\n\r\n", OK + b"\r\n" + bytes(2**20 + 1)):
        assert refusal(serve(answer).url) == ("file_too_big", {"limit": 1})
    assert len(got(serve(OK + b"\r\n" + bytes(2**20)).url)[1]) == 2**20


@pytest.mark.parametrize("start", [OK + b"Server: ", OK + b"\r\n"], ids=["headers", "body"])
def test_a_dripping_server_runs_out_of_time(serve, start):
    limits = Limits(2**20, 0.3, LOCAL.allowed_networks)
    assert refusal(serve(start, drips=True).url, limits) == ("fetch_too_slow", {"limit": 0.3})


def answer_lookups(monkeypatch, *answers):
    """Each look-up of papers.test gives the next list of addresses."""
    remaining, real = list(answers), socket.getaddrinfo

    def getaddrinfo(host, port, *arguments, **options):
        addresses = remaining.pop(0) if host == "papers.test" else [host]
        return [found for each in addresses for found in real(each, port, *arguments, **options)]

    monkeypatch.setattr(socket, "getaddrinfo", getaddrinfo)


def test_a_name_that_changes_its_address_after_the_check_gains_nothing(serve, monkeypatch):
    server = serve(redirect("/again"))
    port = server.server_address[1]
    hidden = serve(reply(), host="127.0.0.2", port=port)
    answer_lookups(monkeypatch, ["127.0.0.2", "127.0.0.1"], ["127.0.0.2"])
    assert refusal(f"http://papers.test:{port}/") == ("private_address", {"value": "papers.test"})
    assert f"Host: papers.test:{port}" in server.headers and hidden.requests == []


def test_the_next_address_is_tried_when_one_refuses(serve, monkeypatch):
    port = serve(reply()).server_address[1]
    limits = Limits(100, 30, ["127.0.0.0/30"])
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.2", port))
        answer_lookups(monkeypatch, ["127.0.0.2", "127.0.0.1"])
        assert got(f"http://papers.test:{port}/", limits)[1] == b"quokka"
        assert refusal(f"http://127.0.0.2:{port}/", limits)[1]["cause"] == "Connection refused"


def test_a_certificate_must_be_trusted_and_name_the_host(serve, tls, monkeypatch):
    by_address = serve(reply(), tls=tls.context).url
    by_name = by_address.replace("127.0.0.1", "localhost")
    assert "certificate" in refusal(by_name)[1]["cause"]
    monkeypatch.setenv("SSL_CERT_FILE", tls.authority_file)
    assert "mismatch" in refusal(by_address)[1]["cause"]
    assert got(by_name)[1] == b"quokka"


def test_a_body_that_ends_when_tls_is_cut_off_is_a_failure(serve, tls, monkeypatch):
    monkeypatch.setenv("SSL_CERT_FILE", tls.authority_file)
    url = serve(OK + b"\r\nquo", tls=tls.context).url.replace("127.0.0.1", "localhost")
    kind, pins = refusal(url)
    assert kind == "fetch_failed" and "EOF" in pins["cause"]
