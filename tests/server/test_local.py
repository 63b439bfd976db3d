"""One real server, begun by an import and started by two commands at once, serves most tests."""

import json
import logging
import os
import shutil
import socket
import stat
import subprocess
import sys
from pathlib import Path

import neo4j
import psutil
import pytest
import requests

import mpwa_graphdb as mpwa
from mpwa_graphdb.errors import MpwaError, ServerError
from mpwa_graphdb.server import java
from mpwa_graphdb.server.home import default_home
from mpwa_graphdb.server.local import LocalServer
from mpwa_graphdb.server.ports import LOOPBACK, Ports, free_ports
from mpwa_graphdb.server.settings import read_ports
from mpwa_graphdb.store import connection
from tests.waiting import until

FORMS = "MATCH (token:Token) RETURN token.form ORDER BY token.form"
PRELUDE = """
import logging, pathlib
from mpwa_graphdb.server.local import LocalServer
logging.basicConfig(level="INFO")
here = pathlib.Path()
"""


def command(server, call, gds=False):
    """Call a method in a process of its own, which names the home by a relative path."""
    script = f"{PRELUDE}print(LocalServer(here / {server.home.name!r}, {gds}).{call})"
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    return subprocess.Popen([sys.executable, "-c", script], cwd=server.home.parent, **pipes)


def kill(child):
    child.kill()
    child.communicate()


def query(address, statement):
    with neo4j.GraphDatabase.driver(address.uri, auth=(address.username, address.password)) as db:
        return [record[0] for record in db.execute_query(statement).records]


def import_forms(server, *forms):
    (server.home.parent / "tokens.csv").write_text("\n".join([":ID,form", *forms]), "utf-8")
    server.bulk_import(["--nodes=Token=tokens.csv"], server.home.parent)


@pytest.fixture
def server(tmp_path):
    server = LocalServer(tmp_path / "my home", gds=False)
    yield server
    server.stop()


@pytest.mark.database
class TestRunningServer:
    @pytest.fixture(scope="class")
    @staticmethod
    def server(tmp_path_factory):
        server = LocalServer(tmp_path_factory.mktemp("server") / "Väinö's home")
        yield server
        server.stop()

    @pytest.fixture(scope="class", autouse=True)
    @staticmethod
    def starts(server):
        import_forms(server, "1,alussa", "2,בראשית")
        commands = [command(server, "start().pid", gds=True) for _ in range(2)]
        return [each.communicate() for each in commands]

    def test_two_commands_at_once_get_one_server_that_outlives_them(self, server, starts):
        assert [pid.strip() for pid, _ in starts] == [str(server.status().pid)] * 2
        assert os.getsid(server.status().pid) != os.getsid(0)

    def test_one_line_says_how_to_stop_it(self, starts):
        lines = [line for _, log in starts for line in log.splitlines() if "Starting" in line]
        assert len(lines) == 1
        assert "mpwa-db server stop --home '" in lines[0]

    def test_starting_it_again_says_nothing(self, server, caplog):
        with caplog.at_level(logging.INFO):
            assert server.start() == server.status()
        assert not caplog.records

    def test_an_import_into_a_new_home_is_there_at_the_first_start(self, server):
        assert query(server.start(), FORMS) == ["alussa", "בראשית"]
        assert not server.is_new

    def test_it_has_gds_and_the_browser(self, server):
        assert query(server.start(), "RETURN gds.version()")[0].startswith("2.13.")
        assert "Neo4j Browser" in requests.get(server.start().browser, timeout=60).text

    def test_telemetry_is_off(self, server):
        names = "'dbms.usage_report.enabled', 'client.allow_telemetry'"
        assert query(server.start(), f"SHOW SETTINGS {names} YIELD value") == ["false"] * 2

    @pytest.mark.parametrize("auth", [None, ("neo4j", "neo4j")])
    def test_it_refuses_a_client_without_the_password(self, server, auth):
        driver = neo4j.GraphDatabase.driver(server.start().uri, auth=auth)
        with driver, pytest.raises(neo4j.exceptions.AuthError):
            driver.execute_query(FORMS)

    def test_it_listens_on_two_loopback_ports_only(self, server):
        sockets = psutil.Process(server.start().pid).net_connections()
        assert [each.laddr.ip for each in sockets if not each.raddr] == [LOOPBACK] * 2

    def test_the_password_is_only_in_its_owner_only_file(self, server, starts):
        address = server.start()
        process = psutil.Process(address.pid)
        assert address.password not in repr([address, process.cmdline(), process.environ(), starts])
        files = [path for path in server.home.rglob("*") if path.is_file()]
        holders = [path for path in files if address.password.encode() in path.read_bytes()]
        assert holders == [address.password_file]
        assert stat.S_IMODE(address.password_file.stat().st_mode) == 0o600

    def test_a_lost_pid_file_does_not_lose_the_server(self, server):
        address = server.start()
        (server.home / "server.pid").unlink()
        assert server.status() == address
        assert server.start() == address

    def test_a_copy_of_the_home_does_not_claim_the_server(self, server, tmp_path):
        (tmp_path / "server.pid").write_bytes((server.home / "server.pid").read_bytes())
        assert not LocalServer(tmp_path).stop()
        assert server.status()


def test_a_home_that_never_started_is_left_uncreated(server):
    assert (server.is_new, server.status(), server.stop()) == (True, None, False)
    assert not server.home.exists()


def test_mpwa_home_is_the_default_home(monkeypatch):
    monkeypatch.delenv("MPWA_HOME", raising=False)
    assert default_home().name == "mpwa-db"
    monkeypatch.setenv("MPWA_HOME", "~/store")
    assert default_home() == Path.home() / "store"


