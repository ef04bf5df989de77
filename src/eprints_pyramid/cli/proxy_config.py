"""Generates the configuration of a reverse proxy, for Apache or nginx."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from zlib import crc32

from eprints_pyramid.config.archive_xml import Address
from eprints_pyramid.config.site import Site
from eprints_pyramid.errors import EPrintsError
from eprints_pyramid.web.readers.responses.file_response import NGINX_FILES_LOCATION

HEADING = "# Written by eprints generate_apacheconf, which overwrites it."
_HTTP = 80
_HTTPS = 443
# nginx drops most of our reply's headers when it sends the file itself. The first of these stops an
# uploaded page from running scripts.
_FORWARDED_HEADERS = (
    "Content-Security-Policy",
    "X-Content-Type-Options",
    "Referrer-Policy",
    "ETag",
    "Link",
)


@dataclass(frozen=True)
class ProxySettings:
    """What a reverse proxy needs to know about a site."""

    site: Site
    addresses: Sequence[Address]
    #: Where the servers listen, as HOST:PORT.
    nodes: Sequence[str]
    max_body_size: int
    #: The paths of the TLS certificate and key. ``{host}`` in them is replaced by the host's name.
    certificate: str
    key: str

    @property
    def name(self) -> str:
        """The name of the upstream. It differs for each site behind the same proxy."""
        return f"eprints_{crc32(bytes(self.site.ini)):08x}"

    def hosts(self) -> dict[tuple[str, int], dict[str, bool]]:
        """Returns the paths for each host and port.

        A path maps to True if it redirects to HTTPS.
        """
        hosts: dict[tuple[str, int], dict[str, bool]] = {}
        for address in self.addresses:
            # A new site has the alias localhost, but the archive must not take over the proxy's.
            aliases = [alias for alias in address.aliases if alias != "localhost"]
            for host in (address.host, *aliases):
                hosts.setdefault((host, address.port), {})[address.urlpath] = False
                if address.port == _HTTPS:
                    hosts.setdefault((host, _HTTP), {})[address.urlpath] = True
            if address.securehost:
                hosts.setdefault((address.securehost, _HTTPS), {})[address.securepath] = False
        for paths in hosts.values():
            if "" not in paths:
                paths["/robots.txt"] = all(paths.values())
        return {place: dict(sorted(paths.items(), reverse=True)) for place, paths in hosts.items()}

    def volumes(self) -> dict[str, Path]:
        return {each.id: self.site.var(each.id) / "volumes" for each in self.addresses}

    def certificate_and_key(self, host: str) -> list[str]:
        """Returns the two quoted paths. An alias uses the certificate of its archive's host."""
        if not any(host in (each.host, each.securehost) for each in self.addresses):
            host = next(each.host for each in self.addresses if host in each.aliases)
        return [_quote_path(each.replace("{host}", host)) for each in (self.certificate, self.key)]


def _quote_path(path: object) -> str:
    if set(str(path)) & set('"\\$\n'):
        raise EPrintsError(f'A proxy cannot be told of {path}. Use a path without ", \\ or $.')
    return f'"{path}"'


def _block(opening: str, lines: Iterator[str] | list[str], closing: str) -> list[str]:
    return [opening, *(f"    {line}" for line in lines), closing]


def render_nginx_config(proxy: ProxySettings) -> str:
    servers = [*(f"server {node};" for node in proxy.nodes), "keepalive 32;"]
    lines = [HEADING, "", *_block(f"upstream {proxy.name} {{", servers, "}")]
    for (host, port), paths in proxy.hosts().items():
        lines += ["", *_block("server {", _nginx_server(proxy, host, port, paths), "}")]
    return "\n".join(lines) + "\n"


