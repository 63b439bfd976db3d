"""The derived graph follows every change, also one that is cut short."""

import random
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.errors import ServerError
from mpwa_graphdb.store.connection import Store, Transaction
from mpwa_graphdb.store.derived import best_links
from mpwa_graphdb.store.derived.derivation import Derivation
from mpwa_graphdb.store.isolation import is_being_written
from mpwa_graphdb.store.schema import read_state
from mpwa_graphdb.values.links import Kind, Link
from mpwa_graphdb.workflows.explore.correct import correct, put_back, revision, stored_gold
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from mpwa_graphdb.workflows.shared.results import PairRuns
from tests import derived, graphs, trees
from tests.waiting import until

LANGUAGES = "fin", "heb", "eng"
KILLED = """
import os, signal, sys
import mpwa_graphdb as mpwa
from mpwa_graphdb.store import connection

run = connection.Transaction.run

def run_then_die(self, name, /, **parameters):
    if name == "derived/read_renderings":
        os.kill(os.getpid(), signal.SIGKILL)
    return run(self, name, **parameters)

connection.Transaction.run = run_then_die
mpwa.predict(mpwa.connect(sys.argv[1]), "fin-heb", method="adad")
"""


class Changes:
    """What a user may do to a store, with seeded choices."""

    def __init__(self, store, folder, seed):
        self.store, self.folder, self.rng = store, folder, random.Random(seed)
        self.texts, self.links = graphs.random_graph(seed, LANGUAGES, verses=8)
        graphs.build(store, folder, self.texts, self.links)
        mpwa.backup(store, folder / "start.mpwa")

    def pair(self):
        return "-".join(self.rng.sample(LANGUAGES, 2))

    def predict(self):
        verses = self.rng.choice([None, ["2", "3", "5"]])
        mpwa.predict(
            self.store, self.pair(), method=self.rng.choice(["wadad", "vote"]), verses=verses
        )

    def correct(self):
        pair, verse = self.pair(), self.rng.choice("123")
        runs = PairRuns.of(self.store, Catalogue.of(self.store).pair(pair))
        seen = revision(runs.pair, stored_gold(self.store, runs, verse))
        if any(verse in run.corrected for run in runs.runs) and self.rng.random() < 0.5:
            put_back(self.store, pair, verse, seen)
        else:
            link = Link(*map(self.rng.randrange, runs.pair.sizes(verse)), Kind.SURE)
            correct(self.store, pair, verse, [link], seen)

    def draft(self):
        language, verse = self.rng.choice(LANGUAGES), self.rng.choice("1234")
        self.texts[language][verse] = f"w{self.rng.randrange(9)} , {self.texts[language][verse]}"
        paths = graphs.write_texts(self.folder, {language: self.texts[language]})
        mpwa.load(self.store, paths, yes=True)

    def drop(self):
        if runs := mpwa.runs(self.store):
            mpwa.drop_run(self.store, self.rng.choice(runs[-4:]).id, yes=True)

    def prefer(self):
        if runs := mpwa.runs(self.store):
            mpwa.prefer_run(self.store, self.rng.choice(runs).id)

    def realign(self):
        pair = self.rng.choice(list(self.links))
        rows = dict.fromkeys(self.rng.sample("12345678", 6), "0-0")
        graphs.import_rows(self.store, self.folder, pair, rows, yes=True)

    def annotate(self):
        language = self.rng.choice(LANGUAGES)
        tokens = next(
            Catalogue.of(self.store).tokens(Catalogue.of(self.store).edition(language), ["1"])
        )
        lemmas = [
            f"{form} {self.rng.choice('ab')} X _ {min(k, 1)} dep" for k, form in enumerate(tokens)
        ]
        trees.annotate(self.store, self.folder, language, {"1": lemmas})

    def restore(self):
        mpwa.restore(self.store, self.folder / "start.mpwa", yes=True)

    def any(self):
        often = [self.predict, self.correct, self.draft, self.drop] * 2
        return self.rng.choice([*often, self.prefer, self.realign, self.annotate, self.restore])


def dying_after(writes, patch):
    """As after a kill, nothing is written from some moment on, not even to clean up."""
    transact, left = Store.transact, [writes]

    def dying(self, work, *, write=True, tag=None):
        if write and not tag:
            left[0] -= 1
            if left[0] < 0:
                raise ServerError("killed")
        return transact(self, work, write=write, tag=tag)

    patch.setattr(Store, "transact", dying)


