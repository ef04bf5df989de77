"""Unique words are planted in what is private. The public must never meet one."""

import re
from io import BytesIO

import pytest

from eprints_pyramid import api
from eprints_pyramid.demo.pdfs import make_pdf
from eprints_pyramid.storage.cache import SharedCache
from tests.support.crawler import crawl, everything_in, starting_points
from tests.support.views import ask, credentials

#: Each ends in "canary", so that a page which repeats a search for its start does not count.
PRIVATE = ["draft", "queued", "embargoed", "note", "remark", "author", "contact", "account"]
LATER = ["reopened", "reopenedfile", "closed"]
#: What a canary would be offered for, by a prefix search or as a spelling.
SEARCHES = ["tides", *(f"zq{name}{end}" for name in PRIVATE + LATER for end in ("can*", "canery"))]


def word(name):
    return f"zq{name}canary"


def canaries(text):
    return set(re.findall("zq([a-z]+)canary", text.lower()))


def described(name):
    names = [{"name": {"family": word(name)}}]
    return {"title": f"Tides {word(name)}", "creators": names, "publication": word(name)}


@pytest.fixture(scope="module")
def site(new_site):
    fields = 'eprint.remark = { type = "text", visible = false, editable = false }'
    site = new_site().configure(fields=fields)
    api.update(site.user("ada"), {"email": f"{word('account')}@example.org"})
    shared = {"date": "2005", "subjects": ["QC"]}
    site.publish(
        files={"thesis.pdf": make_pdf(word("embargoed"), ["Roe"], "Tides").read()},
        access={"date_embargo": "2999-01-01"},
        creators=[{"name": {"family": "Roe"}, "id": f"{word('author')}@example.org"}],
        contact_email=f"{word('contact')}@example.org",
        suggestions=word("note"),
        remark=word("remark"),
        **shared,
    )
    api.add_file(site.eprint(1000), "open.txt", BytesIO(f"Tides {word('closed')}".encode()))
    files = {"a.txt": f"Tides {word('reopenedfile')}".encode()}
    site.publish(files=files, succeeds=1000, **described("reopened"), **shared)
    site.draft(
        files={"a.txt": word("draft").encode()}, commentary=1000, **described("draft"), **shared
    )
    site.submit(succeeds=1001, **described("queued"), **shared)
    site.do("run_jobs")
    yield site
    site.stop()


def places_of_canaries(replies):
    places = {}
    for path, reply in replies.items():
        for name in canaries(everything_in(reply)):
            places.setdefault(name, []).append(path)
    return places


def in_static_copy(site):
    for command in ("generate_static", "generate_abstracts", "generate_views"):
        site.do(command, site.root / "copy")
    paths = list((site.root / "copy").rglob("*"))
    assert site.root / "copy/1000/thumbnail/1" not in paths
    texts = (each.read_bytes().decode(errors="replace") for each in paths if each.is_file())
    return canaries(" ".join([*map(str, paths), *texts]))


def assert_hidden(site, replies, names):
    places = places_of_canaries(replies)
    assert {name: places[name] for name in names if name in places} == {}
    assert replies["/1000/thumbnail/1"].status_code == 401
    for name in names:
        # That a search finds a record would tell what is in it.
        assert replies[f"/api/eprints?q=zq{name}can%2A"].json["total"] == 0
        assert site.anonymous.found(word(name)) == []


def test_no_canary_reaches_the_public(site, monkeypatch):
    hits, get = [], SharedCache.get
    monkeypatch.setattr(SharedCache, "get", lambda *a: hits.append(get(*a)) or hits[-1])
    starts, admin = starting_points(site, SEARCHES), credentials(site, "root")

    # Staff look first, while the caches are empty, so that it is their pages that could be kept.
    staff = crawl(site, starts, admin)
    assert staff["/1000/thumbnail/1"].content_type == "image/jpeg"
    assert set(places_of_canaries(staff)) >= set(PRIVATE + LATER) - {"embargoed"}
    assert word("embargoed") in "".join(
        p.read_text("latin-1") for p in site.var.glob("derived/??/*")
    )

    # The public tries every address that staff saw, too.
    cold = crawl(site, staff)
    assert_hidden(site, cold, PRIVATE)
    assert set(places_of_canaries(cold)) == set(LATER)
    kept = [path for path, reply in cold.items() if "W/" in reply.headers.get("ETag", "")]
    crawl(site, kept, admin, follow=False)
    hits.clear()
    warm = crawl(site, kept, follow=False)
    assert len(list(filter(None, hits))) == len(kept) > 10
    assert set(places_of_canaries(warm)) <= set(LATER)
    assert in_static_copy(site) == set(LATER)

    # No job runs between the restriction and the next crawl.
    crawl(site, kept, follow=False)
    api.transition(site.eprint(1001), "reopen")
    api.update(site.eprint(1000).documents[1], {"security": "staffonly"})
    # An address that spells a word out is one that the public already had.
    after = crawl(site, [path for path in cold if not canaries(path)])
    assert_hidden(site, after, PRIVATE + LATER)
    assert ask(site, "/1001/", {"If-None-Match": warm["/1001/"].headers["ETag"]}).status_code == 404
    assert in_static_copy(site) == set()
    print(f"{len(staff)} addresses as staff, {len(cold)} as the public, {len(kept)} kept")


def test_suggestions_hold_only_what_is_public(site):
    def suggested(field, name):
        query = {"field": field, "q": f"zq{name}"}
        return canaries(site.signed_in("bob").get("/users/suggest", query).text)

    site.publish(**described("open"))
    for field in ("creators", "publication"):
        assert suggested(field, "open") == {"open"}
        assert not any(suggested(field, name) for name in ("draft", "queued", "author"))
