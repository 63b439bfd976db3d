import random
import shlex
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.store import links, runs, verse_links
from mpwa_graphdb.store.isolation import writing
from mpwa_graphdb.values.links import Kind, Link, Links
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from tests import graphs
from tests.graph_copies import build_once

# In `whole`, r5 aligns fin-heb, r10 is its gold and r11 its prediction.
GOLD = {"1": "0-1 1p2", "2": "0-1"}
KOIRA_HE = "MATCH (x:Token {form: 'koira'}), (y:Token {form: 'ה'})-[:IN]->({verse: '1'}) "
KOIRA_FISH = "MATCH (x:Token {form: 'koira'}), (y:Token {form: 'דג'}) "
ALIGNED = "MATCH (x:Token {form: 'nukkuu'})-[link:ALIGNED {run: 'r5'}]->(y) "
PAIRED = "MATCH (a)-[p:PAIRED {run: 'r5', verse: '1'}]->(b) "
GOLD_PAIRED = PAIRED.replace("r5", "r10")
SEGMENT = "MATCH (s:Segment {edition: 'fin-x-test', verse: '1'}) "


@pytest.fixture
def whole(tiny, tmp_path):
    def build():
        graphs.import_rows(tiny, tmp_path, "fin-heb", GOLD, "gold")
        mpwa.predict(tiny, "fin-heb", method="adad")

    return build_once(tiny, "tiny, with gold and a prediction", build)


def damage(store, statement):
    store.transact(lambda tx: tx.run_text(statement, {}))


def state(store):
    """Every token and edge, whichever way it points."""
    edges = """MATCH (x:Token)-[:IN]->(s)-[:OF]->(v) OPTIONAL MATCH (x)-[e]-(y:Token)
        RETURN v.id, properties(x) AS x, type(e), properties(e) AS e, y.form"""
    rows = [
        [sorted(cell.items()) if isinstance(cell, dict) else cell for cell in row.values()]
        for row in mpwa.run_cypher(store, edges)
    ]
    counts = [(run.id, run.verses, run.links) for run in mpwa.runs(store)]
    return sorted(rows, key=repr), graphs.census(store), counts, mpwa.editions(store)


def kinds(faults):
    return {fault.kind for fault in faults}


def write(store, kind, verses):
    pair = Catalogue.of(store).pair("fin-heb")
    return links.write_run(store, Run(kind, "import", pair.names), pair, [Links.from_dict(verses)])


def test_an_empty_store_has_no_faults(store):
    assert mpwa.check(store).ok


def test_a_sound_store_has_no_faults_in_any_number_of_batches(store, tmp_path, monkeypatch):
    graphs.build(store, tmp_path, *graphs.random_graph(3, ("fin", "heb", "eng")))
    mpwa.predict(store, "fin-heb", method="wadad")
    monkeypatch.setattr(verse_links, "SEGMENTS_A_BATCH", 20)
    report = mpwa.check(store, repair=True)
    assert (report.faults, report.repaired, report.out_of_step) == ((), (), ())


