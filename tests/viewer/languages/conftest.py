"""A viewer of an annotated source and three invented languages."""

from threading import Thread

import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.viewer.server import Viewer
from tests import graphs
from tests.viewer.languages.invented import build


@pytest.fixture(scope="module")
def as_built():
    """What the store held when it was last built."""
    return []


@pytest.fixture
def store(test_server, as_built, monkeypatch, tmp_path, _away_from_the_users_store):
    """Building takes longer than most tests, so it is done again only after one that changed it."""
    monkeypatch.setenv("MPWA_HOME", str(test_server.home))
    monkeypatch.setenv("MPWA_CACHE", str(tmp_path / "cache"))
    with mpwa.connect() as opened:
        if as_built != [mpwa.editions(opened), mpwa.runs(opened)]:
            graphs.empty(opened)
            build(opened, tmp_path)
            as_built[:] = mpwa.editions(opened), mpwa.runs(opened)
        yield opened


@pytest.fixture
def viewer(store):
    with Viewer(store) as server:
        Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()
