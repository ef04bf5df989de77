"""The first process of a server. It forks the workers, and replaces any that ends."""

import os
import signal
import socket
import sys
import threading
import time
import traceback
from collections.abc import Callable

from eprints_pyramid.server.shared_counters import RESTARTS, SharedCounters
from eprints_pyramid.server.worker import STOP_SIGNALS


def supervise(
    work: Callable[[int], None], counters: SharedCounters, sockets: list[socket.socket]
) -> None:
    # The pipe closes when the supervisor ends, even if it is killed. The workers then stop.
    read_end, write_end = os.pipe()

    def start_worker(number: int) -> int:
        """Returns the new process's id."""
        if pid := os.fork():
            return pid
        try:
            os.close(write_end)
            threading.Thread(target=_stop_when_closed, args=(read_end,), daemon=True).start()
            work(number)
        except Exception:
            traceback.print_exc()
            os._exit(1)
        finally:
            os._exit(0)

    # Signals are blocked and read with sigwait, so that none can interrupt a fork.
    handled_signals = {*STOP_SIGNALS, signal.SIGCHLD}
    signal.signal(signal.SIGCHLD, lambda *_: None)
    signal.pthread_sigmask(signal.SIG_BLOCK, handled_signals)
    numbers_by_pid = {start_worker(number): number for number in range(len(counters.rows))}
    try:
        while signal.sigwait(handled_signals) == signal.SIGCHLD:
            for pid in [each for each in numbers_by_pid if os.waitpid(each, os.WNOHANG)[0]]:
                number = numbers_by_pid.pop(pid)
                print(f"Worker {pid} has ended. Starting another.", file=sys.stderr, flush=True)
                time.sleep(1)
                counters.rows[number][RESTARTS] += 1
                numbers_by_pid[start_worker(number)] = number
    finally:
        os.close(write_end)
        for each in sockets:
            each.close()
        for pid in numbers_by_pid:
            os.waitpid(pid, 0)


def _stop_when_closed(read_end: int) -> None:
    os.read(read_end, 1)
    os.kill(os.getpid(), signal.SIGTERM)
