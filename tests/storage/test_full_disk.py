import subprocess
import sys

import pytest

from tests.support.outside import CHECKOUT, program


def test_a_full_disk_refuses_writes_serves_readers_and_loses_nothing(site, tmp_path):
    (disk := tmp_path / "disk").mkdir()
    # The small disk is in memory, and only the child process sees it.
    mounting = 'mount -t tmpfs -o size=16m tmpfs "$0" && exec "$@"'
    on_disk = [program("unshare"), "--map-root-user", "--mount", "sh", "-c", mounting, disk]
    if subprocess.run([*on_disk, "true"], capture_output=True).returncode:
        pytest.skip("This system lets no process have a file system of its own.")
    command = [sys.executable, "-m", "tests.support.full_disk", site.root, disk]
    result = subprocess.run([*on_disk, *command], cwd=CHECKOUT, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
