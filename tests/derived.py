"""Compares the derived graph with what `export` writes, without the code that derives it."""

import csv
from collections import Counter

import mpwa_graphdb as mpwa
from mpwa_graphdb.workflows.shared.outdated import Outdated

EDGES = """
MATCH (x:Token {edition: $first})-[link:LINK|ATTACHED]-(y:Token {edition: $second})
MATCH (x)-[:IN]->(segment)
RETURN segment.verse AS verse, x.position AS i, y.position AS j, type(link) = 'LINK' AS core"""
COUNTED = """
MATCH (a)<-[:FORM_OF]-(x)-[:LINK]->(y)-[:FORM_OF]->(b)
WITH a, b, count(*) AS count, count(DISTINCT x) AS xs, count(DISTINCT y) AS ys
RETURN a.edition, a.form, b.edition, b.form, count,
  toFloat(xs) / COUNT { (a)<-[:FORM_OF]-()-[:IN]->()-[:BEST]-({edition: b.edition}) } AS share,
  toFloat(ys) / COUNT { (b)<-[:FORM_OF]-()-[:IN]->()-[:BEST]-({edition: a.edition}) } AS back"""
STORED = """
MATCH (a)-[r:RENDERED_AS]->(b)
RETURN a.edition, a.form, b.edition, b.form, r.count, r.share, r.reverse_share"""
ASTRAY = """
RETURN COUNT { (t:Token)
    WHERE COUNT { (t)-[:FORM_OF]->() } <> toInteger(t.form =~ '.*[\\p{L}\\d].*') }
  + COUNT { (t)-[:FORM_OF]->(w) WHERE t.edition <> w.edition }
  + COUNT { (w:Lexeme) WHERE w.count <> COUNT { (w)<-[:FORM_OF]-() } } AS astray"""


def rows(store, statement, **parameters):
    return Counter(tuple(row.values()) for row in mpwa.run_cypher(store, statement, parameters))


def exported(store, first, second):
    lines = mpwa.export(store, f"{first}:{second}", format="csv")
    return Counter(
        (
            row["verse"],
            int(row["first_position"]),
            int(row["second_position"]),
            row["core"].lower() != "false",
        )
        for row in csv.DictReader(line.removeprefix("\ufeff") for line in lines)
    )


def assert_in_step(store):
    """Returns how many pairs could be compared. `export` refuses one whose links are outdated."""
    runs = [run for run in mpwa.runs(store) if len(run.editions) == 2 and not run.packed]
    best = [run for run in runs if run.corrected or run.kind in ("alignment", "prediction")]
    compared = edges = 0
    for first, second in {tuple(sorted(run.editions)) for run in best}:
        stored = rows(store, EDGES, first=first, second=second)
        edges += stored.total()
        try:
            assert stored == exported(store, first, second), (first, second)
            compared += 1
        except Outdated:
            pass
    assert rows(store, "RETURN COUNT { ()-[:LINK|ATTACHED]->() }") == {(edges,): 1}
    assert rows(store, STORED) == rows(store, COUNTED)
    assert rows(store, ASTRAY) == {(0,): 1}
    return compared
