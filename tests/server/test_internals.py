"""Fails if waitress moves an undocumented name that ``server.waitress_internals`` relies on."""

import inspect
import socket

import pytest
from waitress import wasyncore
from waitress.adjustments import Adjustments
from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser
from waitress.server import TcpWSGIServer
from waitress.task import ThreadedTaskDispatcher, WSGITask

NAMES = {
    "parser": "received body_bytes_received content_length completed error expect_continue",
    "task": "channel get_environment build_response_header write set_close_on_finish has_body "
    "content_length wrote_header content_bytes_written",
    "channel": "task_class parser_class server writable request requests total_outbufs_len "
    "last_activity write_soon handle_close",
    "queue": "add_task set_thread_count lock queue queue_cv",
    "server": "channel_class readable handle_accept active_channels accepting del_channel socket "
    "pull_trigger",
}


@pytest.fixture
def waitress_objects():
    """waitress's own classes, without the project's subclasses."""
    adjustments, socket_map, queue = Adjustments(), {}, ThreadedTaskDispatcher()
    listening = socket.create_server(("127.0.0.1", 0))
    server = TcpWSGIServer(
        None, socket_map, _sock=listening, dispatcher=queue, adj=adjustments, bind_socket=False
    )
    with socket.create_connection(listening.getsockname()):
        wasyncore.poll2(30, socket_map)
        (channel,) = (each for each in socket_map.values() if isinstance(each, HTTPChannel))
        parser = HTTPRequestParser(adjustments)
        parser.received(b"GET / HTTP/1.1\r\n\r\n")
        task = WSGITask(channel, parser)
        yield {"parser": parser, "task": task, "channel": channel, "queue": queue, "server": server}
    wasyncore.close_all(socket_map)


@pytest.mark.parametrize("kind", NAMES)
def test_waitress_has_the_names_that_are_used_or_overridden(waitress_objects, kind):
    present = dir(waitress_objects[kind])
    assert [name for name in NAMES[kind].split() if name not in present] == []


def test_waitress_takes_the_listening_socket_by_a_private_argument():
    # It would pass an unknown argument on to its settings, and so not complain here.
    assert "_sock" in inspect.signature(TcpWSGIServer).parameters
