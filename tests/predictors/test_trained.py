import base64
import json
from dataclasses import replace

import numpy as np
import pytest

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.evaluation.metrics import f1
from mpwa_graphdb.predictors import trained
from mpwa_graphdb.predictors.network.adapting import Gain
from mpwa_graphdb.predictors.network.network import shipped
from mpwa_graphdb.predictors.pretrained import Pretrained
from mpwa_graphdb.values.links import Kind
from tests.predictors.toys import articles, corpus, predict, select

GRAPHS, GOLD = corpus(verses=30)
UNSEEN, UNSEEN_GOLD = corpus(seed=1)


def train(gold):
    return trained.train([(GRAPHS, gold)], GRAPHS, 0, shipped())


@pytest.fixture(scope="module")
def model():
    return train(GOLD)[0]


def test_it_learns_whether_a_project_links_articles_and_reports_the_gain(model):
    bare, gain = train(GOLD.where(~articles(GRAPHS, GOLD)))
    expected = articles(UNSEEN, UNSEEN_GOLD).sum()
    assert articles(UNSEEN, predict(model, UNSEEN)).sum() > 0.85 * expected
    assert articles(UNSEEN, predict(bare, UNSEEN)).sum() < 0.05 * expected
    measured = f1(predict(bare, UNSEEN), UNSEEN_GOLD.where(~articles(UNSEEN, UNSEEN_GOLD)))
    assert gain.before + 0.05 < gain.after == pytest.approx(measured, abs=0.04)


def test_possible_links_do_not_count_against_a_cell():
    doubtful = articles(GRAPHS, GOLD) & (GOLD.rows >= 10)
    gold = replace(GOLD, kind=np.where(doubtful, Kind.POSSIBLE, Kind.SURE))
    assert f1(predict(train(gold)[0], UNSEEN), UNSEEN_GOLD) > 0.9


def test_batches_of_gold_give_the_same_model(model):
    parts = GRAPHS.verses[:7], GRAPHS.verses[7:]
    batches = ((select(GRAPHS, part), GOLD.select(part)) for part in parts)
    assert predict(trained.train(batches, GRAPHS, 0, shipped())[0], UNSEEN) == predict(
        model, UNSEEN
    )


def test_one_verse_does_no_harm_and_verses_without_links_are_ignored():
    model, gain = train(GOLD.where(GOLD.rows == 0))
    before, after = (f1(predict(each, UNSEEN), UNSEEN_GOLD) for each in (Pretrained(), model))
    assert gain is None and after >= before - 0.005


def test_a_loss_in_cross_validation_keeps_the_shipped_network(monkeypatch):
    monkeypatch.setattr(trained, "cross_validated", lambda *_: Gain(0.9, 0.8, 40))
    assert train(GOLD)[0].network is shipped()


def test_a_stored_model_predicts_the_same(model):
    assert predict(trained.loads(model.dumps()), UNSEEN) == predict(model, UNSEEN)


def test_an_unusable_model_is_refused(model):
    narrow = {name: w[:, :1] for name, w in model.network.weights.items()}
    misshapen = base64.b64encode(replace(model.network, weights=narrow).dumps()).decode()
    for change, message in [
        ({"format": 0}, "another version"),
        ({"weights": "AAAA"}, "damaged"),
        ({"weights": misshapen}, "damaged"),
    ]:
        with pytest.raises(MpwaError, match=message):
            trained.loads(json.dumps(json.loads(model.dumps()) | change))


def test_gold_without_a_sure_link_is_refused():
    with pytest.raises(MpwaError, match="needs a verse with sure links"):
        train(GOLD.where(GOLD.rows < 0))
