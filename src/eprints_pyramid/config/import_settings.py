"""The ``[imports]`` table of ``archive.toml``."""

from typing import Annotated

from pydantic import PositiveInt

from eprints_pyramid.config.toml_files import Model, must_match

ServiceUrl = Annotated[
    str, must_match(r"(https?://[^\s/?#@]+[^\s?#]*)?", 'Give a URL, or "" for none')
]


class Imports(Model):
    #: The largest size, after unpacking, of a file that is imported in the browser.
    max_mb: PositiveInt = 20
    max_entries: PositiveInt = 2000
    crossref_url: ServiceUrl = "https://api.crossref.org"
    datacite_url: ServiceUrl = "https://api.datacite.org"
    arxiv_url: ServiceUrl = "https://export.arxiv.org"
    pubmed_url: ServiceUrl = "https://eutils.ncbi.nlm.nih.gov"
    lookup_seconds: PositiveInt = 10
