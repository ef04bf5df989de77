"""Runs work on untrusted files in another process, so a hang or a crash cannot harm the server."""

import json
import math
import os
import pkgutil
import signal
import subprocess
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile
from typing import IO, TypeVar, cast

T = TypeVar("T")

# Two gigabytes, in the shell's blocks of 512 bytes.
_MAX_FILE_BLOCKS = 2**22


class ProcessFailed(Exception):
    """The process failed or ran out of time. The message is the cause, in one line."""


def run_program(
    command: Sequence[str | Path],
    seconds: float,
    megabytes: int | None = None,
    cwd: Path | None = None,
) -> bytes:
    """Runs a program with limits on time and memory, and returns its standard output.

    Every process in its process group is killed before this returns.
    """
    # Use files, not pipes: a child of the program could keep a pipe open and block us.
    with TemporaryFile() as output, TemporaryFile() as errors:
        try:
            process = subprocess.Popen(
                _wrap_with_limits(command, seconds, megabytes),
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=errors,
                cwd=cwd,
                start_new_session=True,
            )
        except OSError as error:
            raise ProcessFailed(str(error)) from error
        try:
            status = process.wait(seconds)
        except subprocess.TimeoutExpired:
            raise ProcessFailed(f"not finished after {seconds:g} seconds") from None
        finally:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()
        if status < 0:
            raise ProcessFailed(f"ended by signal {-status} ({signal.strsignal(-status)})")
        if status:
            raise ProcessFailed(_read_last_line(errors) or f"ended with status {status}")
        output.seek(0)
        return output.read()


def run_isolated(
    function: Callable[..., T], *arguments: object, seconds: float, megabytes: int = 1024
) -> T:
    """Calls a module-level function in a new Python process.

    The arguments and the result are passed as JSON.
    """
    call = [list(map(str, sys.path)), f"{function.__module__}:{function.__qualname__}", arguments]
    with TemporaryDirectory() as folder:
        request = Path(folder, "request")
        reply = Path(folder, "reply")
        request.write_text(json.dumps(call), "ascii")
        run_program([sys.executable, "-P", __file__, request, reply], seconds, megabytes)
        try:
            return cast(T, json.loads(reply.read_bytes()))
        except (OSError, ValueError):
            raise ProcessFailed("ended without a result") from None


def _wrap_with_limits(
    command: Sequence[str | Path], seconds: float, megabytes: int | None
) -> list[str]:
    """Returns a shell command that sets resource limits and then executes ``command``.

    A shell is used because ``preexec_fn`` is not safe in a program that has threads.
    """
    # The CPU limit stops an endless loop even if this process dies before its timeout.
    cpu_seconds = math.ceil(seconds + 1) * (os.cpu_count() or 1)
    limits = ["-c 0", f"-f {_MAX_FILE_BLOCKS}", f"-t {cpu_seconds}"]
    if megabytes is not None:
        limits.append(f"-v {megabytes * 1024}")
    script = "".join(f"ulimit {each} 2>/dev/null; " for each in limits) + 'exec "$@"'
    return ["/bin/sh", "-c", script, "sh", *map(str, command)]


def _read_last_line(file: IO[bytes]) -> str:
    file.seek(max(0, file.seek(0, os.SEEK_END) - 4096))
    lines = file.read().decode(errors="replace").strip().splitlines()
    return lines[-1].strip()[:300] if lines else ""


def _run_request(request: Path, reply: Path) -> None:
    """Runs in the child process: calls the requested function and writes its result."""
    sys.path[:], name, arguments = json.loads(request.read_bytes())
    try:
        reply.write_text(json.dumps(pkgutil.resolve_name(name)(*arguments)), "ascii")
    except Exception as error:
        cause = " ".join(f"{type(error).__name__}: {error}".split()).removesuffix(":")
        print(f"\n{cause[:300]}", file=sys.stderr, flush=True)
        # Exit at once. The last line of stderr is reported as the cause, so no library may print a
        # warning after it.
        os._exit(1)


if __name__ == "__main__":
    _run_request(*map(Path, sys.argv[1:]))
