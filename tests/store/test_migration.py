"""`format-N-graph.json` is a small store, node for node as the release of that format wrote it."""

import json
import re
import shlex
import signal
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.predictors.trained import holds_trees
from mpwa_graphdb.store.links import write_run
from mpwa_graphdb.store.runs import read_model
from mpwa_graphdb.store.schema import FORMAT, read_state
from mpwa_graphdb.values.links import Kind, Link, Links
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from tests import derived, graphs

FIXTURES = Path(__file__).parents[1] / "fixtures"
CREATE = """
    UNWIND $nodes AS node CREATE (n:$(node[0])) SET n = node[1]
    WITH collect(n) AS nodes UNWIND $relationships AS each
    WITH each, nodes[each[0]] AS a, nodes[each[2]] AS b
    CREATE (a)-[r:$(each[1])]->(b) SET r = each[3]"""
STATE = """
    MATCH (store:MpwaStore) RETURN store.format AS format,
      COUNT { (:Token {lemma: 'πίστις'}) } AS typed,
      COUNT { ()-[link:PREDICTED]->() WHERE link.core } AS core,
      COUNT { ()-[link:PREDICTED]->() WHERE link.core IS NULL } AS unmarked"""
# Format 1 kept a soft hyphen in a folded word.
HYPHENATED = """
    MATCH (token:Token {form: 'faith'})-[:IN]->(segment)
    SET token.form = $form, token.word = $form, segment.text = replace(segment.text, 'faith', $form)
    WITH count(*) AS _ MATCH (token:Token {headword: 'πιστισ'})
    SET token.lemma = $form, token.headword = $form"""
# Dies inside the transaction that runs a statement for the second time.
KILLED = """
import os, signal, sys
import mpwa_graphdb as mpwa
from mpwa_graphdb.store import connection

run, marked = connection.Transaction.run, []

def run_then_die(self, name, /, **parameters):
    rows = run(self, name, **parameters)
    marked.append(name == sys.argv[2])
    if sum(marked) == 2:
        os.kill(os.getpid(), signal.SIGKILL)
    return rows

connection.Transaction.run = run_then_die
mpwa.editions(mpwa.connect(sys.argv[1]))
"""


def raw(store, statement, **parameters):
    return store.transact(lambda tx: tx.run_text(statement, parameters))


def way_back(messages):
    return shlex.split(re.search("run: mpwa-db restore (.*)", messages)[1])[0]


def fill(store, format):
    """The store has connected already, and so does not migrate what it now holds."""
    raw(store, "MATCH (n) DETACH DELETE n")
    graph = (FIXTURES / f"format-{format}-graph.json").read_text("utf-8")
    raw(store, CREATE, **json.loads(graph))


@pytest.fixture(autouse=True)
def _todays_format_afterwards(store):
    yield
    raw(store, "MATCH (store:MpwaStore) SET store.format = $format", format=FORMAT)


@pytest.fixture
def old(store):
    fill(store, 1)
    assert raw(store, STATE) == [{"format": 1, "typed": 0, "core": 0, "unmarked": 9}]
    return store


@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGKILL")
@pytest.mark.parametrize("statement", ["store/recount_run", "derived/write_forms"])
def test_a_migration_that_is_killed_half_way_is_finished_by_the_next_command(old, cli, statement):
    census, backups = graphs.census(old), set(old.home.glob("backups/*"))
    command = [sys.executable, "-c", KILLED, old.home, statement]
    assert subprocess.run(command, check=False, timeout=300).returncode == -signal.SIGKILL
    halfway = read_state(old)
    assert halfway.format == 3 and halfway.is_behind
    [way_back] = set(old.home.glob("backups/*")) - backups

    exported = cli("export", "--pair", "grc-eng", "--run", "latest")
    assert exported.out == "43001001\t1-0 2-1\n43001002\t0-2 1-1\n"
    assert not read_state(old).is_behind
    assert raw(old, STATE) == [{"format": 3, "typed": 2, "core": 9, "unmarked": 0}]
    assert graphs.census(old).items() > census.items()
    assert mpwa.check(old).ok
    derived.assert_in_step(old)
    with zipfile.ZipFile(way_back) as archive:
        [_, [token, *_], _] = json.loads(archive.read("editions/1/annotations.jsonl").split()[0])
    assert len(token) == 7, "the first release reads no other length"
    assert "Updating" not in cli("runs").err


