"""A real Dask scheduler and two worker processes, on loopback."""

import json
import os
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager

import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.workflows.shared.evidence import Evidence
from tests import graphs

LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@contextmanager
def dask(folder, *arguments):
    """A process with a folder of its own, and no way to the store."""
    folder.mkdir()
    environment = os.environ | {"TMPDIR": str(folder), "MPWA_HOME": "/dev/null"}
    command = [sys.executable, "-m", "dask", *map(str, arguments), *LOOPBACK]
    with (folder / "log").open("w") as log:
        process = subprocess.Popen(command, cwd=folder, env=environment, stdout=log, stderr=log)
        try:
            yield process
        finally:
            process.kill()
            process.wait()


@pytest.fixture
def cluster(tmp_path):
    from distributed import Client

    file = tmp_path / "scheduler.json"
    with ExitStack() as stack:
        scheduler = stack.enter_context(
            dask(tmp_path / "scheduler", "scheduler", "--port", 0, "--scheduler-file", file)
        )
        while not (file.exists() and file.read_text().endswith("}")):
            assert scheduler.poll() is None
            time.sleep(0.1)
        address = json.loads(file.read_text())["address"]
        options = "worker", address, "--nthreads", 1, "--no-nanny"
        workers = [stack.enter_context(dask(tmp_path / name, *options)) for name in "ab"]
        with Client(address) as client:
            client.wait_for_workers(2, timeout=120)
        yield address, workers


def scores(store):
    rows = graphs.exported(store, "fin-heb", scores=True).items()
    links = ((verse, *link.split(":")) for verse, row in rows for link in row.split())
    return {(verse, link): float(score) for verse, link, score in links}


@pytest.mark.slow
def test_a_cluster_gives_the_local_links_though_a_worker_dies(
    sentences, cluster, test_server, tmp_path, monkeypatch, caplog
):
    address, workers = cluster
    caplog.set_level("DEBUG")
    assert len(mpwa.align(sentences, "fin-heb", scheduler=address).runs) == 7
    assert mpwa.evaluate(sentences, "fin-heb", run="intersection")[0].score.precision > 0.7
    assert len(mpwa.predict_corpus(sentences, "eng", hubs="fin", scheduler=address).runs) == 6
    mpwa.predict(sentences, "fin-heb")
    local = scores(sentences)
    read = Evidence.graphs

    def read_and_kill(self, verses):
        if verses[0] == "101":
            workers[0].kill()
        return read(self, verses)

    monkeypatch.setattr(Evidence, "graphs", read_and_kill)
    monkeypatch.setattr(Evidence, "batch_size", lambda _, most=None: 10 if most else 500)
    mpwa.predict(sentences, "fin-heb", scheduler=address)
    assert workers[0].wait(timeout=10) < 0
    # The same links. Another process may round a score's last digit the other way.
    assert scores(sentences) == pytest.approx(local, abs=1.5e-4)
    logs = [caplog.text, *(log.read_text() for log in tmp_path.glob("*/log"))]
    assert len(logs) == 4
    assert not any(test_server.start().password in log for log in logs)


def test_a_faulty_address_leaves_the_store_as_it_was(tiny):
    before = graphs.census(tiny)
    with pytest.raises(mpwa.MpwaError, match="Cannot reach a Dask scheduler"):
        mpwa.predict(tiny, "fin-heb", scheduler="nonsense://")
    assert graphs.census(tiny) == before
