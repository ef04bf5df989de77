"""The JSON API beyond a record's own values: documents, files, history, subjects and users."""

import pytest

from eprints_pyramid import api
from tests.support.sites import ARTICLE, PASSWORD, PDF, Visitor

NEW_USER = {"username": "lind", "email": "lind@example.org", "usertype": "user"}


@pytest.fixture(scope="module")
def bob(shared_site):
    return shared_site.program("bob")


@pytest.fixture(scope="module")
def edna(shared_site):
    return shared_site.program("edna")


@pytest.fixture(scope="module")
def root(shared_site):
    return shared_site.program("root")


def url_of(eprint):
    return f"/api/eprints/{eprint.id}"


def refused(reply):
    return [each["field"] for each in reply.json["errors"]]


def every(visitor, url, key):
    """One member of each item, from pages of two."""
    found, page = [], visitor.get(url, {"page_size": 2}).json
    while True:
        assert len(page["items"]) <= 2
        found += [item[key] for item in page["items"]]
        if page["next"] is None:
            assert len(found) == page["total"]
            return found
        page = visitor.get(page["next"]).json


def test_a_document_is_listed_changed_and_removed(shared_site, ada):
    url = url_of(shared_site.draft(files={"a.pdf": PDF, "b.pdf": PDF})) + "/documents"
    link = ada.post_json(url, {"link": "https://example.org/data"}, status=201)
    assert ada.get(link.location).json == link.json
    assert every(ada, url, "pos") == [1, 2, 3]
    before = ada.get(f"{url}/1")
    seen = {"If-Match": before.headers["ETag"]}
    after = ada.patch_json(f"{url}/1", before.json | {"security": "validuser"}, headers=seen)
    assert after.json["security"] == "validuser"
    ada.patch_json(f"{url}/1", {"security": "public"}, headers=seen, status=412)
    ada.delete(f"{url}/1", headers=seen, status=412)
    ada.delete(f"{url}/1", headers={"If-Match": after.headers["ETag"]}, status=204)
    ada.get(f"{url}/1", status=404)
    assert every(ada, url, "pos") == [2, 3]


def test_a_documents_bad_values_are_named_and_change_nothing(shared_site, ada):
    url = url_of(shared_site.draft(files={"a.pdf": PDF})) + "/documents"
    ada.put(f"{url}/1/files/b.txt", b"b")
    before = ada.get(url).json
    for values in ({}, {"link": "javascript:alert(1)"}, {"link": 5}):
        assert refused(ada.post_json(url, values, status=422)) == ["link"]
    for field, value in {"security": "secret", "pos": 9, "files": [], "colour": "red"}.items():
        reply = ada.patch_json(f"{url}/1", {"main": "b.txt", field: value}, status=422)
        assert refused(reply) == [field]
    ada.patch_json(f"{url}/1", {"main": "absent.txt"}, status=422)
    assert ada.get(url).json == before


def test_the_files_of_a_document(shared_site, ada):
    record = url_of(shared_site.draft(files={"a.pdf": PDF}))
    url = f"{record}/documents/1"
    created = ada.put(f"{url}/files/img/M%C3%B6we.txt", b"1", status=201)
    ada.put(f"{url}/files/img/M%C3%B6we.txt", b"2", status=200)
    ada.put(f"{url}/files/c.txt", b"3", status=201)
    assert sorted(every(ada, f"{url}/files", "filename")) == ["a.pdf", "c.txt", "img/Möwe.txt"]
    for address in (created.location, f"{record}/files/img/M%C3%B6we.txt"):
        assert ada.get(address).body == b"2"
    ada.delete(f"{url}/files/a.pdf", status=422)
    assert ada.patch_json(url, {"main": "c.txt"}).json["main"] == "c.txt"
    for name in ("a.pdf", "img/M%C3%B6we.txt"):
        ada.delete(f"{url}/files/{name}", status=204)
        ada.get(f"{url}/files/{name}", status=404)
    ada.delete(f"{record}/files/c.txt", status=204)
    assert ada.get(f"{record}/documents").json["total"] == 0


