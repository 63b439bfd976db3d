import pytest

from mpwa_graphdb.aligners.symmetrisation import symmetrise
from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.values.links import Kind, Links

B, F, R = Kind.BOTH, Kind.FORWARD, Kind.REVERSE


def kept(base, **verses):
    links = symmetrise(Links.from_dict(verses), base)
    return [[link[:2] for link in found] for _, found in links.items()]


@pytest.mark.parametrize(
    ("base", "expected"),
    [
        ("intersection", [0]),
        ("union", [0, 1, 2]),
        ("gdfa", [0, 1, 2]),
        ("itermax", [0, 3]),
        ("none", []),
    ],
)
def test_each_base_takes_its_kinds(base, expected):
    links = [(0, 0, B), (1, 1, F), (2, 2, R), (3, 3, Kind.LOOSE)]
    assert kept(base, v=links) == [[(i, i) for i in expected]]


def test_gdfa_grows_through_a_chain_of_neighbours_in_any_direction():
    links = [(0, 0, F), (0, 1, F), (0, 2, F), (0, 3, B)]
    assert kept("gdfa", v=links) == [[(0, 0), (0, 1), (0, 2), (0, 3)]]


def test_gdfa_never_joins_two_aligned_tokens():
    assert kept("gdfa", v=[(0, 0, B), (0, 1, F), (1, 1, B)]) == [[(0, 0), (1, 1)]]


def test_gdfa_adds_a_distant_link_only_between_two_unaligned_tokens_and_forward_first():
    links = [(0, 0, B), (0, 3, F), (5, 5, R), (5, 8, F)]
    assert kept("gdfa", v=links) == [[(0, 0), (5, 8)]]


def test_gdfa_keeps_verses_apart():
    assert kept("gdfa", a=[(0, 0, B)], b=[], c=[(0, 5, F)]) == [[(0, 0)], [], [(0, 5)]]


def test_an_unknown_base_is_named():
    with pytest.raises(MpwaError, match="Did you mean gdfa"):
        kept("gdf", v=[])
