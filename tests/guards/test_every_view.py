"""Every registered view, as each role, against each state and security level.

What each role may do is written out here, and not asked of the access policy. A new view needs no
entry unless it brings a new permission, or a new kind of address.
"""

import json
import re
from collections import defaultdict
from io import BytesIO

import pytest

from eprints_pyramid import api
from eprints_pyramid.errors import Busy
from eprints_pyramid.operations.shared_drafts import share
from eprints_pyramid.storage import transactions
from tests.support.crawler import everything_in
from tests.support.pages import press
from tests.support.sites import PASSWORD
from tests.support.views import addresses, ask, credentials, is_for_programs, registered_views

ROLES = {"depositor": "ada", "stranger": "bob", "sharer": "sam", "editor": "edna", "admin": "root"}
ADMIN, STAFF = {"admin"}, {"editor", "admin"}
OWNERS, SIGNED_IN = {"depositor", "sharer"}, set(ROLES)
EVERYONE = SIGNED_IN | {"public"}

STATES = {
    1000: ("inbox", []),
    1001: ("buffer", ["submit"]),
    1002: ("archive", ["submit", "approve"]),
    1003: ("deletion", ["submit", "reject"]),
}
#: A document's values, and who may download it besides those who inspect its record.
LEVELS = {
    "public": ({}, EVERYONE),
    "validuser": ({"security": "validuser"}, SIGNED_IN),
    "staffonly": ({"security": "staffonly"}, set()),
    "embargoed": ({"date_embargo": "2999-01-01"}, set()),
}
# Sharing ends with the review.
INSPECTS = dict.fromkeys(["inbox", "buffer"], STAFF | OWNERS)
INSPECTS |= dict.fromkeys(["archive", "deletion"], STAFF | {"depositor"})
SEES = INSPECTS | {"archive": EVERYONE}
CHANGES = {"inbox": OWNERS, "buffer": STAFF | OWNERS, "archive": STAFF, "deletion": STAFF}
CHANGES |= {"account": ADMIN | {"depositor"}, "subjects": ADMIN, "branding": ADMIN}
#: Who has each permission. A user's pages are tried on the depositor's account.
HOLDERS = {
    "view": EVERYONE,
    **dict.fromkeys(["sign-in", "deposit", "upload", "subscribe"], SIGNED_IN),
    **dict.fromkeys(["see-buffer", "batch-edit", "staff-search", "view-status"], STAFF),
    **dict.fromkeys(["create-user", "change-user", "manage", "manage-jobs"], ADMIN),
    **dict.fromkeys(["edit", "edit-skin", "see-audit"], ADMIN),
    **dict.fromkeys(["account", "erase"], CHANGES["account"]),
    "change-email": {"depositor"},
}
#: For each kind of thing, a change that the API would accept.
EDITS = {
    "documents": {"formatdesc": "Changed"},
    "eprints": {"title": "Changed", "type": "book"},
    "subjects": {"depositable": False},
    "users": {"dept": "Changed"},
}


@pytest.fixture(scope="module")
def site(new_site):
    site = new_site()
    sam = {"username": "sam", "usertype": "user", "email": "sam@example.org", "password": PASSWORD}
    api.create_user(site.archive, sam)
    api.update(site.user("ada"), {"address": "zzaddress"})
    for state, actions in STATES.values():
        eprint = site.draft(title=f"zzrecord{state}", suggestions=f"zznote{state}", date="2005")
        for level, (access, _) in LEVELS.items():
            name = "a.txt" if level == "staffonly" else f"{level}.txt"
            api.add_file(eprint, name, BytesIO(f"zzfile{state}{level}".encode()), access)
        share(eprint, "sam", by=site.user("ada"))
        for action in actions:
            api.transition(eprint, action)
    ada = site.signed_in("ada")
    press(ada.get("/users/subscribe?q=zzsubscription"), "Subscribe")
    site.do("run_jobs")
    site.askers = {role: credentials(site, name) for role, name in ROLES.items()}
    site.askers["public"] = {}, {}
    yield site
    site.stop()


def readers_of_words():
    readers = {"zzaddress": STAFF | {"depositor"}, "zzsubscription": CHANGES["account"]}
    for state, seers in SEES.items():
        readers[f"zzrecord{state}"], readers[f"zznote{state}"] = seers, INSPECTS[state]
        for level, (_, others) in LEVELS.items():
            readers[f"zzfile{state}{level}"] = INSPECTS[state] | (seers & others)
    return readers


def holders(view, state):
    kind = getattr(view.context, "__name__", "")
    if kind in ("EPrint", "Document", "File"):
        own = {"view": SEES[state], "inspect": INSPECTS[state], "edit": CHANGES[state]}
        return own.get(view.permission, CHANGES[state])
    if kind.startswith("Subscription") or (kind, view.permission) == ("User", "edit"):
        return CHANGES["account"]
    assert view.permission in HOLDERS, f'Say in HOLDERS who has "{view.permission}" ({view.name}).'
    return HOLDERS[view.permission]


def is_refusal(reply):
    return reply.status_code in (401, 403, 404, 410) or "/login?" in (reply.location or "")


