import json
import os
import signal
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import requests

from tests.support.servers import BIN, move_to_free_port, running, served, wait_for
from tests.support.sites import ARTICLE, PDF


def client(site, username):
    session = requests.Session()
    session.headers["Authorization"] = f"Bearer {site.do('create_token', username).strip()}"
    session.hooks["response"].append(lambda reply, **_: reply.raise_for_status())
    return session


def test_eight_clients_of_three_workers_lose_no_deposit(site):
    def deposit(number, session):
        made = {}
        for count in range(25):
            title = f"Deposit {number} {count}"
            reply = session.post(f"{url}/api/eprints", json=ARTICLE | {"title": title})
            place = reply.headers["Location"]
            session.put(f"{place}/files/a.txt", title.encode())
            session.post(f"{place}/submit")
            made[session.post(f"{place}/approve").json()["eprintid"]] = title
        return made

    sessions = [client(site, "edna") for _ in range(8)]
    with served(site, "--workers", 3) as url, ThreadPoolExecutor(8) as pool:
        running_clients = pool.map(deposit, range(8), sessions)
        # A fourth process writes at the same time.
        assert site.import_xml("<eprint><title>Imported</title></eprint>" * 50).exit_code == 0
        made = {eprintid: title for each in running_clients for eprintid, title in each.items()}
        assert len(made) == 200
        assert requests.get(f"{url}/api/eprints?q=deposit").json()["total"] == 200
        for eprintid, title in made.items():
            assert requests.get(f"{url}/{eprintid}/1/a.txt").text == title
        wait_for(lambda: len(list((site.var / "mail").glob("*.eml"))) == 200)
    assert {r["eprintid"]: r["title"] for r in json.loads(site.do("export", "json"))} == made
    assert len(site.archive.eprints) == 250
    assert site.do("check") == "main: sound\n"


def test_commands_work_while_pserve_runs_and_it_sees_them_at_once(site):
    url = move_to_free_port(site)
    with running([BIN / "pserve", site.ini], url, site.root / "server.log"):
        site.do("import_subjects", site.write("more", "surf:Surf:subjects:1"))
        record = "<eprint><title>Waves</title><subjects><item>surf</item></subjects></eprint>"
        assert site.import_xml(record, "--into", "archive").exit_code == 0
        assert "Waves" in requests.get(f"{url}/view/subjects/surf.html").text
        site.do("create_user", "new", "new@example.org", "user")
        assert client(site, "new").post(f"{url}/api/eprints", json=ARTICLE).status_code == 201
        for command in (["reindex"], ["run_jobs"], ["check"], ["update_laf"], ["export", "xml"]):
            site.do(*command)
        assert requests.get(f"{url}/api/eprints?q=waves").json()["total"] == 1
        assert "Cannot listen on 127.0.0.1" in site.run("serve").stderr


def test_pshell_opens_the_archive_with_the_api(site):
    site.publish(files={"a.pdf": PDF})
    script = 'api.update(root["1000"], {"title": "Waves"})\nprint(len(api.search(root, "waves")))\n'
    command = [BIN / "pshell", "-p", "python", site.ini]
    result = subprocess.run(command, input=script, capture_output=True, text=True, check=True)
    assert ">>> >>> 1\n" in result.stdout, result.stderr
    assert site.eprint(1000).get("title") == "Waves"


@pytest.mark.skipif(not Path("/proc/self/task").exists(), reason="This needs Linux's /proc.")
def test_a_worker_that_dies_is_replaced_and_none_outlives_the_server(site):
    url = move_to_free_port(site)
    command = [BIN / "eprints", "-c", site.ini, "serve", "--workers", "2"]
    with running(command, url, site.root / "server.log") as server:

        def workers():
            return set(Path(f"/proc/{server.pid}/task/{server.pid}/children").read_text().split())

        victim = min(workers())
        os.kill(int(victim), signal.SIGKILL)
        wait_for(lambda: len(workers() - {victim}) == 2)
        assert requests.get(f"{url}/healthz").text == "ok\n"
        last = workers()
    assert not any(Path(f"/proc/{pid}").exists() for pid in last)
