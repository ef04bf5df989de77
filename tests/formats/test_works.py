import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from eprints_pyramid import api
from eprints_pyramid.formats.csl_item import csl_item
from eprints_pyramid.importers.bibliography.csl_to_eprint import eprint_values
from eprints_pyramid.schema import csl_vocabulary
from eprints_pyramid.workflow.validation import ArchiveContent
from tests.support.works import ARTICLE, AUTHORS


@pytest.fixture(scope="module")
def sites(new_site):
    made = {preset: new_site(preset) for preset in ("standard", "classic")}
    yield made
    for each in made.values():
        each.stop()


def values_of(site, **item):
    values, warnings = eprint_values(item, site.archive)
    assert warnings == []
    return values


@pytest.mark.parametrize("preset", ["standard", "classic"])
def test_an_article_comes_out_as_it_went_in(sites, preset):
    site = sites[preset]
    eprint = api.create_eprint(site.archive, values_of(site, **ARTICLE))
    item = csl_item(eprint, site.renderer)
    # The classic preset has no field for a day.
    issued = {"date-parts": [[2005, 3] if preset == "classic" else [2005, 3, 4]]}
    assert {name: item[name] for name in ARTICLE} == ARTICLE | {"issued": issued}


@pytest.mark.parametrize("preset", ["standard", "classic"])
def test_every_type_survives_a_csl_export(sites, preset):
    site = sites[preset]
    for name in site.renderer.schema["eprint"].types:
        item = {"type": "document", "author": AUTHORS}
        values = values_of(site, **item) | {"type": name}
        eprint = api.create_eprint(site.archive, values)
        (exported,) = json.loads("".join(api.export(site.archive, "csl-json", [eprint])))
        del exported["URL"]
        assert values_of(site, **exported) == values


@pytest.mark.parametrize(
    ("item", "expected"),
    [
        ({"type": "report", "genre": "Tech. Rep."}, {"monograph_type": "technical_report"}),
        ({"type": "report", "genre": "NBER Working Paper"}, {"monograph_type": "working_paper"}),
        ({"type": "report", "genre": "Memo"}, {"suggestions": "genre: Memo"}),
        ({"type": "report", "issue": 7}, {"number": "7"}),
        (
            {"type": "thesis", "genre": "Ph.D. dissertation", "publisher": "MIT"},
            {"thesis_name": "phd", "thesis_type": "doctoral", "institution": "MIT"},
        ),
        ({"type": "thesis", "genre": "M.Sc. thesis"}, {"thesis_type": "masters"}),
        ({"type": "thesis", "genre": "Post-doctoral"}, {"thesis_type": "postdoctoral"}),
        ({"status": "Forthcoming"}, {"ispublished": "inpress"}),
        ({"status": "not published"}, {"ispublished": "unpub"}),
        ({"type": "chapter", "container-title": "B"}, {"book_title": "B"}),
        ({"DOI": "https://doi.org/10.5555/a%2Fb"}, {"id_number": "10.5555/a/b"}),
        ({"PMID": 7}, {"id_number": "PMID:7"}),
        ({"DOI": "10.5555/a", "PMID": 7}, {"id_number": "10.5555/a", "suggestions": "PMID: 7"}),
        ({"page": "1234-56"}, {"pagerange": "1234-1256"}),
        ({"issued": {"date-parts": [["2002", "3", 0]]}}, {"date": "2002-03"}),
        (
            {"issued": {"raw": "Spring 2002"}},
            {"date": "2002", "suggestions": "issued: Spring 2002"},
        ),
        (
            {"author": [{"family": "Berg", "given": "Jan", "non-dropping-particle": "van den"}]},
            {"creators": [{"name": {"family": "van den Berg", "given": "Jan"}}]},
        ),
        (
            {"author": [{"literal": "WHO"}, {"family": "Roe"}]},
            {"creators": [{"name": {"family": "Roe"}}], "corp_creators": ["WHO"]},
        ),
        ({"author": [{"literal": "A, B"}]}, {"creators": [{"name": {"family": "A, B"}}]}),
        (
            {"custom": {"funders": ["NERC"], "refereed": False, "shelf": "B 12"}},
            {"funders": ["NERC"], "refereed": "FALSE", "suggestions": "shelf: B 12"},
        ),
    ],
)
def test_a_value_finds_its_field(sites, item, expected):
    values = values_of(sites["standard"], **item)
    del values["type"]
    assert values == expected


