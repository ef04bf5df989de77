"""Runs work on untrusted files in another process, where a hang or a crash costs only that work."""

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
_LARGEST_FILE = 2**22


class Failed(Exception):
    """The work was not done. The message is the cause, in one line."""


def run_program(
    command: Sequence[str | Path],
    seconds: float,
    megabytes: int | None = None,
    cwd: Path | None = None,
) -> bytes:
    """The program's standard output. Nothing in its process group outlives the call."""
    # Files rather than pipes, which a lingering grandchild would hold open.
    with TemporaryFile() as output, TemporaryFile() as errors:
        try:
            process = subprocess.Popen(
                _limited(command, seconds, megabytes),
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=errors,
                cwd=cwd,
                start_new_session=True,
            )
        except OSError as error:
            raise Failed(str(error)) from error
        try:
            status = process.wait(seconds)
        except subprocess.TimeoutExpired:
            raise Failed(f"not finished after {seconds:g} seconds") from None
        finally:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()
        if status < 0:
            raise Failed(f"ended by signal {-status} ({signal.strsignal(-status)})")
        if status:
            raise Failed(_last_line(errors) or f"ended with status {status}")
        output.seek(0)
        return output.read()


def run_isolated(
    function: Callable[..., T], *arguments: object, seconds: float, megabytes: int = 1024
) -> T:
    """Calls a module-level function in a fresh Python. Arguments and result travel as JSON."""
    call = [list(map(str, sys.path)), f"{function.__module__}:{function.__qualname__}", arguments]
    with TemporaryDirectory() as folder:
        request, reply = Path(folder, "request"), Path(folder, "reply")
        request.write_text(json.dumps(call), "ascii")
        run_program([sys.executable, "-P", __file__, request, reply], seconds, megabytes)
        try:
            return cast(T, json.loads(reply.read_bytes()))
        except (OSError, ValueError):
            raise Failed("ended without a result") from None


def _limited(command: Sequence[str | Path], seconds: float, megabytes: int | None) -> list[str]:
    """A shell sets the limits and becomes the program, as preexec_fn is unsafe beside threads."""
    # The processor limit ends an endless loop even if this process dies before it can.
    processor = math.ceil(seconds + 1) * (os.cpu_count() or 1)
    limits = ["-c 0", f"-f {_LARGEST_FILE}", f"-t {processor}"]
    if megabytes is not None:
        limits.append(f"-v {megabytes * 1024}")
    script = "".join(f"ulimit {each} 2>/dev/null; " for each in limits) + 'exec "$@"'
    return ["/bin/sh", "-c", script, "sh", *map(str, command)]


def _last_line(file: IO[bytes]) -> str:
    file.seek(max(0, file.seek(0, os.SEEK_END) - 4096))
    lines = file.read().decode(errors="replace").strip().splitlines()
    return lines[-1].strip()[:300] if lines else ""


def _answer(request: Path, reply: Path) -> None:
    sys.path[:], name, arguments = json.loads(request.read_bytes())
    try:
        reply.write_text(json.dumps(pkgutil.resolve_name(name)(*arguments)), "ascii")
    except Exception as error:
        cause = " ".join(f"{type(error).__name__}: {error}".split()).removesuffix(":")
        print(f"\n{cause[:300]}", file=sys.stderr, flush=True)
        # At once, so that no library's parting warning is taken for the cause.
        os._exit(1)


if __name__ == "__main__":
    _answer(*map(Path, sys.argv[1:]))
