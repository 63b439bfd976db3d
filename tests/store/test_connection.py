import socket
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from neo4j.exceptions import DriverError

import mpwa_graphdb as mpwa
from mpwa_graphdb.server.local import LocalServer
from tests import graphs


@pytest.fixture
def by_address(store, test_server, monkeypatch):
    address = test_server.start()
    monkeypatch.setenv("NEO4J_URI", address.uri)
    monkeypatch.setenv("NEO4J_PASSWORD", address.password)
    monkeypatch.setenv("MPWA_HOME", "/dev/null/never-used")
    return address


@pytest.mark.parametrize("scheme", ["bolt", "neo4j"])
def test_an_existing_server_does_the_whole_job(by_address, monkeypatch, tmp_path, scheme):
    monkeypatch.setenv("NEO4J_URI", by_address.uri.replace("bolt", scheme))
    with mpwa.connect() as store:
        graphs.build(store, tmp_path, graphs.TINY_TEXTS, graphs.TINY_LINKS)
        mpwa.predict(store, "fin-heb", method="wadad")
        assert graphs.exported(store, "fin-heb")["1"] == "0-1 1-2"


def test_a_wrong_password_is_named_and_not_shown(by_address, monkeypatch, cli):
    monkeypatch.setenv("NEO4J_PASSWORD", "not-the-secret")
    error = cli("stats", status=1).err
    assert "refused the password" in error
    assert "not-the-secret" not in error


def test_a_missing_database_is_named(by_address, monkeypatch, cli):
    monkeypatch.setenv("NEO4J_DATABASE", "elsewhere")
    assert "elsewhere" in cli("stats", status=1).err


def test_an_unreachable_server_is_named(monkeypatch, cli):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        uri = f"bolt://127.0.0.1:{closed.getsockname()[1]}"
        monkeypatch.setenv("NEO4J_URI", uri)
        assert f"Cannot reach Neo4j at {uri}" in cli("stats", status=1).err


def test_a_password_in_the_address_is_refused_and_not_shown(monkeypatch, cli):
    monkeypatch.setenv("NEO4J_URI", "bolt://neo4j:hunter2@127.0.0.1:1")
    error = cli("stats", status=1).err
    assert "NEO4J_PASSWORD" in error
    assert "hunter2" not in error


def test_closing_lets_another_threads_transaction_end(store):
    begun, closed, attempts = threading.Event(), threading.Event(), []
    driver = store._connected()[1]

    def work(tx):
        attempts.append(tx)
        begun.set()
        closed.wait(30)
        return tx.run_text("RETURN 1 AS n", {})

    with ThreadPoolExecutor(1) as pool:
        answer = pool.submit(store.transact, work)
        assert begun.wait(30)
        store.close()
        closed.set()
        assert answer.result() == [{"n": 1}]
    assert len(attempts) == 1
    with pytest.raises(DriverError, match="closed"):
        driver.verify_connectivity()


def test_a_store_of_a_newer_format_is_refused(store, cli):
    bump = "MATCH (s:MpwaStore) SET s.format = s.format + $by"
    mpwa.run_cypher(store, bump, {"by": 1}, write=True)
    try:
        assert "Upgrade mpwa-db" in cli("stats", status=1).err
    finally:
        mpwa.run_cypher(store, bump, {"by": -1}, write=True)


def test_other_nodes_in_the_database_are_left_alone(store, tmp_path):
    theirs = "CREATE (:Person)-[:IN]->(:City), (:Run {status: 'running'})"
    mpwa.run_cypher(store, theirs, write=True)
    before = graphs.census(store)
    graphs.build(store, tmp_path, graphs.TINY_TEXTS, graphs.TINY_LINKS)
    mpwa.predict(store, "fin-heb", method="adad")
    for edition in mpwa.editions(store):
        mpwa.remove_edition(store, edition.name, yes=True)
    assert graphs.census(store) == before


@pytest.mark.slow
def test_without_gds_only_its_engine_is_missing(tmp_path):
    server = LocalServer(tmp_path / "home", gds=False)
    address = server.start()
    try:
        with mpwa.connect(uri=address.uri, password=address.password) as store:
            graphs.build(store, tmp_path, graphs.TINY_TEXTS, graphs.TINY_LINKS)
            assert mpwa.predict(store, "fin-heb", method="adad").links == 5
            with pytest.raises(mpwa.MpwaError, match="Graph Data Science"):
                mpwa.predict(store, "fin-heb", method="adad", engine="gds")
    finally:
        server.stop()