@pytest.mark.parametrize("seed", range(3))
def test_after_any_changes_and_kills_the_graph_is_what_export_writes(
    store, tmp_path, monkeypatch, seed
):
    monkeypatch.setattr(best_links, "BATCH", 3)
    changes, compared, left_behind = Changes(store, tmp_path, seed), 0, 0
    for _ in range(16):
        with monkeypatch.context() as patch, suppress(mpwa.MpwaError):
            if changes.rng.random() < 0.5:
                dying_after(changes.rng.randint(2, 24), patch)
            changes.any()()
        left_behind += read_state(store).is_behind
        if len(mpwa.editions(store)) < len(LANGUAGES):
            changes.restore()
        compared += derived.assert_in_step(store)
    assert compared > 15 and left_behind
    assert {fault.kind for fault in mpwa.check(store).faults} <= {"unfinished"}


@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGKILL")
def test_whatever_command_follows_a_kill_finishes_the_work(tiny, cli):
    subprocess.run([sys.executable, "-c", KILLED, tiny.home], check=False, timeout=300)
    assert read_state(tiny).updating
    until(lambda: not is_being_written(tiny))  # Neo4j takes a moment to miss a client.
    cli("runs")
    assert not read_state(tiny).is_behind
    [row] = mpwa.query(tiny, "translations", word="koira", source="fin", target="heb")
    assert row["translation"] == "כלב"


def test_a_reader_waits_for_an_update_and_sees_none_of_it_before(tiny, monkeypatch):
    run, half_way, go_on = Transaction.run, threading.Event(), threading.Event()

    def pausing(self, name, /, **parameters):
        if name == "derived/read_renderings":
            half_way.set()
            go_on.wait(60)
        return run(self, name, **parameters)

    def ask():
        with mpwa.connect() as own:
            return mpwa.query(own, "translations", word="koira", source="fin", target="heb")

    assert ask() == []
    monkeypatch.setattr(Transaction, "run", pausing)
    with ThreadPoolExecutor(2) as pool:
        pool.submit(mpwa.predict, tiny, "fin-heb", method="adad")
        assert half_way.wait(60)
        answer = pool.submit(ask)
        with pytest.raises(TimeoutError):
            answer.result(1)
        go_on.set()
        assert [row["translation"] for row in answer.result()] == ["כלב"]


def test_an_edge_that_a_new_prediction_agrees_with_is_left_alone(tiny):
    mpwa.run_cypher(tiny, "MATCH ()-[link:LINK]->() SET link.old = true", write=True)
    mpwa.predict(tiny, "fin-heb", method="adad")
    new = "MATCH (x)-[link:LINK]->(y) WHERE link.old IS NULL RETURN collect([x.form, y.form])"
    assert graphs.value(tiny, new) == [["koira", "כלב"]]


def test_a_prediction_moves_forms_only_in_a_corpus_or_against_lemmas(sentences, monkeypatch):
    mpwa.align(sentences, "fin-heb")
    learnt, learn = [], Derivation.learnt
    monkeypatch.setattr(
        Derivation, "learnt", lambda self, edition: learnt.append(edition) or learn(self, edition)
    )
    mpwa.predict(sentences, "fin-heb")
    assert not learnt
    mpwa.predict_corpus(sentences, "fin", hubs="eng")
    assert {edition.language for edition in learnt} == {"fin", "eng", "deu", "swe"}


def test_a_further_pair_regroups_no_edition_that_has_a_better_one(sentences, monkeypatch):
    mpwa.align(sentences, "fin-heb", bridges="eng")
    learnt, learn = [], Derivation.learnt
    monkeypatch.setattr(
        Derivation, "learnt", lambda self, edition: learnt.append(edition) or learn(self, edition)
    )
    mpwa.align(sentences, "heb-swe", bridges="none")
    assert {edition.language for edition in learnt} == {"swe"}


def test_syntax_and_languages_are_edges_that_go_with_their_edition(tiny, tmp_path):
    parsed = ["the the DET _ 2 det", "dog dog NOUN _ 3 nsubj", "sleeps sleep VERB _ 0 root"]
    trees.annotate(tiny, tmp_path, "eng", {"1": parsed})
    heads = """MATCH (x)-[head:HEAD]->(y)-[:FORM_OF]->(word) WITH * ORDER BY x.position
        RETURN collect([x.form, head.rel, word.form])"""
    assert graphs.value(tiny, heads) == [["the", "det", "dog"], ["dog", "nsubj", "sleep"]]
    named = "MATCH (:Edition)-[:WRITTEN_IN]->(l:Language {code: 'eng'}) RETURN collect(l.name)"
    assert graphs.value(tiny, named) == ["English"]
    mpwa.run_cypher(tiny, "CREATE (:Language {code: 'eng', name: 'mine'})", write=True)
    mpwa.remove_edition(tiny, "eng-x-test", yes=True)
    left = "MATCH (n:Language|Lexeme) WHERE 'eng' IN [n.code, n.language] RETURN collect(n.name)"
    assert graphs.value(tiny, left) == ["mine"]
    derived.assert_in_step(tiny)
