"""Random changes by every way in. After each, all readers see what the model says, and no more.

Each seed is one run. ``SEEDS=200 ./run test tests/privacy/test_random_changes.py`` tries more.
"""

import os
import random
import re
from dataclasses import replace
from datetime import date, timedelta
from itertools import count

import pytest

from eprints_pyramid import api
from eprints_pyramid.jobs.queue import run_due
from tests.privacy.model import EDITOR, File, Record
from tests.support import exports
from tests.support.pages import form_with, press, upload
from tests.support.sites import ARTICLE, PASSWORD, Visitor

LEVELS = ("public", "validuser", "staffonly")
MAX_RECORDS = 6
#: The state that each action leads to, by the state that it starts from.
ACTIONS = {
    "inbox": {"submit": "buffer"},
    "buffer": {"approve": "archive", "return": "inbox", "reject": "deletion"},
    "archive": {"reopen": "buffer", "retire": "deletion"},
    "deletion": {"restore": "buffer"},
}


class Run:
    """A site and its model. Each ``step_`` method changes both."""

    def __init__(self, site, set_clock, seed):
        self.site = site
        self.set_clock = set_clock
        self.random = random.Random(seed)
        self.numbers = count(1)
        self.today = date(2030, 1, 1)
        set_clock(str(self.today))
        self.records = []
        self.programs = {name: site.program(name) for name in ("ada", "bob", EDITOR)}
        self.browsers = {}
        self.erased_ids = []
        #: For the last edit of a record: the length of its history, its file and its keyword.
        self.undoable = {}
        #: The texts of files that were replaced. Nobody may find them.
        self.replaced_words = set()

    # Choices

    def new_word(self):
        return f"w{next(self.numbers)}x"

    def depositor(self):
        return self.random.choice([name for name in self.programs if name != EDITOR])

    def record(self, *states):
        fitting = [each for each in self.records if not states or each.state in states]
        return self.random.choice(fitting) if fitting else None

    def new_file(self, days=(None, None, 10, 40)):
        after = self.random.choice(days)
        embargo = None if after is None else self.today + timedelta(after)
        return File(self.new_word(), self.random.choice(LEVELS), embargo)

    def imported_file(self):
        file = self.new_file((None, -5, 10))
        is_over = file.embargo is not None and file.embargo <= self.today
        return replace(file, opens=not (is_over and file.level != "public"))

    def browser(self, name):
        """A session ends as the clock moves, so it is renewed then."""
        if (name, self.today) not in self.browsers:
            self.browsers[name, self.today] = self.site.signed_in(name)
        return self.browsers[name, self.today]

    # Ways in

    def add(self, record):
        self.records.append(record)
        while len(self.records) > MAX_RECORDS:
            # Only the newest are compared after each step, which keeps a run quick.
            self.undoable.pop(self.records.pop(0).id, None)
        while record.state in ("inbox", "buffer") and self.random.random() < 0.8:
            self.act(record, next(iter(ACTIONS[record.state])))

    def step_deposit_by_form(self):
        owner, file = self.depositor(), self.new_file()
        page = press(self.browser(owner).get("/users/deposit"), "Next", {"type": "article"})
        page = press(
            press(page, "Next"), "Next", {"title": "Tides", "creators.0.name.family": "Roe"}
        )
        values = {f"new.{name}": value for name, value in access_of(file).items()}
        press(page, "Upload", {"file": upload("a.txt", file.word.encode()), **values})
        self.add(Record(int(page.request.path.split("/")[1]), owner, file))

    def step_deposit_by_api(self):
        owner, file = self.depositor(), self.new_file((None, -5, 10))
        eprintid = self.programs[owner].post_json("/api/eprints", ARTICLE).json["eprintid"]
        query = "&".join(f"{name}={value}" for name, value in access_of(file).items())
        self.programs[owner].put(f"/api/eprints/{eprintid}/files/a.txt?{query}", file.word)
        self.add(Record(eprintid, owner, file))

    def step_deposit_by_sword(self):
        owner, word, day = self.depositor(), self.new_word(), self.today + timedelta(20)
        rights, file = self.random.choice(
            [
                ("CC BY", File(word)),
                (f"Embargo: starts {self.today}, ends {day}", File(word, embargo=day)),
                ("Embargoed until further notice", File(word, "staffonly")),
            ]
        )
        entry = f"""<entry xmlns="http://www.w3.org/2005/Atom" xmlns:dc="http://purl.org/dc/terms/">
            <title>Tides</title><dc:creator>Roe, Ada</dc:creator><dc:rights>{rights}</dc:rights>
            </entry>"""
        headers = {"Content-Type": "application/atom+xml;type=entry", "In-Progress": "true"}
        url = self.programs[owner].post("/id/contents", entry, headers).location
        headers = {
            "Content-Type": "text/plain",
            "Content-Disposition": "attachment; filename=a.txt",
        }
        self.programs[owner].post(f"{url}/contents", word, headers)
        self.add(Record(int(url.rpartition("/")[2]), owner, file))

    def step_import(self):
        record = Record(self.free_id(), self.depositor(), self.imported_file())
        record.move_to(self.random.choice(["inbox", "buffer", "archive"]))
        self.site.do("import", self.export_of(record), "--user", record.owner)
        self.add(record)

    def step_migrate(self):
        """Brings a stranger who had, in the old archive, the id of an erased account here."""
        userid = self.erased_ids.pop() if self.erased_ids else next(self.numbers)
        record = Record(self.free_id(), f"old{next(self.numbers)}", self.imported_file())
        users = exports.export(
            self.site.root / "u.xml", "users", exports.user(userid, record.owner)
        )
        self.site.do("migrate", users, self.export_of(record, userid=userid))
        assert (
            self.site.anonymous.get(f"/users/{self.site.user(record.owner).id}/").status_int != 200
        )
        api.update(self.site.user(record.owner), {"password": PASSWORD})
        self.programs[record.owner] = self.site.program(record.owner)
        self.add(record)

    def free_id(self):
        return 100 + next(self.numbers)

    def export_of(self, record, **values):
        access = {name: value for name, value in access_of(record.file).items() if value}
        file = exports.file("a.txt", record.file.word.encode(), embed=True)
        document = exports.document(1, file, **access)
        eprint = exports.eprint(record.id, document, eprint_status=record.state, **values)
        return exports.export(self.site.root / "e.xml", "eprints", eprint)

    # Changes

    def act(self, record, action):
        by = (record.owner or EDITOR) if action == "submit" else EDITOR
        self.programs[by].post_json(f"/api/eprints/{record.id}/{action}", {"reason": "Why not."})
        record.move_to(ACTIONS[record.state][action])

    def step_take_action(self):
        record = self.record()
        self.act(record, self.random.choice(list(ACTIONS[record.state])))

    def step_share(self):
        owner = self.depositor()
        record = self.record("inbox", "buffer")
        if record is None or record.owner is None:
            record = Record(self.free_id(), owner, self.imported_file())
            self.site.do("import", self.export_of(record), "--user", owner)
            self.records.append(record)
        for name in sorted(self.programs.keys() - {EDITOR, record.owner})[:2]:
            page = self.browser(record.owner).get(f"/{record.id}/review")
            press(page, "Share", {"username": name})
            record.sharers.add(name)

    def begin_edit(self, record):
        length = len(self.site.eprint(record.id).history)
        self.undoable[record.id] = length, record.file, record.keyword

    def record_to_edit(self):
        """A depositor cannot open what staff have closed, so such a draft is submitted first."""
        record = self.record()
        if record.state == "inbox" and self.site.eprint(record.id).documents[0].is_closed_by_staff:
            self.act(record, "submit")
        return record

    def editor_of(self, record):
        return (record.owner or EDITOR) if record.state == "inbox" else EDITOR

    def step_set_level(self):
        """Often the level that the file had before its embargo ended."""
        record = self.record_to_edit()
        file, by = record.file, self.editor_of(record)
        level = self.random.choice([file.level, *LEVELS])
        self.begin_edit(record)
        way = self.random.choice(["form", "api", "script"])
        if way == "form":
            form = form_with(self.browser(by).get(f"/{record.id}/files"), "document1.security")
            form["document1.security"] = level
            form.submit(status=303)
        elif way == "api":
            self.programs[by].patch_json(
                f"/api/eprints/{record.id}/documents/1", {"security": level}
            )
        else:
            api.update(self.site.eprint(record.id).documents[0], {"security": level})
        is_running = file.embargo is not None and file.embargo > self.today
        record.file = replace(file, level=level, opens=is_running)

    def step_set_embargo(self):
        record, access = self.record_to_edit(), self.new_file((10, 40, None))
        self.begin_edit(record)
        values = access_of(access) | {"date_embargo": access.embargo and str(access.embargo)}
        url = f"/api/eprints/{record.id}/documents/1"
        self.programs[self.editor_of(record)].patch_json(url, values)
        record.file = replace(access, word=record.file.word)

    def step_replace_file(self):
        record, word = self.record(), self.new_word()
        self.begin_edit(record)
        url = f"/api/eprints/{record.id}/files/a.txt"
        self.programs[self.editor_of(record)].put(url, word, status=200)
        self.set_file(record, replace(record.file, word=word))

    def set_file(self, record, file):
        self.replaced_words = (self.replaced_words | {record.file.word}) - {file.word}
        record.file = file

    def step_import_update(self):
        shared = [each for each in self.records if each.sharers_now]
        record, owner = self.random.choice(shared or self.records), self.depositor()
        self.begin_edit(record)
        self.set_file(record, self.imported_file())
        record.keyword = ""
        if record.state == "deletion" or self.random.random() < 0.3:
            record.move_to("archive")
        self.site.do("import", self.export_of(record), "--update", "--user", owner)
        if owner != record.owner:
            record.owner, record.sharers = owner, set()

    def step_batch_edit(self):
        """Of all that the search finds, only what the editor may edit changes."""
        editable = [each for each in self.records if each.state != "inbox" or each.owner is None]
        keyword, ids = self.new_word(), "+OR+".join(f"eprintid:{e.id}" for e in self.records)
        for record in editable:
            self.begin_edit(record)
            record.keyword = keyword
        page = self.browser(EDITOR).get(f"/staff/batch?q={ids}")
        page = press(
            press(page, "Next", {"_field": "keywords"}), "Preview", {"new.keywords": keyword}
        )
        if editable:
            press(page, "Make these changes")

    def step_undo(self):
        candidates = [e for e in self.records if e.id in self.undoable and e.state != "inbox"]
        if not candidates:
            return
        record = self.random.choice(candidates)
        length, file, record.keyword = self.undoable.pop(record.id)
        url = f"/api/eprints/{record.id}/history"
        for entry in self.programs[EDITOR].get(url).json["items"]:
            if entry["number"] > length and entry["changes"]:
                self.programs[EDITOR].post(f"{url}/{entry['number']}/revert")
        self.set_file(record, file)

    def step_erase_user(self):
        if len(self.programs) <= 2:
            return
        name = self.depositor()
        userid = self.site.user(name).id
        page = self.browser(name).get(f"/users/{userid}/erase")
        press(page, "Erase the account", {"current": PASSWORD})
        self.programs.pop(name).get("/api/users/me", status=401)
        self.erased_ids.append(userid)
        for record in self.records:
            record.owner = None if record.owner == name else record.owner
            record.sharers.discard(name)

    def step_move_clock(self):
        self.today += timedelta(self.random.choice([9, 10, 30]))
        self.set_clock(str(self.today))

    # Comparing

    def compare(self):
        readers = {None: Visitor(self.site.app), **self.programs}
        # Access must not wait for a job. Only the search of a new file's text does.
        for name, visitor in readers.items():
            self.compare_fetches(name, visitor)
        run_due(self.site.archive)
        for name, visitor in readers.items():
            self.compare_searches(name, visitor)
        self.compare_harvest(readers[None])

    def compare_fetches(self, reader, visitor):
        for record in self.records:
            reply = visitor.get(f"/api/eprints/{record.id}", status="*")
            assert (reply.status_int == 200) == record.is_visible_to(reader), (reader, record)
            if reply.status_int == 200:
                assert reply.json.get("keywords", "") == record.keyword, record
            reply = visitor.get(f"/{record.id}/1/a.txt", status="*")
            content = reply.body.decode() if reply.status_int == 200 else None
            is_allowed = record.is_downloadable_by(reader, self.today)
            assert content == (record.file.word if is_allowed else None), (reader, record)

    def compare_searches(self, reader, visitor):
        def found(words):
            ids = visitor.found(" OR ".join(words), page_size=100)
            return {each.id for each in self.records}.intersection(ids)

        live = [each for each in self.records if each.state == "archive"]
        assert found(["tides"]) == {each.id for each in live}, reader
        readable = {each.id for each in live if each.is_downloadable_by(reader, self.today)}
        assert found(each.file.word for each in self.records) == readable, reader
        assert found(["none", *self.replaced_words]) == set(), reader

    def compare_harvest(self, harvester):
        reply = harvester.get("/cgi/oai2?verb=ListRecords&metadataPrefix=oai_openaire").lxml
        harvested = {}
        for each in reply.iterfind("{*}ListRecords/{*}record"):
            eprintid = int(re.search(r"\d+$", each.findtext("{*}header/{*}identifier"))[0])
            rights = each.findtext(".//{*}rights")
            harvested[eprintid] = "deleted" if rights is None else rights == "open access"
        for record in self.records:
            if record.state == "archive":
                expected = record.is_downloadable_by(None, self.today)
            else:
                expected = "deleted" if record.was_live else None
            assert harvested.get(record.id) == expected, record


def access_of(file):
    return {"security": file.level, "date_embargo": str(file.embargo or "")}


STEPS = [name for name in vars(Run) if name.startswith("step_")]
#: These matter most, or need luck to meet a fitting record, so they come more often.
FREQUENT = ["step_set_level", "step_move_clock", "step_undo", "step_take_action", "step_share"]


@pytest.mark.parametrize("seed", range(int(os.environ.get("SEEDS", 3))))
def test_every_reader_sees_what_the_model_says(site, set_clock, seed):
    run = Run(site, set_clock, seed)
    steps = (STEPS + FREQUENT) * 2
    run.random.shuffle(steps)
    for step in ["step_deposit_by_api", "step_import", *steps]:
        print(step, run.today)
        getattr(run, step)()
        run.compare()
