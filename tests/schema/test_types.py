import pytest

from eprints_pyramid import api
from eprints_pyramid.catalog.record_match import matches_term
from eprints_pyramid.schema.search_expression import Term
from eprints_pyramid.schema.type_registry import EPRINTS1_TYPE_ALIASES, TYPES

NEEDS = {
    "set": 'options = ["blue", "green", "red"]',
    "enum": 'options = ["blue", "green", "red"]',
    "datatype": 'datasetid = "user"',
    "search": 'datasetid = "eprint"\nfieldnames = ["title/abstract", "date"]',
    "compound": 'parts = [{ name = "what", type = "text" }, { name = "when", type = "year" }]',
    "email": "visible = true",
}
ORCID = "0000-0002-1825-0097"
#: For each type: what is typed, what is stored, how it is shown, and values that are refused.
VALUES = {
    "boolean": ("yes", "TRUE", "Yes", ["maybe"]),
    "compound": (
        {"what": "A", "when": "2002"},
        {"what": "A", "when": 2002},
        "A (2002)",
        [{"when": 2}],
    ),
    "datatype": ("editor", "editor", "Editor", ["king"]),
    "date": ("1969/5/23", "1969-05-23", "23 May 1969", ["1969-02-30", "69", "23.5.1969"]),
    "doi": ("https://doi.org/10.5555/a%3Cb", "10.5555/a<b", "10.5555/a<b", ["11.5555/x"]),
    "email": ("a@example.org", "a@example.org", "a@example.org", ["a@b", "a b@example.org"]),
    "enum": ("red", "red", "Red", ["pink"]),
    "eprinttype": ("book", "book", "Book", ["poem"]),
    "float": ("-0.5", -0.5, "-0.5", ["1,5", "nan"]),
    "id": (" wh ", "wh", "wh", ["x" * 256]),
    "int": (" 042 ", 42, "42", ["-1", "1.5", "٣", "1" * 21]),
    "itemref": ("ep00001000", 1000, "1000", ["none", "https://doi.org/10.5555/1000"]),
    "langid": ("fr", "fr", "French", ["French"]),
    "longtext": (" a  b\r\nc ", "a  b\nc", "a b c", [["a"]]),
    "multitext": ("a\nb", "a\nb", "a b", [["a"]]),
    "multiurl": ("http://a.org\nhttp://b.org", ["http://a.org", "http://b.org"], None, ["a.org"]),
    "name": (
        {"honourific": "Rev.", "given": " Ada  B. ", "family": "Roe", "lineage": "Jr"},
        {"honourific": "Rev.", "given": "Ada B.", "family": "Roe", "lineage": "Jr"},
        "Roe Jr, Rev. Ada B.",
        [{"given": "Ada"}, {"surname": "Roe"}],
    ),
    "orcid": (f"https://orcid.org/{ORCID}", ORCID, ORCID, ["0000-0002-1825-0098"]),
    "pagerange": ("1 – 44", "1-44", "1-44", ["44-1", "-", "1-2-3"]),
    "search": ("date=2005-", "date=2005-", "Date: 2005-", ["date=soon", "volume=1"]),
    "secret": (" s3 ", " s3 ", "", ["x" * 256]),
    "set": ("red", "red", "Red", ["pink", ["red"]]),
    "subject": ("QC", "QC", "Science › Physics", ["subjects", "nothing"]),
    "subjects": (":QC:", ["QC"], "Science › Physics", [":QC:nothing:"]),
    "text": (" a \t b\n", "a b", "a b", ["x" * 256]),
    "time": ("2005-03-14T09:30:00+01:00", "2005-03-14 08:30:00", None, ["2005-03-14 25:00"]),
    "url": ("https://a.org/?b&c", "https://a.org/?b&c", "https://a.org/?b&c", ["javascript:x"]),
    "username": ("bob", "bob", "bob", ["stranger"]),
    "year": ("1949", 1949, "1949", ["49", "19490"]),
}


@pytest.fixture(scope="module")
def site(new_site):
    fields = (f'[eprint.a_{name}]\ntype = "{name}"\n{NEEDS.get(name, "")}\n' for name in VALUES)
    site = new_site().configure(fields="".join(fields))
    yield site
    site.stop()


