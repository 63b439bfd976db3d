from dataclasses import replace

import numpy as np
import pytest

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.evaluation.metrics import f1, score, verse_f1
from mpwa_graphdb.formats.links import read_links
from mpwa_graphdb.values.links import Kind, Link, Links

SURE, POSSIBLE = Kind.SURE, Kind.POSSIBLE
GOLD = Links.from_dict(
    {"a": [Link(0, 0, SURE), Link(1, 1, POSSIBLE), Link(2, 2, SURE)], "b": [Link(0, 0, SURE)]}
)
FOUND = Links.from_dict(
    {"elsewhere": [(0, 0)], "a": [Link(0, 0, weight=3), Link(1, 1, weight=2), Link(3, 3)]}
)


def test_metrics_match_values_worked_out_on_paper():
    result = score(FOUND, GOLD)
    assert (result.precision, result.recall) == pytest.approx((2 / 3, 1 / 3))
    assert (result.f1, result.aer) == pytest.approx((4 / 9, 1 - (1 + 2) / (3 + 3)))
    assert (result.verses, result.links) == (2, 3)
    assert f1(FOUND, GOLD) == result.f1
    assert str(result).startswith("F1 = 0.444 [")


def test_a_verse_that_the_links_lack_scores_zero():
    assert verse_f1(FOUND, GOLD).tolist() == pytest.approx([4 / 7, 0])


def test_no_links_at_all_score_zero_rather_than_nan():
    result = score(Links.from_dict({}), GOLD)
    assert (result.precision, result.recall, result.f1, result.aer) == (0, 0, 0, 1)


def test_gold_without_verses_is_refused():
    with pytest.raises(MpwaError, match="no verses"):
        score(FOUND, Links.from_dict({}))


def test_the_interval_is_that_of_a_proportion_over_verses():
    gold = Links.from_dict({str(v): [Link(0, 0, SURE)] for v in range(400)})
    half_right = Links.from_dict({str(v): [(0, v % 2)] for v in range(400)})
    margin = 1.96 * (0.25 / 400) ** 0.5
    for interval in score(half_right, gold).intervals.values():
        assert interval == pytest.approx((0.5 - margin, 0.5 + margin), abs=0.01)


def test_the_order_of_gold_verses_changes_nothing():
    assert score(FOUND, GOLD) == score(FOUND, GOLD.select(["b", "a"]))


def test_the_signature_tells_golds_apart():
    all_sure = replace(GOLD, kind=np.full(len(GOLD), SURE, np.uint8))
    assert score(FOUND, GOLD).signature != score(FOUND, all_sure).signature


@pytest.mark.corpus
@pytest.mark.parametrize(
    ("system", "expected"),
    [
        ("intersection", (0.971, 0.521, 0.678, 0.319)),
        ("gdfa", (0.856, 0.710, 0.776, 0.221)),
        ("nmf", (0.948, 0.622, 0.751, 0.246)),
    ],
)
def test_published_blinker_scores_are_reproduced(corpus, system, expected):
    gold = read_links(corpus / "blinker/eng-fra.gold", gold=True).links
    result = score(read_links(corpus / f"blinker/{system}.align", gold=False).links, gold)
    metrics = result.precision, result.recall, result.f1, result.aer
    assert tuple(round(value, 3) for value in metrics) == expected
