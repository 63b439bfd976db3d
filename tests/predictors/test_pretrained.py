from dataclasses import replace

import numpy as np
import pytest

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.predictors.network.features import examples, mirrored
from mpwa_graphdb.predictors.network.layers import Node, Tape
from mpwa_graphdb.predictors.network.network import Network, pair_keys, shipped
from mpwa_graphdb.predictors.network.spelling import sounds
from mpwa_graphdb.predictors.network.statistics import Statistics
from mpwa_graphdb.predictors.network.view import Ballot
from mpwa_graphdb.predictors.pretrained import Pretrained
from mpwa_graphdb.values.links import ATTACHED_KINDS
from tests.predictors.toys import articles, corpus, predict

GRAPHS, GOLD = corpus()


def test_coverage_goes_from_core_links_to_every_word():
    core, phrases, every = (predict(Pretrained(c), GRAPHS) for c in ("core", "phrases", "all"))
    for wider in (phrases, every):
        assert wider.where(~np.isin(wider.kind, ATTACHED_KINDS)) == core
    assert set(core.keys) < set(phrases.keys) < set(every.keys)
    assert articles(GRAPHS, core).sum() < 0.1 * articles(GRAPHS, phrases).sum()
    assert len(set(zip(every.rows, every.second, strict=True))) == GRAPHS.sizes[1].sum()
    with pytest.raises(MpwaError, match="coverage"):
        Pretrained("most")


def test_it_does_not_matter_which_edition_is_first():
    links = {(1 - a, b): each for (a, b), each in GRAPHS.links.items() if b > 1}
    links[0, 1] = GRAPHS.links[0, 1].swapped()
    sizes = GRAPHS.sizes[[1, 0, 2, 3, 4, 5]]
    swapped = replace(GRAPHS, links=links, sizes=sizes, words=GRAPHS.words[::-1])
    one, other = predict(Pretrained(), GRAPHS), predict(Pretrained(), swapped).swapped()
    assert one.keys.tolist() == other.keys.tolist()
    assert one.weight == pytest.approx(other.weight, abs=0.01)


def test_names_sound_alike_across_scripts():
    assert len({sounds(name) for name in ("maria", "μαρια", "мария", "मरिया")}) == 1
    assert sounds("israel") == sounds("ישראל") == sounds("ισραηλ") != 0
    assert not sounds("israel") & sounds("david")


@pytest.fixture(scope="module")
def found():
    statistics = Statistics.of(GRAPHS)
    return examples(Ballot(GRAPHS, statistics.consensus), statistics).take(np.arange(2))


def test_mirroring_keeps_each_cell_with_its_tokens(found):
    turned = mirrored(found)
    assert (turned.spellings[turned.token_rows] == found.spellings[found.token_rows]).all()
    assert (turned.tokens != found.tokens).any()
    assert (mirrored(turned).tokens == found.tokens).all()


def test_mirroring_swaps_the_columns_that_look_at_neighbours(found):
    before, after = map(found.names.cell.index, ("diagonal_votes_before", "diagonal_votes_after"))
    assert (mirrored(found).cells[:, before] == found.cells[:, after]).all()
    assert (found.cells[:, before] != found.cells[:, after]).any()


def test_a_stored_network_outlives_a_new_column_wherever_it_stands(found):
    stored = Network.loads(shipped().dumps())
    noise = np.random.default_rng(0).random((len(found.cells), 1), np.float32)
    wider = replace(
        found,
        names=found.names._replace(cell=("new", *found.names.cell[::-1])),
        cells=np.hstack([noise, found.cells[:, ::-1]]),
    )
    assert stored.probabilities(wider) == pytest.approx(shipped().probabilities(found), abs=1e-5)


def test_a_network_whose_column_is_gone_says_so(found):
    narrower = replace(found, names=found.names._replace(cell=found.names.cell[1:]))
    with pytest.raises(MpwaError, match="needs the feature 'votes'"):
        shipped().probabilities(narrower)


def test_the_gradient_of_every_layer_matches_a_small_step(found):
    keys = np.union1d(found.spellings, pair_keys(found))
    memory = np.random.default_rng(0).normal(0, 0.05, (len(keys), 32)).astype(np.float32)
    start = shipped().reading(found.names)
    network = replace(start, keys=keys, weights={**start.weights, "memory": memory})
    nodes = {name: Node(w, np.zeros_like(w)) for name, w in network.weights.items()}
    tape = Tape(learning=True)
    odds = network.log_odds(found, nodes, tape)
    tape.backward(odds, np.ones_like(odds.value))
    for name, node in nodes.items():
        size = np.linalg.norm(node.gradient)
        moved = (node.value + step * node.gradient / size for step in (0.002, -0.002))
        up, down = (network.log_odds(found, nodes | {name: Node(w)}, Tape()) for w in moved)
        assert (up.value - down.value).sum() / 0.004 == pytest.approx(size, rel=0.05), name
