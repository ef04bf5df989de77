import os
import re
import signal
import socket
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from http.client import HTTPConnection
from pathlib import Path

import pytest
import requests
from prometheus_client.parser import text_string_to_metric_families

from eprints_pyramid import api
from eprints_pyramid.cli.serve import count_workers
from tests.support.servers import BIN, move_to_free_port, running, wait_for
from tests.support.sites import ARTICLE

TOKEN = "0123456789abcdef"
BIG = bytes(range(256)) * 4096 * 24


@contextmanager
def serving(site, workers, max_wait=300, server=""):
    url = move_to_free_port(site)
    text = site.ini.read_text().replace("_log =", "_log = log").replace("threads = 4", server)
    text = text.replace("max_wait = 300", f"max_wait = {max_wait}")
    site.ini.write_text(text.replace("_token =", f"_token = {TOKEN}"))
    command = [BIN / "eprints", "-c", site.ini, "serve", "--workers", str(workers)]
    with running(command, url, site.root / "server.log") as process:
        yield url, process


def metrics(url):
    text = requests.get(f"{url}/metrics", headers={"Authorization": f"Bearer {TOKEN}"}).text
    samples = (x for family in text_string_to_metric_families(text) for x in family.samples)
    return Counter({" ".join([x.name[8:], *x.labels.values()]): x.value for x in samples})


def connect(stack, url):
    connection = HTTPConnection(url.removeprefix("http://"), timeout=120)
    stack.callback(connection.close)
    connection.connect()
    return connection


def begin(stack, url, path, **headers):
    """A reply whose body is yet to be read."""
    connection = connect(stack, url)
    connection.request("GET", path, headers=headers)
    return connection.getresponse()


def test_logs_and_metrics_count_every_worker_and_keep_secrets(site):
    site.publish()
    site.draft()
    site.anonymous.get("/metrics", status=404)
    with serving(site, 2) as (url, _), ThreadPoolExecutor(8) as pool:
        list(pool.map(requests.get, [f"{url}/1000"] * 40))
        # Asking for the metrics counts too.
        wait_for(lambda: metrics(url)["requests_total 301"] == 40)
        wait_for(lambda: metrics(url)["requests_total 200"] > 40)
        found = metrics(url)
        assert found["request_seconds_count"] == found["request_seconds_bucket +Inf"] >= 80
        assert found["response_bytes_total"] > 10_000 and found["request_seconds_sum"] > 0
        assert found["records main archive"] == found["records main inbox"] == 1
        assert (found["workers"], found["database_up main"]) == (2, 1)
        for wrong in ("", "Bearer é"):
            assert (
                requests.get(f"{url}/metrics", headers={"Authorization": wrong}).status_code == 401
            )
        (site.root / "log").rename(site.root / "log.1")
        headers = {"User-Agent": 'A "b" \\ é', "Referer": f"{url}/confirm/hush"}
        requests.get(f"{url}/1000/copy/hush/a.pdf", headers=headers)
        requests.get(f"{url}/login?next=%2Funsubscribe%2Fhush")
    log = (site.root / "log.1").read_text() + (site.root / "log").read_text()
    form = r'127\.0\.0\.1 - - \[\d\d/\w+/[\d:]+ \+0000\] "[^"]+" \d{3} \d+( "[^"]+"){3} \d+'
    assert all(re.fullmatch(form, line) for line in log.splitlines())
    assert log.count('"GET /1000 HTTP/1.1" 301') == 40 and "hush" not in log
    assert r'/confirm/-" "A \x22b\x22 \x5c \xe9"' in (site.root / "log").read_text()


@pytest.mark.skipif(not Path("/proc/self").exists(), reason="It finds the workers in /proc.")
def test_the_metrics_keep_their_names_and_their_counts_when_a_worker_is_replaced(site):
    with serving(site, 2) as (url, server):
        for _ in range(10):
            requests.get(f"{url}/no/such/page")
        wait_for(lambda: metrics(url)["requests_total 404"] == 10)
        workers = Path(f"/proc/{server.pid}/task/{server.pid}/children").read_text().split()
        for pid in workers:
            os.kill(int(pid), signal.SIGKILL)
        wait_for(lambda: metrics(url)["worker_restarts_total"] == 2)
        found = metrics(url)
    assert found["requests_total 404"] == 10
    bounds = ["0.001", "0.005", "0.025", "0.1", "0.25", "1.0", "5.0", "30.0", "+Inf"]
    assert set(found) == {
        *(f"requests_total {status}" for status in (200, 404, 500, 503)),
        *(f"request_seconds_bucket {bound}" for bound in bounds),
        *("request_seconds_count", "request_seconds_sum", "response_bytes_total", "refused_total"),
        *("connections", "requests_waiting", "workers", "worker_restarts_total"),
        *("database_up main", "jobs main", "jobs_failing main", "volume_free_bytes main"),
        *(f"records main {state}" for state in ("inbox", "buffer", "archive", "deletion")),
    }


