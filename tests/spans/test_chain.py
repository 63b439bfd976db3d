from itertools import combinations_with_replacement, pairwise

import numpy as np
import pytest

from mpwa_graphdb.spans.chain import APART, FREE, TIED, best_gaps, probabilities


@pytest.mark.parametrize("seed", range(20))
def test_the_chain_agrees_with_trying_every_choice(seed):
    random = np.random.default_rng(seed)
    scores = list(random.normal(size=(4, 5)))
    steps = [(FREE, APART, TIED)[k] for k in random.integers(3, size=3)]
    totals = {
        gaps: sum(own[gap] for own, gap in zip(scores, gaps, strict=True))
        + sum(step[a < b] for step, (a, b) in zip(steps, pairwise(gaps), strict=True))
        for gaps in combinations_with_replacement(range(5), 4)
    }
    assert tuple(best_gaps(scores, steps)) == max(totals, key=totals.get)
    odds = np.zeros((4, 5))
    for gaps, total in totals.items():
        odds[range(4), gaps] += np.exp(total)
    assert probabilities(scores, steps) == pytest.approx(odds / odds[0].sum())
