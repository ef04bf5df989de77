"""Makes a site with the first release. It runs on that release's Python, and uses its names.

python first_release_site.py SITE_FOLDER     prints what the test needs to know, as JSON
"""

import inspect
import io
import json
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

from eprints_pyramid.api._accounts import erase_user
from eprints_pyramid.api._copies import answer_request, request_copy
from eprints_pyramid.api._depositors import share
from eprints_pyramid.api._documents import NewFile, add_new_file
from eprints_pyramid.api._links import ask_for_password
from eprints_pyramid.importers.importing import Importer
from eprints_pyramid.importers.packages.depositing import Deposit
from eprints_pyramid.importers.packages.reading import Package
from eprints_pyramid.importers.storing import Options

from eprints_pyramid import api, hooks
from eprints_pyramid.cli.main import main
from eprints_pyramid.config.hooks import HOOK_NAMES
from eprints_pyramid.importers.eprints.exports import open_export
from eprints_pyramid.importers.report import Report
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.storage.volumes import Volumes

SITE = Path(sys.argv[1])
INI = SITE / "site.ini"
PASSWORD = "correct horse"
ACCOUNTS = {"ada": "user", "bob": "user", "cy": "user", "edna": "editor", "root": "admin"}
ATOM = """<entry xmlns="http://www.w3.org/2005/Atom" xmlns:dc="http://purl.org/dc/terms/">
  <title>Router</title><dc:creator>Roe, Ada; email: ada@example.org</dc:creator>
  <dc:rights>Embargo: starts 2030-02-03, ends 2999-02-03, duration 12 months</dc:rights></entry>"""
ids = {}


def command(*arguments):
    eprints = Path(sys.executable).with_name("eprints")
    subprocess.run([eprints, "-c", INI, *map(str, arguments)], check=True, stdout=sys.stderr)


def saved(name, text):
    (SITE.parent / name).write_text(text)
    return SITE.parent / name


def deposit(archive, title, *actions, access=None, by="ada"):
    user = archive.users.by_name(by)
    values = {"type": "article", "title": title, "creators": ["Roe, Ada"]}
    eprint = api.create_eprint(archive, values, by=user)
    api.add_file(eprint, "a.txt", io.BytesIO(f"{title} text".encode()), access, by=user)
    ids[title] = eprint.id
    return take(eprint, *actions)


def take(eprint, *actions):
    for action in actions:
        api.transition(eprint, action, reason="A reason.")
    return eprint


def ask_for_copy(eprint, email):
    request_copy(eprint.documents[0], "Rita", email, "To read it.", "en", "")
    return next(key for key, each in eprint.copy_requests.items() if each.email == email)


def make_sound_records(archive):
    deposit(archive, "Live", "submit", "approve")
    deposit(archive, "Members", "submit", "approve", access={"security": "validuser"})
    closed = {"security": "staffonly", "date_embargo": "2999-01-01"}
    embargoed = deposit(archive, "Embargoed", "submit", "approve", access=closed)
    # The first ends on the same day and the second ends earlier, so neither is a closure by staff.
    for end in ("2998", "2997"):
        api.update(embargoed.documents[0], {"date_embargo": end}, by=archive.users.by_name("edna"))
    ask_for_copy(embargoed, "r@example.org")
    share(deposit(archive, "Draft"), "bob", by=archive.users.by_name("ada"))
    deposit(archive, "Waiting", "submit")
    deposit(archive, "Retired", "submit", "approve", "retire")
    api.delete_eprint(deposit(archive, "Deleted"))


