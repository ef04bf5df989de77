"""The text of a reverse proxy's configuration, for Apache or nginx."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from zlib import crc32

from eprints_pyramid.config.archive_xml import Address
from eprints_pyramid.config.site import Site
from eprints_pyramid.errors import EPrintsError
from eprints_pyramid.web.readers.views.downloads import HANDED_OVER

HEADING = "# Written by eprints generate_apacheconf, which overwrites it."
_HTTP, _HTTPS = 80, 443
# nginx keeps few of a reply's headers when it sends the file. The first keeps an uploaded page
# from running scripts.
_KEPT = ("Content-Security-Policy", "X-Content-Type-Options", "Referrer-Policy", "ETag", "Link")


@dataclass(frozen=True)
class Proxy:
    site: Site
    addresses: Sequence[Address]
    #: Where the servers listen, as HOST:PORT.
    nodes: Sequence[str]
    largest_body: int
    #: ``{host}`` in these stands for the host's name.
    certificate: str
    key: str

    @property
    def name(self) -> str:
        """Another site behind the same proxy has another."""
        return f"eprints_{crc32(bytes(self.site.ini)):08x}"

    def hosts(self) -> dict[tuple[str, int], dict[str, bool]]:
        """Each host and port with its paths. A path is True if it only leads on to HTTPS."""
        hosts: dict[tuple[str, int], dict[str, bool]] = {}
        for address in self.addresses:
            # A new site has that alias, but the proxy's localhost is not the archive's to take.
            for host in (address.host, *(x for x in address.aliases if x != "localhost")):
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

    def tls(self, host: str) -> list[str]:
        """An alias has the certificate of its archive's own host."""
        if not any(host in (each.host, each.securehost) for each in self.addresses):
            host = next(each.host for each in self.addresses if host in each.aliases)
        return [_quoted(each.replace("{host}", host)) for each in (self.certificate, self.key)]


def _quoted(path: object) -> str:
    if set(str(path)) & set('"\\$\n'):
        raise EPrintsError(f'A proxy cannot be told of {path}. Use a path without ", \\ or $.')
    return f'"{path}"'


def _block(opening: str, lines: Iterator[str] | list[str], closing: str) -> list[str]:
    return [opening, *(f"    {line}" for line in lines), closing]


def nginx(proxy: Proxy) -> str:
    servers = [*(f"server {node};" for node in proxy.nodes), "keepalive 32;"]
    lines = [HEADING, "", *_block(f"upstream {proxy.name} {{", servers, "}")]
    for (host, port), paths in proxy.hosts().items():
        lines += ["", *_block("server {", _nginx_server(proxy, host, port, paths), "}")]
    return "\n".join(lines) + "\n"


def _nginx_server(proxy: Proxy, host: str, port: int, paths: dict[str, bool]) -> Iterator[str]:
    yield f"listen {port}{' ssl' * (port == _HTTPS)};"
    yield f"server_name {host};"
    if port == _HTTPS:
        certificate, key = proxy.tls(host)
        yield from (f"ssl_certificate {certificate};", f"ssl_certificate_key {key};")
    if not all(paths.values()):
        yield f"client_max_body_size {proxy.largest_body};"
        yield "proxy_http_version 1.1;"
        yield "proxy_request_buffering off;"
        yield from ("proxy_connect_timeout 5s;", "proxy_read_timeout 300s;")
        yield from ("proxy_buffer_size 32k;", "proxy_buffers 8 32k;")
        yield 'proxy_set_header Connection "";'
        yield "proxy_set_header Host $http_host;"
        yield "proxy_set_header X-Forwarded-Host $http_host;"
        yield "proxy_set_header X-Forwarded-Proto $scheme;"
        yield "proxy_set_header X-Forwarded-For $remote_addr;"
    for path, leads_on in paths.items():
        onward = "return 301 https://$host$request_uri;"
        action = onward if leads_on else f"proxy_pass http://{proxy.name};"
        if path:
            yield f"location = {path} {{ {action} }}"
        if path != "/robots.txt":
            yield f"location {path}/ {{ {action} }}"
    if proxy.site.downloads == "nginx" and not all(paths.values()):
        kept = [f"add_header {x} $upstream_http_{x.lower().replace('-', '_')};" for x in _KEPT]
        for archive_id, folder in proxy.volumes().items():
            settings = ["internal;", f"alias {_quoted(f'{folder}/')};", "etag off;", *kept]
            yield from _block(f"location {HANDED_OVER}/{archive_id}/ {{", settings, "}")


def apache(proxy: Proxy) -> str:
    hosts = proxy.hosts()
    modules = ["alias", "headers", "proxy", "proxy_http"]
    modules += ["ssl"] * any(port == _HTTPS for _, port in hosts)
    modules += ["proxy_balancer", "lbmethod_byrequests"] * (len(proxy.nodes) > 1)
    modules += ["xsendfile"] * (proxy.site.downloads == "apache")
    lines = [HEADING, f"# It needs: a2enmod {' '.join(modules)}"]
    lines += [f"Listen {port}" for port in sorted({port for _, port in hosts} - {_HTTP, _HTTPS})]
    for (host, port), paths in hosts.items():
        settings = _apache_host(proxy, host, port, paths)
        lines += ["", *_block(f"<VirtualHost *:{port}>", settings, "</VirtualHost>")]
    return "\n".join(lines) + "\n"


def _apache_host(proxy: Proxy, host: str, port: int, paths: dict[str, bool]) -> Iterator[str]:
    yield f"ServerName {host}"
    if port == _HTTPS:
        certificate, key = proxy.tls(host)
        yield "SSLEngine on"
        yield from (f"SSLCertificateFile {certificate}", f"SSLCertificateKeyFile {key}")
    yield "AllowEncodedSlashes NoDecode"
    target, options = (
        f"http://{proxy.nodes[0]}",
        "ttl=60 connectiontimeout=5 responsefieldsize=32768",
    )
    if not all(paths.values()):
        yield from ("LimitRequestBody 0", "ProxyPreserveHost On", "ProxyTimeout 300")
        yield "RequestHeader unset X-Forwarded-For"
        yield "RequestHeader unset X-Forwarded-Host"
        yield f"RequestHeader set X-Forwarded-Proto {'https' if port == _HTTPS else 'http'}"
        if len(proxy.nodes) > 1:
            target = f"balancer://{proxy.name}"
            members = [f"BalancerMember http://{node} {options} retry=10" for node in proxy.nodes]
            yield from _block(f"<Proxy {target}>", members, "</Proxy>")
        else:
            # Without retry=0, Apache goes on answering 503 for a minute after a restart.
            yield from _block(f"<Proxy {target}>", [f"ProxySet {options} retry=0"], "</Proxy>")
        if proxy.site.downloads == "apache":
            yield "XSendFile On"
            yield from (f"XSendFilePath {_quoted(each)}" for each in proxy.volumes().values())
    for path, leads_on in paths.items():
        path = path or "/"
        if leads_on:
            yield f"ProxyPass {path} !"
            yield f"Redirect permanent {path} https://{host}{path}"
        else:
            yield f"ProxyPass {path} {target}{path} nocanon"
