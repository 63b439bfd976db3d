from contextlib import contextmanager
from threading import Thread

import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.store.isolation import writing
from mpwa_graphdb.viewer.server import Viewer
from mpwa_graphdb.workflows.explore import correct


@pytest.fixture
def viewer(tiny):
    """A running viewer of the tiny store, where the graph has added koira-כלב to verse 1."""
    mpwa.predict(tiny, "fin-heb", method="adad")
    with Viewer(tiny) as server:
        Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()


@pytest.fixture
def another_writer(store, monkeypatch):
    """A block during which some other command is writing to the store."""

    @contextmanager
    def busy():
        with monkeypatch.context() as patch, mpwa.connect() as other, writing(other):
            patch.setattr(correct, "PATIENCE", 0.2)
            yield

    return busy