def test_a_value_that_its_field_refuses_is_reported_and_kept(sites):
    item = {"URL": "see above", "issued": {"literal": "soon"}, "page": "9 and 11"}
    values, warnings = eprint_values(item, sites["standard"].archive)
    assert {each.field for each in warnings} == {"official_url", "date", "pagerange"}
    assert values["suggestions"] == "issued: soon\npage: 9 and 11\nURL: see above"


KEYS = st.sampled_from(
    [
        *csl_vocabulary.VARIABLES,
        "type",
        "custom",
        "names",
        "family",
        "literal",
        "date-parts",
        "raw",
        "ORCID",
    ]
)
ANYTHING = st.recursive(
    st.none() | st.booleans() | st.integers(-3, 2100) | st.text(max_size=8) | st.floats(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=3),
    max_leaves=6,
)


@given(item=st.dictionaries(KEYS, ANYTHING, max_size=12))
def test_any_item_gives_values_that_the_fields_accept(sites, item):
    for site in sites.values():
        values, _ = eprint_values(item, site.archive)
        fields, world = site.renderer.schema["eprint"].fields, ArchiveContent(site.archive)
        assert [p for name in values for p in fields[name].problems(values[name], world)] == []


def test_an_archive_may_add_reshape_remove_and_hide_fields(site):
    fields = """
        [eprint]
        lang = { type = "langid" }
        title = { multilang = true }
        keywords = { type = "text", multiple = true }
        volume = { remove = true }
        abstract = { visible = false }
        suggestions = { remove = true }
    """
    mapping = '[variables]\nlanguage = "lang"\n[types]\nartefact = "software"'
    site.configure(fields=fields, files={"bibliography.toml": mapping})
    item = ARTICLE | {"type": "software", "language": "de"}
    values, (warning,) = eprint_values(item, site.archive)
    assert "left out: volume." in site.renderer.problem(warning)
    assert (values["type"], values["keywords"]) == ("artefact", ["mud", "salt"])
    eprint = site.publish(**values | {"title": {"de": "Gezeiten", "en": "Tides"}})
    item = csl_item(eprint, site.renderer)
    assert (item["title"], item["language"], item["keyword"]) == ("Tides", "de", "mud, salt")
    assert "abstract" not in item


def test_check_names_a_mistake_in_the_mapping(site):
    mistakes = {
        '[variables]\ntitel = "title"': 'variables.titel: "titel" is not known. Did you mean',
        '[variables]\ntitle = "titel"': 'variables.title: there is no eprint field "titel"',
        '[types]\nbook = "novel"': 'types.book: "novel" is not known',
        '[types]\nnovel = "book"': 'types.novel: "novel" is not known',
        '[imported_types]\nmap = "chart"': 'imported_types.map: "chart" is not known',
        '[options.ispublished]\nout = ["out"]': 'options.ispublished.out: "out" is not known',
        '[licenses]\nmit = "MIT"': "licenses.mit: 'MIT' will not do. Give the licence's URL",
        "[variable]": 'variable: there is no such key. Did you mean "variables"',
        "[variables_of.thesis]\ntitle = 7": "variables_of.thesis.title: 7 will not do",
        "[types": "Expected ']'",
    }
    for text, message in mistakes.items():
        path = site.write("bibliography.toml", text)
        result = site.run("check")
        assert result.exit_code == 1 and f"{path}: {message}" in result.stderr
