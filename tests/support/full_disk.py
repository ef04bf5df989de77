"""Runs a site on a small disk until that is full. ``tests/storage/test_full_disk.py`` mounts it."""

import shutil
import sys
from contextlib import suppress
from pathlib import Path

from tests.support.sites import ARTICLE, Site


def _fill(path):
    with suppress(OSError), path.open("ab", buffering=0) as file:
        while file.write(bytes(4096)):
            pass


def _run(original, disk):
    site, filler = Site(shutil.copytree(original, disk / "site")), disk / "filler"
    # Without a reserve, it is the writing itself that fails.
    site.configure(settings="storage.min_free_mb = 0\nstorage.warn_free_mb = 0")
    site.publish(files={"a.txt": b"quokka"})
    site.do("run_jobs")
    root, acknowledged = site.program("root"), {1000: "Tides"}
    assert site.anonymous.found("quokka") == [1000]

    def deposit(title):
        reply = root.post_json("/api/eprints", ARTICLE | {"title": title}, status=(201, 507))
        if reply.status_code == 201:
            acknowledged[reply.json["eprintid"]] = title
        return reply.status_code == 201

    # There is room for a few more, and then for part of one.
    (disk / "slack").write_bytes(bytes(300_000))
    _fill(filler)
    (disk / "slack").unlink()
    root.put("/api/eprints/1000/files/large", bytes(400_000), status=507)
    assert not all(deposit(f"Before {number}") for number in range(500))
    _fill(filler)
    root.put("/api/eprints/1000/files/small", b"b", status=507)
    root.post("/api/eprints/1000/retire", status=507)
    assert not deposit("Refused")
    assert "Tides" in site.anonymous.get("/1000/") and site.anonymous.found("quokka") == [1000]
    assert site.anonymous.get("/1000/1/a.txt").body == b"quokka"

    filler.unlink()
    assert deposit("After") and len(acknowledged) > 2
    site.stop()
    assert {each.id: each.get("title") for each in site.archive.eprints.values()} == acknowledged
    assert site.eprint(1000).is_live and len(site.eprint(1000).documents) == 1
    result = site.run("check")
    assert result.stdout == "main: sound\n" and "orphan" not in result.stderr
    site.stop()


if __name__ == "__main__":
    _run(*map(Path, sys.argv[1:]))