def test_a_stale_pid_file_gets_no_other_process_killed(server):
    server.home.mkdir()
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as other:
        record = json.dumps([other.pid, psutil.Process(other.pid).create_time()])
        for content in (record, str(other.pid), "", "[-1, 0]"):
            (server.home / "server.pid").write_text(content)
            assert (server.status(), server.stop()) == (None, False)
        other.communicate(b"\n")
    assert other.returncode == 0


def test_a_home_that_is_a_file_is_named(server):
    server.home.touch()
    with pytest.raises(MpwaError, match="my home: File exists"):
        server.start()


def test_a_failed_start_quotes_the_cause(server, monkeypatch):
    monkeypatch.setenv("JAVA_TOOL_OPTIONS", "-XX:+NoSuchOption")
    with pytest.raises(ServerError, match=r"did not start: .*Unrecognized.*console\.log"):
        server.start()


def test_a_start_on_a_full_disk_is_given_up_at_once(server, monkeypatch):
    full = shutil.disk_usage(server.home.parent)._replace(free=0)
    monkeypatch.setattr(shutil, "disk_usage", lambda _folder: full)
    with pytest.raises(ServerError, match=r"did not start: the disk of .* is full"):
        server.start()
    assert java.find(java.SERVER, server.home) is None


@pytest.mark.slow
def test_work_that_hangs_on_a_full_disk_ends_with_the_cause(server, monkeypatch):
    server.start()
    monkeypatch.setattr(connection, "RETRY_SECONDS", 0)
    full = shutil.disk_usage(server.home)._replace(free=0)
    with mpwa.connect(server.home) as store:
        mpwa.stats(store)
        monkeypatch.setattr(shutil, "disk_usage", lambda _folder: full)
        endless = "UNWIND range(1, 10000000000) AS n RETURN max(n)"
        with (
            pytest.raises(ServerError, match=r"the disk of .* is full"),
            server.watching_the_disk(),
        ):
            store.transact(lambda tx: tx.run_text(endless, {}))
    assert server.status() is None


def test_importing_the_module_loads_nothing_heavy():
    script = "import sys, mpwa_graphdb.server.local; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"jgo", "neo4j", "numpy", "requests", "rich"} & set(loaded)


@pytest.mark.slow
def test_kills_of_the_starter_and_of_the_server_lose_nothing(server):
    starter = command(server, "start()")
    until((server.home / "data" / "databases" / "system" / "neostore").exists)
    kill(starter)
    java.find(java.SERVER, server.home).kill()
    until(lambda: not java.find(java.SERVER, server.home))

    starter = command(server, "start()")
    orphan = until(lambda: java.find(java.SERVER, server.home))
    kill(starter)
    first = server.start()
    assert first.pid == orphan.pid

    query(first, "CREATE (:Token {form: 'kept'})")
    orphan.kill()
    until(lambda: not server.status())
    second = server.start()
    assert (query(second, FORMS), second.password) == (["kept"], first.password)
    with pytest.raises(neo4j.exceptions.ClientError, match="Unknown function"):
        query(second, "RETURN gds.version()")
    assert (server.stop(), server.status(), server.stop()) == (True, None, False)


@pytest.mark.slow
def test_only_a_whole_import_replaces_the_database(server):
    query(server.start(), "CREATE (:Token {form: 'old'})")
    with pytest.raises(ServerError, match=r"import failed: .*'1' is defined more than once"):
        import_forms(server, "1,twice", "1,twice")
    (server.home.parent / "tokens.csv").write_text(":ID,form\n1,interrupted")
    starter = command(server, "bulk_import(['--nodes=Token=tokens.csv'], here)")
    until((server.home / "import.unfinished" / "data" / "databases" / "neo4j").exists)
    orphan = java.find(java.ADMIN, server.home)
    orphan.suspend()
    kill(starter)
    assert query(server.start(), FORMS) == ["old"]
    assert not java.is_alive(orphan)

    import_forms(server, "1,new")
    assert query(server.start(), FORMS) == ["new"]


@pytest.mark.slow
def test_a_port_that_is_taken_during_the_start_is_given_up(server, monkeypatch):
    with socket.create_server((LOOPBACK, 0)) as other:
        taken = other.getsockname()[1]
        choices = iter([free_ports(Ports(0, 0))._replace(bolt=taken), free_ports(Ports(0, 0))])
        monkeypatch.setattr("mpwa_graphdb.server.ports.free_ports", lambda _: next(choices))
        assert query(server.start(), "RETURN 1") == [1]
        assert read_ports(server.home / "conf" / "neo4j.conf").bolt != taken


@pytest.mark.slow
def test_a_wrong_password_is_named_and_deleting_it_keeps_the_data(server):
    address = server.start()
    query(address, "CREATE (:Token {form: 'kept'})")
    address.password_file.write_text("mistaken")
    (server.home / "server.pid").unlink()
    with pytest.raises(ServerError, match="refused the password"):
        server.start()
    address.password_file.unlink()
    assert query(server.start(), FORMS) == ["kept"]


@pytest.mark.slow
def test_a_damaged_database_is_reported_and_left_alone(server):
    import_forms(server, "1,alussa")
    store = server.home / "data" / "databases" / "neo4j"
    (store / "neostore").write_bytes(b"damaged" * 2000)
    with pytest.raises(ServerError, match=r"cannot open its database: .*debug\.log"):
        server.start()
    assert (server.status(), server.stop()) == (None, False)
    assert (store / "neostore.nodestore.db").exists()


@pytest.mark.slow
def test_a_server_whose_home_was_deleted_is_replaced(server):
    starter = command(server, "start()")
    orphan = until(lambda: java.find(java.SERVER, server.home))
    kill(starter)
    server.home.rename(server.home.with_name("deleted"))
    assert server.start().pid != orphan.pid
    assert not java.is_alive(orphan)
