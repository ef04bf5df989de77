"""The signatures in the manual are the real ones."""

import ast
import inspect
import re

import pytest

from eprints_pyramid import api
from tests.support.outside import CHECKOUT

PAGE = (CHECKOUT / "docs/reference/python-api.md").read_text()
#: Each function's parameters as the manual writes them, and whether it is marked as taking ``by``.
DOCUMENTED = {
    name: (parameters, bool(mark))
    for cell in re.findall(r"^\| (`.*?) \|", PAGE, re.M)
    for name, parameters, mark in re.findall(r"`(\w+)\((.*?)\)`( †)?", cell)
}
FUNCTIONS = [name for name in api.__all__ if not inspect.isclass(getattr(api, name))]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_documented_signature_is_the_real_one(name):
    text, takes_by = DOCUMENTED[name]
    written = ast.parse(f"def f({text}): pass").body[0].args
    names = [each.arg for each in written.args]
    defaults = list(map(ast.literal_eval, written.defaults))
    signature = inspect.signature(getattr(api, name))
    real = [e for e in signature.parameters.values() if e.kind <= e.POSITIONAL_OR_KEYWORD]
    assert [each.name for each in real] == names
    assert [each.default for each in real if each.default is not each.empty] == defaults
    others = set(signature.parameters) - set(names)
    assert others == {
        *(["by"] if takes_by else []),
        *([written.kwarg.arg] if written.kwarg else []),
    }


def test_the_words_of_a_search_are_positional_or_a_keyword(site):
    site.publish(title="Quokkas")
    site.publish(title="Numbats")
    for found in (api.search(site.archive, "numbats"), api.search(site.archive, words="numbats")):
        assert [each.id for each in found] == [1001]
    assert [each.id for each in api.search(site.archive, "quokkas OR numbats", "bytitle")] == [
        1001,
        1000,
    ]


def test_a_field_named_words_can_still_be_searched(site):
    site.configure(fields='eprint.words = { type = "int" }')
    site.publish(words=500)
    site.publish(title="500")
    assert [each.id for each in api.search(site.archive, words="500")] == [1000]


def test_a_reason_is_positional_or_a_keyword(site):
    first, second = site.submit(), site.submit()
    api.transition(first, "return", "Which journal?")
    api.transition(eprint=second, action="return", reason="Which year?")
    assert (first.last_reason, second.last_reason) == ("Which journal?", "Which year?")
