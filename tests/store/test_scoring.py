import math

import networkx as nx
import numpy as np
import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.predictors.decoding import mutual_argmax
from mpwa_graphdb.store import scoring
from mpwa_graphdb.values.links import Kind
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from tests import graphs


def cells(store, statement, bridges=None):
    pair = Catalogue.of(store).pair("fin-heb")
    return pair, scoring.score(store, f"predict/{statement}", pair, pair.verses, bridges)


def scores(store, statement, bridges=None):
    found = cells(store, statement, bridges)[1]
    return {
        (v, link.first, link.second): link.weight for v, links in found.items() for link in links
    }


def networkx_scores(links):
    graph = nx.Graph()
    for pair, verses in links.items():
        a, b = pair.split("-")
        for verse, written in verses.items():
            for i, j in (map(int, link.split("-")) for link in written.split()):
                graph.add_edge((a, verse, i), (b, verse, j))
    candidates = [
        (x, y) for x in graph for y in graph if (x[0], y[0], x[1]) == ("fin", "heb", y[1])
    ]
    found = nx.adamic_adar_index(graph, candidates)
    return {(x[1], x[2], y[2]): score for x, y, score in found if score}


@pytest.mark.parametrize("seed", range(3))
def test_cypher_gds_and_networkx_agree_on_random_graphs(store, tmp_path, seed):
    texts, links = graphs.random_graph(seed)
    graphs.build(store, tmp_path, texts, links)
    expected = networkx_scores(links)
    assert len(expected) > 50
    assert scores(store, "adad") == pytest.approx(expected)
    assert scores(store, "adad_gds") == pytest.approx(expected)


@pytest.mark.parametrize("statement", ["adad", "adad_gds", "wadad"])
def test_the_database_decodes_as_python_does(store, tmp_path, statement):
    graphs.build(store, tmp_path, *graphs.random_graph(7, ("fin", "heb", "eng"), verses=60))
    pair, found = cells(store, statement)
    sizes = np.array([pair.sizes(verse) for verse in pair.verses], np.int32).T
    assert 0 < (found.kind == Kind.ADDED).sum() < len(found)
    assert (found.kind == Kind.ADDED).tolist() == mutual_argmax(found, sizes).tolist()


def test_wadad_with_unequal_weights_is_as_worked_out_on_paper(store, tmp_path):
    texts = {"fin": {"1": "x"}, "heb": {"1": "y0 y1"}, "eng": {"1": "z"}, "deu": {"1": "u"}}
    links = {
        "fin-eng": {"1": "0-0:0.5"},
        "heb-eng": {"1": "0-0:0.25 1-0:0.75"},
        "fin-deu": {"1": "0-0:0.9"},
        "deu-heb": {"1": "0-0:0.6"},
        "eng-deu": {"1": "0-0:0.5"},
    }
    graphs.build(store, tmp_path, texts, links)
    # S(z) = .5 + .25 + .75 + .5 = 2 and S(u) = .9 + .6 + .5 = 2, so each path is divided by ln 3.
    assert scores(store, "wadad") == pytest.approx(
        {("1", 0, 0): (0.75 + 1.5) / math.log(3), ("1", 0, 1): 1.25 / math.log(3)}
    )
    assert scores(store, "wadad", ["deu-x-test"]) == pytest.approx({("1", 0, 0): 1.5 / math.log(3)})


def test_links_of_no_weight_predict_nothing(store, tmp_path):
    texts = {"fin": {"1": "x"}, "heb": {"1": "y"}, "eng": {"1": "z"}}
    links = {"fin-eng": {"1": "0-0:0"}, "heb-eng": {"1": "0-0:0"}}
    graphs.build(store, tmp_path, texts, links)
    assert scores(store, "wadad") == {}


@pytest.mark.parametrize("statement", ["adad", "adad_gds", "wadad"])
def test_predictions_and_gold_never_change_a_score(tiny, tmp_path, statement):
    before = scores(tiny, statement)
    for pair in ("fin-heb", "eng-deu"):
        graphs.import_rows(tiny, tmp_path, pair, {"1": "0-0 1-1"}, "gold")
    mpwa.predict(tiny, "fin-eng", method="vote")
    mpwa.predict(tiny, "fin-heb", method="adad")
    assert scores(tiny, statement) == before
