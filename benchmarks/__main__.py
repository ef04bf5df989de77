"""``./run bench``."""

import os
import platform
import sys
import tempfile
from pathlib import Path

import click

from benchmarks.comparison import compare
from benchmarks.files import measure_files
from benchmarks.growth import grow
from benchmarks.mixed import mix
from benchmarks.report import Report

_PARTS = ("comparison", "growth", "files", "mixed")


@click.command()
@click.argument("parts", nargs=-1, type=click.Choice(_PARTS))
@click.option("--records", type=click.IntRange(2000), default=10_000, show_default=True)
@click.option("--seconds", default=15.0, show_default=True, help="How long each load lasts.")
@click.option("--eprints", metavar="URL", default="", help="An EPrints 3.4 with the same records.")
def main(parts: tuple[str, ...], records: int, seconds: float, eprints: str) -> None:
    """Measure the parts that are named, or all of them. It needs Linux."""
    print(f"Python {platform.python_version()}, {os.cpu_count()} cores, {platform.machine()}")
    report = Report()
    for part in parts or _PARTS:
        with tempfile.TemporaryDirectory() as name:
            match part:
                case "comparison":
                    compare(Path(name), report, records, seconds, eprints.rstrip("/"))
                case "growth":
                    grow(Path(name), report, records, seconds)
                case "files":
                    measure_files(Path(name), report, records // 5, seconds)
                case "mixed":
                    mix(Path(name), report, records, seconds)
    print(f"\nFailed requests: {len(report.failures)}", *report.failures[:10], sep="\n")
    sys.exit(bool(report.failures))


main()
