"""The keys of ``archive.toml``. The presets hold their defaults.

docs/reference/settings.md explains each key.
"""

from datetime import date
from typing import Annotated, Literal
from zoneinfo import ZoneInfo

from pydantic import Field, IPvAnyNetwork, NonNegativeInt, PositiveInt

from eprints_pyramid import clock
from eprints_pyramid.config.account_settings import (
    Accounts,
    Ldap,
    MailServer,
    Provider,
    Rates,
    Subscriptions,
)
from eprints_pyramid.config.import_settings import Imports
from eprints_pyramid.config.toml_files import Model, must_match

Name = Annotated[str, must_match(r"[A-Za-z0-9_-]+", "Use letters, digits, - and _")]
Fields = Annotated[str, must_match(r".*\w.*", "Name a field")]
DomainName = Annotated[
    str,
    must_match(
        r"[a-zA-Z][a-zA-Z0-9-]*(\.[a-zA-Z][a-zA-Z0-9-]+)+", "Give a domain name, as example.org"
    ),
]
When = Literal["always", "ask", "never"]
DublinCoreElement = Literal[
    "title", "creator", "subject", "description", "publisher", "contributor", "date", "type",
    "format", "identifier", "source", "language", "relation", "coverage", "rights",
]  # fmt: skip


class Inputs(Model):
    input_rows: PositiveInt
    input_cols: PositiveInt
    input_name_cols: dict[Literal["honourific", "given", "family", "lineage"], PositiveInt]
    input_id_cols: PositiveInt
    input_boxes: PositiveInt
    input_add_boxes: PositiveInt
    search_rows: PositiveInt
    search_cols: PositiveInt
    hide_honourific: bool
    hide_lineage: bool


class AbstractPage(Model):
    title: str
    byline: str
    summary: str
    hide: list[str]
    related: NonNegativeInt
    related_by: str


class Proposals(Model):
    """The fields that hold a work's title, authors and DOI, for values proposed to a depositor."""

    title: str
    authors: str
    doi: str


class Deposit(Model):
    require_document: bool
    required_formats: list[str]
    skip_stages: list[Literal["type", "links", "files"]]
    skip_buffer: bool
    anyone_may_add_versions: bool
    proposals: Proposals
    formats: dict[str, str]
    max_upload_mb: PositiveInt
    unpack: When
    max_unpacked_files: PositiveInt
    max_unpacked_mb: PositiveInt
    convert: When
    convert_seconds: PositiveInt
    fetch_seconds: PositiveInt
    fetch_networks: list[IPvAnyNetwork]


class Documents(Model):
    unlisted: list[str]
    list_files: list[str]
    copy_days: Annotated[int, Field(ge=0, le=3650)]


class Storage(Model):
    min_free_mb: NonNegativeInt
    warn_free_mb: NonNegativeInt
    verify_days: Annotated[int, Field(ge=0, le=3650)]


class View(Model):
    fields: Fields
    order: str
    allow_null: bool = False
    include: bool = False
    nohtml: bool = False
    citation: str = ""
    nocount: bool = False
    nolink: bool = False
    noindex: bool = False
    notimestamp: bool = False
    hideempty: bool = False


class Search(Model):
    simple: list[str]
    simple_form: list[str]
    advanced: list[str]
    queue: list[str]
    aliases: dict[Name, str] = Field(default_factory=dict)
    facets: dict[Name, str] = Field(default_factory=dict)
    orders: dict[Name, str]
    default_order: str
    allow_blank: bool
    page_size: PositiveInt
    view_page_size: PositiveInt
    view_index_size: PositiveInt
    feed_size: PositiveInt
    max_page_size: PositiveInt
    max_export: PositiveInt
    max_batch: PositiveInt
    citation_names: PositiveInt

    @property
    def simple_fields(self) -> str:
        """The fields of the simple search, in the form that ``Dataset.select`` takes."""
        return "/".join(self.simple)


class Words(Model):
    rules: Literal["modern", "classic"]
    stemming: str
    min_length: PositiveInt
    stop_words: list[str]
    always_words: list[str]


class OaiSet(Model):
    fields: str = ""
    search: str = ""
    allow_null: bool = False


class OaiFormat(Model):
    namespace: str
    schema_url: str


class Policy(Model):
    text: str = ""
    url: Annotated[
        str, must_match(r"|https?://\S+", "Give a URL, as https://example.edu/terms")
    ] = ""


class Policies(Model):
    content: Policy = Policy()
    metadata: Policy = Policy()
    data: Policy = Policy()
    submission: Policy = Policy()
    comments: list[str] = Field(default_factory=list)


class Oai(Model):
    repository_identifier: DomainName
    archive_id: Annotated[str, must_match("[A-Za-z0-9]*", "Use letters and digits")]
    dienst: bool
    page_size: PositiveInt
    policies: Policies = Policies()
    sets: dict[Name, OaiSet] = Field(default_factory=dict)
    formats: dict[Name, OaiFormat] = Field(default_factory=dict)
    dublin_core: dict[DublinCoreElement, list[str]]


class Doi(Model):
    # Every request carries the password, so plain HTTP is allowed only for this machine.
    url: Annotated[
        str,
        must_match(
            r"|(https://[\w.-]+|http://(127\.0\.0\.1|localhost))(:[0-9]{1,5})?(/[!-~]*)?",
            "Give a URL, as https://api.datacite.org",
        ),
    ]
    repository_id: str
    password: str
    prefix: Annotated[str, must_match(r"|10\.[0-9]{4,5}", "Give a prefix alone, as 10.5555")]

    @property
    def is_on(self) -> bool:
        """Whether DOIs are minted, which needs all four settings."""
        return all(value for _, value in self)


class Settings(Model):
    preset: Name
    skin: Name
    database: str
    timezone: ZoneInfo
    replace_types: bool
    inputs: Inputs
    abstract_page: AbstractPage
    deposit: Deposit
    documents: Documents
    storage: Storage
    imports: Imports = Field(default_factory=Imports)
    accounts: Accounts
    rates: Rates
    mail: MailServer
    subscriptions: Subscriptions
    ldap: Ldap
    openid: dict[Name, Provider] = Field(default_factory=dict)
    privileges: dict[str, list[str]]
    extra_privileges: list[str]
    security: dict[str, str]
    views: dict[Name, View] = Field(default_factory=dict)
    search: Search
    words: Words
    oai: Oai
    doi: Doi

    def today(self) -> date:
        """Returns today's date in the archive's time zone."""
        return clock.today(self.timezone)
