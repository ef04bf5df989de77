"""A real site in a temporary folder, driven as its admin, its scripts and its visitors drive it."""

import email
import email.policy
import io
import textwrap
from functools import cached_property

from click.testing import CliRunner
from webtest import TestApp

from eprints_pyramid import api
from eprints_pyramid.cli.main import main
from eprints_pyramid.config.site import read_site
from eprints_pyramid.content.archive import ROOT_KEY
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.storage.database import disconnect
from eprints_pyramid.web.dispatcher import Dispatcher

PASSWORD = "correct horse"
HOST = "127.0.0.1:8080"
ACCOUNTS = {"ada": "user", "bob": "user", "edna": "editor", "root": "admin"}
ARTICLE = {
    "type": "article",
    "title": "Tides",
    "creators": [{"name": {"family": "O'Neill", "given": "Ada"}}],
}
#: What the classic preset asks of a preprint, besides a file.
PREPRINT = {
    "type": "preprint",
    "title": "Tides",
    "authors": ":O'Neill,Ada:",
    "abstract": "They come and go.",
    "year": 2002,
    "refereed": False,
    "pubdom": False,
    "subjects": ["QC"],
}
PDF = b"%PDF-1.4\n%%EOF\n"


def eprints(*arguments, input=None):
    """Runs the command in this process. A traceback fails the test."""
    return CliRunner().invoke(main, list(map(str, arguments)), input, catch_exceptions=False)


def make_site(root, preset):
    assert eprints("init", root, "--preset", preset).exit_code == 0
    ini = root / "site.ini"
    # Tests run jobs when they choose to.
    ini.write_text(ini.read_text().replace("eprints.jobs = true", "eprints.jobs = false"))
    with api.open_archive(ini) as archive:
        for name, usertype in ACCOUNTS.items():
            values = {"username": name, "usertype": usertype, "email": f"{name}@example.org"}
            if preset == "classic":
                values["name"] = {"family": name.title()}
            api.create_user(archive, values | {"password": PASSWORD})


class Visitor(TestApp):
    """Someone with a browser of their own."""

    def __init__(self, app, host=HOST, **environ):
        super().__init__(app, extra_environ={"HTTP_HOST": host, **environ})

    def sign_in(self, username, password=PASSWORD, root=""):
        form = self.get(f"{root}/login").forms[0]
        form["username"], form["password"] = username, password
        form.submit(status=303)
        return self

    def found(self, words="", **fields):
        """The ids that a search finds, in order."""
        reply = self.get("/api/eprints", {"q": words, **fields}).json
        return [record["eprintid"] for record in reply["items"]]


class Site:
    def __init__(self, root):
        self.root = root
        self.ini = root / "site.ini"
        self.folder = root / "archives" / "main"
        self.var = root / "var" / "main"

    def write(self, name, content, archive="main"):
        """Writes a configuration file. A running application does not know of it."""
        path = self.root / "archives" / archive / name
        path.parent.mkdir(parents=True, exist_ok=True)
        is_text = isinstance(content, str)
        path.write_bytes(textwrap.dedent(content).lstrip("\n").encode() if is_text else content)
        return path

    def configure(self, fields=None, settings=None, hooks=None, types=None, form=(), files=None):
        """Writes configuration, and restarts. ``form`` lists fields for every eprint's form."""
        if form:
            listed = "".join(f'<field name="{name}"/>' for name in form)
            types = f'<dataset name="eprint">{listed}</dataset>'
        if settings is not None:
            lines = (self.folder / "archive.toml").read_text().splitlines()
            preset = next(line for line in lines if line.startswith("preset"))
            settings = f"{preset}\n{textwrap.dedent(settings)}"
        named = {
            "fields.toml": fields,
            "archive.toml": settings,
            "hooks.py": hooks,
            "metadata-types.xml": types and f"<metadatatypes>{types}</metadatatypes>",
        }
        for name, content in (named | (files or {})).items():
            if content is not None:
                self.write(name, content)
        self.stop()
        return self

    def run(self, *arguments, input=None):
        return eprints("-c", self.ini, *arguments, input=input)

    def do(self, *arguments, input=None):
        """Runs a command that must succeed, and gives its standard output."""
        result = self.run(*arguments, input=input)
        assert result.exit_code == 0, result.output
        return result.stdout

    @cached_property
    def app(self):
        dispatcher = Dispatcher(read_site(self.ini))
        dispatcher.open()
        return dispatcher

    @cached_property
    def _connection(self):
        return self.app.instances["main"].database.connect()

    def stop(self):
        """Whatever is asked for next starts the application again."""
        if connection := vars(self).pop("_connection", None):
            disconnect(connection)
        if app := vars(self).pop("app", None):
            app.close()

    @property
    def archive(self):
        """The archive as it is now."""
        if not getattr(self._connection, "holds_write_lock", False):
            self._connection.transaction_manager.begin()
        return self._connection.root()[ROOT_KEY]

    @property
    def renderer(self):
        return Renderer(self.archive)

    @property
    def anonymous(self):
        return Visitor(self.app)

    def signed_in(self, username):
        return self.anonymous.sign_in(username)

    def program(self, username):
        token = api.create_token(self.user(username))
        return Visitor(self.app, HTTP_AUTHORIZATION=f"Bearer {token}")

    def user(self, username):
        return self.archive.users.by_name(username)

    def eprint(self, eprintid):
        return self.archive.eprint(eprintid)

    def draft(self, files=None, access=None, by="ada", **values):
        """``access`` holds the values of each file's document."""
        is_classic = "authors" in self.renderer.schema["eprint"].fields
        values = (PREPRINT if is_classic else ARTICLE) | values
        if files is None and is_classic:
            files = {"paper.pdf": PDF}
        with api.writing(self.archive):
            eprint = api.create_eprint(self.archive, {"type": values["type"]}, by=self.user(by))
            api.update(eprint, values)
            for name, content in (files or {}).items():
                api.add_file(eprint, name, io.BytesIO(content), access)
        return eprint

    def submit(self, **arguments):
        eprint = self.draft(**arguments)
        api.transition(eprint, "submit")
        return eprint

    def publish(self, **arguments):
        eprint = self.submit(**arguments)
        api.transition(eprint, "approve")
        return eprint

    def import_xml(self, records, *options):
        """Imports ``<eprint>`` elements, given as text."""
        path = self.root / "import.xml"
        path.write_text(f"<eprints>\n{records}\n</eprints>\n")
        return self.run("import", path, *options)

    def mail(self):
        """Runs the jobs, and gives every message sent so far."""
        self.do("run_jobs")
        paths = sorted((self.var / "mail").glob("*.eml"))
        return [
            email.message_from_bytes(p.read_bytes(), policy=email.policy.default) for p in paths
        ]
