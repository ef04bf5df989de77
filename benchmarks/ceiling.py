"""The most that Pyramid and waitress can do here: ``python -m benchmarks.ceiling PORT``."""

import atexit
import os
import signal
import socket
import sys
from logging import ERROR, getLogger

from pyramid.config import Configurator
from pyramid.response import Response
from waitress import serve

if __name__ == "__main__":
    getLogger("waitress.queue").setLevel(ERROR)
    config = Configurator()
    config.add_route("any", "/*path")
    config.add_view(lambda request: Response(b"constant. " * 1000), route_name="any")
    listener = socket.create_server(("127.0.0.1", int(sys.argv[1])))
    if other := os.fork():
        atexit.register(os.kill, other, signal.SIGTERM)
        signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    serve(config.make_wsgi_app(), sockets=[listener])
