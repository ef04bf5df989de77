import pytest

from eprints_pyramid.storage import database_copy
from tests.support.postgres import use_database
from tests.support.sites import Visitor


def test_an_archive_goes_to_postgresql_and_back_with_its_sign_ins(site, postgres):
    site.publish(title="First", files={"a.txt": b"quokka"})
    site.do("run_jobs")
    cookies, before = site.signed_in("ada").cookiejar, site.do("export", "json")

    def is_signed_in():
        ada = Visitor(site.app)
        ada.cookiejar = cookies
        return ada.get("/users/home").status_code == 200

    postgres.take_in(site)
    assert site.do("export", "json") == before and is_signed_in()
    site.publish(title="Second", files={"b.txt": b"wombat"})
    site.do("run_jobs")
    assert [site.anonymous.found(each) for each in ("quokka", "wombat")] == [[1000], [1001]]
    there = site.do("export", "json")
    site.do("copy_database", "sqlite")
    use_database(site, "")
    assert site.do("export", "json") == there and is_signed_in()
    assert site.publish(title="Third").id == 1002
    assert len(site.mail()) == 3
    assert [site.anonymous.found(each) for each in ("quokka", "wombat")] == [[1000], [1001]]
    assert site.do("check") == "main: sound\n"
    assert len(list(site.var.glob("database-before-*/main.sqlite3"))) == 1


def test_a_copy_overwrites_nothing_and_one_cut_short_can_be_made_again(site, postgres, monkeypatch):
    def breaking(storage):
        yield from list(objects(storage))[:150]
        raise KeyError

    uri, objects = postgres.new_database(), database_copy._read_objects
    with monkeypatch.context() as patch, pytest.raises(KeyError):
        patch.setattr(database_copy, "_read_objects", breaking)
        site.run("copy_database", uri)
    copied = site.do("copy_database", uri)
    assert (
        copied
        == f"Objects copied: {postgres.sql(uri, 'SELECT count(*) FROM object_state')[0][0]}.\n"
    )
    for wrong, status, said in [
        (uri, 1, "already holds an archive"),
        (f"{uri}-not", 1, "does not exist"),
        (uri.replace("@", ":hunter2%zz@"), 1, "cannot be read"),
        ("sqlite", 1, "in that database already"),
        ("elsewhere", 2, "postgresql://USER@HOST/NAME"),
    ]:
        result = site.run("copy_database", wrong)
        assert result.exit_code == status and said in result.stderr
        assert "hunter2" not in result.output
