import inspect

import ldap3


def test_ldap3_still_starts_tls_through_the_method_that_is_replaced():
    parameters = inspect.signature(ldap3.Tls.wrap_socket).parameters
    assert list(parameters) == ["self", "connection", "do_handshake"]
