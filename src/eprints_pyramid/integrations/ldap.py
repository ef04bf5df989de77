"""An institution's LDAP directory.

This replaces ldap3's undocumented ``Tls.wrap_socket``. From Python 3.12 that method checks the host
name with ldap3's own code, which refuses every certificate for an IP address. ``pyproject.toml``
bounds ldap3's version, and ``tests/integrations/test_ldap_internals.py`` checks the name.
"""

import ssl
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from zope.interface import Interface

from eprints_pyramid.config.account_settings import Ldap
from eprints_pyramid.errors import Unreachable
from eprints_pyramid.integrations.person import Person

_TIMEOUT_SECONDS = 10
_PAGE_SIZE = 500


class IDirectory(Interface):
    """The utility that makes an object like :class:`Directory` from the ``[ldap]`` settings."""


class Directory:
    def __init__(self, settings: Ldap) -> None:
        self._settings = settings

    def with_password(self, username: str, password: str) -> Person | None:
        from ldap3.core.exceptions import LDAPInvalidCredentialsResult, LDAPUnwillingToPerformResult
        from ldap3.utils.conv import escape_filter_chars

        username_filter = (
            f"({self._settings.attributes['username']}={escape_filter_chars(username)})"
        )
        found = self._search(f"(&{self._settings.filter}{username_filter})")
        # A server treats a bind without a password as anonymous, and accepts it.
        if len(found) != 1 or not password:
            return None
        ((name, person),) = found
        refusals = LDAPInvalidCredentialsResult, LDAPUnwillingToPerformResult
        with self._explain_errors(), suppress(*refusals), self._bind(name, password):
            return person
        return None

    def people(self) -> list[Person]:
        return [person for _, person in self._search(self._settings.filter)]

    def _search(self, query: str) -> list[tuple[str, Person]]:
        settings = self._settings
        with (
            self._explain_errors(),
            self._bind(settings.bind_dn, settings.password) as connection,
        ):
            entries = connection.extend.standard.paged_search(
                settings.base,
                query,
                attributes=[*settings.attributes.values()],
                paged_size=_PAGE_SIZE,
            )
            found = [
                (entry["dn"], self._person_from_entry(entry))
                for entry in entries
                if entry["type"] == "searchResEntry"
            ]
            # ldap3 raises no error when the server has cut the list short.
            if connection.result["result"]:
                raise Unreachable(f"The directory answered {connection.result['description']}.")
        return [(name, person) for name, person in found if person.username]

    def _person_from_entry(self, entry: dict[str, Any]) -> Person:
        values_by_name = {name.lower(): values for name, values in entry["raw_attributes"].items()}
        return Person.from_values(
            {
                field: values[0].decode(errors="replace")
                for field, attribute in self._settings.attributes.items()
                if (values := values_by_name.get(attribute.lower()))
            }
        )

    @contextmanager
    def _bind(self, name: str, password: str) -> Iterator[Any]:
        # ldap3 takes a fifth of a second to import, and most archives have no directory.
        import ldap3

        settings = self._settings
        tls: Any = ldap3.Tls(validate=ssl.CERT_REQUIRED)
        tls.wrap_socket = self._wrap_socket
        server = ldap3.Server(
            settings.url, tls=tls, get_info="NO_INFO", connect_timeout=_TIMEOUT_SECONDS
        )
        connection: Any = ldap3.Connection(
            server,
            name or None,
            # As bytes, since ldap3 would otherwise change or refuse some characters.
            password.encode(errors="replace") or None,  # type: ignore[arg-type]
            raise_exceptions=True,
            auto_referrals=False,
            receive_timeout=_TIMEOUT_SECONDS,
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

    def _wrap_socket(self, connection: Any, do_handshake: bool) -> None:
        """Starts TLS, and lets ``ssl`` check the server's certificate."""
        context = ssl.create_default_context(cafile=self._settings.ca_file or None)
        connection.socket = context.wrap_socket(
            connection.socket,
            server_hostname=connection.server.host,
            do_handshake_on_connect=do_handshake,
        )

    @contextmanager
    def _explain_errors(self) -> Iterator[None]:
        from ldap3.core.exceptions import LDAPException

        try:
            yield
        except (LDAPException, OSError) as error:
            raise Unreachable(f"The directory at {self._settings.url} failed: {error}") from None
