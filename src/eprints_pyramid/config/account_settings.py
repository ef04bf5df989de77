"""The tables of ``archive.toml`` that are about people. See docs/reference/accounts.md."""

from typing import Annotated, Literal

from pydantic import Field, PositiveInt

from eprints_pyramid.config.toml_files import Model, must_match

Hours = Annotated[int, Field(ge=1, le=8760)]
#: Two of the ways to sign in. The others are the providers.
PASSWORD, DIRECTORY = "password", "ldap"


def openid_sign_in_method(name: str) -> str:
    return f"openid.{name}"


class Accounts(Model):
    registration: bool
    registered_type: str
    confirmed_type: str
    local_domain: str
    local_type: str
    min_password_length: PositiveInt
    link_hours: Hours
    sign_in: dict[str, list[str]] = Field(default_factory=dict)

    def allows(self, usertype: str, way: str) -> bool:
        return way in self.sign_in.get(usertype, [way])

    @property
    def member_type(self) -> str:
        """The usual type of an account that staff or a member list make."""
        return self.local_type or self.confirmed_type or self.registered_type


class Rates(Model):
    sign_ins_per_account: PositiveInt
    sign_ins_per_client: PositiveInt
    mails_per_recipient: PositiveInt
    mails_per_client: PositiveInt


class MailServer(Model):
    host: str
    port: Annotated[int, Field(ge=1, le=65535)]
    security: Literal["starttls", "tls", "none"]
    username: str
    password: str
    ca_file: str


class Subscriptions(Model):
    hour: Annotated[int, Field(ge=0, le=23)]
    max_listed: PositiveInt
    max_per_user: PositiveInt


class Ldap(Model):
    url: Annotated[
        str, must_match(r"|ldaps?://[^/\s]+/?", "Give a URL, as ldaps://ldap.example.edu")
    ]
    starttls: bool
    ca_file: str
    bind_dn: str
    password: str
    base: str
    filter: Annotated[str, must_match(r"\(.+\)", "Give a filter, as (objectClass=person)")]
    usertype: str
    attributes: dict[str, str]


class Provider(Model):
    issuer: Annotated[str, must_match(r"https?://\S+", "Give a URL, as https://orcid.org")]
    client_id: str
    client_secret: str
    label: str
    scope: str = "openid profile email"
    username_claim: str = "preferred_username"
    usertype: str = ""
    create_accounts: bool = True
    trust_email: bool = False
