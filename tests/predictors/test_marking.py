from dataclasses import replace

import numpy as np
import pytest

from mpwa_graphdb.predictors.consensus import Consensus
from mpwa_graphdb.predictors.marking import attached_by_score, attached_by_words
from mpwa_graphdb.values.links import Kind, Links
from tests.predictors.toys import corpus, one_verse, predict


@pytest.fixture(scope="module")
def fitted():
    return Consensus().fitted(corpus(verses=200)[0])


def test_articles_are_attached_and_their_nouns_are_core(fitted):
    graphs, _ = corpus(seed=1)
    links = predict(fitted, graphs)
    forms = np.array([graphs.words[1][v][j] for v, j in zip(links.rows, links.second, strict=True)])
    attached = np.isin(links.kind, (Kind.BASE_ATTACHED, Kind.ADDED_ATTACHED))
    assert attached[forms == "the"].mean() > 0.95
    assert attached[forms != "the"].mean() < 0.05


@pytest.mark.parametrize(
    ("second", "tags", "expected"),
    [
        pytest.param("the n1", None, [True, False], id="a frequent word is attached"),
        pytest.param("rare n1", None, [False, False], id="a rare word is not"),
        pytest.param("rare n1", [["AUX", "NOUN"]], [True, False], id="unless its tag says so"),
        pytest.param("the n1", [["NOUN", "NOUN"]], [False, False], id="tags overrule frequency"),
    ],
)
def test_only_a_function_word_is_attached(fitted, second, tags, expected):
    graphs = replace(one_verse("n1", second, {}), tags=(None, tags))
    links = Links.from_dict({"1": [(0, 0), (0, 1)]})
    found = attached_by_words(links, graphs, fitted.sides(graphs), fitted.lexicon)
    assert found.tolist() == expected


def test_by_scores_alone_only_a_much_weaker_neighbour_is_attached():
    scores = {0: 0.3, 1: 0.9, 2: 0.8, 7: 0.3}
    links = Links.from_dict({"1": [(0, j, Kind.BOTH, score) for j, score in scores.items()]})
    assert attached_by_score(links).tolist() == [True, False, False, False]
