import numpy as np
import pytest

from mpwa_graphdb.predictors.decoding import add_to_base, mutual_argmax
from mpwa_graphdb.values.links import Kind, Links
from tests.predictors.toys import scores


def cells_of(matrix):
    return Links.from_dict({"1": [(*at, Kind.BOTH, s) for at, s in np.ndenumerate(matrix)]})


@pytest.mark.parametrize(
    ("matrix", "expected"),
    [
        pytest.param([[3, 2], [4, 1]], [(1, 0)], id="one-sided bests do not link"),
        pytest.param([[0, 0], [0, 1]], [(1, 1)], id="zero never links"),
        pytest.param([[1, 1], [1, 1]], [(0, 0), (1, 1)], id="ties go to the diagonal"),
        pytest.param([[1, 1, 1]], [(0, 1)], id="the diagonal runs through the middle"),
        pytest.param([[1, 1]], [(0, 0)], id="then to the lower second position"),
        pytest.param([[1], [1]], [(0, 0)], id="or the lower first position"),
        pytest.param([[0.3, 0.1 + 0.2]], [(0, 0)], id="rounding errors are ties"),
    ],
)
def test_mutual_argmax(matrix, expected):
    cells = cells_of(matrix)
    chosen = mutual_argmax(cells, np.array(np.shape(matrix), np.int32)[:, None])
    assert list(scores(cells.where(chosen))) == expected


def test_base_links_keep_their_cells_score_or_else_the_aligners_weight():
    cells = cells_of([[0.9, 0.2, 0.7, 0.1]])
    base = Links.from_dict({"1": [(0, 0), (0, 1), (1, 1)]})
    assert add_to_base(cells, cells.weight > 0.5, base) == Links.from_dict(
        {
            "1": [
                (0, 0, Kind.BASE, 0.9),
                (0, 1, Kind.BASE_ATTACHED, 0.2),
                (0, 2, Kind.ADDED, 0.7),
                (1, 1, Kind.BASE_ATTACHED, 1.0),
            ]
        }
    )
