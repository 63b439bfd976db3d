"""A viewer of an annotated source and three invented languages."""

from threading import Thread

import pytest

from mpwa_graphdb.viewer.server import Viewer
from tests.graph_copies import build_once
from tests.viewer.languages.invented import build


@pytest.fixture
def viewer(store, tmp_path, monkeypatch):
    monkeypatch.setenv("MPWA_CACHE", str(tmp_path / "cache"))
    build_once(store, "invented languages", lambda: build(store, tmp_path))
    with Viewer(store) as server:
        Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()
