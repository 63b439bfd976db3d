import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb import demo
from mpwa_graphdb.server.home import check_home, claim_home, is_home
from mpwa_graphdb.server.settings import write_conf
from mpwa_graphdb.workflows.predict.bulk_import import scratch

THEIRS = ["build/tables/a.csv", "conf/neo4j.conf", "data/databases/system/a", "import.unfinished/a"]


def fill(folder, name):
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    (folder / name).write_text("theirs")


def state(folder):
    return folder.stat().st_mode, {
        path: path.is_file() and path.read_text() for path in folder.rglob("*")
    }


@pytest.mark.parametrize("name", THEIRS)
def test_a_folder_that_is_neither_empty_nor_a_home_is_left_as_it_is(tmp_path, cli, name):
    fill(tmp_path, name)
    before = state(tmp_path)
    for words in ["build", *demo.TEXTS, "--source", "eng"], ["stats"], ["server", "start"]:
        assert "neither empty nor a home" in cli(*words, "--home", tmp_path, status=1).err
    cli("server", "stop", "--home", tmp_path)
    assert state(tmp_path) == before


def test_a_folder_that_holds_only_the_demo_and_the_cache_becomes_a_home(tmp_path, monkeypatch):
    monkeypatch.setenv("MPWA_CACHE", str(tmp_path / "Cache"))
    fill(tmp_path, "Cache/jar")
    claim_home(tmp_path / "demo")
    assert not is_home(tmp_path)
    assert is_home(claim_home(tmp_path))


def test_the_home_of_an_earlier_release_is_known_by_its_configuration_and_made_private(tmp_path):
    write_conf(tmp_path / "conf" / "neo4j.conf", {})
    fill(tmp_path, "notes.txt")
    tmp_path.chmod(0o755)
    check_home(tmp_path)
    assert claim_home(tmp_path).stat().st_mode & 0o777 == 0o700


def test_a_build_removes_only_its_own_folders(tmp_path):
    fill(claim_home(tmp_path), "build/paper.pdf")
    with scratch(tmp_path):
        pass
    assert [path.name for path in (tmp_path / "build").iterdir()] == ["paper.pdf"]


def test_only_its_user_can_read_a_store(tiny):
    assert mpwa.editions(tiny)
    files = list((tiny.home / "data" / "databases").rglob("*"))
    assert {path.stat().st_mode & 0o077 for path in [tiny.home, *files]} == {0}
