from types import SimpleNamespace

from repoze.catalog.indexes.field import CatalogFieldIndex

from eprints_pyramid.catalog.field_index_internals import forward_tree, reverse_tree


def test_a_field_index_can_be_read_in_both_directions():
    index, values = CatalogFieldIndex("value"), {1: "b", 2: "a", 3: "b"}
    for docid, value in values.items():
        index.index_doc(docid, SimpleNamespace(value=value))
    listed = [(key, list(ids)) for key, ids in forward_tree(index).items()]
    assert listed == [("a", [2]), ("b", [1, 3])]
    assert dict(reverse_tree(index)) == values
