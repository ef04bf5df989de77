import logging

import pytest

from eprints_pyramid import api
from tests.support.mail import link_in
from tests.support.pages import form_with, press, text_of
from tests.support.sites import PASSWORD, Visitor


def test_signing_in_leads_back_to_the_page_that_asked_for_it(site):
    page = site.anonymous.get("/staff/buffer").follow()
    page = press(page, "Sign in", {"username": " EDNA ", "password": PASSWORD})
    assert page.request.path == "/staff/buffer"


@pytest.mark.parametrize("onward", ["//example.org/", "https://example.org/", "/\\example.org"])
def test_signing_in_never_leads_to_another_site(site, onward):
    page = site.anonymous.get("/login", {"next": onward})
    page = press(page, "Sign in", {"username": "ada", "password": PASSWORD})
    assert page.request.url == "http://127.0.0.1:8080/users/home"


@pytest.mark.parametrize(("username", "password"), [("ada", "wrong"), ("ada", ""), ("nobody", "")])
def test_a_failed_sign_in_does_not_say_which_half_was_wrong(site, username, password):
    typed = {"username": username, "password": password}
    page = press(site.anonymous.get("/login"), "Sign in", typed)
    assert "do not match an account" in text_of(page)
    assert form_with(page, "username")["username"].value == username


def test_signing_out_ends_the_session(site):
    ada = site.signed_in("ada")
    press(ada.get("/"), "Sign out")
    assert "/login" in ada.get("/users/home", status=303).location


def test_passwords_and_tokens_are_stored_only_as_hashes(site):
    token = api.create_token(site.user("ada"))
    assert site.user("ada").stored["password"].startswith("$argon2id$")
    stored = b"".join(path.read_bytes() for path in (site.var / "database").iterdir())
    assert b"$argon2id$" in stored
    assert PASSWORD.encode() not in stored
    assert token.encode() not in stored


def test_a_new_password_ends_other_sessions_and_an_empty_one_changes_nothing(site):
    here, there = site.signed_in("ada"), site.signed_in("ada")
    press(here.get("/users/home").click("Your details"), "Save", {"name.family": "Roe"})
    there.get("/users/home", status=200)
    page, typed = here.get("/users/1000/edit"), {"password": "pässwörd 密码"}
    assert "not the right password" in text_of(press(page, "Save", typed | {"current": "guess"}))
    there.get("/users/home", status=200)
    press(page, "Save", typed | {"current": PASSWORD})
    here.get("/users/home", status=200)
    there.get("/users/home", status=303)
    there.sign_in("ada", "pässwörd 密码")


def test_a_user_cannot_promote_themselves_or_edit_another(site):
    ada = site.signed_in("ada")
    form = form_with(ada.get("/users/1000/edit"), "password")
    ada.post("/users/1000/edit", [*form.submit_fields(), ("usertype", "admin")], status=303)
    assert site.user("ada").type == "user"
    for name in ("edit", "account", "email", "erase", "data.json"):
        ada.get(f"/users/1001/{name}", status=403)
    ada.get("/users/1001/subscriptions/", status=(403, 404))


def test_an_admin_edits_what_a_user_cannot(site):
    page = site.signed_in("root").get("/users/1000/edit")
    assert "is taken" in text_of(press(page, "Save", {"username": "Bob"}), "#field-username")
    press(page, "Save", {"username": "lovelace", "usertype": "editor"})
    site.signed_in("lovelace").get("/staff/buffer", status=200)
    assert site.user("ada") is None


def test_each_site_signs_its_cookies_with_a_secret_of_its_own(site, site_of):
    other = site_of("standard")
    ((name, value),) = site.signed_in("ada").cookies.items()
    assert site.anonymous.get("/users/home", headers={"Cookie": f"{name}={value}"}, status=200)
    other.anonymous.get("/users/home", headers={"Cookie": f"{name}={value}"}, status=303)
    assert (site.var / "secret").stat().st_mode & 0o777 == 0o600


def test_a_reader_gets_no_cookie(site):
    site.publish()
    reader = site.anonymous
    for path in ("/", "/1000/", "/search?q=tides", "/view/year/"):
        reader.get(path)
    assert reader.cookies == {}


