"""Signing in with OpenLDAP, and with an OpenID Connect provider."""

import re
import sys

import pytest
import requests
import trustme

from eprints_pyramid import api
from eprints_pyramid.operations.registration import register
from tests.support.directory import directory
from tests.support.mail import body_of
from tests.support.outside import CHECKOUT
from tests.support.pages import form_with, press, text_of
from tests.support.servers import free_port, running
from tests.support.sites import HOST, PASSWORD

SECRET = "pässwörd 密码"
PEOPLE = [
    {"uid": "zoe", "mail": "zoe@example.edu", "givenName": "Zoë", "sn": "Müller"},
    {"uid": "root", "mail": "other@example.edu", "sn": "Root"},
    {"uid": "bob", "mail": "bob@example.org", "sn": "Bob"},
]


@pytest.fixture(scope="module")
def ldap(tmp_path_factory):
    people = [each | {"userPassword": SECRET} for each in PEOPLE]
    with directory(tmp_path_factory.mktemp("ldap") / "data", trustme.CA(), people) as settings:
        yield settings


def attempt(site, username, password):
    form = form_with(site.anonymous.get("/login"), "username")
    form["username"], form["password"] = username, password
    return form.submit(status="*")


def test_the_directory_signs_people_in_and_their_account_is_made_once(site, ldap):
    site.configure(settings=ldap)
    for wrong in [("zoe", "guess"), ("zoe", ""), ("z*", SECRET), ("zoe)(uid=*", SECRET)]:
        assert "do not match" in text_of(attempt(site, *wrong))
    assert site.user("zoe") is None
    zoe = site.anonymous.sign_in("zoe", SECRET)
    site.anonymous.sign_in("ZOE", SECRET)
    user = site.user("zoe")
    assert (user.email, user.get("name")) == (
        "zoe@example.edu",
        {"family": "Müller", "given": "Zoë"},
    )
    assert len(list(site.archive.users)) == 5
    assert not zoe.get(f"/users/{user.id}/edit").html.select("input[name=password]")
    press(site.anonymous.get("/set_password"), "Send me a link", {"account": "zoe"})
    assert "It has none here" in body_of(site.mail()[0])


def test_a_name_in_the_directory_gets_an_account_here_only_with_its_address(site, ldap):
    site.configure(settings=ldap)
    site.anonymous.sign_in("root", SECRET).get("/staff/status", status=403)
    assert site.user("root2").email == "other@example.edu"
    site.anonymous.sign_in("bob", SECRET).get("/users/1001/edit", status=200)


def test_a_directory_that_is_not_trusted_gets_no_password(site, ldap, complaints):
    site.configure(settings=ldap.rpartition("ca_file")[0])
    assert attempt(site, "zoe", SECRET).status_code == 503
    assert "certificate verify failed" in complaints()
    site.signed_in("ada")


def test_a_directory_with_another_hosts_certificate_gets_no_password(site, ldap, complaints):
    site.configure(settings=ldap.replace("//127.0.0.1", "//localhost"))
    assert attempt(site, "zoe", SECRET).status_code == 503
    assert "not valid for 'localhost'" in complaints()


@pytest.fixture(scope="module")
def provider(tmp_path_factory):
    port, log = free_port(), tmp_path_factory.mktemp("provider") / "log"
    url, script = f"http://127.0.0.1:{port}", CHECKOUT / "tests" / "support" / "provider.py"
    # -P keeps the modules beside the script from hiding the libraries'.
    command = [sys.executable, "-P", script, str(port), f"http://{HOST}/login/uni/callback"]
    with running(command, url, log):
        yield url


def with_provider(site, url, more="", first=""):
    settings = f'issuer = "{url}/o"\nclient_id = "archive"\nclient_secret = "sesame"\nlabel = "Uni"'
    return site.configure(settings=f"{first}[openid.uni]\n{settings}\n{more}")


def callback(provider, page, name, email, verified=True):
    """Goes to the provider by the page's button, and gives the address that it sends back to."""
    form = next(f for f in page.forms.values() if f.action == "/login/uni")
    button = "connect" if "connect" in form.fields else None
    with requests.Session() as browser:
        browser.get(f"{provider}/as/{name}", params={"email": email, "verified": verified})
        there = form.submit(button, status=303).location
        return browser.get(there, allow_redirects=False).headers["Location"]


def sign_on(site, provider, *who):
    visitor = site.anonymous
    return visitor, visitor.get(callback(provider, visitor.get("/login"), *who), status="*")


def test_a_provider_signs_people_in_and_leads_back(site, provider):
    with_provider(site, provider)
    visitor = site.anonymous
    back = callback(provider, visitor.get("/users/deposit").follow(), "zoe", "zoe@example.edu")
    site.anonymous.get(back, status=400)
    assert visitor.get(back).location.endswith("/users/deposit")
    visitor.get(back, status=400)
    sign_on(site, provider, "zoe", "changed@example.edu")[0].get("/users/1004/edit", status=200)
    assert site.user("zoe").get("name") == {"family": "Müller", "given": "Zoë"}


