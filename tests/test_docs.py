"""The examples in the docs work, the references are whole, and the links lead somewhere."""

import re
from typing import get_args

import pytest
from pydantic import BaseModel

from eprints_pyramid import api, hooks
from eprints_pyramid.cli.main import main
from eprints_pyramid.config.hooks import HOOK_NAMES
from eprints_pyramid.config.settings import Settings
from eprints_pyramid.schema.field_spec import HOOK_PROPERTIES, FieldSpec
from eprints_pyramid.schema.loader import DUBLIN_CORE_EXTRA_SOURCES, PRIVILEGES
from eprints_pyramid.schema.type_registry import EPRINTS1_TYPE_ALIASES, TYPES
from eprints_pyramid.skin.language_files import TEMPLATE_PINS
from tests.support.outside import CHECKOUT
from tests.support.sites import PDF

DOCS = CHECKOUT / "docs"
REFERENCE = DOCS / "reference"
PAGES = [CHECKOUT / "README.md", CHECKOUT / "CONTRIBUTING.md", *sorted(DOCS.rglob("*.md"))]
BLOCK = re.compile(
    r'^```(?P<language>\w*)(?: title="(?P<file>[^"]+)")?\n(?P<code>.*?)^```$', re.M | re.S
)
HEADING = re.compile(r"^#+ (?P<heading>[^\n]+)", re.M)


def prose(page):
    return BLOCK.sub("", page.read_text("utf-8"))


def anchor(heading):
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def configurations():
    """The blocks that name a file. Those under one heading belong together."""
    either = re.compile(f"{BLOCK.pattern}|{HEADING.pattern}", re.M | re.S)
    examples = {}
    for page in PAGES:
        for found in either.finditer(page.read_text("utf-8")):
            if found["heading"]:
                section = f"{page.stem}#{anchor(found['heading'])}"
            elif found["file"]:
                files = examples.setdefault(section, {})
                assert found["file"] not in files, f"{section} has {found['file']} twice."
                files[found["file"]] = found["code"]
    return [pytest.param(files, id=section) for section, files in examples.items()]


@pytest.mark.parametrize("files", configurations())
def test_a_site_with_the_example_configuration_serves(site, files):
    site.configure(files=files)
    eprint = site.publish(files={"paper.pdf": PDF}, date="2005-03", keywords="sea")
    editor = site.program("edna")
    for path in ("/", "/search/advanced?q=tides", f"/{eprint.id}/", f"/{eprint.id}/edit"):
        editor.get(path, status=200)
    for prefix in ("oai_dc", *site.renderer.config.settings.oai.formats):
        assert "Tides" in editor.get(f"/cgi/oai2?verb=ListRecords&metadataPrefix={prefix}")


def keys_of(model):
    for name, field in model.model_fields.items():
        yield name
        for inner in (field.annotation, *get_args(field.annotation)):
            if isinstance(inner, type) and issubclass(inner, BaseModel):
                yield from keys_of(inner)


def flags_of(command):
    return [flag for each in command.params for flag in each.opts if flag.startswith("--")]


REFERENCES = {
    "fields.md": [*TYPES, *EPRINTS1_TYPE_ALIASES, *FieldSpec.model_fields],
    "settings.md": [*keys_of(Settings), *PRIVILEGES, *DUBLIN_CORE_EXTRA_SOURCES],
    "hooks.md": [*HOOK_NAMES, *HOOK_PROPERTIES, *hooks.__all__],
    "skins.md": TEMPLATE_PINS,
    "python-api.md": api.__all__,
    "commands.md": [
        *main.commands,
        *(flag for command in (main, *main.commands.values()) for flag in flags_of(command)),
    ],
}


#: Settings and commands are described where their topic is.
SPREAD = {"settings.md", "commands.md"}


@pytest.mark.parametrize("page", REFERENCES)
def test_the_reference_has_every_name(page):
    pages = REFERENCE.glob("*.md") if page in SPREAD else [REFERENCE / page]
    spans = [span for each in pages for span in re.findall(r"`([^`]+)`", prose(each))]
    named = {re.split(r"[ (]", span.strip("[]"))[0] for span in spans}
    assert set(REFERENCES[page]) - named == set()


def test_the_readme_links_to_every_page():
    linked = {CHECKOUT / path for path in re.findall(r"\]\(([^)#]+)", prose(PAGES[0]))}
    assert set(PAGES[1:]) - linked == set()


def test_pages_have_different_names():
    # The tests of examples find a page by its name alone.
    assert len({page.name for page in PAGES}) == len(PAGES)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_relative_links_lead_somewhere(page):
    for link in re.findall(r"\]\((?!https?:)([^)]+)\)", prose(page)):
        path, _, fragment = link.partition("#")
        target = page.parent / path if path else page
        assert target.exists(), link
        if fragment:
            assert fragment in map(anchor, HEADING.findall(prose(target))), link
