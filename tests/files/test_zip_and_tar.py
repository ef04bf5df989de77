import gzip
import io
import random
import stat
import tarfile
import warnings
import zipfile
from contextlib import suppress

import pytest

from eprints_pyramid.errors import InvalidRecord
from eprints_pyramid.files.zip_and_tar import choose_main_file, is_packed, unpack_files


def zipped(*names, data=b"quokka", method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with warnings.catch_warnings(action="ignore"), zipfile.ZipFile(buffer, "w", method) as archive:
        for name in names:
            archive.writestr(name, data)
    return buffer.getvalue()


def tarred(*names, data=b"quokka", kind=tarfile.REGTYPE, **options):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w", **options) as archive:
        for name in names:
            entry = tarfile.TarInfo(name)
            entry.type = tarfile.DIRTYPE if name.endswith("/") else kind
            entry.size = len(data) if entry.isfile() else 0
            archive.addfile(entry, io.BytesIO(data))
    return gzip.compress(buffer.getvalue(), mtime=0)


either = pytest.mark.parametrize(("name", "pack"), [("a.zip", zipped), ("a.tar.gz", tarred)])


@pytest.fixture
def stored(tmp_path):
    def store(data):
        (tmp_path / "stored").write_bytes(data)
        return tmp_path / "stored"

    return store


@pytest.fixture
def unpack(stored):
    return lambda name, data: {
        member: b"".join(chunks) for member, chunks in unpack_files(name, stored(data), 5, 2**20)
    }


@pytest.fixture
def refusal(unpack):
    def refused(name, data):
        with pytest.raises(InvalidRecord) as caught:
            unpack(name, data)
        [found] = caught.value.problems
        assert found.field == "file"
        return found.phrase.removeprefix("problem:"), *found.pins.values()

    return refused


def test_packing_is_judged_by_name_and_content(stored):
    assert is_packed("A.ZIP", stored(zipped("a", "b/[Content_Types].xml")))
    assert is_packed("cut.zip", stored(zipped("a")[:20]))
    assert is_packed("a.tgz", stored(tarred("a")))
    assert is_packed("a.ps.gz", stored(gzip.compress(b"a")))
    assert not is_packed("a.docx", stored(zipped("a")))
    assert not is_packed("a.svgz", stored(gzip.compress(b"a")))
    assert not is_packed("a.zip", stored(b"%PDF"))
    assert not is_packed("a.gz", stored(b""))


@pytest.mark.parametrize(
    "marker", ["[Content_Types].xml", "mimetype", "META-INF/container.xml", "META-INF/MANIFEST.MF"]
)
def test_a_renamed_document_is_not_packed(stored, marker):
    assert not is_packed("a.zip", stored(zipped(marker, "content.xml")))


@either
def test_names_are_mended_and_litter_is_skipped(unpack, name, pack):
    litter = ("./", "b/", "__MACOSX/b/c", "b/.DS_Store", "._a")
    found = unpack(name, pack("./a", "b\\c", "e\u0301", *litter))
    assert found == dict.fromkeys(["a", "b/c", "é"], b"quokka")


@either
def test_long_files_come_whole_and_may_be_passed_over(unpack, stored, name, pack):
    data = random.Random(1).randbytes(200_000)
    assert unpack(name, pack("a", "b", data=data)) == {"a": data, "b": data}
    assert [
        each for each, _ in unpack_files(name, stored(pack("a", "b", data=data)), 2, 2**20)
    ] == [
        "a",
        "b",
    ]


def test_names_are_decoded_without_being_marked(unpack):
    assert [*unpack("a.zip", zipped("XXXX").replace(b"XXXX", "öß".encode()))] == ["öß"]
    assert [*unpack("a.zip", zipped("XXXX").replace(b"XXXX", "Köln".encode("cp437")))] == ["Köln"]
    assert [*unpack("a.tgz", tarred("ö", format=tarfile.GNU_FORMAT, encoding="latin-1"))] == ["ö"]


def test_a_gzip_file_holds_one_file_unless_that_is_a_tar(unpack):
    assert unpack("a.ps.GZ", gzip.compress(b"quokka")) == {"a.ps": b"quokka"}
    assert unpack("a.gz", tarred("b")) == {"b": b"quokka"}


@either
@pytest.mark.parametrize("bad", ["../x", "b/../../x", "..\\x", "/x", "C:\\x", "x\ny", "./a", "a/b"])
def test_escaping_and_clashing_names_are_refused(refusal, name, pack, bad):
    assert refusal(name, pack("a", bad)) == ("unsafe_archive", bad)


def test_links_and_devices_are_refused(refusal):
    link = zipfile.ZipInfo("a")
    link.external_attr = stat.S_IFLNK << 16
    assert refusal("a.zip", zipped(link)) == ("unsafe_archive", "a")
    for kind in (tarfile.SYMTYPE, tarfile.LNKTYPE, tarfile.CHRTYPE, tarfile.FIFOTYPE):
        assert refusal("a.tgz", tarred("a", kind=kind)) == ("unsafe_archive", "a")


@either
def test_size_and_count_are_limited(refusal, unpack, name, pack):
    assert len(unpack(name, pack(*"abcde"))) == 5
    assert refusal(name, pack(*"abcdef")) == ("archive_too_many", 5)
    assert refusal(name, pack(*(f"{n}/" for n in range(200)))) == ("archive_too_many", 5)
    assert refusal(name, pack("a", "._b", data=bytes(600_000))) == ("archive_too_big", 1)


def test_a_gzip_file_is_limited_as_it_streams(refusal):
    assert refusal("a.gz", gzip.compress(bytes(2**20 + 1))) == ("archive_too_big", 1)


def test_a_zip_file_is_refused_before_its_first_member(stored):
    with pytest.raises(InvalidRecord):
        next(unpack_files("a.zip", stored(zipped("a", "../b")), 5, 100))


def test_a_huge_listing_is_not_loaded(refusal):
    assert refusal("a.zip", zipped(*["a" * 60_000] * 150)) == ("archive_too_many", 5)
    assert refusal("a.tgz", tarred("a" * 100_000)) == ("broken_archive", "a.tgz")


def encrypted():
    data = bytearray(zipped("a"))
    data[data.index(b"PK\1\2") + 8] |= 1
    return bytes(data)


BROKEN = {
    "empty.zip": zipped(),
    "cut.zip": zipped("a")[:-30],
    "altered.zip": zipped("a", method=zipfile.ZIP_STORED).replace(b"quokka", b"wombat"),
    "encrypted.zip": encrypted(),
    "bzip2.zip": zipped("a", method=zipfile.ZIP_BZIP2),
    "empty.tgz": tarred(),
    "cut.tgz": tarred("a")[:-4],
    "altered.tgz": gzip.compress(gzip.decompress(tarred("a", "XX")).replace(b"XX", b"YY")),
    "empty.gz": gzip.compress(b""),
    "cut.gz": gzip.compress(b"quokka" * 999)[:-4],
}


@pytest.mark.parametrize("name", BROKEN)
def test_a_broken_archive_is_refused(refusal, name):
    assert refusal(name, BROKEN[name]) == ("broken_archive", name)


@either
def test_damage_anywhere_is_harmless_or_refused(unpack, name, pack):
    whole = pack("a", "é/b")
    for at in range(len(whole)):
        with suppress(InvalidRecord):
            unpack(name, whole[:at] + bytes([whole[at] ^ 0xFF]) + whole[at + 1 :])


def test_the_main_file_is_the_best_to_open():
    names = ["z.txt", "a/b/index.html", "a/b.pdf", "c.PDF", "d.htm", "Index.html"]
    assert [choose_main_file(names[:count]) for count in range(1, 7)] == names
