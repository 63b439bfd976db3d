import pytest

from mpwa_graphdb.predictors.vote import Vote
from mpwa_graphdb.values.links import Kind
from tests.predictors.toys import one_verse, predict, scores


def vote(links):
    return scores(predict(Vote(), one_verse("a b", "x y", links)))


def test_the_score_mixes_the_mean_path_with_the_direct_link():
    links = {(0, 1): [(0, 0, Kind.FORWARD)], (0, 2): [(0, 3)], (1, 2): [(0, 3)]}
    links |= {(0, 3): [(0, 1, Kind.REVERSE)], (1, 3): [(0, 1)]}
    assert vote(links) == pytest.approx({(0, 0): 0.85 * (1 + 0.5) / 2 + 0.15 * 0.5})


def test_a_direct_link_that_no_bridge_confirms_is_removed():
    assert list(vote({(0, 1): [(1, 1)], (0, 2): [(0, 0)], (1, 2): [(0, 0)]})) == [(0, 0)]


@pytest.mark.parametrize(("kind", "links"), [(Kind.BOTH, 2), (Kind.FORWARD, 1)])
def test_a_one_sided_best_needs_a_higher_score(kind, links):
    assert len(vote({(0, 2): [(0, 0, Kind.FORWARD)], (1, 2): [(0, 0), (1, 0, kind)]})) == links


def test_a_bridge_without_the_verse_abstains():
    links = {(0, 2): [(0, 0)], (1, 2): [(0, 0)], (0, 3): [], (1, 3): []}
    assert vote(links) == pytest.approx({(0, 0): 0.85})


def test_direct_links_stand_where_no_bridge_has_the_verse():
    assert vote({(0, 1): [(1, 1)], (0, 2): [], (1, 2): []}) == {(1, 1): 1.0}
