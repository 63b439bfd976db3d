"""The quick ways to write and read links give what the plain ways do."""

import random

import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.store import links as stored
from mpwa_graphdb.store.links import Part, read_links, read_many, write_run, write_together
from mpwa_graphdb.values.links import Kind, Link, Links
from mpwa_graphdb.values.runs import KINDS, Run
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from tests import graphs

EDGES = """
MATCH (s)<-[:IN]-(x)-[link:ALIGNED {run: $run}]->(y)
RETURN s.verse, x.edition, x.position, y.edition, y.position, link.weight
ORDER BY s.verse, x.position, y.position
"""


def test_runs_written_together_are_those_written_one_by_one(store, tmp_path, monkeypatch):
    monkeypatch.setattr(stored, "BATCH", 7)
    texts, _ = graphs.random_graph(5, ("fin", "heb", "eng"))
    texts["eng"] = dict(list(texts["eng"].items())[8:])
    graphs.build(store, tmp_path, texts)
    rng, wholes = random.Random(0), []
    for name in ("fin-eng", "heb-eng", "heb-fin"):
        pair = Catalogue.of(store).pair(name)
        found = {
            verse: [
                Link(i, rng.randrange(pair.sizes(verse)[1]), rng.randint(1, 3), rng.random())
                for i in range(rng.randint(0, pair.sizes(verse)[0]))
            ]
            for verse in pair.verses
        }
        wholes.append(Part(mpwa.Run("alignment", "test", pair.names), pair, Links.from_dict(found)))

    def state(run):
        edges = mpwa.run_cypher(store, EDGES, {"run": run.id})
        return (
            run.verses,
            run.links,
            edges,
            read_links(store, run, run.editions[0], list(texts["fin"])),
        )

    apart = [write_run(store, run, pair, [links]) for run, pair, links in wholes]
    expected = list(map(state, apart))
    together = write_together(store, wholes, apart)
    assert list(map(state, together)) == expected
    assert [links for *_, links in expected] == [whole.links for whole in wholes]
    assert [len(edges) for _, _, edges, _ in expected] == [
        len(whole.links.of_kind(Kind.BOTH)) for whole in wholes
    ]
    assert mpwa.runs(store) == together


@pytest.mark.parametrize("prefixes", [[""], ["v", "Z", "é", "\uffee", "\U0001f600"]])
def test_reading_by_ranges_gives_what_reading_verse_by_verse_does(store, tmp_path, prefixes):
    verses = [f"{prefix}{number}" for number in range(1, 121) for prefix in prefixes][:120]
    graphs.build(store, tmp_path, {name: dict.fromkeys(verses, "a b c") for name in ("fin", "heb")})
    pair = Catalogue.of(store).pair("fin-heb")
    links = Links.from_dict({v: [(k % 3, k // 3 % 3)] for k, v in enumerate(verses) if k % 7})
    run = write_run(store, mpwa.Run("alignment", "test", pair.names), pair, [links])
    wanted = [(run, pair.names[0]), (run, pair.names[1])]
    for chosen in (verses, verses[::-3], verses[::25], verses[8:12], ["absent"], []):
        expected = links.within(chosen)
        assert read_many(store, wanted, chosen) == [expected, expected.swapped()]
        assert read_many(store, wanted, chosen, sorted(verses)) == [expected, expected.swapped()]
        assert read_links(store, run, pair.names[0], chosen) == expected


def test_a_packed_alignment_gets_its_edges_only_where_they_are_asked_for(tiny):
    pair = Catalogue.of(tiny).pair("eng-deu")
    links = Links.from_dict({"1": [(0, 0), (1, 1)], "2": [(1, 1)]})
    before = graphs.census(tiny)["ALIGNED"]
    run = stored.write_run(tiny, Run("alignment", "test", pair.names, packed=True), pair, [links])
    assert graphs.census(tiny)["ALIGNED"] == before
    for _ in range(2):
        stored.make_edges(tiny, [run], ["1"])
        assert graphs.census(tiny)["ALIGNED"] == before + 2
    assert mpwa.check(tiny).ok


def test_an_edge_says_whether_its_link_was_added_and_whether_it_is_core(tiny):
    pair, kinds = Catalogue.of(tiny).pair("eng-deu"), KINDS["prediction"]
    links = Links.from_dict({"2": [Link(n, n, kind) for n, kind in enumerate(kinds)]})
    stored.write_run(tiny, Run("prediction", "test", pair.names), pair, [links])
    edges = (
        "MATCH (x)-[p:PREDICTED]->() WITH p ORDER BY x.position RETURN collect([p.added, p.core])"
    )
    assert graphs.value(tiny, edges) == [[False, True], [True, True], [False, False], [True, False]]
    assert mpwa.check(tiny).ok
