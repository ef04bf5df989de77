import pytest

from eprints_pyramid import api
from tests.support.sites import ARTICLE, PDF, Visitor

URL = "/api/eprints/1000"
ACTIONS = {
    "submit": ("inbox", "buffer"),
    "approve": ("buffer", "archive"),
    "return": ("buffer", "inbox"),
    "reject": ("buffer", "deletion"),
    "reopen": ("archive", "buffer"),
    "retire": ("archive", "deletion"),
    "restore": ("deletion", "buffer"),
}
WAYS = {
    "inbox": [],
    "buffer": ["submit"],
    "archive": ["submit", "approve"],
    "deletion": ["submit", "reject"],
}


def errors_of(reply):
    assert reply.content_type == "application/problem+json"
    return {each["field"]: each["detail"] for each in reply.json.get("errors", [])}


def test_a_record_has_the_shape_of_eprints_3_json(site):
    creators = [{"name": {"family": "O'Neill", "given": "Ada"}, "id": "ada@example.org"}]
    sent = {"type": "article", "title": "Tides", "date": "2005-03", "subjects": ["QC"]}
    ada = site.program("ada")
    record = ada.post_json("/api/eprints", sent | {"creators": creators}, status=201).json
    assert record | sent | {"eprintid": 1000, "eprint_status": "inbox"} == record
    assert record["creators"] == creators
    document = ada.put(f"{URL}/files/paper.pdf", PDF, status=201).json
    url = "http://127.0.0.1:8080/1000/1/paper.pdf"
    assert document | {"pos": 1, "security": "public", "main": "paper.pdf", "url": url} == document
    assert ada.get(URL).json["documents"] == [document]


@pytest.mark.parametrize("state", WAYS)
def test_each_action_starts_from_one_state_and_is_for_one_role(site, state):
    ada, edna = site.program("ada"), site.program("edna")
    for action, (start, end) in ACTIONS.items():
        eprint = site.draft()
        for step in WAYS[state]:
            api.transition(eprint, step)
        url = f"/api/eprints/{eprint.id}/{action}"
        right, wrong = (ada, edna) if action == "submit" else (edna, ada)
        site.anonymous.post(url, status=401)
        wrong.post(url, status=403)
        right.post(url, status=200 if state == start else 409)
        assert site.eprint(eprint.id).state == (end if state == start else state)


def test_each_bad_field_is_named_and_nothing_is_stored(site):
    bad = {"date": "soon", "subjects": ["NOPE"], "colour": "red", "pages": [1], "title": {"a": 1}}
    reply = site.program("ada").post_json("/api/eprints", ARTICLE | bad, status=422)
    assert errors_of(reply).keys() == bad.keys()
    assert len(site.archive.eprints) == 0


def test_an_incomplete_draft_cannot_be_submitted(site):
    ada = site.program("ada")
    ada.post_json("/api/eprints", {"type": "article"})
    assert errors_of(ada.post(f"{URL}/submit", status=422)).keys() == {"title", "creators"}


def test_a_depositor_cannot_set_what_the_server_or_staff_set(site):
    ada = site.program("ada")
    forged = {"eprint_status": "archive", "userid": 1003, "eprintid": 5}
    record = ada.post_json("/api/eprints", ARTICLE | forged).json
    assert (record["eprint_status"], record["userid"], record["eprintid"]) == ("inbox", 1000, 1000)
    forged |= {"metadata_visibility": "no_search"}
    assert errors_of(ada.patch_json(URL, forged, status=422)).keys() == forged.keys()


def test_a_record_can_be_read_changed_and_sent_back_whole(site):
    site.draft(files={"a.pdf": PDF}, volume="3")
    ada = site.program("ada")
    record = ada.patch_json(URL, ada.get(URL).json | {"title": "New", "volume": None}).json
    assert (record["title"], "volume" in record) == ("New", False)


def test_patch_honours_if_match(site):
    site.draft()
    ada = site.program("ada")
    seen = {"If-Match": ada.get(URL).headers["ETag"]}
    ada.patch_json(URL, {"title": "First"}, headers=seen, status=200)
    ada.patch_json(URL, {"title": "Second"}, headers=seen, status=412)
    assert ada.get(URL).json["title"] == "First"


def test_a_file_of_the_same_name_is_replaced(site):
    site.draft()
    ada = site.program("ada")
    ada.put(f"{URL}/files/a%20b.pdf?security=validuser&date_embargo=2999", PDF, status=201)
    document = ada.put(f"{URL}/files/a%20b.pdf?security=&date_embargo=", b"x=1", status=200).json
    assert (document["security"], document["date_embargo"]) == ("validuser", "2999")
    assert ada.get(document["url"]).body == b"x=1"


@pytest.mark.parametrize(
    ("name", "body", "field"),
    [
        ("a.pdf", b"", "file"),
        ("a/%2E%2E/b", PDF, "file"),
        ("a%0Ab", PDF, "file"),
        ("a.pdf?security=secret", PDF, "security"),
        ("a.pdf?date_embargo=soon", PDF, "date_embargo"),
    ],
)
def test_a_bad_upload_leaves_no_document(site, name, body, field):
    site.draft()
    reply = site.program("ada").put(f"{URL}/files/{name}", body, status=422)
    assert list(errors_of(reply)) == [field]
    assert site.eprint(1000).documents == []


@pytest.mark.parametrize("body", [b"", b"{", b"[]", b"\xff", b"[" * 100_000, b'{"title": NaN'])
def test_a_body_that_is_no_json_object_is_a_bad_request(site, body):
    reply = site.program("ada").post("/api/eprints", body, status=400)
    assert "JSON" in reply.json["detail"]


def test_a_draft_is_hidden_and_a_live_record_is_protected(site):
    site.draft()
    site.publish()
    bob = site.program("bob")
    for visitor in (site.anonymous, bob):
        assert errors_of(visitor.get(URL, status=404)) == {}
    bob.patch_json(URL, {"title": "Mine"}, status=404)
    bob.patch_json("/api/eprints/1001", {"title": "Mine"}, status=403)
    bob.put("/api/eprints/1001/files/a.pdf", PDF, status=403)


def test_a_wrong_token_is_refused_and_a_cookie_is_no_token(site):
    Visitor(site.app, HTTP_AUTHORIZATION="Bearer wrong").get("/api/eprints", status=401)
    site.signed_in("ada").post_json("/api/eprints", ARTICLE, status=401)


def test_results_are_paged(site):
    site.configure(settings="search.page_size = 2")
    for _ in range(3):
        site.publish()
    first = site.anonymous.get("/api/eprints?q=tides").json
    last = site.anonymous.get(first["next"]).json
    assert (first["total"], len(first["items"]), len(last["items"])) == (3, 2, 1)
    assert last["next"] is None
