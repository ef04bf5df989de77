"""An institution's LDAP directory."""

import ssl
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from zope.interface import Interface

from eprints_pyramid.config.account_settings import Ldap
from eprints_pyramid.errors import Unreachable
from eprints_pyramid.integrations.person import Person

_SECONDS = 10
_PAGE = 500


class IDirectory(Interface):
    """The utility that makes a :class:`Directory`, or its like, from the ``[ldap]`` settings."""


class Directory:
    def __init__(self, settings: Ldap) -> None:
        self._settings = settings

    def with_password(self, username: str, password: str) -> Person | None:
        from ldap3.core.exceptions import LDAPInvalidCredentialsResult, LDAPUnwillingToPerformResult
        from ldap3.utils.conv import escape_filter_chars

        wanted = f"({self._settings.attributes['username']}={escape_filter_chars(username)})"
        found = self._search(f"(&{self._settings.filter}{wanted})")
        # To a server, a bind with no password is an anonymous one, and succeeds.
        if len(found) != 1 or not password:
            return None
        ((name, person),) = found
        # As bytes, since the library would otherwise change or refuse some characters.
        refusals = LDAPInvalidCredentialsResult, LDAPUnwillingToPerformResult
        with self._failing_clearly(), suppress(*refusals), self._bound(name, password):
            return person
        return None

    def people(self) -> list[Person]:
        return [person for _, person in self._search(self._settings.filter)]

    def _search(self, query: str) -> list[tuple[str, Person]]:
        settings = self._settings
        with (
            self._failing_clearly(),
            self._bound(settings.bind_dn, settings.password) as connection,
        ):
            entries = connection.extend.standard.paged_search(
                settings.base, query, attributes=[*settings.attributes.values()], paged_size=_PAGE
            )
            found = [(e["dn"], self._person(e)) for e in entries if e["type"] == "searchResEntry"]
            # The library passes over a list that the server has cut short.
            if connection.result["result"]:
                raise Unreachable(f"The directory answered {connection.result['description']}.")
        return [(name, person) for name, person in found if person.username]

    def _person(self, entry: dict[str, Any]) -> Person:
        held = {name.lower(): values for name, values in entry["raw_attributes"].items()}
        return Person.of(
            {
                field: values[0].decode(errors="replace")
                for field, attribute in self._settings.attributes.items()
                if (values := held.get(attribute.lower()))
            }
        )

    @contextmanager
    def _bound(self, name: str, password: str) -> Iterator[Any]:
        # It takes a fifth of a second to import, and most archives have no directory.
        import ldap3

        settings = self._settings
        tls: Any = ldap3.Tls(validate=ssl.CERT_REQUIRED)
        tls.wrap_socket = self._secure
        server = ldap3.Server(settings.url, tls=tls, get_info="NO_INFO", connect_timeout=_SECONDS)
        connection: Any = ldap3.Connection(
            server,
            name or None,
            password.encode(errors="replace") or None,  # type: ignore[arg-type]
            raise_exceptions=True,
            auto_referrals=False,
            receive_timeout=_SECONDS,
        )
        try:
            connection.open(read_server_info=False)
            if settings.starttls and not server.ssl:
                connection.start_tls(read_server_info=False)
            connection.bind(read_server_info=False)
            yield connection
        finally:
            with suppress(Exception):
                connection.unbind()

    def _secure(self, connection: Any, do_handshake: bool) -> None:
        """From Python 3.12 ldap3 checks the host with a copy of old code, blind to IP addresses."""
        context = ssl.create_default_context(cafile=self._settings.ca_file or None)
        connection.socket = context.wrap_socket(
            connection.socket,
            server_hostname=connection.server.host,
            do_handshake_on_connect=do_handshake,
        )

    @contextmanager
    def _failing_clearly(self) -> Iterator[None]:
        from ldap3.core.exceptions import LDAPException

        try:
            yield
        except (LDAPException, OSError) as error:
            raise Unreachable(f"The directory at {self._settings.url} failed: {error}") from None
