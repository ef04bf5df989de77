from hypothesis import given
from hypothesis import strategies as st

from eprints_pyramid.schema.search_expression import MATCHES, MERGES, SearchExpression, Term
from eprints_pyramid.schema.text_normalization import normalize_spaces

FIELDS = ["title/abstract", "creators.id"]
words = st.text().map(normalize_spaces)


def terms(fields):
    merges, matches = (st.sampled_from(["", *each]) for each in (MERGES, MATCHES))
    return st.builds(Term, st.just(fields), words.filter(bool), merges, matches)


@given(st.builds(SearchExpression, st.tuples(*map(terms, FIELDS)), words, st.booleans(), words))
def test_an_expression_turns_into_a_string_and_back(expression):
    assert SearchExpression.from_string(str(expression), FIELDS) == expression
