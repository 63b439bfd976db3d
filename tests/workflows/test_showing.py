import pytest

import mpwa_graphdb as mpwa
from tests import graphs


def test_added_links_are_marked(tiny, cli):
    mpwa.predict(tiny, "fin-heb", method="adad")
    out = cli("show", "1").out
    assert "der Hund schläft" in out
    assert [line.split()[:2] for line in out.splitlines()[-2:]] == [["+", "0-1"], ["1-2", "1.443"]]


def test_a_verse_that_no_prediction_covers_shows_the_aligners_links(tiny):
    mpwa.predict(tiny, "fin-heb", method="adad", verses=["2"])
    verse = mpwa.show(tiny, "1", "heb-fin")
    assert (verse.run, [(link.first, link.second) for link in verse.links]) == (
        "intersection",
        [(2, 1)],
    )


@pytest.mark.parametrize("typed", [["John", "3:16"], ["JHN 3.16"], ["43003016"]])
def test_references_are_taken_as_people_type_them(store, tmp_path, cli, typed):
    graphs.build(store, tmp_path, {"fin": {"43003016": "Sillä niin"}})
    assert cli("show", *typed, "--json").json["reference"] == "John 3:16"


def test_an_unknown_verse_is_explained(tiny, cli):
    assert "has no verse 'John 3:16'" in cli("show", "John 3:16", "--pair", "fin-heb", status=1).err
