"""The views: each reads a request, calls an operation, and picks the reply."""

from functools import partial

from eprints_pyramid.compatibility import find_old_name

# In release 1.0 this was a module, whose names a site may have in its ZCML.
__getattr__ = partial(find_old_name, __name__)
