from mpwa_graphdb.store.packing import pack, unpack
from mpwa_graphdb.values.links import Kind, Link, Links


def test_a_code_can_be_read_by_eye():
    assert list(pack(Links.from_dict({"v": [Link(12, 34, Kind.SURE)]}))) == [("v", [1200345], None)]


def test_unpacking_undoes_packing_up_to_the_last_position():
    links = Links.from_dict({"a": [Link(9999, 9999, Kind.ADDED, 0.1)], "b": [], "c": [(0, 0)]})
    assert unpack(*zip(*pack(links), strict=True)) == links


def test_verses_with_and_without_weights_unpack_together():
    links = unpack(["a", "b"], [[3], [13]], [False, [0.5]])
    assert dict(links.items()) == {"a": [Link(0, 0)], "b": [Link(0, 1, weight=0.5)]}
