"""Pyramid's traverser, without its rule that a path segment that begins with ``@@`` is a view.

A file's name may begin with ``@@``. Pyramid has no setting for the rule, and the public way is to
write a whole traverser. So this changes one undocumented attribute instead. ``pyproject.toml``
bounds Pyramid's version, and ``tests/web/test_traverser.py`` checks the attribute.
"""

from pyramid.traversal import ResourceTreeTraverser


class Traverser(ResourceTreeTraverser):
    # No file's name can hold a zero byte.
    VIEW_SELECTOR = "\0\0"
