import errno

import bagit

from eprints_pyramid import api
from eprints_pyramid.backups import bagit as our_bagit

NAMES = [
    "café 😀.txt", "100%.txt", "100%0A.txt", "100_.txt", "A.TXT", "a.txt", "folder", "folder/inner",
    "line\u2028end\x85.txt", "ü" * 250, "~root", "back\\slash", "space /dot./x",
]  # fmt: skip


def payload(folder):
    bag = bagit.Bag(str(folder))
    bag.validate()
    return {name.removeprefix("data/"): folder / name for name in bag.payload_files()}


def test_an_archive_is_a_valid_bag_whatever_its_files_are_called(site, tmp_path):
    site.do("export_bag", tmp_path / "empty")
    assert payload(tmp_path / "empty") == {}
    document = site.publish(files={"paper.txt": b"paper"}).documents[0]
    for name in NAMES:
        (tmp_path / "upload").write_text(name, "utf-8")
        with (tmp_path / "upload").open("rb") as content:
            api.put_file(document, name, content)
    site.draft(title="Draft", files={"b": b"b"})
    site.do("export_bag", tmp_path / "all")
    files = payload(tmp_path / "all")
    held = [path.read_text("utf-8") for name, path in files.items() if name.startswith("1000/1/")]
    assert sorted(held) == sorted(["paper", *NAMES])
    assert files["1000/1/café 😀.txt"].read_text("utf-8") == "café 😀.txt"
    assert "<title>Draft</title>" in files["1001/eprint.xml"].read_text("utf-8")
    assert document["paper.txt"].sha256 in files["1000/eprint.xml"].read_text("utf-8")


def test_a_damaged_file_is_not_passed_off_as_whole(site, tmp_path):
    site.publish()
    eprint = site.publish(files={"a": b"a", "b": b"b", "c": b"c"})
    eprint.documents[0].main_file.path.write_bytes(b"rot")
    eprint.documents[1].main_file.path.unlink()
    result = site.run("export_bag", tmp_path / "bag", 1001)
    assert result.exit_code == 1
    assert '"a" is damaged' in result.stderr and '"b" is missing' in result.stderr
    assert payload(tmp_path / "bag").keys() == {"1001/eprint.xml", "1001/3/c"}
    assert "is not empty" in site.run("export_bag", tmp_path / "bag").stderr
    assert "no eprint 7" in site.run("export_bag", tmp_path / "other", 7).stderr
    assert [each.name for each in tmp_path.iterdir()] == ["bag"]


def test_a_bag_is_written_in_the_very_folder_and_a_failed_one_leaves_it_empty(
    site, tmp_path, monkeypatch
):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    site.publish(files={"a": b"a"})
    (tmp_path / "disk").mkdir()
    (link := tmp_path / "link").symlink_to("disk")
    with monkeypatch.context() as patch:
        patch.setattr(our_bagit, "checksum", full)
        assert "No space left" in site.run("export_bag", link).stderr
    assert list(link.iterdir()) == []
    site.do("export_bag", link)
    assert payload(tmp_path / "disk").keys() == {"1000/eprint.xml", "1000/1/a"}
    assert link.stat().st_mode & 0o007 == 0
