import networkx
import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.server.local import LocalServer
from tests import graphs, trees

RENDERINGS = """MATCH (a:Lexeme)-[r:RENDERED_AS]->(b:Lexeme)
    RETURN properties(a) AS a, properties(r) AS r, properties(b) AS b
    ORDER BY a.edition, a.form, b.edition, b.form"""


@pytest.fixture
def forest(store, tmp_path):
    trees.build(store, tmp_path)
    mpwa.find_features(store, "grc")
    return store


def test_graphml_has_the_words_with_their_counts_and_the_languages(forest, tmp_path, cli):
    path = tmp_path / "words.graphml"
    assert "fits Aura Free" in cli("bloom", "--words", "-o", path).err
    graph = networkx.read_graphml(path)
    edges = {
        (graph.nodes[a]["label"], graph.nodes[b]["label"]): data
        for a, b, data in graph.edges(data=True)
    }
    assert (edges["δένδρον", "puu"]["count"], edges["δένδρον", "puu"]["share"]) == (2, 1.0)
    assert edges["Finnish", "Order of Object and Verb"]["value"] == "OV"
    assert (trees.INJECTION, trees.INJECTION) in edges
    cli("bloom", "--words", "--editions", "grc,fin", "--min-count", "2", "-o", path)
    words = networkx.read_graphml(path).nodes(data=True)
    assert {data["label"] for _, data in words if data["kind"] == "Lexeme"} == {
        *("δένδρον", "ξύλον", "puu", "βλέπω", "näkee", "ἄνθρωπος", "mies")
    }


def test_a_store_with_texts_is_not_written_over(forest, cli):
    before = graphs.census(forest)
    with pytest.raises(mpwa.MpwaError, match="has texts"):
        mpwa.export_words(forest, forest)
    assert graphs.census(forest) == before
    assert "go with --words" in cli("bloom", "--min-count", "2", status=1).err


@pytest.mark.slow
def test_another_server_gets_the_words_without_the_tokens(forest, tmp_path, cli, monkeypatch):
    server = LocalServer(tmp_path / "other")
    try:
        with mpwa.connect(server.home) as other:
            monkeypatch.setenv("NEO4J_PASSWORD", other.login.password)
            for _ in range(2):
                cli("bloom", "--words", "--to", other.login.uri)
                assert mpwa.run_cypher(other, RENDERINGS) == mpwa.run_cypher(forest, RENDERINGS)
            census = graphs.census(other)
            assert "Token" not in census and census["HAS"] == graphs.census(forest)["HAS"]
    finally:
        server.stop()
