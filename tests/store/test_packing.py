from mpwa_graphdb.store.packing import pack, unpack
from mpwa_graphdb.values.editions import Edition, Outline, Pair
from mpwa_graphdb.values.links import Kind, Link, Links

EDITION = Edition("x", "und", 1, 1, "")
PLAIN = Pair((EDITION, EDITION), (Outline(*[("a", "b", "c")] * 2, *[(10_000,) * 3] * 2),) * 2)


def test_a_code_can_be_read_by_eye():
    [packed] = pack(PLAIN, Links.from_dict({"a": [Link(12, 34, Kind.SURE)]}))
    assert packed == ("a", "a", "a", [1200345], None, None)


def test_unpacking_undoes_packing_up_to_the_last_position():
    links = Links.from_dict({"a": [Link(9999, 9999, Kind.ADDED, 0.1)], "b": [], "c": [(0, 0)]})
    verses, _, _, codes, weights, _ = zip(*pack(PLAIN, links), strict=True)
    assert unpack(verses, codes, weights) == links


def test_a_group_is_packed_by_its_segments():
    one, two = ids = "41001001", "41001002"
    outlines = Outline((one,), (one,), (5,), (5,), spans=(ids,)), Outline(ids, ids, (2, 3), (2, 3))
    links = Links.from_dict({one: [(0, 1), (4, 3)]})
    packed = list(pack(Pair((EDITION, EDITION), outlines), links))
    assert packed == [(one, one, one, [13], None, 0), (one, one, two, [400013], None, 20)]
    assert unpack([one, one], [[13], [400013 + 20]], [False, False]) == links


def test_verses_with_and_without_weights_unpack_together():
    links = unpack(["a", "b"], [[3], [13]], [False, [0.5]])
    assert dict(links.items()) == {"a": [Link(0, 0)], "b": [Link(0, 1, weight=0.5)]}
