"""A repository server for research papers.

``eprints_pyramid.api`` and ``eprints_pyramid.hooks`` are public. Every other module is private.
"""

from eprints_pyramid.compatibility import install_old_modules

install_old_modules()
