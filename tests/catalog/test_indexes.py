from collections import defaultdict
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from eprints_pyramid.catalog import indexes, trie
from eprints_pyramid.catalog.indexes import KeyIndex, TextIndex
from eprints_pyramid.catalog.vocabulary import Vocabulary

WORDS = ["a", "ab", "abc", "1", "11", "c++", "é", "学习", "b", "the", "the", "the"]
#: Each change sets a record's words. A change with no words removes the record.
CHANGES = st.lists(
    st.tuples(st.integers(1, 40), st.lists(st.sampled_from(WORDS), max_size=8)), min_size=30
)


@pytest.fixture(autouse=True, scope="module")
def tiny_nodes():
    """Lowers the size limits, so that a few records make a deep trie with leaves."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(trie, "_MAX_NODE_BYTES", 60)
        patch.setattr(trie, "_MAX_LINE_BYTES", 20)
        patch.setattr(indexes, "_MAX_IDS_IN_TUPLE", 3)
        yield


def filled(index, changes):
    for docid, words in changes:
        if words:
            index.index_doc(docid, SimpleNamespace(value=words))
        else:
            index.unindex_doc(docid)
    return {docid: words for docid, words in dict(changes).items() if words}


@given(CHANGES)
def test_a_text_index_finds_what_a_scan_finds(changes):
    index = TextIndex()
    held = filled(index, changes)
    for phrase in [[word] for word in WORDS] + [["the", word] for word in WORDS]:
        wanted = {
            docid
            for docid, words in held.items()
            if any(words[at : at + len(phrase)] == phrase for at in range(len(words)))
        }
        assert set(index.find(phrase)) == wanted


@given(CHANGES)
def test_a_key_index_holds_each_keys_ids_in_order(changes):
    index, wanted = KeyIndex(), defaultdict(list)
    held = filled(index, changes)
    for docid in sorted(held):
        for key in set(held[docid]):
            wanted[key].append(docid)
    assert {key: list(ids) for key, ids in index.ids_by_key.items()} == wanted
    assert {i: set(keys) for i, keys in index.keys_by_id.items()} == {
        docid: set(words) for docid, words in held.items()
    }


def test_more_mentions_and_a_shorter_text_score_higher():
    index = TextIndex()
    filled(index, [(1, ["a", *"b" * 99]), (2, ["a", "b"]), (3, ["a", "a", "a", *"b" * 97])])
    scores = index.find(["a"])
    assert 1 < scores[1] < min(scores[2], scores[3]) < 2


def test_the_vocabulary_gives_words_by_their_start_and_by_their_stem():
    vocabulary = Vocabulary()
    stems = {"going": "go", "go": "go", "goat": "goat", "dying": "die", "a": ""}
    for _ in range(2):
        vocabulary.index_doc(1, SimpleNamespace(value=stems))
    assert list(vocabulary.words_with_prefix("go")) == ["go", "goat", "going"]
    assert list(vocabulary.words_with_prefix("goin")) == ["going"]
    assert list(vocabulary.words_with_prefix("di")) == []
    assert (vocabulary.forms_of("go"), vocabulary.forms_of("die")) == (["going", "go"], ["dying"])
    assert ("a" in vocabulary, "goi" in vocabulary) == (True, False)
