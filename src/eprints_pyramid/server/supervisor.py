"""The first process of a server. It forks the workers, and replaces any that ends."""

import os
import signal
import socket
import sys
import threading
import time
import traceback
from collections.abc import Callable
from typing import NoReturn

from eprints_pyramid.server.shared_counters import RESTARTS, Tally
from eprints_pyramid.server.worker import STOP_SIGNALS


def supervise(work: Callable[[int], None], tally: Tally, sockets: list[socket.socket]) -> None:
    # The workers watch one end of this. It closes when the supervisor ends, however it does.
    lifeline, held = os.pipe()

    def be_worker(number: int) -> NoReturn:
        try:
            os.close(held)
            threading.Thread(target=_stop_when_closed, args=(lifeline,), daemon=True).start()
            work(number)
        except Exception:
            traceback.print_exc()
            os._exit(1)
        finally:
            os._exit(0)

    # Signals wait until they are asked for, so that none can come in the middle of a fork.
    awaited = {*STOP_SIGNALS, signal.SIGCHLD}
    signal.signal(signal.SIGCHLD, lambda *_: None)
    signal.pthread_sigmask(signal.SIG_BLOCK, awaited)
    running = {os.fork() or be_worker(number): number for number in range(len(tally.rows))}
    try:
        while signal.sigwait(awaited) == signal.SIGCHLD:
            for pid in [each for each in running if os.waitpid(each, os.WNOHANG)[0]]:
                number = running.pop(pid)
                print(f"Worker {pid} has ended. Starting another.", file=sys.stderr, flush=True)
                time.sleep(1)
                tally.rows[number][RESTARTS] += 1
                running[os.fork() or be_worker(number)] = number
    finally:
        os.close(held)
        for each in sockets:
            each.close()
        for pid in running:
            os.waitpid(pid, 0)


def _stop_when_closed(lifeline: int) -> None:
    os.read(lifeline, 1)
    os.kill(os.getpid(), signal.SIGTERM)
