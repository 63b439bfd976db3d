import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.store import editions, links, runs
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import Busy, retry_if_swept, writing
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from tests import graphs

HOLD_LOCK = """
import sys, mpwa_graphdb as mpwa
from mpwa_graphdb.store.isolation import writing
with writing(mpwa.connect()):
    print("held", flush=True)
    sys.stdin.read()
"""


def test_a_second_writer_waits_and_a_lock_dies_with_its_owner(store, caplog):
    caplog.set_level("INFO", "mpwa_graphdb")
    command = [sys.executable, "-c", HOLD_LOCK]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as owner:
        assert owner.stdout.readline() == b"held\n"
        with pytest.raises(Busy), writing(store, patience=0.3):
            pass
        assert mpwa.editions(store) == []
        threading.Timer(3, owner.kill).start()
        with writing(store):
            assert "Waiting for another command" in caplog.text


def test_two_writers_both_succeed(tiny):
    def predict(method):
        with mpwa.connect() as own:
            return mpwa.predict(own, "fin-heb", method=method)

    with ThreadPoolExecutor(2) as pool:
        made = list(pool.map(predict, ["adad", "wadad"]))
    assert [graphs.exported(tiny, "fin-heb", run.id)["1"] for run in made] == ["0-1 1-2"] * 2


def test_an_unfinished_replacement_is_unseen_and_then_swept(tiny, monkeypatch):
    before = graphs.census(tiny), graphs.exported(tiny, "fin-heb", "intersection"), mpwa.stats(tiny)
    pair = Catalogue.of(tiny).pair("fin-heb")
    with monkeypatch.context() as patch:
        patch.setattr(runs, "finish", lambda *_: None)
        run = Run("alignment", "import", pair.names)
        links.write_run(tiny, run, pair, [Links.from_dict({"1": [(0, 0), (1, 2)]})])
    assert graphs.census(tiny)["ALIGNED"] == before[0]["ALIGNED"] + 2
    assert (graphs.exported(tiny, "fin-heb", "intersection"), mpwa.stats(tiny)) == before[1:]
    with writing(tiny):
        assert graphs.census(tiny) == before[0]


@pytest.mark.parametrize("failure", [KeyboardInterrupt, OSError])
def test_a_replacement_that_fails_leaves_the_old_edition(tiny, tmp_path, monkeypatch, failure):
    before = graphs.census(tiny)
    write = editions.segments.write_segments

    def write_then_fail(*arguments):
        write(*arguments)
        assert list(mpwa.export_text(tiny, "fin"))[-1] == "2\tkissa syö kalaa"
        raise failure

    monkeypatch.setattr(editions.segments, "write_segments", write_then_fail)
    with pytest.raises(failure):
        mpwa.load(tiny, graphs.write_texts(tmp_path, {"fin": {"2": "uusi", "9": "jae"}}), yes=True)
    assert graphs.census(tiny) == before


def test_a_commit_that_is_retried_writes_nothing_twice(store, tmp_path, monkeypatch):
    graphs.build(store, tmp_path, graphs.TINY_TEXTS, graphs.TINY_LINKS)
    once = graphs.census(store)
    graphs.empty(store)
    transact = Store.transact

    def twice(self, work, **options):
        if "tag" not in options:
            transact(self, work, **options)
        return transact(self, work, **options)

    monkeypatch.setattr(Store, "transact", twice)
    graphs.build(store, tmp_path, graphs.TINY_TEXTS, graphs.TINY_LINKS)
    assert graphs.census(store) == once


def test_a_reader_starts_again_when_its_run_is_dropped(tiny):
    run = mpwa.predict(tiny, "fin-heb", method="adad")

    @retry_if_swept
    def read(store):
        ids = [each.id for each in mpwa.runs(store)]
        if run.id in ids:
            mpwa.drop_run(store, run.id)
        return ids

    assert run.id not in read(tiny)


def test_eight_readers_see_the_old_result_or_the_new_but_never_a_part(store, tmp_path, monkeypatch):
    graphs.build(store, tmp_path, *graphs.random_graph(1, ("fin", "heb", "eng"), verses=80))
    mpwa.predict(store, "fin-heb", method="adad", base="none")
    old = graphs.exported(store, "fin-heb")
    monkeypatch.setattr(links, "BATCH", 2)
    started, done = threading.Barrier(9), threading.Event()

    def read(_):
        with mpwa.connect() as own:
            seen = [graphs.exported(own, "fin-heb")]
            started.wait()
            while not done.is_set():
                seen.append(graphs.exported(own, "fin-heb"))
            return [*seen, graphs.exported(own, "fin-heb")]

    with ThreadPoolExecutor(8) as pool:
        readers = pool.map(read, range(8))
        started.wait()
        try:
            mpwa.predict(store, "fin-heb", method="adad")
        finally:
            done.set()
        new = graphs.exported(store, "fin-heb")
        assert new != old
        for seen in readers:
            assert seen == [old] * seen.count(old) + [new] * seen.count(new)
            assert (seen[0], seen[-1]) == (old, new)
