"""An archive with an object of every stored class, and the fixture that each release keeps of it.

python -m tests.support.everything     writes the fixture of the current format
"""

import io
import shutil
import tarfile
import tempfile
from pathlib import Path

from persistent import Persistent

from eprints_pyramid import api
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.evolve.steps import current_format
from eprints_pyramid.operations.copy_requests import request_copy
from eprints_pyramid.operations.email_change import request_email_change
from eprints_pyramid.operations.shared_drafts import share
from eprints_pyramid.operations.subscriptions import subscribe
from eprints_pyramid.operations.user_erasure import erase_user
from eprints_pyramid.schema.search_expression import SearchExpression
from tests.support.sites import Site, make_site

FIXTURES = Path(__file__).parents[1] / "evolve" / "fixtures"


def fill(site):
    """Gives the secret of a token of Ada's."""
    live = site.publish(title="Tides of Möwe 😀", subjects=["QC"], files={"a.txt": b"wombat"})
    api.add_file(live, "a.txt", io.BytesIO(b"quokka"))
    closed = {"security": "staffonly", "date_embargo": "2999-01-01"}
    thesis = site.publish(title="Thesis", files={"b.txt": b"numbat"}, access=closed)
    request_copy(thesis.documents[0], "Rui", "rui@example.org", "To read it.", "en", "127.0.0.1")
    share(site.draft(title="Draft"), "bob", by=site.user("ada"))
    site.submit(title="Waiting")
    api.transition(site.publish(title="Retired"), "retire", reason="It was wrong.")
    api.delete_eprint(site.draft(title="Deleted"))
    api.update(thesis.documents[0], {"security": "validuser"}, by=site.user("edna"))
    leaver = {"username": "gone", "email": "gone@example.org", "usertype": "user"}
    erase_user(api.create_user(site.archive, leaver), by=site.user("root"))
    ada = site.user("ada")
    subscribe(ada, SearchExpression((), "tides"), "On tides", "weekly", False, by=ada)
    request_email_change(ada, "ada@example.net", by=ada)
    return api.create_token(ada, "script")


def contents(value, classes=None, enclosing=()):
    """All that is stored below an object, as plain values that can be compared."""
    kind = type(value)
    if classes is not None:
        classes.add(kind)
    if any(value is each for each in enclosing):
        return "the enclosing", kind.__name__, value.__name__
    if isinstance(value, Persistent):
        value._p_activate()
    if kind.__module__.startswith("eprints_pyramid."):
        state = {k: v for k, v in vars(value).items() if not k.startswith("_v_")}
        if kind is Archive:
            # What is derived, and the jobs that derive it, are made anew in a restored site.
            del state["derived"]
            state["jobs"] = {k: job for k, job in value.jobs.items() if job.kind != "derive"}
        return kind.__name__, contents(state, classes, (*enclosing, value))
    if hasattr(value, "items"):
        return kind.__name__, {k: contents(v, classes, enclosing) for k, v in value.items()}
    if isinstance(value, str | bytes | set | frozenset) or not hasattr(value, "__iter__"):
        return kind.__name__, value
    return kind.__name__, [contents(each, classes, enclosing) for each in value]


def _anonymous(member):
    return member.replace(uid=0, gid=0, uname="", gname="", deep=False)


def _write_fixture():
    with tempfile.TemporaryDirectory() as scratch:
        site, backups = Site(Path(scratch) / "site"), Path(scratch) / "backups"
        make_site(site.root, "standard")
        token = fill(site)
        site.stop()
        site.do("backup", backups)
        site.do("backup", backups, "--xml")
        (backups / "token.txt").write_text(token)
        shutil.rmtree(backups / "files" / "main" / "disk0" / "incoming")
        FIXTURES.mkdir(exist_ok=True)
        path = FIXTURES / f"format-{current_format()}.tar.xz"
        with tarfile.open(path, "w:xz") as packed:
            packed.add(backups, ".", filter=_anonymous)
    print(path)


if __name__ == "__main__":
    _write_fixture()