def test_a_restricted_file_is_described_but_not_given(shared_site, ada, bob):
    url = url_of(shared_site.publish(files={"a.pdf": PDF}, access={"security": "staffonly"}))
    assert shared_site.anonymous.get(f"{url}/documents/1").json["security"] == "staffonly"
    for file in (f"{url}/files/a.pdf", f"{url}/documents/1/files/a.pdf"):
        shared_site.anonymous.get(file, status=401)
        bob.get(file, status=403)
        assert ada.get(file).body == PDF
        for caller in (ada, bob):
            caller.put(file, b"x", status=403)
            caller.delete(file, status=403)


def test_no_part_of_a_draft_is_shown_to_others(shared_site, bob):
    url = url_of(shared_site.draft(files={"a.pdf": PDF}))
    for part in ("documents", "documents/1", "documents/1/files", "files/a.pdf"):
        for visitor in (shared_site.anonymous, bob):
            visitor.get(f"{url}/{part}", status=404)
    bob.get(f"{url}/history", status=404)
    bob.delete(url, status=404)


def test_only_a_draft_is_deleted(shared_site, ada, edna):
    draft, live = url_of(shared_site.draft()), url_of(shared_site.publish())
    ada.delete(draft, status=204)
    ada.get(draft, status=404)
    for caller in (ada, edna):
        caller.delete(live, status=403)


def test_the_history_tells_each_change_and_an_editor_undoes_one(shared_site, ada, bob, edna):
    url = url_of(shared_site.publish(files={"a.pdf": PDF}))
    edna.patch_json(url, {"title": "Waves"})
    actions = ["edit", "approve", "submit", "add_document", "edit", "create"]
    assert every(ada, f"{url}/history", "action") == actions
    latest = ada.get(f"{url}/history").json["items"][0]
    assert latest["changes"] == [{"field": "title", "before": "Tides", "after": "Waves"}]
    assert latest["userid"] == shared_site.user("edna").id
    shared_site.anonymous.get(f"{url}/history", status=401)
    bob.get(f"{url}/history", status=403)
    undo = f"{url}/history/{latest['number']}/revert"
    ada.post(undo, status=403)
    assert edna.post(undo).json["title"] == "Tides"
    edna.post(undo, status=422)
    for number in (0, 99, "x"):
        edna.post(f"{url}/history/{number}/revert", status=404)


def test_the_history_keeps_staff_values_from_the_depositor(site):
    site.configure(
        fields='eprint.verdict = { type = "text", visible = false }',
        types='<dataset name="eprint"><field name="verdict" staffonly="yes"/></dataset>',
    )
    url = url_of(site.publish())
    edna = site.program("edna")
    edna.patch_json(url, {"verdict": "dubious"})
    assert "dubious" in edna.get(f"{url}/history")
    assert "dubious" not in site.program("ada").get(f"{url}/history")


def test_anyone_reads_the_subjects_and_an_admin_changes_them(shared_site, edna, root):
    public, url = shared_site.anonymous, "/api/subjects/tides"
    new = {"subjectid": "tides", "name": {"en": "Tides"}, "parents": ["QC"], "depositable": "TRUE"}
    public.post_json("/api/subjects", new, status=401)
    edna.post_json("/api/subjects", new, status=403)
    assert root.post_json("/api/subjects", new, status=201).location.endswith(url)
    assert refused(root.post_json("/api/subjects", new, status=422)) == ["subjectid"]
    read = public.get(url).json
    assert read | new == read
    assert public.get("/api/subjects?parent=QC").json["items"] == [read]
    assert public.get("/api/subjects").json["total"] == len(shared_site.archive.subjects.tree.names)
    assert {"QA", "QC"} < set(every(public, "/api/subjects?parent=Q", "subjectid"))
    renamed = root.patch_json(url, read | {"name": {"en": "Waves"}})
    assert renamed.json["name"] == {"en": "Waves"}
    assert refused(root.patch_json(url, {"parents": ["tides"]}, status=422)) == ["parents"]
    user = shared_site.draft(subjects=["tides"])
    root.delete(url, status=422)
    api.delete_eprint(user)
    root.delete(url, status=204)
    public.get(url, status=404)


def test_only_staff_list_the_users(shared_site, ada, edna):
    for url in ("/api/users", "/api/users/1000", "/api/users/me", "/api/users/1000/eprints"):
        shared_site.anonymous.get(url, status=401)
    ada.get("/api/users", status=403)
    assert {"ada", "bob", "edna", "root"} <= set(every(edna, "/api/users", "username"))
    (found,) = edna.get("/api/users?username=bob").json["items"]
    assert found["email"] == "bob@example.org" and "password" not in found