def test_a_users_page_shows_the_address_only_if_they_choose(site):
    site.publish()
    api.update(site.user("ada"), {"name": {"family": "Roe"}, "address": "1 Shore Road"})
    page = site.anonymous.get("/users/1000/")
    assert "Roe" in text_of(page, "h1")
    assert "Tides" in text_of(page, ".citations")
    assert "ada@example.org" not in page
    assert "Shore Road" not in page
    api.update(site.user("ada"), {"hideemail": False})
    assert "ada@example.org" in site.anonymous.get("/users/1000/")


def test_an_incomplete_profile_leads_to_its_form_first(classic):
    press(
        classic.signed_in("root").get("/users/new"),
        "Save",
        {"username": "cy", "email": "cy@example.org", "password": PASSWORD},
    )
    page = classic.signed_in("cy").get("/users/home").follow()
    assert "Before you go on" in text_of(page)
    assert page.html.find("a", string="Cancel")
    assert press(page, "Save", {"name.family": "Young"}).request.path == "/users/home"


def test_an_admin_invites_a_user_who_chooses_a_password(site):
    typed = {"username": "cy", "email": "cy@example.org", "usertype": "editor"}
    assert "mailed a link" in text_of(
        press(site.signed_in("root").get("/users/new"), "Save", typed)
    )
    (mail,) = site.mail()
    cy = site.anonymous
    press(cy.get(link_in(mail)), "Save", {"password": "one of my own"})
    cy.get("/staff/buffer", status=200)


def test_a_disabled_user_is_shut_out_everywhere_until_enabled(site):
    ada, program, root = site.signed_in("ada"), site.program("ada"), site.signed_in("root")
    page = press(root.get("/users/1000/"), "Disable")
    program.get("/api/eprints", status=401)
    site.anonymous.get("/users/1000/", status=(303, 404))
    typed = {"username": "ada", "password": PASSWORD}
    assert "do not match" in text_of(press(site.anonymous.get("/login"), "Sign in", typed))
    press(page, "Enable")
    program.get("/api/eprints", status=200)
    ada.get("/users/home", status=303)
    site.signed_in("ada")


def test_the_last_admin_cannot_be_lost(site):
    root = site.signed_in("root")
    page = press(root.get("/users/1003/erase"), "Erase the account", {"current": PASSWORD})
    assert "only account that can manage" in text_of(page)
    page = press(root.get("/users/1003/edit"), "Save", {"usertype": "user"})
    assert "only account that can manage" in text_of(page)


def test_a_user_makes_and_revokes_tokens(site):
    ada = site.signed_in("ada")
    page = press(ada.get("/users/1000/account"), "Make a token", {"token": "Laptop"})
    token = text_of(page, "#new-token")
    program = Visitor(site.app, HTTP_AUTHORIZATION=f"Bearer {token}")
    program.post_json("/api/eprints", {"type": "article"}, status=201)
    program.post("/users/1000/account", {"token": "Another"}, status=403)
    page = ada.get("/users/1000/account")
    assert "Laptop" in text_of(page)
    assert token not in page
    press(page, "Revoke")
    program.get("/api/eprints", status=401)


def test_a_user_downloads_their_data_and_is_erased_while_the_deposits_stay(site):
    site.publish()
    site.draft(title="Unfinished")
    site.publish(by="bob", title="Another's")
    ada = site.signed_in("ada")
    data = ada.get("/users/1000/data.json")
    assert data.json["user"]["email"] == "ada@example.org"
    assert {each["title"] for each in data.json["eprints"]} == {"Tides", "Unfinished"}
    assert "argon2" not in data
    page = ada.get("/users/1000/erase")
    assert "not the right" in text_of(press(page, "Erase the account", {"current": "guess"}))
    press(page, "Erase the account", {"current": PASSWORD})
    assert site.user("ada") is None
    site.anonymous.get("/1000/", status=200)
    site.do("create_user", "ada", "new@example.org", "user", "--password-stdin", input=PASSWORD)
    assert "Tides" not in site.signed_in("ada").get("/users/home")


def test_becoming_another_user_needs_a_password_is_logged_and_ends(site, caplog):
    caplog.set_level(logging.INFO, "eprints")
    root = site.signed_in("root")
    form, label = root.get("/users/change"), "Become another user"
    assert "do not match" in text_of(press(form, label, {"username": "ada", "password": "x"}))
    page = press(form, label, {"username": "ada", "password": PASSWORD})
    assert "User 1003 failed to become 'ada'" in caplog.text
    assert "User 1003 became user 1000" in caplog.text
    root.get("/staff/status", status=403)
    press(page, "Stop being ada")
    root.get("/staff/status", status=200)
