"""Decides which IP addresses the server may contact for a URL that a user gave."""

from collections.abc import Sequence
from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network

_NAT64 = ip_network("64:ff9b::/96")
_IPV6_UNICAST = ip_network("2000::/3")
# These are not public, although ``is_global`` is true for them in some versions of Python.
_RESERVED = [ip_network(each) for each in ("192.0.0.0/24", "192.88.99.0/24", "3fff::/20")]


def is_allowed(address: str, allowed_networks: Sequence[str]) -> bool:
    """Whether an IP address is global unicast, or in one of the networks."""
    try:
        ip = ip_address(address)
    except ValueError:
        return False
    if isinstance(ip, IPv6Address):
        ip = ip.ipv4_mapped or ip
    return any(ip in ip_network(each, strict=False) for each in allowed_networks) or _is_public(ip)


def _is_public(ip: IPv4Address | IPv6Address) -> bool:
    if isinstance(ip, IPv6Address):
        embedded_ipv4 = IPv4Address(ip.packed[-4:]) if ip in _NAT64 else ip.sixtofour
        if embedded_ipv4 is not None:
            return _is_public(embedded_ipv4)
        if ip not in _IPV6_UNICAST:
            return False
    return ip.is_global and not ip.is_multicast and not any(ip in each for each in _RESERVED)
