import pytest

from mpwa_graphdb.predictors.bridges import promise
from tests.predictors.toys import corpus

FIRST, SECOND = corpus(verses=200)[0].words


def test_a_faithful_edition_beats_a_free_one_which_beats_a_misnumbered_one():
    free = [own[:4] + other[:2] for own, other in zip(FIRST, FIRST[::-1], strict=True)]
    faithful, loose, shifted = (
        promise(FIRST, SECOND, bridge) for bridge in (FIRST, free, FIRST[1:] + FIRST[:1])
    )
    assert 1 > faithful > loose > shifted


def test_missing_verses_count_against_an_edition():
    half = promise(FIRST, SECOND, FIRST[:100] + [[]] * 100)
    assert half == pytest.approx(promise(FIRST[:100], SECOND[:100], FIRST[:100]) / 2)
    assert promise(FIRST, SECOND, [[]] * 200) == 0
