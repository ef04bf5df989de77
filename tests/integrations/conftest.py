import socketserver
import ssl
import threading
import time
from contextlib import suppress
from types import SimpleNamespace

import pytest
import trustme


class Scripted(socketserver.StreamRequestHandler):
    def handle(self):
        self.server.requests.append(self.rfile.readline().decode())
        while header := self.rfile.readline().strip():
            self.server.headers.append(header.decode())
        with suppress(OSError):
            self.wfile.write(self.server.replies.pop(0))
            while self.server.drips:
                self.wfile.write(b"x")
                time.sleep(0.02)


@pytest.fixture
def serve():
    """Starts a server on loopback that gives each of the raw replies in turn."""
    servers = []

    def start(*replies, host="127.0.0.1", port=0, drips=False, tls=None):
        server = socketserver.TCPServer((host, port), Scripted)
        server.replies, server.drips, server.requests = list(replies), drips, []
        server.headers = []
        server.url = f"http{'s' if tls else ''}://{host}:{server.server_address[1]}"
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        servers.append(server)
        return server

    yield start
    for server in servers:
        server.drips = False
        server.shutdown()
        server.server_close()


@pytest.fixture
def tls(tmp_path):
    """A server's context for the name localhost, and the file of the authority that signed it."""
    authority, path = trustme.CA(), str(tmp_path / "authority.pem")
    authority.cert_pem.write_to_path(path)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.issue_cert("localhost").configure_cert(context)
    return SimpleNamespace(context=context, authority_file=path)
