import numpy as np
import pytest

from mpwa_graphdb.predictors.attachment import STEPS
from mpwa_graphdb.predictors.consensus import Consensus
from tests.predictors.toys import corpus, one_verse, predict, scores


@pytest.fixture(scope="module")
def fitted():
    return Consensus().fitted(corpus(verses=200)[0])


def through_bridges(first, second, *bridges):
    """Each bridge joins the listed cells."""
    links = {}
    for edition, cells in enumerate(bridges, 2):
        for side in (0, 1):
            links[side, edition] = [(cell[side], z) for z, cell in enumerate(cells)]
    return one_verse(first, second, links)


def test_only_an_article_clings_and_only_to_the_next_word(fitted):
    the, conjunction = (fitted.cohesions[1][:, fitted.vocabularies[1][w]] for w in ("the", "and"))
    assert the[STEPS.index(1)] > 0.7
    assert max(the[STEPS.index(-1)], *conjunction) < 0.4


def test_an_article_shares_its_nouns_partner_but_a_conjunction_does_not(fitted):
    graphs = through_bridges("n1 n2", "the n1 and n2", [(0, 1), (1, 3)])
    assert list(scores(predict(fitted, graphs))) == [(0, 0), (0, 1), (1, 3)]


def test_words_that_never_go_together_elsewhere_score_lower(fitted):
    found = scores(predict(fitted, through_bridges("n2 n4", "n2 n6", [(0, 0), (1, 1)])))
    assert found[0, 0] == 1
    assert found.get((1, 1), 0) < 0.7


def test_unseen_words_get_the_benefit_of_the_doubt(fitted):
    assert scores(predict(fitted, through_bridges("new", "uusi", [(0, 0)]))) == {(0, 0): 1}


def test_punctuation_links_only_with_punctuation(fitted):
    graphs = through_bridges(", .", "and !", [(0, 0), (1, 1)])
    assert list(scores(predict(fitted, graphs))) == [(1, 1)]


def test_a_bridge_that_disagrees_with_the_rest_has_less_say(fitted):
    right, wrong = [(0, 0), (1, 1)], [(0, 1), (1, 0)]
    found = scores(predict(fitted, through_bridges("a b", "x y", right, right, wrong)))
    assert found == pytest.approx({(0, 0): 0.8, (1, 1): 0.8}, abs=0.03)


def test_higher_scores_are_more_often_right(fitted):
    graphs, gold = corpus(seed=1)
    links = predict(fitted, graphs)
    right, high = np.isin(links.keys, gold.keys), links.weight > np.median(links.weight)
    assert 0 < links.weight.min() <= links.weight.max() <= 1
    assert right[high].mean() > right[~high].mean()
