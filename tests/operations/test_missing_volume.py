"""A job that meets a volume that is away is tried again, and records no empty result."""

from contextlib import contextmanager

from eprints_pyramid.demo.pdfs import make_pdf
from tests.support.sites import PDF


@contextmanager
def volume_away(site):
    folder = site.var / "volumes" / "disk0" / "00"
    aside = folder.rename(site.root / "aside")
    yield
    aside.rename(folder)


def test_text_and_thumbnails_are_made_when_the_volume_is_back(site, set_clock, complaints):
    set_clock("2030-01-01")
    site.publish(files={"a.pdf": make_pdf("Tides", [], "quokka").read(), "b.txt": b"numbat"})
    with volume_away(site):
        assert site.run("run_jobs").exit_code == 1
    assert "is missing from the volumes" in complaints()
    warnings = site.run("check").stderr
    assert '"a.pdf" has no text' in warnings and '"b.txt" has no text' in warnings
    set_clock("2030-01-01 00:10")
    site.do("run_jobs")
    assert site.anonymous.found("quokka") == site.anonymous.found("numbat") == [1000]
    site.anonymous.get("/1000/thumbnail/1", status=200)
    assert "has no text" not in site.run("check").stderr


def test_check_names_a_file_with_no_text_and_repair_reads_it_again(site):
    eprint = site.publish(files={"scan.pdf": PDF, "b.txt": b"numbat"})
    site.do("run_jobs")
    eprint.documents[1].main_file.derived(".txt").write_bytes(b"")
    site.do("reindex")
    site.do("run_jobs")
    assert site.anonymous.found("numbat") == []
    assert 'eprint 1000, document 2: "b.txt" has no text' in site.run("check").stderr
    site.do("check", "--repair")
    site.do("run_jobs")
    assert site.anonymous.found("numbat") == [1000]
    warnings = site.run("check").stderr
    assert '"scan.pdf" has no text' in warnings and "b.txt" not in warnings
