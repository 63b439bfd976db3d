"""Editions that join verses which others have one by one, through every command."""

import csv
import json

import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.store.isolation import writing
from mpwa_graphdb.store.links import rewrite_verses
from mpwa_graphdb.values.links import Kind, Link, Links
from mpwa_graphdb.workflows.explore import correct
from mpwa_graphdb.workflows.explore.browse import view
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from tests import graphs
from tests.demo_lines import LINES
from tests.graph_copies import build_once

# The spans of each edition. Those of eng and fin at 8 to 10 overlap, and deu is a bridge.
SPANS = {"eng": [(4, 5), (8, 9)], "fin": [(1, 2), (9, 10)], "deu": [(2, 3), (13, 14)], "swe": []}
EDGES = """
    MATCH (a:Segment {edition: 'eng'})<-[:IN]-(x)-[:LINK|ATTACHED]-(y)-[:IN]->(b {edition: 'fin'})
    RETURN a.verse AS a, x.position AS i, b.verse AS b, y.position AS j, x.form AS x, y.form AS y
"""


def id_of(line):
    return f"40{(line - 1) // 50 + 1:03}{(line - 1) % 50 + 1:03}"


def write(folder, language, spans, edit=lambda text: text):
    lines = dict(enumerate(LINES[language], 1))
    for first, last in spans:
        lines[first] = " ".join(lines[line] for line in range(first, last + 1))
        lines |= dict.fromkeys(range(first + 1, last + 1), "")
    folder.mkdir(exist_ok=True)
    rows = "".join(f"{id_of(line)}\t{text}\n" for line, text in lines.items())
    (folder / f"{language}.txt").write_text(edit(rows), encoding="utf-8")
    return folder / f"{language}.txt"


@pytest.fixture
def files(tmp_path):
    return [write(tmp_path, language, spans) for language, spans in SPANS.items()]


@pytest.fixture
def joined(store, files):
    def build():
        mpwa.load(store, files, versification="none", tokenised=False)
        mpwa.predict(store, "eng-fin", aligner="thot")

    return build_once(store, "joined verses", build)


def edges(store):
    return {tuple(row.values()) for row in mpwa.run_cypher(store, EDGES)}


def exported(store, **options):
    rows = csv.DictReader(mpwa.export(store, "eng-fin", format="csv", **options))
    columns = "verse", "first_position", "second_verse", "second_position"
    cells = ([row[name] for name in (*columns, "first_form", "second_form")] for row in rows)
    return {(a, int(i), b, int(j), x, y) for a, i, b, j, x, y in cells}


def test_every_verse_of_a_group_is_linked_in_the_graph_and_in_the_exports(joined):
    found = edges(joined)
    assert found == exported(joined)
    met = {(int(a[5:]), int(b[5:])) for a, _, b, *_ in found if a < id_of(11)}
    assert met >= {(1, 1), (2, 1), (3, 3), (4, 4), (4, 5), (8, 8), (8, 9), (10, 9)}
    ids = [line.split("\t")[0] for line in mpwa.export(joined, "eng-fin")]
    assert ids[:7] == list(map(id_of, (1, 3, 4, 6, 7, 8, 11)))
    assert mpwa.check(joined).faults == ()


def test_the_links_of_a_group_are_those_of_its_verses_apart(joined, tmp_path):
    apart = [write(tmp_path / "apart", language, []) for language in SPANS]
    plain = mpwa.predict_texts(apart, aligner="thot", tokenised=False, versification="none")
    wanted = {pair for verse in plain[:14] for pair in verse.word_pairs}
    found = {(x, y) for a, *_, x, y in edges(joined) if a <= id_of(14)}
    assert len(found & wanted) > 0.85 * len(found | wanted)


def test_a_verse_inside_a_span_opens_its_group(joined, cli):
    for pair in ("eng-fin", "fin-eng", None):
        verse = mpwa.show(joined, "Matthew 1:2", pair)
        assert (verse.id, verse.segments["eng"].through) == (id_of(1), id_of(2))
        assert len(verse.word_pairs) == len(verse.links) > 6
    assert [v.id for v in mpwa.show_passage(joined, "Matthew 1:5-6", "eng-fin")] == [
        id_of(4),
        id_of(6),
    ]
    assert "Matthew 1:8–10" in mpwa.interlinear(joined, "Matthew 1:9", "eng-fin")
    rows = mpwa.query(joined, "verse", verse="Matthew 1:2")
    assert {row["edition"]: row["verse"] for row in rows}["fin"] == id_of(1)
    assert mpwa.query(joined, "provenance", verse="Matthew 1:2", source="fin", target="eng")


def test_the_viewer_draws_and_saves_a_group(joined):
    found = view(joined, "Matthew 1:10", "eng-fin", beside=["deu"])
    sizes = {name: len(segment.tokens) for name, segment in found.verse.segments.items()}
    assert (found.verse.id, found.next) == (id_of(8), id_of(11))
    for (first, second), links in found.others.items():
        assert max(link.first for link in links) in range(sizes[first] - 3, sizes[first])
        assert max(link.second for link in links) < sizes[second]
    last = Link(sizes["eng"] - 2, sizes["fin"] - 2, Kind.SURE)
    correct.correct(joined, "eng-fin", id_of(8), [Link(0, 0, Kind.SURE), last], found.revision)
    met = {(a, b) for a, _, b, *_ in edges(joined) if id_of(8) <= a <= id_of(10)}
    assert met == {(id_of(8), id_of(8)), (id_of(10), id_of(9))}
    assert mpwa.check(joined).faults == ()
    correct.put_back(joined, "eng-fin", id_of(8), view(joined, id_of(8), "eng-fin").revision)
    assert edges(joined) == exported(joined, run="latest")