def test_slow_downloads_hold_up_nobody_and_a_stop_cuts_nobody_off(site):
    site.publish(files={"big.bin": BIG})
    token = api.create_token(site.user("ada"))
    with serving(site, 2) as (url, server), ExitStack() as stack:
        path = "/1000/1/big.bin"
        whole = [begin(stack, url, path) for _ in range(12)]
        parts = [begin(stack, url, path, Range="bytes=7-20000006") for _ in range(12)]
        readers = [connect(stack, url) for _ in range(180)]
        for reader in readers:
            reader.request("GET", "/latest")
        replies = [reader.getresponse() for reader in readers]
        assert {(each.status, b"Tides" in each.read()) for each in replies} == {(200, True)}
        body, depositor = b'{"type": "article", "title": "Late"}', connect(stack, url)
        headers = {"Authorization": f"Bearer {token}", "Content-Length": len(body)}
        depositor.request("POST", "/api/eprints", body[:10], headers)

        def refuses():
            with socket.socket() as probe:
                return probe.connect_ex((depositor.host, depositor.port)) != 0

        server.send_signal(signal.SIGTERM)
        wait_for(refuses)
        depositor.send(body[10:])
        made = depositor.getresponse()
        assert (made.status, made.headers["Connection"]) == (201, "close")
        assert all(each.read() == BIG for each in whole)
        assert all(each.read() == BIG[7:20_000_007] for each in parts)
        assert server.wait(60) == 0
    assert site.eprint(1001).get("title") == "Late"


def test_past_its_capacity_the_server_says_so_and_then_recovers(site):
    headers = {"Authorization": f"Bearer {api.create_token(site.user('ada'))}"}
    limits = 1, "threads = 1\nconnection_limit = 10"
    with serving(site, 1, *limits) as (url, _), ExitStack() as stack:
        with api.writing(site.archive):
            # One writer waits for the lock in the only thread, and another waits for that thread.
            first, second = connect(stack, url), connect(stack, url)
            first.request("POST", "/api/eprints", b'{"type": "book"}', headers)
            second.request("POST", "/api/eprints", b'{"type": "book"}', headers)

            def refusal():
                try:
                    return [requests.post(f"{url}/api/eprints", timeout=0.3)]
                except requests.Timeout:
                    return []

            (refused,) = wait_for(refusal)
            assert (refused.json()["status"], refused.headers["Retry-After"]) == (503, "10")
            assert metrics(url)["refused_total"] >= 1
        assert sorted(each.getresponse().status for each in (first, second)) == [201, 503]
        assert len(site.archive.eprints) == 1
        wait_for(lambda: requests.post(f"{url}/api/eprints", json=ARTICLE, headers=headers).ok)
        with ExitStack() as crowd:
            for _ in range(10):
                connect(crowd, url)
            surplus = begin(crowd, url, "/")
            assert (surplus.status, surplus.headers["Connection"]) == (503, "close")
        wait_for(lambda: requests.get(url).ok)


def test_there_is_a_worker_for_each_core_except_where_that_cannot_be(site, monkeypatch):
    monkeypatch.setattr("os.sched_getaffinity", lambda _: {0, 1, 2}, raising=False)
    monkeypatch.setattr("os.cpu_count", lambda: 3)
    assert (count_workers(site.app, None), count_workers(site.app, 5)) == (3, 5)
    site.configure(settings=f'database = "{(site.root / "own.fs").as_uri()}"')
    assert count_workers(site.app, None) == 1
    with pytest.raises(api.EPrintsError, match="--workers 1"):
        count_workers(site.app, 2)
    site.ini.write_text(site.ini.read_text().replace("reload = false", "reload = true"))
    assert count_workers(site.configure(settings="").app, None) == 1


def test_a_wrong_setting_stops_the_start(site):
    text = re.sub(r"(?m)^eprints\.\w+ =$", "", site.ini.read_text())
    for line, said in [
        ("metrics_token = short", "16 or more"),
        ("max_wait = 0", "Write seconds"),
        ("downloads = iis", "nginx or apache"),
        ("request_log = no/such/log", "No such file"),
    ]:
        site.ini.write_text(text.replace("[app:main]", f"[app:main]\neprints.{line}"))
        result = site.run("serve")
        assert result.exit_code == 1 and said in result.stderr


def test_an_error_page_has_the_id_that_the_traceback_is_logged_with(site, complaints, monkeypatch):
    def fail(*_, **__):
        raise ZeroDivisionError("hush")

    site.publish(files={"a.txt": b"quokka"})
    ada = site.program("ada")
    monkeypatch.setattr("eprints_pyramid.storage.volumes.Volumes.find", fail)
    monkeypatch.setattr("eprints_pyramid.content.archive.Archive.next_id", fail)
    page = site.anonymous.get("/1000/1/a.txt", headers={"Accept-Language": "en"}, status=500)
    problem = ada.post_json("/api/eprints", ARTICLE, status=500).json
    monkeypatch.setattr("eprints_pyramid.web.error_page.page_response", fail)
    bare = site.anonymous.get("/1000/1/a.txt", status=500)
    logged = re.findall(r"Error (\w{12}): \w+ /\S+ failed:\nTraceback", complaints())
    assert page.html.select_one("main code").text == logged[0] and "hush" not in page
    assert logged[1] in problem["detail"] and logged[2] in bare.text
    assert len(set(logged)) == 3