def test_a_user_sees_their_own_address_and_not_anothers(ada, bob):
    own = ada.get("/api/users/me").json
    assert (own["username"], own["email"], "password" in own) == ("ada", "ada@example.org", False)
    assert "ada@" not in bob.get("/api/users/1000")
    bob.patch_json("/api/users/1000", {"name": {"family": "X"}}, status=403)
    name = {"family": "Lind", "given": "Ada"}
    assert ada.patch_json("/api/users/me", own | {"name": name}).json["name"] == name
    reply = ada.patch_json("/api/users/me", {"usertype": "admin"}, status=422)
    assert refused(reply) == ["usertype"]


@pytest.mark.parametrize("username", ["ada", "root"])
def test_a_token_changes_neither_its_own_password_nor_its_own_address(shared_site, username):
    caller, userid = shared_site.program(username), shared_site.user(username).id
    for field, value in {"password": "another password", "email": "x@example.org"}.items():
        for url in ("/api/users/me", f"/api/users/{userid}"):
            assert refused(caller.patch_json(url, {field: value}, status=422)) == [field]
        caller.post(f"/users/{userid}/edit", {field: value}, status=403)
    assert shared_site.user(username).email == f"{username}@example.org"
    shared_site.signed_in(username)


def test_an_admin_makes_an_account_and_mends_it(shared_site, edna, root):
    edna.post_json("/api/users", NEW_USER, status=403)
    assert refused(root.post_json("/api/users", {}, status=422)) == list(NEW_USER)
    made = root.post_json("/api/users", NEW_USER | {"password": PASSWORD}, status=201)
    assert "password" not in made.json
    shared_site.signed_in("lind")
    assert "username" in refused(root.post_json("/api/users", NEW_USER, status=422))
    root.patch_json(made.location, {"email": "bo@example.org", "password": "another password"})
    shared_site.anonymous.sign_in("lind", "another password")
    assert shared_site.user("lind").email == "bo@example.org"


def test_a_users_records_are_all_theirs_to_see_and_only_the_listed_ones_for_others(
    shared_site, ada
):
    mine = [
        shared_site.draft(by="bob"),
        shared_site.submit(by="bob"),
        shared_site.publish(by="bob"),
    ]
    mine.append(shared_site.publish(by="bob", metadata_visibility="no_search"))
    ids, bob = [each.id for each in mine], shared_site.program("bob")
    assert every(bob, "/api/users/me/eprints", "eprintid") == ids[::-1]
    assert every(bob, "/api/users/me/eprints?eprint_status=buffer", "eprintid") == [ids[1]]
    assert every(ada, "/api/users/1001/eprints", "eprintid") == [ids[2]]
    bob.get("/api/users/me/eprints?eprint_status=limbo", status=422)


def test_staff_search_every_state(shared_site, ada, edna):
    waiting = shared_site.submit(title="Quokka")
    url = "/api/staff/eprints?q=quokka&eprint_status=buffer"
    assert every(edna, url, "eprintid") == [waiting.id]
    assert every(edna, url.replace("buffer", "archive"), "eprintid") == []
    ada.get(url, status=403)


def test_a_read_only_token_reads_all_that_its_user_may_and_changes_nothing(shared_site):
    eprint = shared_site.draft(by="root", files={"a.pdf": PDF})
    token = api.create_token(shared_site.user("root"), read_only=True)
    reader = Visitor(shared_site.app, HTTP_AUTHORIZATION=f"Bearer {token}")
    place = {"eprintid": eprint.id, "pos": 1, "name": "a.pdf", "action": "submit", "number": 2}
    place |= {"subjectid": "QC", "userid": 1000}
    for path, methods in reader.get("/api/openapi.json").json["paths"].items():
        for method in methods:
            url = path.format(**place)
            if method == "get":
                reader.get(url, status=200)
            else:
                reply = getattr(reader, f"{method}_json")(url, ARTICLE, status=403)
                assert "only read" in reply.json["detail"]
    reader.post(f"/{eprint.id}/edit", {"title": "Waves"}, status=403)


@pytest.mark.parametrize("size", ["0", "-1", "x", "100000"])
def test_a_page_size_out_of_range_is_refused(shared_site, size):
    reply = shared_site.anonymous.get("/api/subjects", {"page_size": size}, status=422)
    assert refused(reply) == ["page_size"]
