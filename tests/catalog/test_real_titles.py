from eprints_pyramid import api
from tests.support.outside import record_counts, shared


def test_every_real_title_finds_its_record_first_or_level_with_its_twin(site):
    # Without their ids, none of the records clashes with another.
    for name, _ in record_counts("eprints3/"):
        path = site.root / "in.xml"
        path.write_bytes(shared(name).read_bytes().replace(b"eprintid>", b"formerid>"))
        site.do("import", path, "--into", "archive")
    archive = site.archive
    titles = {each.id: " ".join(each.get("title").split()) for each in archive.eprints.values()}
    assert len(titles) == sum(count for _, count in record_counts("eprints3/"))
    for title in titles.values():
        twins = {eprintid for eprintid, each in titles.items() if each.lower() == title.lower()}
        assert set(api.search(archive, title).ids[: len(twins)]) == twins, title
