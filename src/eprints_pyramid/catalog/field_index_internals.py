"""Reads the two private trees of a repoze.catalog field index.

The library has no public way to list an index's keys. ``pyproject.toml`` bounds its version, and
``tests/catalog/test_field_index_internals.py`` checks the names.
"""

from typing import Any

from repoze.catalog.indexes.field import CatalogFieldIndex


def forward_tree(index: CatalogFieldIndex) -> Any:
    """A BTree of each key's set of record ids."""
    return index._fwd_index


def reverse_tree(index: CatalogFieldIndex) -> Any:
    """A BTree of each record id's key."""
    return index._rev_index