@pytest.mark.parametrize(
    ("statement", "kind"),
    [
        (ALIGNED + "CREATE (x)-[:ALIGNED {run: 'r5', weight: 1.0}]->(y)", "duplicate"),
        (ALIGNED + "CREATE (y)-[:ALIGNED {run: 'r5', weight: 1.0}]->(x)", "duplicate"),
        (ALIGNED + "CREATE (x)-[:ALIGNED]->(y)", "stray"),
        (ALIGNED + "CREATE (x)-[:PREDICTED {run: 'r99'}]->(y)", "stray"),
        (ALIGNED + "CREATE (x)-[:PREDICTED {run: 'r5'}]->(y)", "duplicate"),
        (ALIGNED + "DELETE link", "mismatch"),
        (ALIGNED + "SET link.weight = 0.5", "mismatch"),
        (KOIRA_HE + "CREATE (x)-[:ALIGNED {run: 'r5', weight: 1.0}]->(y)", "mismatch"),
        (KOIRA_HE + "CREATE (x)-[:ALIGNED {run: 'r6', weight: 1.0}]->(y)", "misplaced"),
        (KOIRA_FISH + "CREATE (x)-[:ALIGNED {run: 'r5', weight: 1.0}]->(y)", "misplaced"),
        (KOIRA_FISH + "CREATE (x)-[:GOLD {run: 'r10', sure: true}]->(y)", "misplaced"),
        ("MATCH ()-[e:PREDICTED {added: true}]->() SET e.added = false", "mismatch"),
        ("MATCH ()-[e:PREDICTED {added: true}]->() SET e.core = false", "mismatch"),
        ("MATCH ()-[e:GOLD]->() DELETE e", "mismatch"),
        (PAIRED + "CREATE (a)-[q:PAIRED]->(b) SET q = properties(p)", "malformed"),
        (PAIRED + "CREATE (a)-[:PAIRED {run: 'r99', verse: '1', links: [3]}]->(b)", "stray"),
        (PAIRED + "CREATE (a)-[:PAIRED]->(b)", "stray"),
        (GOLD_PAIRED + "DELETE p", "mismatch"),
        (GOLD_PAIRED + "SET p.links = ['nonsense']", "malformed"),
        (GOLD_PAIRED + "SET p.verse = '7'", "malformed"),
        ("MATCH (r:Run {id: 'r5'}) SET r.links = 99", "count"),
        ("MATCH (e:Edition {language: 'fin'}) SET e.tokens = 99", "count"),
        ("MATCH (t:Token {form: 'koira'}) DETACH DELETE t", "tokens"),
        ("MATCH (t:Token {form: 'koira'}) SET t.position = 1", "tokens"),
        ("MATCH (t:Token {form: 'koira'}) SET t.form = 'susi'", "tokens"),
        ("MATCH (:Token {form: 'koira'})-[place:IN]->() DELETE place", "orphan"),
        (SEGMENT + "CREATE (s)<-[:IN]-(:Token {form: 'x', position: 2})", "tokens"),
        (SEGMENT + "MATCH (s)-[place:OF]->() DELETE place", "tokens"),
        (SEGMENT + "MATCH (s)-[place:FROM]->() DELETE place", "tokens"),
        ("CREATE (:Segment {edition: 'gone', edition_id: 77})<-[:IN]-(:Token)", "orphan"),
        (KOIRA_HE + "CREATE (x)-[:MEANS]->(:Concept {run: 'r99'})", "orphan"),
        ("CREATE (:HiddenEdition {id: 77, name: 'half'})", "unfinished"),
        ("CREATE (:Run {id: 'r77', status: 'running', editions: []})", "unfinished"),
    ],
)
def test_damage_is_found_and_only_repair_undoes_it(whole, statement, kind):
    sound = state(whole)
    damage(whole, statement)
    damaged = state(whole)
    assert kind in kinds(mpwa.check(whole).faults)
    assert state(whole) == damaged
    report = mpwa.check(whole, repair=True)
    assert report.ok and kind in kinds(report.repaired)
    assert state(whole) == sound


@pytest.mark.parametrize(
    ("statement", "advice"),
    [
        (PAIRED + "DELETE p", "runs drop r5"),
        (PAIRED + "SET p.links = [900003]", "runs drop r5"),
        (SEGMENT + "SET s.text = 'three new words'", "editions remove fin-x-test"),
        ("MATCH (s:Segment {edition: 'eng-x-test', verse: '1'}) DETACH DELETE s", "remove eng"),
        ("MATCH (e:Edition {language: 'fin'}) DETACH DELETE e", "runs drop r10"),
        ("MATCH (r:Run {id: 'r11'}) SET r.kind = 'model'", "runs drop r11"),
        ("MATCH (r:Run {id: 'r11'}) SET r.kind = 'concepts'", "runs drop r11"),
    ],
)
def test_what_cannot_be_repaired_stays_a_fault_and_costs_no_gold(whole, statement, advice):
    damage(whole, statement)
    report = mpwa.check(whole, repair=True)
    assert any(advice in fault.advice for fault in report.faults)
    assert all(fault.advice for fault in report.faults)
    assert mpwa.check(whole).faults == report.faults
    assert graphs.census(whole)["GOLD"] == 3


@pytest.mark.parametrize(
    ("statement", "first_verse"),
    [
        (KOIRA_HE + "CREATE (y)-[:GOLD {sure: false}]->(x)", "0p0 0-1 1p2"),
        (KOIRA_HE + "CREATE (x)-[:GOLD {run: 'r10'}]->(y)", "0-0 0-1 1p2"),
        ("MATCH (r:Run {kind: 'gold'}) DELETE r", GOLD["1"]),
        ("MATCH (r:Run {kind: 'gold'}), ()-[e:GOLD]->() DELETE r, e", GOLD["1"]),
    ],
)
def test_gold_outside_a_run_is_saved(whole, statement, first_verse):
    damage(whole, statement)
    assert mpwa.check(whole, repair=True).ok
    assert graphs.exported(whole, "fin-heb", "gold") == GOLD | {"1": first_verse}


