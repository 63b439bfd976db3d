import numpy as np
import pytest

from mpwa_graphdb.typology.scaling import distances, scale


def test_distance_counts_only_the_editions_that_render_both():
    found = distances([["a", "a", "b"], ["c", "d", None]])
    # Of the 13 comparisons, each with itself included, 6 differ.
    assert found[0].tolist() == pytest.approx([0, (1 + 6 / 13) / 3, (1 + 6 / 13) / 2])


@pytest.mark.parametrize("copies", [1, 60])
def test_scaling_recovers_a_rectangle(copies):
    corners = np.array([(0, 0), (4, 0), (0, 3), (4, 3)] * copies)
    points, explained = scale(((corners[:, None] - corners) ** 2).sum(-1).astype(float))
    assert np.allclose(abs(points), (2, 1.5))
    assert explained == pytest.approx((16 / 25, 9 / 25))
