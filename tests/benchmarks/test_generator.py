import io
import subprocess
import sys

from benchmarks.generator import SUBJECTS, write_corpus
from tests.support.outside import CHECKOUT


def test_the_marker_words_of_the_benchmark_corpus_give_their_counts(site):
    corpus = site.root / "corpus.xml"
    with corpus.open("w") as file:
        write_corpus(file, 1000)
    site.do("import", corpus)
    counts = {"common": 200, "medium": 20, "scarce": 1, '"neural network"': 25}
    counts |= {"common -medium": 180, "scarc*": 1, "abstract:medium neural": 5}
    reader = site.anonymous
    assert {q: reader.get("/api/eprints", {"q": q}).json["total"] for q in counts} == counts
    assert all(subject in site.archive.subjects for subject in SUBJECTS)


def test_a_smaller_corpus_from_another_process_is_the_start_of_a_larger_one():
    command = [sys.executable, "-m", "benchmarks.generator", "20"]
    smaller = subprocess.check_output(command, cwd=CHECKOUT, text=True)
    larger = io.StringIO()
    write_corpus(larger, 30)
    assert smaller.count("<eprint>") == 20
    assert larger.getvalue().startswith(smaller.removesuffix("</eprints>\n"))
