from mpwa_graphdb.values.links import Kind, Link, Links

LINKS = Links.from_dict(
    {"a": [Link(1, 0, Kind.FORWARD, 0.5), Link(0, 2)], "b": [], "c": [Link(3, 4, Kind.REVERSE)]}
)


def test_links_are_sorted_and_the_earlier_of_two_alike_stays():
    links = Links.from_dict({"a": [Link(1, 1, weight=0.2), (0, 0), Link(1, 1, weight=0.9)]})
    assert dict(links.items()) == {"a": [Link(0, 0), Link(1, 1, weight=0.2)]}


def test_selecting_reorders_verses_and_gives_an_unknown_one_no_links():
    chosen = dict(LINKS.select(["c", "x", "a"]).items())
    assert list(chosen) == ["c", "x", "a"]
    assert [len(links) for links in chosen.values()] == [1, 0, 2]


def test_swapping_sides_also_swaps_the_directions():
    assert dict(LINKS.swapped().items()) == {
        "a": [Link(0, 1, Kind.REVERSE, 0.5), Link(2, 0)],
        "b": [],
        "c": [Link(4, 3, Kind.FORWARD)],
    }


def test_filtering_keeps_every_verse():
    assert dict(LINKS.of_kind(Kind.BOTH).items()) == {"a": [Link(0, 2)], "b": [], "c": []}


def test_parts_concatenate_to_the_whole():
    assert Links.concatenate([LINKS.select(["a", "b"]), LINKS.select(["c"])]) == LINKS
    assert Links.concatenate([LINKS.select(["a", "b"])]) != LINKS
