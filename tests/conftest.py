"""Every database test runs against a real local Neo4j, emptied before the test.

Each test process has its own. In the folder MPWA_TEST_HOME, they are kept running between runs.
"""

import json
import logging
import os
import signal
from dataclasses import dataclass
from pathlib import Path

import pytest
from mpwa_graphdb.cli.main import main

import mpwa_graphdb as mpwa
from benchmarks.small_graphs import favour_small_graphs
from mpwa_graphdb import demo
from mpwa_graphdb.server.local import LocalServer
from tests import graphs
from tests.graph_copies import build_once

SHARED = Path(os.environ.get("MPWA_TEST_DATA", Path(__file__).parents[2] / "shared"))
favour_small_graphs()
# Results must not depend on whether the extra is installed. Tests of the encoder ask for it.
os.environ["MPWA_ENCODER"] = "none"


def pytest_collection_modifyitems(items):
    for item in items:
        if "test_server" in item.fixturenames:
            item.add_marker("database")
    # Files that restart servers come first, since Java then has to warm up again. The other long
    # ones follow, so that at the end neither process waits for the other.
    slow, long = (
        {item.path for item in items if any(map(item.get_closest_marker, markers))}
        for markers in (["slow"], ["corpus", "model", "browser"])
    )
    items.sort(key=lambda item: (item.path not in slow, item.path not in long))


def _shared(name):
    if not (SHARED / name).is_dir():
        pytest.skip(f"needs real data in {SHARED / name}; MPWA_TEST_DATA names its parent folder")
    return SHARED / name


@pytest.fixture(scope="session")
def corpus():
    return _shared("corpus")


@pytest.fixture(scope="session")
def samples():
    return _shared("formats")


@pytest.fixture(scope="session")
def projects():
    return _shared("projects")


@pytest.fixture(scope="session")
def wide():
    return _shared("wide")


@pytest.fixture(scope="session")
def cases():
    return _shared("cases")


@pytest.fixture(autouse=True)
def _away_from_the_users_store(monkeypatch, tmp_path_factory):
    for name in ("NEO4J_URI", "NEO4J_USERNAME", "NEO4J_PASSWORD", "NEO4J_DATABASE"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("MPWA_HOME", str(tmp_path_factory.getbasetemp() / "unused-home"))


@pytest.fixture(scope="session")
def test_server(tmp_path_factory):
    kept = os.environ.get("MPWA_TEST_HOME")
    worker = os.environ.get("PYTEST_XDIST_WORKER", "gw0")
    server = LocalServer(Path(kept, worker) if kept else tmp_path_factory.mktemp("home"))
    server.start()
    yield server
    if not kept:
        server.stop()


@pytest.fixture
def store(test_server, monkeypatch, _away_from_the_users_store):
    """An empty store, which is also the one that the command line opens."""
    monkeypatch.setenv("MPWA_HOME", str(test_server.home))
    with mpwa.connect() as opened:
        graphs.empty(opened)
        yield opened


@pytest.fixture
def tiny(store, tmp_path):
    """The store, with the small graph of `graphs.TINY_TEXTS` and `graphs.TINY_LINKS`."""
    graphs.write_texts(tmp_path, graphs.TINY_TEXTS)
    return build_once(
        store, "tiny", lambda: graphs.build(store, tmp_path, graphs.TINY_TEXTS, graphs.TINY_LINKS)
    )


@pytest.fixture
def sentences(store):
    """The store, with five editions of the demo corpus and its gold, not yet aligned."""
    wanted = ("fin", "heb", "eng", "deu", "swe")

    def build():
        mpwa.load(store, [path for path in demo.TEXTS if path.name.startswith(wanted)])
        mpwa.import_links(store, demo.GOLD, "fin-heb", kind="gold")

    return build_once(store, "sentences", build)


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(capsys):
    """Runs `mpwa-db` in this process, and checks its status unless `status` is None."""
    log = logging.getLogger("mpwa_graphdb")
    before = log.handlers, log.propagate, signal.getsignal(signal.SIGTERM)

    def run(*arguments, status=0):
        capsys.readouterr()
        with pytest.raises(SystemExit) as ended:
            main([str(argument) for argument in arguments])
        out, err = capsys.readouterr()
        code = ended.value.code
        outcome = Outcome(1, out, err + code) if isinstance(code, str) else Outcome(code, out, err)
        assert status in (None, outcome.status), outcome.err
        return outcome

    yield run
    log.handlers, log.propagate = before[:2]
    signal.signal(signal.SIGTERM, before[2])
