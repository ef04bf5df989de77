import gzip

import pytest

from eprints_pyramid.integrations.service_requests import NoReply, send_request

OK = b"HTTP/1.1 200 OK\r\n"
REDIRECT = b"HTTP/1.1 302 Found\r\nLocation: /next\r\n"
QUOKKA = OK + b"Content-Length: 6\r\n\r\nquokka"


def get(url, seconds=30, **options):
    return send_request("GET", url, seconds, max_bytes=1000, **options)


def test_a_redirect_is_followed_unless_that_is_forbidden(serve):
    server = serve(REDIRECT + b"\r\nmoved", QUOKKA, REDIRECT + b"\r\nmoved")
    assert get(server.url).body == b"quokka"
    assert get(server.url, allow_redirects=False).status == 302
    assert len(server.requests) == 3


@pytest.mark.parametrize(
    "answer",
    [
        OK + b"\r\n" + bytes(1001),
        REDIRECT + b"\r\n" + bytes(1001),
        OK + b"Content-Encoding: gzip\r\n\r\n" + gzip.compress(bytes(100_000), mtime=0),
    ],
    ids=["plain", "redirect", "compressed"],
)
def test_a_long_body_is_refused(serve, answer):
    with pytest.raises(NoReply, match="too long"):
        get(serve(answer).url)


def test_a_body_that_never_ends_runs_out_of_time(serve):
    with pytest.raises(NoReply, match=r"too slow|timed out"):
        send_request("GET", serve(OK + b"\r\n", drips=True).url, 0.3, max_bytes=2**30)


@pytest.mark.parametrize("answer", [QUOKKA[:-1], b"", b"hello\r\n"])
def test_a_cut_or_wrong_answer_is_no_reply(serve, answer):
    with pytest.raises(NoReply):
        get(serve(answer).url)


def test_the_systems_certificate_authorities_are_trusted(serve, tls, monkeypatch):
    url = serve(QUOKKA, tls=tls.context).url.replace("127.0.0.1", "localhost")
    with pytest.raises(NoReply, match="certificate"):
        get(url)
    monkeypatch.setenv("SSL_CERT_FILE", tls.authority_file)
    assert get(url).body == b"quokka"


def test_a_proxy_in_the_environment_is_used(serve, monkeypatch):
    service, proxy = serve(), serve(QUOKKA)
    monkeypatch.setenv("http_proxy", proxy.url)
    monkeypatch.setenv("no_proxy", "")
    monkeypatch.setenv("NO_PROXY", "")
    assert get(service.url).body == b"quokka" and service.requests == []
