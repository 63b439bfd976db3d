import pytest

import mpwa_graphdb as mpwa
from tests import derived, graphs, trees

KOIRA = "MATCH (x:Token {form: 'koira'})-[link:LINK]-(y {form: 'dog'}), (x)-[of:FORM_OF]->(w) "
CAT = "MATCH (z:Token {form: 'cat'})-[:FORM_OF]->(v) "
DAMAGE = [
    KOIRA + "DELETE link",
    KOIRA + "CREATE (x)-[:LINK]->(y)",
    KOIRA + "CREATE (y)-[:ATTACHED]->(x)",
    KOIRA + CAT + "CREATE (x)-[:LINK]->(z)",
    KOIRA + "DELETE of",
    KOIRA + CAT + "CREATE (x)-[:FORM_OF]->(v)",
    KOIRA + "DETACH DELETE w",
    KOIRA + "SET w.count = 7",
    KOIRA + "CREATE (twin:Lexeme) SET twin = properties(w)",
    KOIRA + "MATCH (w)-[r:RENDERED_AS]-() SET r.share = 0.1",
    CAT + "MATCH (w:Lexeme {form: 'Hund'}) CREATE (w)-[:RENDERED_AS {count: 1}]->(v)",
    "MATCH ()-[best:BEST]->() WITH best LIMIT 1 DELETE best",
    "MATCH ()-[head:HEAD]->() SET head.rel = 'obj'",
    "MATCH (language:Language {code: 'fin'}) DETACH DELETE language",
    "CREATE (:Lexeme {form: 'a', forms: ['a'], edition: 'gone', count: 1})",
]


@pytest.mark.parametrize("statement", DAMAGE)
def test_damage_to_the_derived_graph_is_found_and_repaired(tiny, tmp_path, statement):
    parsed = ["the the DET _ 2 det", "dog dog NOUN _ 3 nsubj", "sleeps sleep VERB _ 0 root"]
    trees.annotate(tiny, tmp_path, "eng", {"1": parsed})
    census = graphs.census(tiny)
    mpwa.run_cypher(tiny, statement, write=True)
    assert {fault.kind for fault in mpwa.check(tiny).faults} == {"derived"}
    report = mpwa.check(tiny, repair=True)
    assert report.ok and report.repaired
    assert graphs.census(tiny) == census
    derived.assert_in_step(tiny)