def attempts(site, is_reading):
    for view in registered_views(site):
        methods = [each for each in view.methods if (each == "GET") == is_reading]
        if view.is_for_errors or not methods:
            continue
        for path, eprintid in addresses(view, site.archive).items():
            state = STATES[eprintid][0] if eprintid else None
            paths = [path]
            # Such a view takes a document's position, or a format, after its name.
            if view.view_name and state and _lacks_something(site, path, state):
                paths = [f"{path}/{rest}" for rest in (1, 2, 3, 4, "xml")]
            yield from ((view, method, each, state) for method in methods for each in paths)


def _lacks_something(site, path, state):
    role = "depositor" if state == "inbox" else "admin"
    return ask(site, path, site.askers[role][0]).status_code == 404


def undeclared(site):
    views = (each for each in registered_views(site) if not each.is_for_errors)
    lacking = (None, "undeclared", "__no_permission_required__")
    return [each.name for each in views if each.permission in lacking]


def test_every_view_declares_a_permission(site):
    assert undeclared(site) == [], 'Give these a permission. "view" lets everyone in.'


def test_a_view_that_declares_none_is_found_and_lets_nobody_in(site_of):
    site = site_of("standard")
    view = '<view name="forgotten" view="eprints_pyramid.web.readers.views.robots_txt.robots"/>'
    head = '<configure xmlns="http://pylonshq.com/pyramid"><include package="pyramid_zcml"/>'
    site.configure(files={"overrides.zcml": f"{head}{view}</configure>"})
    assert undeclared(site) == ["eprints_pyramid.web.readers.views.robots_txt.robots"]
    site.signed_in("root").get("/forgotten", status=403)


def test_each_role_reads_what_it_may_and_nothing_else(site):
    faults, seen, count = [], defaultdict(set), 0
    for view, _, path, state in attempts(site, is_reading=True):
        for role, asker in site.askers.items():
            reply, count = ask(site, path, asker[is_for_programs(path)]), count + 1
            if reply.status_code >= 500 or not (role in holders(view, state) or is_refusal(reply)):
                faults.append(f"{role} gets {reply.status_code} from {path} ({view.name})")
            for word in set(
                re.findall("zz(?:record|note|file|address|subs)[a-z]*", everything_in(reply))
            ):
                seen[word].add(role)
                if role not in readers_of_words()[word]:
                    faults.append(f"{role} reads {word} at {path} ({view.name})")
    assert faults == []
    # So the test did reach them.
    assert seen.keys() == readers_of_words().keys()
    for word, may in readers_of_words().items():
        assert seen[word] == may or "zzfile" not in word, word
    print(f"{len(registered_views(site))} views, {count} readings")


def standing(archive):
    things = {"subjects": [(each.id, each.revision) for each in archive.subjects]}
    for eprintid, (state, _) in STATES.items():
        eprint = archive.eprint(eprintid)
        things[state] = eprint and (eprint.state, eprint.revision, tuple(eprint.sharers))
    user = archive.users.by_id(1000)
    things["account"] = user and (user.revision, len(user.tokens), len(list(user.subscriptions)))
    return things | {"branding": dict(archive.branding)}


def write(site, method, path, asker):
    headers = dict(asker[is_for_programs(path)])
    if path.startswith("/api/"):
        is_action = method == "POST" and re.search(r"/[0-9]+/(?!documents$)\w+$", path)
        edit = next(edit for kind, edit in EDITS.items() if kind in path)
        body = json.dumps({"reason": "Because"} if is_action else edit)
    elif is_for_programs(path):
        body, headers["Content-Disposition"] = "Changed", "attachment; filename=new.txt"
    else:
        body = "action=disable&title=Changed&dept=Changed&token=New&reason=Because"
    return ask(site, path, headers, method, body=body.encode())


def test_each_role_changes_what_it_may_and_nothing_else(site, monkeypatch):
    before, changed = standing(site.archive), set()

    def look_and_refuse(connection):
        """So that every attempt meets the same archive."""
        after = standing(connection.root()["archive"])
        changed.update(thing for thing in before if after[thing] != before[thing])
        raise Busy("This is only a trial.")

    monkeypatch.setattr(transactions, "_commit", look_and_refuse)
    faults, seen, count = [], defaultdict(set), 0
    for view, method, path, state in attempts(site, is_reading=False):
        for role, asker in site.askers.items():
            changed.clear()
            reply, count = write(site, method, path, asker), count + 1
            words = [w for w, may in readers_of_words().items() if role not in may]
            if reply.status_code == 500 or not (role in holders(view, state) or is_refusal(reply)):
                faults.append(f"{role} gets {reply.status_code} from {method} {path}")
            if leaked := list(filter(everything_in(reply).__contains__, words)):
                faults.append(f"{role} reads {leaked} by {method} {path}")
            for thing in changed:
                seen[thing].add(role)
                if role not in CHANGES[thing]:
                    faults.append(f"{role} changes {thing} by {method} {path} ({view.name})")
    assert faults == []
    assert seen == {thing: may for thing, may in CHANGES.items() if thing != "branding"}
    print(f"{count} attempts to write")
