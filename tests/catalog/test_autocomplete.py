from difflib import SequenceMatcher

from hypothesis import given
from hypothesis import strategies as st

from eprints_pyramid.catalog.autocomplete import _is_similar

LETTERS = "abcdefghijklmnopqrstuvwxyz "
EDITS = st.lists(st.tuples(st.integers(0, 80), st.integers(0, 1), st.text(LETTERS, max_size=1)))


@given(st.text(LETTERS, min_size=10, max_size=80), EDITS)
def test_the_short_cut_passes_every_title_that_is_similar_the_same(title, edits):
    other = title
    for place, dropped, added in edits:
        other = other[:place] + added + other[place + dropped :]
    assert _is_similar(title, other) == (SequenceMatcher(None, title, other, False).ratio() >= 0.92)
