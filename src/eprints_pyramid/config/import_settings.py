"""The ``[imports]`` table of ``archive.toml``."""

from typing import Annotated

from pydantic import PositiveInt

from eprints_pyramid.config.toml_files import Model, must_match

Service = Annotated[
    str, must_match(r"(https?://[^\s/?#@]+[^\s?#]*)?", 'Give a URL, or "" for none')
]


class Imports(Model):
    #: Of a file that is imported on the web, when it is unpacked.
    max_mb: PositiveInt = 20
    max_entries: PositiveInt = 2000
    crossref_url: Service = "https://api.crossref.org"
    datacite_url: Service = "https://api.datacite.org"
    arxiv_url: Service = "https://export.arxiv.org"
    pubmed_url: Service = "https://eutils.ncbi.nlm.nih.gov"
    lookup_seconds: PositiveInt = 10
