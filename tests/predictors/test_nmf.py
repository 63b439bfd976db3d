import numpy as np
import pytest

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.predictors.nmf import Nmf, ratings
from mpwa_graphdb.predictors.verse_graph import verse_graphs
from mpwa_graphdb.values.links import Kind
from tests.predictors.toys import corpus, one_verse, predict, scores


def test_ratings_hold_the_diagonal_precise_links_and_negatives_from_the_linked_edition():
    [graph] = verse_graphs(one_verse("a b", "x y", {(0, 1): [(0, 1), (1, 0, Kind.FORWARD)]}))
    found = zip(*ratings(graph, 1, np.random.default_rng(0)), strict=True)
    diagonal = [(node, node, 5) for node in range(4)]
    assert list(found) == [*diagonal, (0, 3, 5), (3, 0, 5), (0, 2, 1), (3, 1, 1)]


@pytest.mark.parametrize("options", [{}, {"factors": 20, "epochs": 10, "negatives": 3, "seed": 7}])
def test_the_native_engine_gives_surprises_links_and_scores(options):
    pytest.importorskip("surprise")
    graphs, _ = corpus(verses=10, full=True)
    native = predict(Nmf(**options), graphs)
    plain = predict(Nmf(**options, engine="surprise"), graphs)
    assert native.keys.tolist() == plain.keys.tolist()
    assert native.weight == pytest.approx(plain.weight, abs=1e-3)


def test_the_seed_decides_the_result():
    graphs, _ = corpus(verses=5, full=True)
    assert predict(Nmf(seed=1), graphs) == predict(Nmf(seed=1), graphs) != predict(Nmf(), graphs)


def test_tokens_without_any_link_stay_unlinked():
    assert list(scores(predict(Nmf(), one_verse("a b", "x y", {(0, 1): [(0, 0)]})))) == [(0, 0)]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"factors": 0}, "'factors' must be at least 1"),
        ({"negatives": -1}, "'negatives' must be at least 0"),
        ({"engine": "gds"}, "Unknown engine 'gds'"),
    ],
)
def test_impossible_parameters_are_refused(options, message):
    with pytest.raises(MpwaError, match=message):
        Nmf(**options)