@pytest.mark.parametrize("name", [*TYPES, *EPRINTS1_TYPE_ALIASES])
def test_a_value_is_tidied_shown_and_checked(site, name):
    (typed, stored, shown, refused), field = VALUES[name], f"a_{name}"
    eprint = site.draft(**{field: typed})
    assert eprint.get(field) == stored
    assert shown in (None, site.renderer.value(eprint, field).striptags())
    for value in refused:
        with pytest.raises(api.InvalidRecord) as raised:
            api.update(eprint, {field: value})
        assert [each.field for each in raised.value.problems] == [field]
        assert site.renderer.problem(raised.value.problems[0]).endswith(".")


@pytest.mark.parametrize("pages", ["12-", "-34", "56", "xi-xiv", "S12-S20"])
def test_a_page_range_may_be_open_or_not_numbers(site, pages):
    assert site.draft(a_pagerange=pages).get("a_pagerange") == pages


def test_a_secret_cannot_be_read_back_and_an_empty_one_changes_nothing(site):
    eprint = site.publish(a_secret="hunter2")
    api.update(eprint, {"a_secret": ""})
    assert eprint.get("a_secret") == "hunter2"
    assert "hunter2" not in site.do("export", "xml", eprint.id)
    assert "hunter2" not in site.signed_in("root").get(f"/{eprint.id}/review")


@pytest.mark.parametrize(
    ("name", "value", "hits", "misses"),
    [
        ("boolean", False, ["FALSE"], ["TRUE"]),
        ("year", 1949, ["1949", "1949-", "-1949", "1940-1950"], ["1950", "1950-", "-1948"]),
        ("int", 7, ["7", "5-10", "1 7"], ["70", "8-"]),
        (
            "date",
            "1969-05-23",
            ["1969-05-23", "1969-05-23-", "-1969-05-23", "1969-01-01-1969-12-31", "1969"],
            ["1969-05-24-", "-1969-05-22", "1969-06", "1970-1980"],
        ),
        ("time", "2005-03-14 09:30:00", ["2005-03-14", "2005-03-14 09:30:00"], ["2005-03-15-"]),
        ("email", "ada@example.org", ["EXAMPLE", "a@e"], ["bob"]),
        ("multiurl", ["http://a.org", "http://b.org/x"], ["b.org/"], ["c.org"]),
        ("enum", "red", ["red", "blue:red"], ["blue:green"]),
        ("subjects", ["QC", "JN"], ["Q", "QC:JN:ALL", "QD:JN:ANY"], ["QD", "QC:QD:ALL"]),
        (
            "text",
            "The mind and its reasoning",
            ["any:mind consciousness", "all:reasoning mind", "phr:its reasoning", "minds"],
            ["all:mind consciousness", "phr:reasoning mind", "min"],
        ),
        (
            "name",
            "Roe, Ada Beth",
            ["roe", "Roe, A", "Roe, A B", "Ada Roe"],
            ["Roe, B", "Ro", "Ada"],
        ),
        ("doi", "10.5555/X", ["doi:10.5555/x"], ["10.5555"]),
        ("username", "bob", ["ada:bob:ANY"], ["ada:bob:ALL"]),
    ],
)
def test_each_type_has_its_search_syntax(site, name, value, hits, misses):
    eprint, field = site.publish(**{f"a_{name}": value}), f"a_{name}"
    assert [text for text in hits + misses if matches_term(eprint, Term(field, text))] == hits
    searched = [
        text for text in hits + misses if eprint in api.search(site.archive, **{field: text})
    ]
    assert searched == hits


def test_a_date_is_found_as_it_may_be_typed_into_a_form(site):
    wanted, _ = site.publish(date="2005/3/9"), site.publish(date="2005-04")
    for typed in ("2005/3/9", "2005-3", "2005-03-00"):
        assert site.anonymous.found(date=typed) == [wanted.id]


def test_a_username_with_a_space_in_it_is_found(site_of):
    site = site_of("department")
    values = {"username": "Ann Roe", "email": "ann@example.org", "usertype": "user"}
    api.create_user(site.archive, values)
    hers, his = site.publish(members=["Ann Roe"]).id, site.publish(members=["bob"]).id
    assert site.anonymous.found(members="ann roe") == [hers]
    assert site.anonymous.found(members="Ann Roe", members_match="EX") == [hers]
    assert site.anonymous.found(members="ada bob") == [his]