def test_only_a_verified_address_reaches_an_account_and_never_a_staff_one(site, provider):
    with_provider(site, provider)
    visitor, reply = sign_on(site, provider, "ada", "ada@example.org", False)
    assert reply.location.endswith("/users/1004/email")
    visitor.get("/users/1000/edit", status=403)
    sign_on(site, provider, "boss", "root@example.org")[0].get("/staff/status", status=403)
    sign_on(site, provider, "robert", "bob@example.org")[0].get("/users/1001/edit", status=200)


def test_a_user_connects_a_provider_where_it_makes_no_accounts(site, provider):
    with_provider(site, provider, "create_accounts = false")
    who = "boss", "elsewhere@example.edu"
    assert sign_on(site, provider, *who)[1].status_code == 403
    root = site.anonymous.sign_in("root", PASSWORD)
    page = root.get(callback(provider, root.get("/users/1003/account"), *who)).follow()
    sign_on(site, provider, *who)[0].get("/staff/status", status=200)
    press(page, "Disconnect")
    assert sign_on(site, provider, *who)[1].status_code == 403


def test_a_provider_that_refuses_the_archive_is_reported(site, provider, complaints):
    with_provider(site, provider)
    settings = site.folder / "archive.toml"
    settings.write_text(settings.read_text().replace("sesame", "barley"))
    assert sign_on(site, provider, "zoe", "zoe@example.edu")[1].status_code == 503
    assert "invalid_client" in complaints()


def ways(**by_type):
    """The start of the settings of an archive that takes no registrations."""
    lines = (f"accounts.sign_in.{usertype} = {listed}\n" for usertype, listed in by_type.items())
    return "accounts.registration = false\n" + "".join(lines)


def test_a_type_that_is_left_to_the_directory_has_no_password_here(site, ldap):
    site.configure(settings=ways(user=["ldap"]) + ldap)
    assert "do not match" in text_of(attempt(site, "bob", PASSWORD))
    site.anonymous.sign_in("bob", SECRET).get("/users/1001/edit", status=200)
    site.anonymous.sign_in("edna", PASSWORD)
    press(site.anonymous.get("/set_password"), "Send me a link", {"account": "ada"})
    assert "It has none here" in body_of(site.mail()[0])
    program = site.anonymous
    program.authorization = ("Basic", ("ada", PASSWORD))
    program.get("/id/contents", status=401)


def test_a_type_that_is_kept_from_the_directory_gets_no_account_by_it(site, ldap):
    site.configure(settings=ldap).anonymous.sign_in("bob", SECRET)
    site.configure(settings=ways(user=["password"]) + ldap)
    for name in ("bob", "zoe"):
        assert "do not match" in text_of(attempt(site, name, SECRET))
    assert site.user("zoe") is None
    site.anonymous.sign_in("bob", PASSWORD)


def test_a_type_that_is_left_to_a_provider_is_never_asked_for_its_old_password(site, provider):
    with_provider(site, provider, first=ways(user=["openid.uni"]))
    bob, _ = sign_on(site, provider, "robert", "bob@example.org")
    assert not bob.get("/users/1001/email", status=200).html.select("input[name=current]")
    with pytest.raises(api.InvalidRecord, match="password: problem:staff_field"):
        api.update(site.user("bob"), {"password": "of no use here"}, by=site.user("bob"))
    press(bob.get("/users/1001/account"), "Disconnect")
    assert len(site.user("bob").identities) == 1
    with_provider(site, provider, first=ways(user=["password"]))
    assert sign_on(site, provider, "robert", "bob@example.org")[1].status_code == 403


def test_a_mailed_link_signs_in_no_type_that_has_no_password(site):
    hooks = 'def confirm_user(user):\n    return "editor"'
    site.configure(settings="accounts.sign_in.editor = []", hooks=hooks)
    register(site.archive, {"username": "zoe", "email": "z@example.org", "password": PASSWORD}, "")
    link = re.search(r"/confirm/\S+", body_of(site.mail()[0]))[0]
    form = form_with(site.anonymous.get(link), "password")
    form["password"] = PASSWORD
    form.submit(status=[302, 303, 403])
    assert (site.user("zoe").confirmed, site.user("zoe").type) == (False, "user")


@pytest.mark.parametrize(
    ("line", "remedy"),
    [
        ('admn = ["password"]', 'Did you mean "admin"'),
        ('admin = ["ldap"]', '"ldap" is not set up here'),
        ("user = []", "accounts.registration = false"),
    ],
)
def test_a_mistaken_way_to_sign_in_stops_the_start(site, line, remedy):
    result = site.configure(settings=f"accounts.sign_in.{line}").run("check")
    assert result.exit_code != 0 and remedy in result.output
