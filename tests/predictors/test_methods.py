"""What every predictor promises."""

import pickle
from dataclasses import replace

import numpy as np
import pytest

from mpwa_graphdb.evaluation.metrics import f1
from mpwa_graphdb.predictors.network.network import shipped
from mpwa_graphdb.predictors.trained import train
from mpwa_graphdb.values.links import Kind, Links
from mpwa_graphdb.values.runs import DEFAULT_METHOD
from mpwa_graphdb.workflows.predict.methods import PREDICTORS
from tests.predictors.toys import corpus, intersection, one_verse, predict, select

GRAPHS, GOLD = corpus(full=True)


@pytest.fixture(scope="module", params=[*PREDICTORS, "trained"])
def method(request):
    graphs, gold = corpus(seed=1)
    if request.param == "trained":
        return train([(graphs, gold)], graphs, 0, shipped())[0].fitted(graphs)
    return PREDICTORS[request.param]().fitted(graphs)


def test_it_beats_its_input(method):
    assert f1(predict(method, GRAPHS), GOLD) > f1(intersection(GRAPHS), GOLD) + 0.02


def test_kinds_say_which_links_the_base_had(method):
    links, base = predict(method, GRAPHS), intersection(GRAPHS)
    from_base = np.isin(links.kind, (Kind.BASE, Kind.BASE_ATTACHED))
    assert (from_base == np.isin(links.keys, base.keys)).all()
    assert np.isin(links.kind[~from_base], (Kind.ADDED, Kind.ADDED_ATTACHED)).all()
    only_adds = isinstance(method, (PREDICTORS["nmf"], PREDICTORS["nmf-dense"]))
    assert (from_base.sum() == len(base)) == only_adds


def test_batches_and_their_order_do_not_matter(method):
    verses = GRAPHS.verses[::-1]
    parts = [predict(method, select(GRAPHS, part)) for part in (verses[:1], verses[1:])]
    assert Links.concatenate(parts).select(GRAPHS.verses) == predict(method, GRAPHS)


def test_it_survives_pickling(method):
    assert predict(pickle.loads(pickle.dumps(method)), GRAPHS) == predict(method, GRAPHS)


def test_bridges_alone_suffice(method):
    links = {pair: found for pair, found in GRAPHS.links.items() if pair != (0, 1)}
    assert f1(predict(method, replace(GRAPHS, links=links)), GOLD) > 0.6


def test_the_weights_of_imported_links_are_ignored(method):
    links = {pair: replace(x, weight=x.weight * -40) for pair, x in GRAPHS.links.items()}
    assert predict(method, replace(GRAPHS, links=links)) == predict(method, GRAPHS)


def test_a_bridge_that_lacks_the_verses_changes_nothing(method):
    empty = Links.from_dict(dict.fromkeys(GRAPHS.verses, ()))
    wider = replace(
        GRAPHS,
        editions=(*GRAPHS.editions, "absent"),
        sizes=np.pad(GRAPHS.sizes, ((0, 1), (0, 0))),
        links={**GRAPHS.links, (0, 6): empty, (1, 6): empty},
    )
    assert predict(method, wider) == predict(method, GRAPHS)


@pytest.mark.filterwarnings("error")
def test_a_verse_without_links_comes_back_empty(method):
    graphs = one_verse(".", "word", {(0, 1): [], (0, 2): [], (1, 2): []})
    assert predict(method, graphs) == Links.from_dict({"1": []})


@pytest.mark.parametrize(("bridges", "phrases"), [(1, 6), (80, 6), (2, 300)])
def test_graphs_of_any_shape_give_mostly_right_links(method, bridges, phrases):
    graphs, gold = corpus(verses=2, bridges=bridges, phrases=phrases)
    assert f1(predict(method, graphs), gold) > 0.5


@pytest.mark.parametrize("verses", [5, 200])
def test_the_default_helps_a_small_corpus(verses):
    graphs, gold = corpus(verses=verses, bridges=2)
    assert f1(predict(PREDICTORS[DEFAULT_METHOD](), graphs), gold) > f1(intersection(graphs), gold)
