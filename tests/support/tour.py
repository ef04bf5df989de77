"""Fills a site with hard cases, and lists a page of every kind on it."""

import io
import re
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import urlsplit

from eprints_pyramid import api
from eprints_pyramid.demo.pdfs import make_pdf
from eprints_pyramid.operations.subscriptions import unsubscribe_key
from tests.support.files import zipped
from tests.support.mail import link_in
from tests.support.pages import press
from tests.support.readers import read

BIBTEX = "@article{a, title={Sand}, author={Roe, Jo}, year=2001}\n@book{b, title={Silt}, year=2002}"
LONG_TITLE = (
    r"Search for $B_s^0 \to \mu^+\mu^-$ and the shape of $$\sqrt{s} = 13$$ TeV collisions in "
    "Donaudampfschifffahrtsgesellschaftskapitänsmützen, with remarks on titles that do not end"
)
WIDE_FORMULA = "$$" + " + ".join(rf"\frac{{a_{n}}}{{x^{n}}}" for n in range(1, 10)) * 3 + "$$"


@dataclass(frozen=True)
class Stop:
    user: str | None
    path: str
    #: A button to press there, after filling in these inputs.
    button: str = ""
    values: dict[str, str] = field(default_factory=dict)

    def __str__(self):
        return f"{self.user or 'anyone'} {self.path} {self.button}".strip()


@dataclass(frozen=True)
class Tour:
    records: dict[str, int]
    stops: list[Stop]


def page_ids():
    """Of every kind of page: those that the wiring gives a template, and those that views name."""
    checkout = Path(__file__).parents[2]
    wiring = "".join(each.read_text() for each in checkout.glob("zcml/*.zcml"))
    code = "".join(each.read_text() for each in checkout.glob("src/*/web/**/*.py"))
    named = re.findall(r'page_response\(\s*request,\s.*, "(\w+)",?\s*\)', code)
    return {*re.findall(r'renderer="(\w+)\.pt"', wiring), *named, "help"}


def furnish(site):
    _prune_subjects(site)
    records = _records(site)
    # The browser under test counts as a robot, and would leave the charts empty.
    for path in ("", "1/tides.pdf"):
        read(site, f"/{records['open']}/{path}")
    return Tour(records, _stops(site, records))


def _prune_subjects(site):
    """A checker takes long over hundreds of subjects, and learns nothing from them."""
    with api.writing(site.archive):
        subjects = site.archive.subjects
        below = [path[-1] for path in subjects.tree.walk("subjects")]
        for key in dict.fromkeys(reversed(below)):
            if not key.startswith("Q") and key != "subjects":
                api.delete_subject(subjects[key])


def _records(site):
    pdf = make_pdf("Tides", ["O'Neill, Ada"], "They come and go.").read()
    usual = {"date": "2005-03", "subjects": ["QC"], "abstract": "They come, and then they go."}
    usual |= {"publication": "Shore Studies", "files": {"tides.pdf": pdf}}
    first = site.publish(**usual, access={"license": "cc_by_4"})
    made = {
        "first": first,
        "open": site.publish(**usual, access={"license": "cc_by_4"}, succeeds=first.id),
        "closed": site.publish(**usual, title="Neaps", access={"date_embargo": "2999-01-01"}),
        "crowd": site.publish(
            title=LONG_TITLE,
            abstract=f"We find that {WIDE_FORMULA} and that $e^{{i\\pi}} = -1$.",
            creators=[f"Family{n}, Given" for n in range(41)],
            official_url="https://example.org/" + "long" * 40,
        ),
        "arabic": site.publish(
            title="المد والجزر في البحر الأحمر: دراسة (2005)",
            abstract="تدرس هذه الورقة حركة المد والجزر.\n\nوتقارنها بنموذج GCM-2.",
            creators=["الخطيب, ليلى", "כהן, דנה"],
            date="2005",
        ),
        "folder": site.publish(title="Soundings", type="dataset"),
        "gone": site.publish(title="Retracted"),
        "waiting": site.submit(**usual, title="Spring tides"),
        "draft": site.draft(**usual, title="Ebb"),
        "blank": site.draft(title=None, creators=None),
    }
    packed = zipped({f"station-{n:04}.dat": str(n) for n in range(21)})
    api.add_file(made["folder"], "soundings.zip", io.BytesIO(packed), unpack=True)
    api.transition(made["gone"], "retire")
    api.update(made["open"], {"volume": "12"})
    return {name: eprint.id for name, eprint in made.items()}


def _mailed_links(site, closed):
    """The paths of a copy, of a link to set a password, and of one to end an alert."""
    for name in ("Rita", "Ravi"):
        asking = {"name": name, "email": f"{name}@example.org"}
        press(site.anonymous.get(f"/{closed}/request/1"), "Send the request", asking)
    ada = site.signed_in("ada")
    press(ada.get(f"/{closed}/review"), "Send a copy")
    press(ada.get("/users/subscribe?q=tides"), "Subscribe")
    press(site.anonymous.get("/set_password"), "Send me a link", {"account": "bob"})
    mail = site.mail()
    links = [
        next(link_in(each, path) for each in mail if f"/{path}/" in each.get_content())
        for path in ("copy", "confirm")
    ]
    user = site.user("ada")
    key = unsubscribe_key(user, next(iter(user.subscriptions)).__name__)
    return [*(urlsplit(each).path for each in links), f"/unsubscribe/{key}"]


def _stops(site, records):
    paths = {
        None: """
            / /latest /search /search?q=tides /search?q=tidez /search/advanced
            /search/advanced?date=soon /view/ /view/subjects/ /view/creators/ /view/year/2005.html
            /view/subjects/Q.html /{open}/ /{first}/?style=apa /{closed}/ /{crowd}/ /{arabic}/
            /{folder}/ /{folder}/contents /{gone}/ /{closed}/request/1 /{closed}/1/tides.pdf
            /nowhere /login /register /set_password /users/{ada}/ /help/ /api
            /cgi/oai2?verb=Identify /statistics/ /statistics/creators/ /{open}/statistics
        """,
        "bob": "/users/home /users/{bob}/subscriptions/ /staff/buffer",
        "ada": """
            /users/home /users/deposit /users/import /{draft}/links /{draft}/edit /{draft}/files
            /{draft}/document/1 /{draft}/review /{blank}/review /{draft}/delete /{closed}/review
            /users/{ada}/edit /users/{ada}/account /users/{ada}/email /users/{ada}/erase
            /users/subscribe?q=neaps /users/{ada}/subscriptions/
        """,
        "edna": """
            /staff/buffer /{waiting}/review /{open}/history /staff/search /staff/search?q=tides
            /staff/batch?q=tides /staff/revise /staff/statistics
        """,
        "root": """
            /users/home /staff/users?q=ada /users/{ada}/ /users/{edna}/edit /users/new /users/change
            /subjects/ /subjects/QC/ /staff/status /staff/setup /staff/appearance /staff/phrases
            /staff/audit
        """,
    }
    ids = records | {name: site.user(name).id for name in ("ada", "bob", "edna")}
    stops = [Stop(user, path) for user in paths for path in paths[user].format(**ids).split()]
    stops += [Stop(None, path) for path in _mailed_links(site, records["closed"])]
    return [
        *stops,
        Stop(None, "/login", "Sign in", {"username": "nobody", "password": "wrong"}),
        Stop("ada", f"/{records['blank']}/edit", "Next", {"date": "soon"}),
        Stop("ada", "/users/import", "Preview", {"text": BIBTEX}),
        Stop("root", "/staff/appearance", "Preview", {"set:name:en": "Shore Papers"}),
    ]
