"""Fuzzes the parsers: ``python -m tests.support.fuzzer FOLDER SECONDS [PARSER ...]``.

It needs atheris. FOLDER gets each parser's corpus, and one input for each way in which it failed.
"""

import os
import signal
import sys
import tempfile
import time
import traceback
from pathlib import Path

import atheris

_PARSING = (
    "importers",
    "schema",
    "catalog.query_parser",
    "config.subjects_file",
    "config.xml_files",
    "formats.spreadsheet_cells",
    "formats.csl_values",
    "integrations.incoming_mail",
    "files.zip_and_tar",
    "files.pdf_metadata.names",
    "skin.xml_compiler",
    "skin.phrase_edits",
    "skin.rich_text",
    "web.form_values",
    "web.oai.inputs",
    "web.sword.inputs.body",
)
#: In seconds of processor time, for one input.
_SLOW = 2


class TooSlow(BaseException):
    pass


def _interrupt(*_):
    raise TooSlow


def fuzz(name, parser, bench, folder, seconds):
    """Never returns, since libFuzzer does not."""
    corpus = folder / name
    corpus.mkdir(parents=True, exist_ok=True)
    for number, sample in enumerate(parser.samples):
        (corpus / f"sample-{number}").write_bytes(sample)
    start, runs, failures = time.monotonic(), 0, set()

    def attempt(data):
        nonlocal runs
        if (elapsed := time.monotonic() - start) > seconds:
            spent = f"{elapsed:.0f} s\t{time.process_time():.1f} s of CPU"
            print(name, spent, f"{runs} runs", f"{len(failures)} failures", sep="\t", flush=True)
            os._exit(0)
        runs += 1
        signal.setitimer(signal.ITIMER_VIRTUAL, _SLOW)
        try:
            parser(bench, data)
        except (Exception, TooSlow) as error:
            last = traceback.extract_tb(error.__traceback__)[-1]
            kind = f"{name}-{type(error).__name__}-{Path(last.filename).stem}-{last.lineno}"
            if kind not in failures:
                failures.add(kind)
                (folder / f"{kind}.input").write_bytes(data)
                (folder / f"{kind}.txt").write_text(traceback.format_exc(), errors="replace")
        finally:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)

    signal.signal(signal.SIGVTALRM, _interrupt)
    flags = ["-max_len=4096", "-verbosity=0", f"-artifact_prefix={folder}/{name}-"]
    atheris.Setup(["fuzz", str(corpus), *flags], attempt)
    atheris.Fuzz()


def _instrument():
    packages = tuple(f"eprints_pyramid.{each}" for each in _PARSING)
    for name, module in list(sys.modules.items()):
        if name.startswith(packages):
            own = [v for v in vars(module).values() if getattr(v, "__module__", "") == name]
            methods = [m for each in own if isinstance(each, type) for m in vars(each).values()]
            for each in (*own, *methods):
                function = getattr(each, "__func__", each)
                if (
                    getattr(getattr(function, "__code__", None), "co_filename", "")
                    == module.__file__
                ):
                    atheris.instrument_func(function)


def main(folder, seconds, *names):
    from tests.support.parsers import PARSERS, Bench
    from tests.support.sites import Site, make_site

    with tempfile.TemporaryDirectory() as root:
        make_site(Path(root), "standard")
        bench = Bench(Site(Path(root)))
        _instrument()
        for name in names or PARSERS:
            if child := os.fork():
                os.waitpid(child, 0)
            else:
                fuzz(name, PARSERS[name], bench, Path(folder), float(seconds))


if __name__ == "__main__":
    main(*sys.argv[1:])
