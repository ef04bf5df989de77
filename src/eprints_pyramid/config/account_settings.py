"""The tables of ``archive.toml`` for accounts, sign-in and mail. See docs/reference/accounts.md."""

from typing import Annotated, Literal

from pydantic import Field, PositiveInt

from eprints_pyramid.config.toml_files import Model, must_match

Hours = Annotated[int, Field(ge=1, le=8760)]
#: The names of two sign-in methods. Each OpenID provider is a further method.
PASSWORD, DIRECTORY = "password", "ldap"


def openid_sign_in_method(name: str) -> str:
    """Returns the name that ``[accounts.sign_in]`` uses for an OpenID provider."""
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

    def allows(self, usertype: str, method: str) -> bool:
        """Whether this type of user may use this sign-in method. An unlisted type may use any."""
        return method in self.sign_in.get(usertype, [method])

    @property
    def member_type(self) -> str:
        """The default user type for accounts that are created by staff or from a member list."""
        return self.local_type or self.confirmed_type or self.registered_type


class Rates(Model):
    """Rate limits."""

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
    """An OpenID Connect provider."""

    issuer: Annotated[str, must_match(r"https?://\S+", "Give a URL, as https://orcid.org")]
    client_id: str
    client_secret: str
    label: str
    scope: str = "openid profile email"
    username_claim: str = "preferred_username"
    usertype: str = ""
    create_accounts: bool = True
    trust_email: bool = False
