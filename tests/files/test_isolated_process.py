import fcntl
import json
import os
import sys

import pytest

from eprints_pyramid.files.isolated_process import ProcessFailed, run_isolated, run_program


def chatty(value):
    print("noise")
    return value


def complain():
    raise ValueError("first\nsecond")


def hoard(megabytes):
    return len(bytearray(megabytes * 2**20))


def test_a_program_gives_its_output_from_the_folder_named(tmp_path):
    (tmp_path / "a $b").write_text("quokka")
    assert run_program(["cat", "a $b"], 30, cwd=tmp_path) == b"quokka"


def test_a_program_inherits_no_input_or_descriptors(tmp_path):
    with (tmp_path / "open").open("w") as file:
        os.set_inheritable(file.fileno(), True)
        assert run_program(["cat"], 30) == b""
        with pytest.raises(ProcessFailed, match="Bad file descriptor"):
            run_program([sys.executable, "-c", f"import os; os.fstat({file.fileno()})"], 30)


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ("echo early >&2; echo late >&2; exit 1", "^late$"),
        ("exit 3", "status 3"),
        ("kill -TERM $$", "signal 15"),
        ("exec ./absent", "absent"),
    ],
)
def test_a_failing_program_gives_its_cause(script, cause):
    with pytest.raises(ProcessFailed, match=cause):
        run_program(["sh", "-c", script], 30)


def test_the_time_limit_ends_a_program_and_its_children(tmp_path):
    script = (
        "import fcntl, os, time; held = open('lock', 'w'); fcntl.flock(held, fcntl.LOCK_EX);"
        "os.fork(); time.sleep(60); open('survived', 'w')"
    )
    with pytest.raises(ProcessFailed, match="not finished after 1 seconds"):
        run_program([sys.executable, "-c", script], 1, cwd=tmp_path)
    with (tmp_path / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
    assert not (tmp_path / "survived").exists()


def test_a_function_takes_and_gives_long_values_whatever_it_prints():
    value = {"text": "Zieliński" * 50_000}
    assert run_isolated(chatty, value, seconds=30) == value
    assert run_isolated(json.loads, "null", seconds=30) is None


def test_an_exception_is_told_in_one_line():
    with pytest.raises(ProcessFailed, match=r"^ValueError: first second$"):
        run_isolated(complain, seconds=30)


def test_a_function_that_crashes_or_exits_fails():
    with pytest.raises(ProcessFailed, match="signal"):
        run_isolated(os.abort, seconds=30)
    with pytest.raises(ProcessFailed, match="without a result"):
        run_isolated(sys.exit, 0, seconds=30)


def test_memory_is_limited():
    with pytest.raises(ProcessFailed, match="MemoryError"):
        run_isolated(hoard, 600, seconds=30, megabytes=500)