def _nginx_server(
    proxy: ProxySettings, host: str, port: int, paths: dict[str, bool]
) -> Iterator[str]:
    yield f"listen {port} ssl;" if port == _HTTPS else f"listen {port};"
    yield f"server_name {host};"
    if port == _HTTPS:
        certificate, key = proxy.certificate_and_key(host)
        yield f"ssl_certificate {certificate};"
        yield f"ssl_certificate_key {key};"
    if not all(paths.values()):
        yield f"client_max_body_size {proxy.max_body_size};"
        yield "proxy_http_version 1.1;"
        yield "proxy_request_buffering off;"
        yield "proxy_connect_timeout 5s;"
        yield "proxy_read_timeout 300s;"
        yield "proxy_buffer_size 32k;"
        yield "proxy_buffers 8 32k;"
        yield 'proxy_set_header Connection "";'
        yield "proxy_set_header Host $http_host;"
        yield "proxy_set_header X-Forwarded-Host $http_host;"
        yield "proxy_set_header X-Forwarded-Proto $scheme;"
        yield "proxy_set_header X-Forwarded-For $remote_addr;"
    for path, is_redirect in paths.items():
        redirect = "return 301 https://$host$request_uri;"
        action = redirect if is_redirect else f"proxy_pass http://{proxy.name};"
        if path:
            yield f"location = {path} {{ {action} }}"
        if path != "/robots.txt":
            yield f"location {path}/ {{ {action} }}"
    if proxy.site.downloads == "nginx" and not all(paths.values()):
        headers = [
            f"add_header {name} $upstream_http_{name.lower().replace('-', '_')};"
            for name in _FORWARDED_HEADERS
        ]
        for archive_id, folder in proxy.volumes().items():
            settings = ["internal;", f"alias {_quote_path(f'{folder}/')};", "etag off;", *headers]
            yield from _block(f"location {NGINX_FILES_LOCATION}/{archive_id}/ {{", settings, "}")


def render_apache_config(proxy: ProxySettings) -> str:
    hosts = proxy.hosts()
    modules = ["alias", "headers", "proxy", "proxy_http"]
    if any(port == _HTTPS for _, port in hosts):
        modules.append("ssl")
    if len(proxy.nodes) > 1:
        modules += ["proxy_balancer", "lbmethod_byrequests"]
    if proxy.site.downloads == "apache":
        modules.append("xsendfile")
    lines = [HEADING, f"# It needs: a2enmod {' '.join(modules)}"]
    lines += [f"Listen {port}" for port in sorted({port for _, port in hosts} - {_HTTP, _HTTPS})]
    for (host, port), paths in hosts.items():
        settings = _apache_host(proxy, host, port, paths)
        lines += ["", *_block(f"<VirtualHost *:{port}>", settings, "</VirtualHost>")]
    return "\n".join(lines) + "\n"


def _apache_host(
    proxy: ProxySettings, host: str, port: int, paths: dict[str, bool]
) -> Iterator[str]:
    yield f"ServerName {host}"
    if port == _HTTPS:
        certificate, key = proxy.certificate_and_key(host)
        yield "SSLEngine on"
        yield f"SSLCertificateFile {certificate}"
        yield f"SSLCertificateKeyFile {key}"
    yield "AllowEncodedSlashes NoDecode"
    target = f"http://{proxy.nodes[0]}"
    options = "ttl=60 connectiontimeout=5 responsefieldsize=32768"
    if not all(paths.values()):
        yield "LimitRequestBody 0"
        yield "ProxyPreserveHost On"
        yield "ProxyTimeout 300"
        yield "RequestHeader unset X-Forwarded-For"
        yield "RequestHeader unset X-Forwarded-Host"
        yield f"RequestHeader set X-Forwarded-Proto {'https' if port == _HTTPS else 'http'}"
        if len(proxy.nodes) > 1:
            target = f"balancer://{proxy.name}"
            members = [f"BalancerMember http://{node} {options} retry=10" for node in proxy.nodes]
            yield from _block(f"<Proxy {target}>", members, "</Proxy>")
        else:
            # Without retry=0, Apache keeps answering 503 for a minute after the server restarts.
            yield from _block(f"<Proxy {target}>", [f"ProxySet {options} retry=0"], "</Proxy>")
        if proxy.site.downloads == "apache":
            yield "XSendFile On"
            yield from (f"XSendFilePath {_quote_path(each)}" for each in proxy.volumes().values())
    for path, is_redirect in paths.items():
        path = path or "/"
        if is_redirect:
            yield f"ProxyPass {path} !"
            yield f"Redirect permanent {path} https://{host}{path}"
        else:
            yield f"ProxyPass {path} {target}{path} nocanon"
