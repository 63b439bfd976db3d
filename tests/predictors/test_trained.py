import json
from dataclasses import replace

import numpy as np
import pytest

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.evaluation.metrics import f1
from mpwa_graphdb.predictors import patterns
from mpwa_graphdb.predictors.trained import PLENTY, Trained, train
from mpwa_graphdb.values.links import Kind
from tests.predictors.toys import corpus, predict, select

GRAPHS, GOLD = corpus(verses=40)
UNSEEN, UNSEEN_GOLD = corpus(seed=1)


@pytest.fixture(scope="module")
def model():
    return train([(GRAPHS, GOLD)], GRAPHS)


def articles(graphs, links):
    forms = [graphs.words[1][row][j] for row, j in zip(links.rows, links.second, strict=True)]
    return np.array(forms) == "the"


def test_it_learns_whether_a_project_links_articles(model):
    bare = train([(GRAPHS, GOLD.where(~articles(GRAPHS, GOLD)))], GRAPHS)
    expected = articles(UNSEEN, UNSEEN_GOLD).sum()
    assert articles(UNSEEN, predict(model, UNSEEN)).sum() > 0.85 * expected
    assert articles(UNSEEN, predict(bare, UNSEEN)).sum() < 0.05 * expected


def test_possible_links_do_not_count_against_a_cell():
    doubtful = articles(GRAPHS, GOLD) & (GOLD.rows >= 10)
    gold = replace(GOLD, kind=np.where(doubtful, Kind.POSSIBLE, Kind.SURE))
    assert f1(predict(train([(GRAPHS, gold)], GRAPHS), UNSEEN), UNSEEN_GOLD) > 0.9


def test_batches_of_gold_give_the_same_model(model):
    parts = GRAPHS.verses[:7], GRAPHS.verses[7:]
    batched = train(((select(GRAPHS, part), GOLD.select(part)) for part in parts), GRAPHS)
    assert batched.trees == model.trees


def test_plenty_of_gold_does_better_though_it_is_thinned(model):
    graphs, gold = corpus(verses=PLENTY + 200, seed=2)
    larger = train([(graphs, gold)], GRAPHS)
    assert f1(predict(larger, UNSEEN), UNSEEN_GOLD) > f1(predict(model, UNSEEN), UNSEEN_GOLD)


def test_a_stored_model_predicts_the_same(model):
    assert predict(Trained.loads(model.dumps()), UNSEEN) == predict(model, UNSEEN)


@pytest.mark.parametrize(
    ("change", "message"),
    [({"format": 0}, "another version"), ({"arrays": "AAAA"}, "damaged")],
)
def test_an_unusable_model_is_refused(model, change, message):
    with pytest.raises(MpwaError, match=message):
        Trained.loads(json.dumps(json.loads(model.dumps()) | change))


@pytest.mark.parametrize("verses", [0, 3])
def test_too_little_gold_is_refused(verses):
    with pytest.raises(MpwaError, match=f"needs 8 verses with sure links, and found {verses}"):
        train([(GRAPHS, GOLD.where(GOLD.rows < verses))], GRAPHS)


def test_an_examples_rate_never_includes_its_own_verse():
    keys, verses = np.array([7, 7, 9, 9], np.uint32), np.array([0, 0, 0, 1])
    table, held_out = patterns.learn(keys, np.ones(4, bool), verses)
    assert held_out == pytest.approx([0, 0, 0.425, 0.425])
    assert table[np.array([7, 8])] == pytest.approx([0.567, 0])
