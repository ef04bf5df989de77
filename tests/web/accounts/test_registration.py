import pytest

from eprints_pyramid import api
from tests.support.mail import body_of, link_in, mail_server
from tests.support.pages import form_with, press, text_of
from tests.support.servers import free_port
from tests.support.sites import PASSWORD
from tests.support.walk import walk


def register(visitor, username="cy", email="cy@example.org", **more):
    typed = {"username": username, "email": email, "password": PASSWORD}
    return press(visitor.get("/register"), "Register", typed | more)


def confirm(visitor, mail, **more):
    return press(visitor.get(link_in(mail)), "Confirm", {"password": PASSWORD} | more)


def ask_for_password(site, account):
    return press(site.anonymous.get("/set_password"), "Send me a link", {"account": account})


def test_from_registration_to_a_first_deposit_through_an_outage(site, set_clock, complaints):
    port = free_port()
    site.configure(settings=f'mail = {{ host = "127.0.0.1", port = {port}, security = "none" }}')
    set_clock("2030-01-01 12:00")
    visitor = site.anonymous
    assert "we have mailed you a link" in text_of(register(visitor, "Зоя 李"), "body")

    site.run("run_jobs")
    assert "Connection refused" in complaints()
    status = site.signed_in("root").get("/staff/status")
    assert "Connection refused" in text_of(status, "#failures")
    assert "cy@example.org" in text_of(status, "#failures")

    with mail_server(port) as mailbox:
        site.do("run_jobs")
        assert mailbox.messages == []
        set_clock("2030-01-01 12:02")
        site.do("run_jobs")
        (mail,) = mailbox.messages
        assert mail.envelope.rcpt_tos == ["cy@example.org"]
        assert mail.envelope.mail_from == site.renderer.config.address.adminemail
        assert PASSWORD not in mail.get_content()
        assert "Welcome" in text_of(confirm(visitor, mail), "body")

        eprintid = walk(visitor, site.signed_in("edna"), site.anonymous)
        site.do("run_jobs")
    hers = [body_of(each) for each in mailbox.messages if each["To"] == "cy@example.org"]
    assert any("Which journal?" in each for each in hers)
    assert f"/{eprintid}/" in hers[-1]
    assert site.eprint(eprintid).depositor.username == "Зоя 李"
    assert not (site.var / "mail").exists()


def test_an_account_is_of_no_use_until_confirmed_and_its_link_works_once(site):
    visitor = site.anonymous
    register(visitor)
    typed = {"username": "cy", "password": PASSWORD}
    assert "do not match" in text_of(press(visitor.get("/login"), "Sign in", typed))
    (mail,) = site.mail()
    assert "not the right password" in text_of(confirm(visitor, mail, password="guess"))
    confirm(visitor, mail)
    visitor.get("/users/deposit", status=200)
    site.anonymous.get(link_in(mail), status=410)


def test_a_link_expires_and_the_name_is_free_again(site, set_clock):
    set_clock("2030-01-01 12:00")
    register(site.anonymous)
    (mail,) = site.mail()
    set_clock("2030-01-03 11:59")
    site.anonymous.get(link_in(mail), status=200)
    set_clock("2030-01-03 12:01")
    site.anonymous.get(link_in(mail), status=410)
    site.do("run_jobs")
    assert site.user("cy") is None


def test_the_form_keeps_what_was_typed_and_cannot_choose_a_type(site):
    visitor = site.anonymous
    page = register(visitor, email="nowhere", password="short", dept="Physics")
    assert text_of(page, "#field-email .problem")
    assert "8" in text_of(page, "#field-password .problem")
    form = form_with(page, "dept")
    assert (form["dept"].value, form["password"].value) == ("Physics", "")
    form["email"], form["password"] = "cy@example.org", PASSWORD
    visitor.post("/register", [*form.submit_fields(), ("usertype", "admin")], status=303)
    assert (site.user("cy").type, site.user("cy").get("dept")) == ("user", "Physics")


def test_only_the_mailbox_learns_that_a_name_is_taken(site):
    visitor = site.anonymous
    fresh = register(site.anonymous)
    taken = register(visitor, "ADA", "ada@example.org")
    assert text_of(taken, "body") == text_of(fresh, "body")
    mail = site.mail()[-1]
    assert "already taken" in text_of(visitor.get(link_in(mail)))
    assert "is taken" in text_of(confirm(visitor, mail, username="bob"))
    confirm(visitor, mail, username="ada too")
    assert [u.username for u in site.archive.users.with_email("ada@example.org")] == [
        "ada",
        "ada too",
    ]


@pytest.mark.parametrize(
    ("address", "usertype"),
    [
        ("cy@example.edu", "user"),
        ("cy@Maths.Example.EDU", "user"),
        ("cy@notexample.edu", "viewer"),
        ("cy@example.edu.example.org", "viewer"),
    ],
)
def test_on_campus_the_address_decides_the_type(campus, address, usertype):
    register(campus.anonymous, email=address)
    assert campus.user("cy").type == "templateuser"
    confirm(campus.anonymous, campus.mail()[0])
    assert campus.user("cy").type == usertype


def test_a_viewer_who_moves_to_a_local_address_may_deposit(campus):
    cy = campus.anonymous
    register(cy)
    confirm(cy, campus.mail()[0])
    typed = {"email": "cy@example.edu", "current": PASSWORD}
    press(cy.get("/users/1004/email"), "Send me a link", typed)
    press(cy.get(link_in(campus.mail()[-1])), "Confirm")
    cy.get("/users/deposit", status=200)
    cy.get("/users/1004/email", status=403)


def test_a_reset_says_nothing_of_the_account_and_ends_other_sessions(site):
    api.update(site.user("bob"), {"email": "ada@example.org"})
    there = site.signed_in("ada")
    replies = [ask_for_password(site, each) for each in ("nobody@example.org", "Ada@Example.org")]
    assert text_of(replies[0], "body") == text_of(replies[1], "body")
    first, second = site.mail()
    assert "username is: ada " in body_of(first)
    assert "username is: bob " in body_of(second)
    page = site.anonymous.get(link_in(first))
    assert "at least 8" in text_of(press(page, "Save", {"password": "short"}), ".problem")
    press(page, "Save", {"password": "пароль пароль"})
    there.get("/users/home", status=303)
    site.anonymous.get(link_in(first), status=410)
    there.sign_in("ada", "пароль пароль")


def test_an_address_changes_only_when_the_new_one_confirms(site):
    ada = site.signed_in("ada")
    ask_for_password(site, "ada")
    typed = {"email": "new@example.org", "current": PASSWORD}
    press(ada.get("/users/1000/email"), "Send me a link", typed)
    mails = {each["To"]: each for each in site.mail()}
    assert site.user("ada").email == "ada@example.org"
    press(site.anonymous.get(link_in(mails["new@example.org"])), "Confirm")
    assert site.user("ada").email == "new@example.org"
    notice = site.mail()[-1]
    assert (notice["To"], "new@example.org" in body_of(notice)) == ("ada@example.org", True)
    site.anonymous.get(link_in(mails["ada@example.org"]), status=410)


def test_a_department_takes_no_registrations(site_of):
    site = site_of("department")
    visitor = site.anonymous
    assert not visitor.get("/register").html.select("main form")
    token = form_with(visitor.get("/login"), "username")["csrf_token"].value
    typed = {"username": "cy", "email": "cy@example.org", "password": PASSWORD, "csrf_token": token}
    visitor.post("/register", typed)
    assert site.user("cy") is None
