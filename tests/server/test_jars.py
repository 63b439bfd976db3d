import hashlib
from concurrent.futures import ThreadPoolExecutor

import pytest

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.server.jars import JAR_LIST, Jar, install
from tests.server.web import serving

JARS = {
    "org/neo4j/core/1/core-1.jar": b"kernel",
    "org/other/core/1/core-1.jar": b"the same name",
    "org/neo4j/gds/proc/2/proc-2.jar": b"procedures",
}


@pytest.fixture
def repository(monkeypatch, tmp_path):
    with serving() as web:
        web.answers |= {f"/{path}": [body] for path, body in JARS.items()}
        monkeypatch.setenv("MPWA_MAVEN_REPOSITORY", f"{web.url}/")
        monkeypatch.setenv("MPWA_CACHE", str(tmp_path / "cache"))
        monkeypatch.setattr("mpwa_graphdb.download.RETRY_PAUSES", ())
        yield web


@pytest.fixture
def jar_list(tmp_path):
    rows = [f"{p}\t{len(body)}\t{hashlib.sha256(body).hexdigest()}\n" for p, body in JARS.items()]
    (tmp_path / "jars.tsv").write_text("".join(rows))
    return tmp_path / "jars.tsv"


def contents(folder):
    return sorted(jar.read_bytes() for jar in folder.rglob("*.jar"))


def test_installers_at_once_fetch_each_jar_once(repository, jar_list):
    with ThreadPoolExecutor(3) as pool:
        (installation,) = set(pool.map(install, [jar_list] * 3))
    assert contents(installation.folder) == sorted(JARS.values())
    assert contents(installation.plugins) == [b"procedures"]
    assert len(repository.requests) == len(JARS)


def test_a_jar_with_the_wrong_checksum_is_refused_and_fetched_next_time(repository, jar_list):
    repository.answers["/org/neo4j/core/1/core-1.jar"].insert(0, b"forged")
    with pytest.raises(MpwaError, match=r"core-1\.jar: .*checksum"):
        install(jar_list)
    assert contents(install(jar_list).folder) == sorted(JARS.values())


def test_a_truncated_jar_is_fetched_again(repository, jar_list):
    (jar,) = install(jar_list).plugins.iterdir()
    jar.write_bytes(b"proc")
    install(jar_list)
    assert jar.read_bytes() == b"procedures"
    assert len(repository.requests) == len(JARS) + 1


def test_every_pinned_jar_has_a_checksum_and_a_file_of_its_own():
    jars = [Jar(*line.split("\t")) for line in JAR_LIST.read_text().splitlines()]
    assert {len(bytes.fromhex(jar.sha256)) for jar in jars} == {32}
    assert len({jar.file for jar in jars}) == len(jars)
