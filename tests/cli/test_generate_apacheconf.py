import configparser
import re
import shlex
import shutil
import tempfile
from pathlib import Path

import pytest
import requests
import trustme

from tests.support.proxies import proxying
from tests.support.servers import free_port, plain_server, running
from tests.support.sites import ARTICLE, PASSWORD, Site

PAGE = b"<script>alert(1)</script>" + bytes(range(256)) * 40


@pytest.fixture
def open_site(site):
    """Where Apache's own user can reach it, and with a name that needs quoting."""
    with tempfile.TemporaryDirectory(prefix="eprints-proxy-") as folder:
        Path(folder).chmod(0o755)
        moved = Site(Path(shutil.copytree(site.root, Path(folder) / "my site")))
        moved.root.chmod(0o755)
        yield moved
        moved.stop()


@pytest.mark.parametrize(("kind", "urlpath"), [("nginx", "/papers"), ("apache", "")])
def test_the_site_works_behind_the_real_proxy_which_sends_the_files(open_site, kind, urlpath):
    site, own, ports = open_site, free_port(), {80: free_port(), 443: free_port()}
    site.publish(files={"a b%é?.html": PAGE})
    site.publish(files={"closed.txt": b"quokka"}, access={"security": "validuser"})
    site.stop()
    token = site.do("create_token", "ada").strip()
    site.do("configure_archive", "main", "--port", 443, "--urlpath", urlpath or "/")
    text = site.ini.read_text().replace(":8080", f":{own}")
    text = text.replace("downloads =", f"downloads = {kind}").replace("_log =", "_log = log")
    site.ini.write_text(text)
    authority, pem = trustme.CA(), site.root / "127.0.0.1.pem"
    authority.issue_cert("127.0.0.1").private_key_and_cert_chain_pem.write_to_path(pem)
    authority.cert_pem.write_to_path(site.root / "ca.pem")
    named = site.root / "{host}.pem"
    site.do("generate_apacheconf", "--certificate", named, "--key", named)
    unit = configparser.ConfigParser()
    unit.read(site.root / "deploy" / "eprints.service")

    public, url = f"https://127.0.0.1{urlpath}", f"https://127.0.0.1:{ports[443]}{urlpath}"
    reader = requests.Session()
    reader.trust_env, reader.verify, reader.max_redirects = False, str(site.root / "ca.pem"), 1
    reader.headers["Host"] = "127.0.0.1"

    def ask(path, method="GET", at=url, **options):
        return reader.request(method, at + path, allow_redirects=False, **options)

    command, direct = shlex.split(unit["Service"]["ExecStart"]), f"http://127.0.0.1:{own}"
    with running(command, direct, site.root / "server.log"), proxying(site, kind, ports):
        plain = ask(f"{urlpath}/1000/?a=%26", at=f"http://127.0.0.1:{ports[80]}")
        assert (plain.status_code, plain.headers["Location"]) == (301, f"{public}/1000/?a=%26")
        forged = {"X-Forwarded-For": "192.0.2.1", "X-Forwarded-Host": "elsewhere.example"}
        assert ask("/1000", headers=forged).headers["Location"] == f"{public}/1000/"
        assert "Sitemap" in ask("/robots.txt", at=url.removesuffix(urlpath)).text

        path = "/1000/1/a%20b%25%C3%A9%3F.html"
        unproxied, sent = requests.get(direct + urlpath + path), ask(path)
        assert sent.content == unproxied.content == PAGE
        for name in ("Type", "Disposition", "Security-Policy", "Length"):
            assert sent.headers[f"Content-{name}"] == unproxied.headers[f"Content-{name}"]
        for name in ("ETag", "Cache-Control", "X-Content-Type-Options"):
            assert sent.headers[name] == unproxied.headers[name]
        assert not {"X-Sendfile", "X-Accel-Redirect"} & set(sent.headers)
        part = ask(path, headers={"Range": "bytes=30-99", "If-Range": sent.headers["ETag"]})
        assert (part.status_code, part.content) == (206, PAGE[30:100])
        assert ask(path, headers={"If-None-Match": sent.headers["ETag"]}).status_code == 304
        assert ask(path, "HEAD").headers["Content-Length"] == str(len(PAGE))

        assert ask("/1001/1/closed.txt").status_code == 401
        (stored,) = (site.var / "volumes").glob("disk0/00/00/10/01/*")
        inside = f"/_eprints_files/main/{stored.relative_to(site.var / 'volumes')}"
        assert ask(inside, at=url.removesuffix(urlpath)).status_code == 404
        csrf = re.search(r'name="csrf_token" value="(\w+)"', ask("/login").text)[1]
        form = {"username": "bob", "password": PASSWORD, "csrf_token": csrf}
        signed = ask("/login", "POST", data=form, headers={"Origin": "https://127.0.0.1"})
        assert signed.status_code == 303 and "secure" in signed.headers["Set-Cookie"]
        closed = ask("/1001/1/closed.txt")
        assert (closed.text, closed.headers["Cache-Control"]) == ("quokka", "private, no-store")

        reader.headers["Authorization"] = f"Bearer {token}"
        assert ask("/api/eprints", "POST", json=ARTICLE).status_code == 201
        for body in (PAGE * 200, iter([PAGE] * 200)):
            assert ask("/api/eprints/1002/files/big.bin", "PUT", data=body).ok
            assert ask("/1002/1/big.bin").content == PAGE * 200
    log = (site.root / "log").read_text()
    assert "192.0.2.1" not in log and 'big.bin HTTP/1.1" 200 0 ' in log


@pytest.mark.parametrize("kind", ["nginx", "apache"])
def test_a_proxy_passes_over_a_node_that_is_down(site, kind):
    port = free_port()
    site.do("configure_archive", "main", "--port", port, "--urlpath", "/papers")
    site.do("configure_archive", "main", "--alias", "old.example.org")
    for name in ("papers", "papers-not"):
        (site.root / name).mkdir()
        (site.root / name / "a.txt").write_text("Tides")
    with plain_server(site.root) as node:
        down, up = f"127.0.0.1:{free_port()}", node.removeprefix("http://")
        site.do("generate_apacheconf", "--node", down, "--node", up)
        with proxying(site, kind, {port: port}):
            for host in ("127.0.0.1", "old.example.org") * 2:
                url, headers = f"http://127.0.0.1:{port}/papers", {"Host": host}
                assert requests.get(f"{url}/a.txt", headers=headers).text == "Tides"
            assert requests.get(f"{url}-not/a.txt").status_code in (403, 404)


def test_a_site_that_has_no_public_address_yet_is_told_so(site):
    result = site.run("generate_apacheconf")
    assert result.exit_code == 0 and "configure_archive main --host" in result.stderr
    apache, nginx, _ = (Path(each).read_text() for each in result.stdout.splitlines())
    assert "<VirtualHost *:80>" in apache and "listen 80;" in nginx
    assert "server 127.0.0.1:8080;" in nginx
    assert site.run("generate_apacheconf", "--node", "a;b").exit_code == 2