def make_faulty_records(archive):
    """Each is what one of that release's faults left behind."""
    ada, edna = archive.users.by_name("ada"), archive.users.by_name("edna")
    ended = {"security": "staffonly", "date_embargo": "2001-01-01"}
    deposit(archive, "embargo-ended", "submit", "approve", access=ended)

    twin = deposit(archive, "open-twin", "submit", "approve", access={"security": "staffonly"})
    add_new_file(twin, NewFile("a.txt", [b"twin"], 0, False, False), {}, None, by=edna)

    sent = deposit(archive, "copy-sent", "submit", "approve")
    api.update(sent.documents[0], {"security": "staffonly"}, by=edna)
    answer_request(sent, ask_for_copy(sent, "rita@example.org"), True, by=ada)

    with ExitStack() as staging:
        package = Package(archive, staging)
        volumes = archive._p_jar.db().registry[Volumes]
        package.add_xml(staging.enter_context(volumes.stage([ATOM.encode()])))
        with api.writing(archive):
            router = Deposit(package, ada, ada, Renderer(archive)).create()
    api.add_file(router, "a.txt", io.BytesIO(b"router"))
    ids["embargo-ignored"] = ids["address-in-name"] = router.id

    record = "<eprint><type>article</type><title>Odd</title><date>banana</date></eprint>"
    report = Report(sys.exit)
    with open_export(saved("upload.xml", f"<eprints>{record}</eprints>"), archive) as source:
        Importer(archive, Options(owner=ada, is_upload=True), report).run([source])
    (ids["invalid-value"],) = report.imported
    uploaded = api.get_eprint(archive, ids["invalid-value"])
    api.update(uploaded, {"creators": ["Roe, Ada"]})
    take(uploaded, "submit")

    share(deposit(archive, "old-grants"), "bob", by=ada)
    deposit(archive, "opened-by-import", "submit", "approve", access={"security": "staffonly"})
    deposit(archive, "Moved", "submit", "approve", access={"security": "staffonly"})
    deposit(archive, "reused-id", by="cy")
    ids["cy"] = archive.users.by_name("cy").id
    erase_user(archive.users.by_name("cy"))


def replace_and_migrate():
    file = "<files><file><filename>a.txt</filename></file></files>"
    document = f"<documents><document><pos>1</pos>{file}</document></documents>"
    records = "".join(
        f"<eprint><eprintid>{ids[name]}</eprintid><type>article</type><title>{name}</title>"
        f"{document.replace('>1<', '>2<') if name == 'Moved' else document}</eprint>"
        for name in ("old-grants", "opened-by-import", "Moved")
    )
    command(
        "import", saved("new.xml", f"<eprints>{records}</eprints>"), "--update", "--user", "root"
    )
    user = f"<userid>{ids['cy']}</userid><username>stranger</username><usertype>user</usertype>"
    command("migrate", saved("users.xml", f"<users><user>{user}</user></users>"))


def public_names():
    def flags(each):
        return [flag for option in each.params for flag in option.opts if flag.startswith("-")]

    def parameters(function):
        return [(e.name, e.kind.name) for e in inspect.signature(function).parameters.values()]

    named = {name: getattr(api, name) for name in api.__all__}
    return {
        "api": {n: parameters(e) if inspect.isfunction(e) else [] for n, e in named.items()},
        "hooks": hooks.__all__,
        "hook functions": {name: parameters(getattr(hooks.Hooks, name)) for name in HOOK_NAMES},
        "commands": {name: flags(each) for name, each in main.commands.items()},
    }


with api.open_archive(INI) as archive:
    for name, usertype in ACCOUNTS.items():
        values = {"username": name, "usertype": usertype, "email": f"{name}@example.org"}
        api.create_user(archive, values | {"password": PASSWORD})
    token = api.create_token(archive.users.by_name("ada"))
    make_sound_records(archive)
    make_faulty_records(archive)
    ask_for_password(archive, "bob", "")
replace_and_migrate()
command("backup", SITE.parent / "backups")
command("backup", SITE.parent / "backups", "--xml")
with api.open_archive(INI) as archive:
    everything = json.loads("".join(api.export(archive, "json", archive.eprints.values())))
    jobs = sorted({job.kind for job in archive.jobs.values()})
facts = {"ids": ids, "token": token, "records": everything, "jobs": jobs, "names": public_names()}
print(json.dumps(facts))
