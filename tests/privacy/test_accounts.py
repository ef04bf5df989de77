"""Erased accounts leave nothing behind, and migrated ones show nothing new."""

import pytest

from eprints_pyramid import api
from tests.support.exports import OLD_HASH, eprint, export, record, user
from tests.support.pages import form_with, press, text_of
from tests.support.sites import PASSWORD


def erase(site, userid):
    page = site.signed_in("root").get(f"/users/{userid}/erase")
    press(page, "Erase the account", {"current": PASSWORD})
    assert site.archive.users.by_id(userid) is None


def migrate(site, *users, eprints=()):
    paths = [export(site.root / "users.xml", "users", *users)] if users else []
    if eprints:
        paths.append(export(site.root / "eprints.xml", "eprints", *eprints))
    return site.do("migrate", *paths)


def test_a_migrated_stranger_never_gets_an_erased_accounts_id(site):
    site.draft(files={"a.txt": b"secret"})
    erase(site, 1000)
    migrate(site, eprints=[eprint(5, userid=1000, eprint_status="inbox")])
    migrate(site, user(1000, "stranger"), eprints=[eprint(5, userid=1000, eprint_status="inbox")])
    stranger = site.program("stranger")
    assert site.user("stranger").id != 1000
    stranger.get("/api/eprints/1000", status=404)
    stranger.get("/1000/1/a.txt", status=404)
    stranger.get("/api/eprints/5", status=200)


def test_nor_the_records_of_an_erased_account_that_was_itself_migrated(site):
    draft = eprint(5, userid=7, eprint_status="inbox")
    migrate(site, user(7, "zoe"), eprints=[draft])
    erase(site, 7)
    migrate(site, user(7, "stranger"), eprints=[draft])
    site.program("stranger").get("/api/eprints/5", status=404)


def has_page(site, userid):
    statuses = {
        site.anonymous.get(f"/users/{userid}/", status="*").status_int,
        site.program("bob").get(f"/api/users/{userid}", status="*").status_int,
    }
    assert statuses == {200} or 200 not in statuses
    return statuses == {200}


def test_a_migrated_account_has_a_public_page_only_if_it_had_one_or_chooses_one(site):
    migrate(
        site,
        user(1, "zoe", password=OLD_HASH),
        user(2, "public", real_profile_visibility="public"),
        user(3, "private", real_profile_visibility="private"),
    )
    old = record(userid=4, username="two", usertype="user", email="two@example.edu")
    site.do("migrate", export(site.root / "users2.xml", "eprintsdata", old))
    assert [has_page(site, each) for each in (1, 2, 3, 4)] == [False, True, False, True]
    site.signed_in("edna").get("/users/1/", status=200)
    page = site.anonymous.sign_in("zoe", "despass").get("/users/1/edit")
    form_with(page, "hidepage").submit(status=303)
    assert not has_page(site, 1)
    press(
        site.anonymous.sign_in("zoe", "despass").get("/users/1/edit"), "Save", {"hidepage": "FALSE"}
    )
    assert has_page(site, 1)


def files_holding(folder, words):
    paths = (each for each in folder.rglob("*") if each.is_file())
    return [each.name for each in paths if any(word in each.read_bytes() for word in words)]


@pytest.mark.parametrize("preset", ["standard", "department"])
def test_an_erased_account_is_in_neither_the_database_nor_a_backup(site_of, preset, tmp_path):
    site = site_of(preset)
    with api.writing(site.archive):
        # Enough accounts that the index of names has several levels.
        for number in range(150):
            name = f"{'az'[number % 2]}{number}"
            api.create_user(
                site.archive, {"username": name, "email": "a@b.org", "usertype": "user"}
            )
    values = {"username": "quillon", "email": "qmarrow@example.org", "usertype": "user"}
    quillon = api.create_user(site.archive, values | {"password": PASSWORD})
    api.update(quillon, {"name": {"family": "Vexley"}})
    userid, hashed = quillon.id, quillon.stored["password"]
    site.signed_in("quillon")
    draft = site.submit(by="quillon", **{"members": ["quillon"]} if preset == "department" else {})
    api.transition(draft, "return", reason="Please add a file.")
    press(site.anonymous.get("/set_password"), "Send me a link", {"account": "quillon"})
    page = site.signed_in("root").get(f"/users/{userid}/erase")
    assert "earlier backups" in text_of(page)
    erase(site, userid)
    site.stop()
    assert site.mail() == []
    site.do("backup", tmp_path / "backups")
    site.do("backup", tmp_path / "backups", "--xml")
    words = [b"quillon", b"qmarrow", b"Vexley", hashed.encode()]
    assert files_holding(site.var, words) == files_holding(tmp_path / "backups", words) == []
    assert site.eprint(1000).get("title") == "Tides"


def test_mail_to_another_account_with_the_same_address_is_still_sent(site):
    api.update(site.user("bob"), {"email": "ada@example.org"})
    site.publish(by="bob")
    erase(site, 1000)
    site.stop()
    assert [each["To"] for each in site.mail()] == ["ada@example.org"]


def test_their_request_for_a_copy_is_not_passed_on(site):
    site.publish(files={"a.txt": b"closed"}, access={"security": "staffonly"})
    asking = {"name": "Bob", "email": "bob@example.org"}
    press(site.anonymous.get("/1000/request/1"), "Send the request", asking)
    erase(site, 1001)
    assert site.eprint(1000).copy_requests == {}
    site.stop()
    assert not any("bob@" in each.get_content() for each in site.mail())
