from xml.etree import ElementTree

import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.values.links import Kind, Link
from mpwa_graphdb.workflows.explore.browse import view
from mpwa_graphdb.workflows.explore.correct import correct
from mpwa_graphdb.workflows.explore.pictures import draw_view
from tests import graphs

JOHN = {"43003016": "a b", "43003017": "c", "43004001": "d e"}


def cells(links):
    return [(link.first, link.second) for link in links]


def lines(found, kind, edition):
    svg = ElementTree.fromstring(draw_view(found))
    path = f".//*[@class='links']/*[@class='{kind}']/*[@data-edition='{edition}']"
    return [line.get("data-link") for line in svg.iterfind(path)]


def test_the_first_view_is_the_first_verse_of_the_pair_last_predicted(tiny):
    run = mpwa.predict(tiny, "heb-fin", method="adad")
    found = view(tiny)
    assert (found.verse.id, found.previous, found.next) == ("1", None, "2")
    assert (found.drawn, found.verse.run) == (("heb-x-test", "fin-x-test"), run.id)
    assert cells(found.others["fin-x-test", "deu-x-test"]) == [(0, 1)]


def test_texts_that_were_never_aligned_can_be_viewed(store, tmp_path):
    graphs.build(store, tmp_path, {"fin": JOHN, "eng": JOHN})
    found = view(store)
    assert (set(found.drawn), found.verse.run, found.gold) == (
        set(found.verse.segments),
        None,
        None,
    )


@pytest.mark.parametrize(
    ("typed", "verse"), [("John 3:17", "43003017"), ("John 4", "43004001"), ("JHN", "43003016")]
)
def test_a_passage_opens_at_its_first_verse(store, tmp_path, typed, verse):
    graphs.build(store, tmp_path, {"fin": JOHN, "eng": JOHN})
    assert view(store, typed).verse.id == verse


def test_a_verse_that_one_of_the_pair_lacks_is_refused(store, tmp_path):
    graphs.build(store, tmp_path, {"fin": {"1": "a", "2": "b"}, "eng": {"1": "a"}})
    with pytest.raises(mpwa.MpwaError, match="has no verse '2'"):
        view(store, "2", "fin-eng")


def test_an_empty_store_says_what_to_load(store):
    with pytest.raises(mpwa.MpwaError, match="mpwa-db load"):
        view(store)


def test_a_view_follows_an_edition_that_was_replaced(tiny, tmp_path):
    assert view(tiny, "1", "fin-heb").next == "2"
    mpwa.load(tiny, graphs.write_texts(tmp_path, {"fin": {"1": "hauva nukkuu"}}), yes=True)
    found = view(tiny, "1", "fin-heb")
    assert (found.verse.segments["fin-x-test"].text, found.next) == ("hauva nukkuu", None)


def test_gold_is_drawn_beneath_the_runs_links_and_only_once(tiny, tmp_path):
    graphs.import_rows(tiny, tmp_path, "heb-fin", {"1": "1-0 0p0"}, kind="gold")
    found = view(tiny, "1", "fin-heb")
    drawn = [lines(found, kind, 0) for kind in ("sure", "possible", "base")]
    assert drawn == [["0-1"], ["0-0"], ["1-2"]]
    assert lines(view(tiny, "1", "fin-heb", run="gold"), "sure", 0) == ["0-1"]


def test_two_bridges_that_were_never_aligned_are_joined_by_way_of_the_pair(tiny):
    found = view(tiny, "2", "fin-heb", beside=["deu", "eng"])
    assert lines(found, "base", 1) == ["1-1", "2-2", "3-3"]
    assert lines(found, "indirect", 2) == ["1-1", "2-2"]


def test_another_pair_shows_its_correction_else_its_prediction_and_never_gold_for_scoring(
    tiny, tmp_path
):
    def best(verse):
        run, links = view(tiny, verse, "fin-eng").best["fin-x-test", "heb-x-test"]
        return run.partition(" ")[2], cells(links)

    mpwa.predict(tiny, "fin-heb", method="adad")
    graphs.import_rows(tiny, tmp_path, "fin-heb", {"1": "0-0"}, kind="gold")
    correct(tiny, "fin-heb", "2", [Link(2, 0, Kind.SURE)], view(tiny, "2", "fin-heb").revision)
    assert [best("1"), best("2")] == [("(adad)", [(0, 1), (1, 2)]), ("(corrections)", [(2, 0)])]
    assert cells(view(tiny, "1", "fin-eng").others["fin-x-test", "heb-x-test"]) == [(1, 2)]
