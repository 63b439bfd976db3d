import pytest

from mpwa_graphdb.text.porting import match_tokens, port
from mpwa_graphdb.values.links import Kind, Link, Links


@pytest.mark.parametrize(
    ("theirs", "ours", "expected"),
    [
        ("do n't go", "Don't go", {0: [0], 1: [0], 2: [1]}),
        ("ובארץ אור", "וּ בָ אָ֖רֶץ אֽוֹר׃", {0: [0, 1, 2], 1: [3]}),
        ("said, go", "said , go", {0: [0], 1: [2]}),
        ("said , go", "said, go", {0: [0], 2: [1]}),
        ("the colour gray", "the color grey", {0: [0], 1: [1], 2: [2]}),
        ("a l'ete", "à l’ été", {0: [0], 1: [1, 2]}),
        ("&quot; go '' now", "“ go ” now", {0: [0], 1: [1], 2: [2], 3: [3]}),
        ("wa@@ ter runs", "water runs", {0: [0], 1: [0], 2: [1]}),
        ("and then he left", "and then mother left", {0: [0], 1: [1], 3: [3]}),
        ("no no no", "and no no no", {0: [1], 1: [2], 2: [3]}),
        ("a completely different verse", "a jug of milk by my window", {}),
        ("word", "", {}),
    ],
)
def test_tokens_match_by_their_characters(theirs, ours, expected):
    assert match_tokens(theirs.split(), ours.split()) == expected


def test_split_tokens_share_links_and_merged_ones_keep_the_sure_link():
    links = Links.from_dict({"1": [Link(0, 0, Kind.POSSIBLE), Link(1, 0, Kind.SURE, 0.5)]})
    ported = port(links, {"1": (["can", "not"], ["ettei"])}, {"1": (["cannot"], ["ett", "ei"])})
    expected = [Link(0, 0, Kind.SURE, 0.5), Link(0, 1, Kind.SURE, 0.5)]
    assert ported == (Links.from_dict({"1": expected}), [])


def test_every_dropped_link_is_reported_and_emptied_verses_are_left_out():
    links = Links.from_dict({"1": [(0, 0), (1, 1), (5, 0)], "2": [(0, 0)], "3": [(0, 0)], "4": []})
    theirs = dict.fromkeys("1234", (["go", "!"], ["mene", "!"]))
    ours = {"1": (["go", "!"], ["mene"]), "2": (["stay"], ["jää"]), "4": theirs["4"]}
    ported, unmapped = port(links, theirs, ours)
    assert ported == Links.from_dict({"1": [(0, 0)], "4": []})
    assert list(map(str, unmapped)) == [
        "1, link 1-1: '!' matches no token of the second edition",
        "1, link 5-0: position 5 matches no token of the first edition",
        "2, link 0-0: 'go' matches no token of the first edition",
        "3, link 0-0: the verse is not stored",
    ]
