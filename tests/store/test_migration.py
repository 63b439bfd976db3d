"""`format-1-graph.json` is a small store, node for node as version 0.1.0 wrote it."""

import json
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import mpwa_graphdb as mpwa
from tests import graphs

GRAPH = Path(__file__).parents[1] / "fixtures" / "format-1-graph.json"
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
# Dies inside the transaction that marks the second verse, after one verse was committed.
KILLED = """
import os, signal, sys
import mpwa_graphdb as mpwa
from mpwa_graphdb.store import connection, migration

run, marked = connection.Transaction.run, []

def run_then_die(self, name, /, **parameters):
    rows = run(self, name, **parameters)
    marked.append(name == "migration/mark_core")
    if sum(marked) == 2:
        os.kill(os.getpid(), signal.SIGKILL)
    return rows

migration.BATCH, connection.Transaction.run = 1, run_then_die
mpwa.editions(mpwa.connect(sys.argv[1]))
"""


def raw(store, statement, **parameters):
    return store.transact(lambda tx: tx.run_text(statement, parameters))


@pytest.fixture
def old(store):
    """The store, which has connected already, and so does not migrate what it now holds."""
    raw(store, "MATCH (n) DETACH DELETE n")
    raw(store, CREATE, **json.loads(GRAPH.read_text("utf-8")))
    assert raw(store, STATE) == [{"format": 1, "typed": 0, "core": 0, "unmarked": 9}]
    return store


@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGKILL")
def test_a_migration_that_is_killed_half_way_is_finished_by_the_next_command(old, cli):
    census = graphs.census(old)
    killed = subprocess.run([sys.executable, "-c", KILLED, old.home], check=False, timeout=300)
    assert killed.returncode == -signal.SIGKILL
    [halfway] = raw(old, STATE)
    assert halfway["format"] == 1 and halfway["core"] > 0 and halfway["unmarked"] > 0

    exported = cli("export", "--pair", "grc-eng", "--run", "latest")
    assert exported.out == "43001001\t1-0 2-1\n43001002\t0-2 1-1\n"
    assert "Updating this store to format 2" in exported.err
    assert raw(old, STATE) == [{"format": 2, "typed": 2, "core": 9, "unmarked": 0}]
    assert graphs.census(old) == census
    assert mpwa.check(old).ok
    assert "Updating" not in cli("runs").err


def test_a_word_with_a_soft_hyphen_is_found_as_it_is_typed_after_the_migration(old):
    raw(old, HYPHENATED, form="pis\u00adtis")
    with mpwa.connect(old.home) as store:
        rows = mpwa.query(store, "translations", word="pistis", source="eng", target="grc")
        assert {row["occurrences"] for row in rows} == {2}
        assert raw(store, "MATCH (t:Token {headword: 'pistis'}) RETURN count(t) AS n") == [{"n": 2}]