@pytest.mark.parametrize("method", ["adad", "consensus"])
@pytest.mark.parametrize("way", ["migrated", "restored"])
def test_an_old_predictions_attached_links_are_marked(store, tmp_path, way, method):
    nouns = ["dog", "cat", "fish", "bird"] * 3
    texts = {"fin": [f"{noun}x" for noun in nouns], "eng": [f"the {noun}" for noun in nouns]}
    graphs.build(store, tmp_path, {name: dict(enumerate(text, 1)) for name, text in texts.items()})
    pair = Catalogue.of(store).pair("fin-eng")
    all_core = [Link(0, 0, Kind.ADDED, 0.3), Link(0, 1, Kind.BASE, 1.0)]
    links = Links.from_dict(dict.fromkeys(pair.verses, all_core))
    write_run(store, mpwa.Run("prediction", method, pair.names), pair, [links])
    raw(store, "MATCH (store:MpwaStore) SET store.format = 2")
    if way == "restored":
        mpwa.backup(store, tmp_path / "old.mpwa")
        raw(store, "MATCH (store:MpwaStore) SET store.format = $format", format=FORMAT)
        mpwa.restore(store, tmp_path / "old.mpwa", yes=True)
    words = "MATCH ()-[link]->(y) WHERE type(link) = $type RETURN collect(DISTINCT y.form)"
    with mpwa.connect(store.home) as opened:
        assert graphs.value(opened, words, type="ATTACHED") == ["the"]
        assert set(graphs.value(opened, words, type="LINK")) == set(nouns)
        assert mpwa.check(opened).ok


def test_a_word_with_a_soft_hyphen_is_found_as_it_is_typed_after_the_migration(old):
    raw(old, HYPHENATED, form="pis\u00adtis")
    with mpwa.connect(old.home) as store:
        rows = mpwa.query(store, "translations", word="pistis", source="eng", target="grc")
        assert {row["occurrences"] for row in rows} == {2}
        assert raw(store, "MATCH (t:Token {headword: 'pistis'}) RETURN count(t) AS n") == [{"n": 2}]


def test_a_store_of_format_2_opens_whole_with_its_best_links_and_a_way_back(store, cli):
    fill(store, 2)
    census = graphs.census(store)
    exported = cli("export", "--pair", "tur-eng")
    # Verse 1 was corrected. In verse 2 the default's links win over those of the newer wadad.
    assert exported.out.splitlines()[0] == "1\t0-0 1-1"
    assert "1 verse(s) from r7 (pretrained)" in exported.err
    assert graphs.value(store, "MATCH (t:Token {word: 'insan'}) RETURN count(t)") == 2
    assert graphs.value(store, "MATCH (t:Token {headword: 'izmir'}) RETURN t.word") == "izmir"
    assert graphs.census(store).items() > census.items() and mpwa.check(store).ok
    derived.assert_in_step(store)

    path = way_back(exported.err)
    with zipfile.ZipFile(path) as archive:
        assert json.loads(archive.read("manifest.json"))["format"] == 2
    runs = mpwa.runs(store)
    assert mpwa.restore(store, path, yes=True).runs == runs


def test_a_store_that_cannot_be_backed_up_is_left_in_its_format(store, cli):
    fill(store, 2)
    raw(store, "MATCH ()-[paired:PAIRED {run: 'r7', verse: '1'}]->() DELETE paired")
    assert "check --repair" in cli("stats", status=1).err
    assert raw(store, STATE)[0]["format"] == 2


@pytest.fixture
def trees(store, monkeypatch):
    """A store of format 2 whose model r9 is boosted trees, as the first release trained them."""
    with monkeypatch.context() as patch:
        patch.setattr("mpwa_graphdb.workflows.admin.backup.retrain_old_models", lambda _store: None)
        *_, model, _ = mpwa.restore(store, FIXTURES / "format-1-model.mpwa").runs
    raw(store, "MATCH (store:MpwaStore) SET store.format = 2")
    assert holds_trees(read_model(store, model))
    return model


@pytest.mark.parametrize("way", ["migrated", "restored"])
def test_an_old_model_becomes_a_network_under_its_id(store, trees, cli, way):
    before = graphs.exported(store, "fin-heb", "best", scores=True)
    if way == "restored":
        raw(store, "MATCH (store:MpwaStore) SET store.format = $format", format=FORMAT)
        cli("restore", FIXTURES / "format-1-model.mpwa", "--yes")
        cli("restore", FIXTURES / "format-1-model.mpwa")
    cli("stats")
    assert not holds_trees(read_model(store, trees))
    assert graphs.exported(store, "fin-heb", "best", scores=True) == before
    run = mpwa.predict(store, "fin-heb", method="trained", model=trees.id)
    assert run.trained_on == trees.trained_on and run.links > 300


def test_an_old_model_whose_gold_is_gone_is_kept_and_the_user_told_what_to_run(store, trees, cli):
    data, command = read_model(store, trees), "mpwa-db train --pair fin-x-demo:heb-x-demo"
    mpwa.drop_run(store, "r4", yes=True)
    assert command in cli("stats").err
    assert command in cli("predict", "--pair", "fin-heb", "--method", "trained", status=1).err
    assert read_model(store, trees) == data
