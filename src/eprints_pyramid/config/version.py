"""The version number of the installed package."""

from importlib.metadata import version

VERSION = version("eprints-pyramid")
