from concurrent.futures import ThreadPoolExecutor

from tests.support.pages import form_with
from tests.support.servers import served
from tests.support.sites import PASSWORD, Visitor


def post(visitor, path, field, **typed):
    token = form_with(visitor.get(path), field)["csrf_token"].value
    return visitor.post(path, typed | {"csrf_token": token}, status="*")


def try_password(visitor, username, password="guess"):
    return post(visitor, "/login", "username", username=username, password=password)


def test_guesses_are_counted_across_workers(site):
    site.configure(settings="rates.sign_ins_per_account = 4")
    with served(site, "--workers", 2) as url, ThreadPoolExecutor(6) as pool:
        visitors = [Visitor(url, url.removeprefix("http://")) for _ in range(12)]
        replies = pool.map(try_password, visitors, ["nobody"] * 12)
        assert sorted(each.status_code for each in replies) == [200] * 4 + [429] * 8


def test_an_account_rests_for_a_quarter_of_an_hour_wherever_the_guesses_came_from(site, set_clock):
    set_clock("2030-01-01 12:00")
    for number in range(10):
        try_password(Visitor(site.app, REMOTE_ADDR=f"192.0.2.{number}"), "Ada")
    refusal = try_password(site.anonymous, "ada", PASSWORD)
    assert (refusal.status_code, refusal.headers["Retry-After"]) == (429, "901")
    site.signed_in("bob")
    set_clock("2030-01-01 12:15")
    site.signed_in("ada")


def test_one_client_cannot_try_every_name_and_success_costs_nothing(site):
    site.configure(settings="rates.sign_ins_per_client = 3")
    for _ in range(4):
        site.signed_in("ada")
    visitors = [Visitor(site.app, REMOTE_ADDR=f"2001:db8::{n}") for n in range(4)]
    statuses = [try_password(v, f"user{n}").status_code for n, v in enumerate(visitors)]
    assert statuses == [200, 200, 200, 429]


def test_every_form_that_sends_mail_is_limited(site):
    site.configure(settings="rates.mails_per_recipient = 2")
    to = {"email": "cy@example.org"}
    for path, field, visitor, typed in [
        ("/register", "email", site.anonymous, {"username": "cy", "password": PASSWORD} | to),
        ("/set_password", "account", site.anonymous, {"account": "nobody"}),
        ("/set_password", "account", site.anonymous, {"account": "bob"}),
        ("/users/1000/email", "email", site.signed_in("ada"), {"email": "a@example.org"}),
    ]:
        typed["current"] = PASSWORD
        statuses = [post(visitor, path, field, **typed).status_code for _ in range(3)]
        assert statuses == [303, 303, 429], path
    assert len(site.mail()) == 6
