from collections import defaultdict

import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.store.connection import Login, Refused
from mpwa_graphdb.workflows.explore import concepts
from tests import graphs


def projections(store):
    return graphs.value(store, "CALL gds.graph.list() YIELD graphName RETURN count(*)")


def groups(rows):
    found = defaultdict(set)
    for row in rows:
        found[row["verse"], row["concept"]].update(row["words"])
    return list(found.values())


def test_concepts_join_words_that_only_a_bridge_links_and_record_their_origin(tiny, cli):
    alignments = tuple(run.id for run in mpwa.runs(tiny))
    assert groups(cli("concepts", "1", "--json").json) == [
        {"ה", "the", "der"},
        {"koira", "כלב", "dog", "Hund"},
        {"nukkuu", "ישן", "sleeps"},
    ]
    run = mpwa.runs(tiny)[-1]
    assert (run.kind, run.inputs, run.verses, len(run.editions)) == ("concepts", alignments, 1, 4)
    assert run.links == graphs.census(tiny)["MEANS"] == 10
    assert projections(tiny) == 0
    assert "1, concept 2: Hund\n  deu-x-test  Hund\n" in cli("concepts", "1-2").out
    assert len(groups(mpwa.query(tiny, "concepts"))) == 7


def test_one_wrong_link_does_not_merge_two_concepts(store, tmp_path):
    texts = {language: {"1": f"{language}0 {language}1"} for language in ("fin", "eng", "deu")}
    links = {"fin-eng": "0-0 1-1 0-1", "fin-deu": "0-0 1-1", "eng-deu": "0-0 1-1"}
    graphs.build(store, tmp_path, texts, {pair: {"1": row} for pair, row in links.items()})
    run = mpwa.find_concepts(store, "1")
    found = groups(mpwa.query(store, "concepts", run=run.id))
    assert found == [{"fin0", "eng0", "deu0"}, {"fin1", "eng1", "deu1"}]
    mpwa.drop_run(store, run.id)
    assert "Concept" not in graphs.census(store)


def test_a_failure_leaves_no_projection_and_no_concept(tiny, monkeypatch):
    before, write = graphs.census(tiny), concepts.write_concepts

    def interrupted(store, *arguments):
        write(store, *arguments)
        assert projections(store) == 1
        raise KeyboardInterrupt

    monkeypatch.setattr(concepts, "write_concepts", interrupted)
    with pytest.raises(KeyboardInterrupt):
        mpwa.find_concepts(tiny, "1-2")
    assert (projections(tiny), graphs.census(tiny)) == (0, before)


@pytest.mark.parametrize(("host", "explained"), [("a.databases.neo4j.io", True), ("db", False)])
def test_a_refusal_by_aura_is_explained(host, explained):
    explaining = concepts.explaining_aura(Login(f"neo4j+s://{host}"))
    with pytest.raises(mpwa.MpwaError, match="no memory") as raised, explaining:
        raise Refused("no memory")
    assert ("Run it on a local store" in str(raised.value)) == explained


def test_a_passage_without_verses_or_links_is_refused(store, tmp_path):
    graphs.build(store, tmp_path, graphs.TINY_TEXTS)
    with pytest.raises(mpwa.MpwaError, match="no verse in 'John 3'"):
        mpwa.find_concepts(store, "John 3")
    with pytest.raises(mpwa.MpwaError, match="no aligned words"):
        mpwa.find_concepts(store, "1")
    assert (projections(store), mpwa.runs(store)) == (0, [])


def test_the_concepts_of_a_replaced_alignment_are_refused_until_they_are_found_again(
    tiny, tmp_path, cli
):
    run = mpwa.find_concepts(tiny, "1")
    graphs.import_rows(tiny, tmp_path, "fin-heb", {"1": "0-1", "2": "0-1"})
    assert "mpwa-db concepts 1" in cli("query", "concepts", status=1).err
    cli("query", "concepts", "--run", run.id)
    cli("concepts", "1")
    cli("query", "concepts")