def test_queries_count_the_words_of_a_group_once(joined):
    word = mpwa.show(joined, id_of(5), "eng-fin").word_pairs[-2][0]
    asked = {"word": word, "source": "eng", "target": "fin"}
    by_file, by_run = (
        mpwa.query(joined, "concordance", **asked, links=links) for links in ("best", "latest")
    )
    assert by_file == by_run
    [row] = (row for row in by_file if row["verse"] == id_of(4))
    assert row["counterparts"] and f"⟦{row['counterparts'][0]}⟧" in row["translation"]
    counted = [mpwa.query(joined, "translations", **asked, links=k) for k in ("best", "latest")]
    assert counted[0] == counted[1]
    coverage = mpwa.query(joined, "coverage", source="eng", target="fin")
    assert [row["tokens"] for row in coverage] == [e.tokens for e in mpwa.editions(joined)[:2]]
    assert mpwa.review_term(joined, "eng-fin", word)
    assert {each.verse for each in mpwa.review(joined, "eng-fin", 999)} <= {
        *map(id_of, range(1, 201))
    }


@pytest.mark.parametrize("pair", ["eng-fin", "fin-eng"])
@pytest.mark.parametrize("format", ["pharaoh", "burrito", "usfm", "clear"])
def test_an_export_of_groups_comes_back_on_the_same_words(joined, tmp_path, pair, format):
    [path, *_] = mpwa.export(joined, pair, format=format, output=tmp_path / "links.out")
    mpwa.import_links(joined, path, pair, kind="gold", format=format)
    best, gold = (
        {link for link in exported(joined, run=run) if link[0] <= id_of(10) and link[4].isalpha()}
        for run in ("latest", "gold")
    )
    assert {link for link in best if link[5].isalpha()} <= gold
    assert len(gold) < 1.2 * len(best)


def test_gold_with_a_line_for_each_verse_of_a_span_is_one_groups(joined, tmp_path):
    (tmp_path / "gold").write_text(f"{id_of(1)}\t0-0\n{id_of(2)}\t1-6\n")
    assert mpwa.import_links(joined, tmp_path / "gold", "eng-fin", kind="gold").verses == 1
    found = {link[:4] for link in exported(joined, run="gold")}
    assert found == {(id_of(1), 0, id_of(1), 0), (id_of(2), 1, id_of(1), 6)}


def test_other_methods_link_groups_too(joined):
    for method in ("adad", "vote"):
        run = mpwa.predict(joined, "eng-fin", method=method)
        met = {(a, b) for a, _, b, *_ in exported(joined, run=run.id)}
        assert met >= {(id_of(2), id_of(1)), (id_of(4), id_of(5))}
        mpwa.prefer_run(joined, run.id)
        assert edges(joined) == exported(joined, run=run.id)


def test_a_draft_keeps_a_groups_links_also_when_it_divides_it(joined, tmp_path):
    before = edges(joined)
    added = write(tmp_path, "eng", SPANS["eng"], lambda text: text.replace("\t", "\tSo ", 1))
    mpwa.load(joined, added, versification="none", tokenised=False, yes=True)
    moved = {(a, i + (a == id_of(1)), *rest) for a, i, *rest in before}
    assert exported(joined, run="latest") == moved
    mpwa.load(joined, write(tmp_path, "fin", []), versification="none", tokenised=False, yes=True)
    mpwa.predict(joined, "eng-fin", aligner="thot")
    assert {(a, b) for a, _, b, *_ in edges(joined)} >= {(id_of(k), id_of(k)) for k in (1, 2, 10)}
    assert edges(joined) == exported(joined)
    assert mpwa.check(joined).faults == ()


def test_groups_that_an_earlier_format_left_out_are_aligned_before_predicting(joined):
    [run] = (r for r in mpwa.runs(joined) if (r.kind, r.editions) == ("alignment", ("eng", "fin")))
    pair = Catalogue.of(joined).pair("eng-fin")
    with writing(joined):
        rewrite_verses(joined, run, pair, Links.from_dict({}), without=list(pair.groups))
    assert (id_of(2), id_of(1)) not in {(a, b) for a, _, b, *_ in exported(joined, run="aligned")}
    mpwa.predict(joined, "eng-fin")
    assert (id_of(2), id_of(1)) in {(a, b) for a, _, b, *_ in exported(joined, run="aligned")}


def test_groups_outlive_a_backup_and_a_repair(joined, tmp_path):
    before = edges(joined)
    mpwa.backup(joined, tmp_path / "a.mpwa")
    mpwa.restore(joined, tmp_path / "a.mpwa", yes=True)
    assert edges(joined) == before
    damage = "MATCH (:Segment {verse: $id})<-[:IN]-()-[link:PREDICTED|LINK]->() DELETE link"
    mpwa.run_cypher(joined, damage, {"id": id_of(2)}, write=True)
    report = mpwa.check(joined, repair=True)
    assert report.repaired and report.ok
    assert edges(joined) == before


@pytest.mark.slow
def test_a_bulk_import_makes_the_same_graph_of_groups(store, files, cli):
    mpwa.build(store, files, source="eng", aligner="thot", versification="none", tokenised=False)
    assert (id_of(2), id_of(1)) in {(a, b) for a, _, b, *_ in edges(store)}
    assert edges(store) == exported(store)
    assert mpwa.check(store).faults == ()
    last = (
        "MATCH (s:Segment)<-[:IN]-(t) WHERE substring(s.text, t.start, t.end - t.start) <> t.form"
    )
    assert graphs.value(store, f"{last} RETURN count(t)") == 0
    shown = json.loads(cli("show", "Matthew 1:2", "--pair", "eng-fin", "--json").out)
    assert len(shown["segments"]["eng"]["offsets"]) == len(shown["segments"]["eng"]["tokens"])