def test_gold_that_left_no_trace_is_reported_as_lost(whole, caplog):
    damage(whole, GOLD_PAIRED + "MATCH (a)<-[:IN]-()-[e:GOLD]->() DELETE e, p")
    assert mpwa.check(whole, repair=True).ok
    assert "r10 has 2 gold link(s) fewer" in caplog.text


def test_of_two_alignments_of_a_pair_the_newer_stays(whole):
    write(whole, "alignment", {"1": [(1, 2)]})
    assert kinds(mpwa.check(whole, repair=True).repaired) == {"superseded"}
    assert graphs.value(whole, ALIGNED.replace(" {run: 'r5'}", "") + "RETURN count(*)") == 2


def test_two_gold_runs_are_merged_unless_they_disagree(tiny):
    write(tiny, "gold", {"1": [Link(0, 1, Kind.SURE)]})
    write(tiny, "gold", {"2": [Link(1, 2, Kind.SURE)]})
    assert kinds(mpwa.check(tiny, repair=True).repaired) == {"superseded"}
    assert graphs.exported(tiny, "fin-heb", "gold") == {"1": "0-1", "2": "1-2"}
    write(tiny, "gold", {"2": [Link(0, 0, Kind.SURE)]})
    [fault] = mpwa.check(tiny, repair=True).faults
    assert "disagree" in fault.advice and graphs.census(tiny)["GOLD"] == 3


def test_a_live_writers_work_is_waited_for_and_is_no_fault(tiny):
    begun = threading.Event()

    def check():
        with mpwa.connect() as own:
            begun.wait()
            return mpwa.check(own)

    with ThreadPoolExecutor(1) as pool:
        report = pool.submit(check)
        with writing(tiny):
            run = runs.begin(tiny, Run("prediction", "adad", ("fin-x-test", "heb-x-test")))
            begun.set()
            with pytest.raises(TimeoutError):
                report.result(timeout=1)
            runs.finish(tiny, run)
        assert report.result().ok


def test_a_chapter_out_of_step_is_a_warning(store, tmp_path, cli):
    rng = random.Random(0)
    text = {
        f"4300{chapter}{verse:03}": " ".join(["sana"] * rng.randint(2, 40))
        for chapter, verses in {1: 51, 2: 25, 3: 36}.items()
        for verse in range(1, verses + 1)
    }
    shifted = text | {f"43002{v:03}": text[f"43002{v + 1:03}"] for v in range(1, 25)}
    texts = {"fin": shifted, "eng": text, "deu": text, "swe": text}
    mpwa.load(store, graphs.write_texts(tmp_path, texts), versification="none")
    assert "Warning: fin-x-test, John 2, looks out of step" in cli("check").out
    [suspect] = cli("check", "--json").json["out_of_step"]
    assert (suspect["edition"], suspect["chapter"], suspect["shift"]) == ("fin-x-test", "John 2", 1)


def test_the_command_fails_on_a_fault_and_says_what_to_do(whole, cli):
    assert cli("check").out == "No faults.\n"
    damage(whole, ALIGNED + "DELETE link")
    assert "check --repair" in cli("check", status=1).out
    assert cli("check", "--json", status=1).json["faults"][0]["subject"] == "r5"
    assert cli("check", "--repair").out.splitlines() == [
        "Repaired: r5: edges differ from the packed links in verse 1.",
        "No faults are left.",
    ]
    damage(whole, PAIRED + "DELETE p")
    assert "This cannot be repaired." in cli("check", "--repair", status=1).out


def test_a_failed_index_is_a_fault_and_its_advice_mends_it(tiny, cli):
    for statement in (
        "DROP INDEX mpwa_token_word",
        f"MATCH (t:Token {{form: 'kissa'}}) SET t.word = '{'x' * 9000}'",
        "CREATE INDEX mpwa_token_word FOR (token:Token) ON (token.word)",
    ):
        tiny.transact(lambda tx, statement=statement: tx.run_text(statement, {}))
    with pytest.raises(mpwa.MpwaError):
        tiny.write("store/await_indexes")
    [fault] = mpwa.check(tiny).faults
    mpwa.remove_edition(tiny, "fin-x-test", yes=True)
    cli(*shlex.split(fault.advice.partition("run: mpwa-db ")[2]))
    assert fault.kind == "index"
    assert tiny.read("store/read_indexes")[0]["has_words"] and mpwa.check(tiny).ok
