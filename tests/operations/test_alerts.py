import re

import pytest

from eprints_pyramid import api
from tests.support.mail import body_of, link_in
from tests.support.pages import press, text_of


@pytest.fixture(autouse=True)
def on_a_tuesday(set_clock):
    set_clock("2030-01-01 12:00")


def subscribe(site, query="q=tides", frequency="daily", **more):
    page = site.signed_in("bob").get(f"/search?{query}").click("Get alerts for this search")
    return press(page, "Subscribe", {"_frequency": frequency} | more)


def alerts(site, to="bob"):
    """Those sent since it was last asked."""
    mails = [each for each in site.mail() if each["To"] == f"{to}@example.org"]
    for path in (site.var / "mail").glob("*.eml"):
        path.unlink()
    return mails


def reported(site, to="bob"):
    found = (re.findall(r"8080/(\d+)/", body_of(each)) for each in alerts(site, to))
    return [sorted(map(int, ids)) for ids in found]


def test_each_new_record_comes_once_whatever_the_downtime(site, set_clock):
    site.publish()
    subscribe(site)
    site.publish()
    site.publish(title="Mud")
    assert reported(site) == []
    set_clock("2030-01-02 06:00")
    assert reported(site) == [[1001]]
    site.do("send_subscriptions")
    assert reported(site) == []
    api.update(site.eprint(1001), {"title": "Tides again"})
    site.publish()
    set_clock("2030-01-03 09:00")
    site.publish()
    set_clock("2030-01-20 01:00")
    assert reported(site) == [[1003, 1004]]
    assert reported(site) == []


@pytest.mark.parametrize(
    ("frequency", "due"), [("weekly", "2030-01-07"), ("monthly", "2030-02-01")]
)
def test_the_schedule(site, set_clock, frequency, due):
    subscribe(site, frequency=frequency)
    site.publish()
    set_clock(f"{due} 05:59")
    site.do("send_subscriptions", "daily")
    assert reported(site) == []
    set_clock(f"{due} 06:00")
    assert reported(site) == [[1000]]


def test_an_empty_report_comes_only_if_asked_for_and_only_once(site, set_clock):
    subscribe(site)
    subscribe(site, "q=mud", _empty="on", _name="Mud <b>")
    set_clock("2030-01-02 06:00")
    (mail,) = alerts(site)
    assert re.fullmatch("Nothing new in .*: Mud <b>", mail["Subject"])
    site.do("send_subscriptions")
    assert alerts(site) == []


def test_nothing_is_sent_that_the_subscriber_may_not_see(site):
    subscribe(site, "q=zyxqwv")
    files = {"notes.txt": b"zyxqwv"}
    site.submit(title="zyxqwv")
    api.transition(site.publish(title="zyxqwv"), "retire", reason="No.")
    site.publish(files=files, access={"security": "staffonly"}, suggestions="zyxqwv")
    hidden = site.submit(title="zyxqwv")
    api.update(hidden, {"metadata_visibility": "no_search"})
    api.transition(hidden, "approve")
    site.publish(files=files, access={"security": "validuser"})
    site.do("run_jobs")
    site.do("send_subscriptions")
    assert reported(site) == [[1004]]


def test_one_click_ends_an_alert_and_only_that_one(site):
    subscribe(site, "q=mud")
    subscribe(site)
    site.publish()
    site.do("send_subscriptions")
    (mail,) = alerts(site)
    link = link_in(mail, "unsubscribe")
    assert mail["List-Unsubscribe"] == f"<{link}>"
    assert "End the alert “tides”?" in text_of(site.anonymous.get(link))
    site.anonymous.post(link.replace("1001-", "1000-"), status=404)
    for _ in range(2):
        assert "has ended" in text_of(site.anonymous.post(link, "List-Unsubscribe=One-Click"))
    assert [each.name for each in site.user("bob").subscriptions] == ["mud"]


def test_an_alert_keeps_the_searchs_fields_and_facets(site):
    site.publish(date="2005")
    page = subscribe(site, "q=tides&f.year=2005")
    assert "f.year=2005" in page.html.find("a", string="See what it finds")["href"]
    site.publish(date="2005")
    site.publish(date="2006")
    site.do("send_subscriptions")
    assert reported(site) == [[1001]]


def test_an_editor_hears_of_their_part_of_the_queue(site, set_clock):
    api.update(site.user("edna"), {"frequency": "daily", "editperms": ["type=other"]})
    site.submit()
    theirs = site.submit(type="other")
    assert reported(site, "edna") == [[1001]]
    set_clock("2030-01-02 06:00")
    assert reported(site, "edna") == []
    api.transition(theirs, "return", reason="No.")
    api.transition(theirs, "submit")
    set_clock("2030-01-03 06:00")
    (mail,) = alerts(site, "edna")
    site.anonymous.post(link_in(mail, "unsubscribe"))
    assert site.user("edna").get("frequency") == "never"
