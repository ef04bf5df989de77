from contextlib import suppress

from eprints_pyramid import api
from eprints_pyramid.operations.audit_log import audit
from eprints_pyramid.storage.tables import AUDIT
from tests.support.pages import form_with, press, texts_of
from tests.support.sites import PASSWORD, Visitor


def logged(admin, **query):
    """Oldest first, without the times."""
    rows = admin.get("/staff/audit", query).html.select("#audit tbody tr")
    cells = ([" ".join(cell.get_text().split()) for cell in row.select("td")] for row in rows)
    return [" | ".join(each[1:]).strip(" |") for each in cells][::-1]


def stored(site):
    with site.app.instances["main"].services.tables.reading(AUDIT) as sql:
        return sql("SELECT * FROM audit")


def test_sign_ins_and_what_staff_do_are_logged(site):
    def visitor():
        return Visitor(site.app, REMOTE_ADDR="192.0.2.7")

    for name in ("ada", "my secret"):
        form = visitor().get("/login").forms[0]
        form["username"], form["password"] = name, "wrong"
        form.submit(status=200)
    admin = visitor().sign_in("root")
    token = {"csrf_token": form_with(admin.get("/users/home"), "csrf_token")["csrf_token"].value}
    admin.post("/users/1001/manage", token | {"action": "disable"}, status=303)
    site.program("root").patch_json("/api/users/1001", {"usertype": "editor"})
    # Refused, or in a record's history, or not by staff.
    site.program("root").patch_json("/api/users/1001", {"usertype": "admin", "no": 1}, status=422)
    site.program("root").post_json("/api/eprints", {"type": "book"})
    site.program("ada").patch_json("/api/users/1000", {"dept": "Seas"})
    admin.post("/users/change", token | {"username": "ada", "password": PASSWORD}, status=303)
    press(admin.get("/users/home"), "Start")
    assert logged(visitor().sign_in("root"))[4:] == [
        "Wrong password | ada | 192.0.2.7",
        "Wrong password |  | 192.0.2.7",
        "root | Signed in |  | 192.0.2.7",
        "root | Disabled | bob",
        "root | Made a change POST /users/1001/manage | bob | 192.0.2.7",
        "root | Set usertype: editor | bob",
        "root | Made a change PATCH /api/users/1001 |  | unknown",
        "root | Became another user | ada | 192.0.2.7",
        "root | Made a change as another user POST /users/deposit | ada | 192.0.2.7",
        "root | Signed in |  | 192.0.2.7",
    ]
    assert not [word for word in ("secret", "ada", "root") if word in str(stored(site))]
    site.signed_in("edna").get("/staff/audit", status=403)
    own = site.signed_in("ada").get("/users/1000/data.json").json["audit"]
    assert [each["action"] for each in own] == ["signed_in"]


def test_a_change_that_is_undone_within_a_write_is_not_logged(site):
    with api.writing(site.archive):
        api.update(site.user("ada"), {"usertype": "editor"})
        with suppress(api.InvalidRecord):
            api.update(site.user("bob"), {"usertype": "editor", "url": "none"})
    assert [row[3] for row in stored(site)[4:]] == [1000]


def test_the_log_is_paged_and_filtered_and_kept_for_a_year(site, set_clock, postgres):
    postgres.take_in(site)
    set_clock("2100-01-01")
    with api.writing(site.archive):
        for number in range(101):
            audit(site.archive, "wrote", site.user("edna"), detail=f"<i>{number}\0")
    set_clock("2100-12-31")
    admin = site.signed_in("root")
    assert logged(admin, user="root") == ["root | Signed in |  | unknown"]
    older = admin.get("/staff/audit?user=edna").click("Older entries")
    assert texts_of(older, "#audit code") == ["<i>0?"]
    assert logged(admin, user="nobody") == []
    set_clock("2101-01-02")
    assert len(logged(admin)) == 1
    site.signed_in("ada")
    assert len(stored(site)) == 2
