import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.values.links import Kind, Link
from mpwa_graphdb.workflows.explore.browse import view
from mpwa_graphdb.workflows.explore.correct import correct, put_back
from tests import graphs


def save(store, verse, links, pair="fin-heb"):
    correct(store, pair, verse, links, view(store, verse, pair).revision)


def undo(store, verse, pair="fin-heb"):
    put_back(store, pair, verse, view(store, verse, pair).revision)


def gold_run(store):
    [run] = [run for run in mpwa.runs(store) if run.kind == "gold"]
    return run


def test_the_first_correction_starts_the_pairs_gold(tiny):
    save(tiny, "1", [Link(1, 2, Kind.SURE), Link(0, 0, Kind.POSSIBLE)])
    assert graphs.exported(tiny, "fin-heb", "gold") == {"1": "0p0 1-2"}
    assert graphs.census(tiny)["GOLD"] == 2
    [evaluation] = mpwa.evaluate(tiny, "fin-heb", run="intersection")
    assert (evaluation.score.f1, gold_run(tiny).corrected) == (1, ("1",))


def test_a_correction_replaces_one_verse_of_gold_stored_the_other_way_round(tiny, tmp_path):
    graphs.import_rows(tiny, tmp_path, "heb-fin", {"1": "0-0 2-1", "2": "1-0"}, kind="gold")
    for _ in range(2):
        save(tiny, "1", [Link(0, 1, Kind.SURE)])
    assert graphs.exported(tiny, "fin-heb", "gold") == {"1": "0-1", "2": "0-1"}
    run = gold_run(tiny)
    assert (run.verses, run.links, run.corrected, graphs.census(tiny)["GOLD"]) == (2, 2, ("1",), 2)


def test_a_verse_may_be_saved_without_any_link(tiny):
    save(tiny, "1", [])
    assert view(tiny, "1", "fin-heb").gold == ()


def test_a_model_is_trained_on_a_corrected_verse(sentences):
    mpwa.align(sentences, "fin-heb")
    save(sentences, "3", [Link(0, 1, Kind.SURE)])
    assert "3" in mpwa.train(sentences, "fin-heb").trained_on


@pytest.mark.parametrize("cell", [(2, 0), (0, 3), (-1, 0)])
def test_a_link_outside_the_verse_is_refused(tiny, cell):
    with pytest.raises(mpwa.MpwaError, match="outside verse 1, which has 2 and 3 tokens"):
        save(tiny, "1", [Link(0, 1, Kind.SURE), Link(*cell, Kind.SURE)])
    assert view(tiny, "1", "fin-heb").gold is None


def test_gold_that_changed_meanwhile_is_not_overwritten(tiny):
    seen = view(tiny, "1", "fin-heb").revision
    save(tiny, "1", [Link(0, 1, Kind.SURE)])
    with pytest.raises(mpwa.MpwaError, match="has changed since"):
        correct(tiny, "fin-heb", "1", [], seen)
    assert graphs.exported(tiny, "fin-heb", "gold") == {"1": "0-1"}


def test_links_made_for_a_replaced_text_are_refused(tiny, tmp_path):
    seen = view(tiny, "1", "fin-heb").revision
    mpwa.load(tiny, graphs.write_texts(tmp_path, {"fin": {"1": "nukkuu koira"}}), yes=True)
    with pytest.raises(mpwa.MpwaError, match="has changed since"):
        correct(tiny, "fin-heb", "1", [Link(0, 1, Kind.SURE)], seen)


def test_putting_back_goes_through_each_save_to_the_imported_gold(tiny, tmp_path):
    graphs.import_rows(tiny, tmp_path, "heb-fin", {"1": "0p0 2-1"}, kind="gold")
    save(tiny, "1", [])
    save(tiny, "1", [Link(0, 1, Kind.SURE)])
    undo(tiny, "1")
    assert (view(tiny, "1", "fin-heb").gold, gold_run(tiny).corrected) == ((), ("1",))
    undo(tiny, "1")
    assert graphs.exported(tiny, "fin-heb", "gold") == {"1": "0p0 1-2"}
    assert (gold_run(tiny).corrected, graphs.census(tiny)["GOLD"]) == ((), 2)
    with pytest.raises(mpwa.MpwaError, match="no save that can be taken back"):
        undo(tiny, "1")


def test_putting_back_verses_that_had_no_gold_leaves_the_store_as_it_was(tiny):
    before = graphs.census(tiny)
    for verse in "12":
        save(tiny, verse, [Link(0, 1, Kind.SURE)])
    undo(tiny, "1")
    assert graphs.exported(tiny, "fin-heb", "gold") == {"2": "0-1"}
    assert (gold_run(tiny).corrected, gold_run(tiny).verses) == (("2",), 1)
    undo(tiny, "2")
    assert graphs.census(tiny) == before


def test_a_save_that_the_person_has_not_seen_is_not_put_back(tiny):
    save(tiny, "1", [])
    seen = view(tiny, "1", "fin-heb").revision
    save(tiny, "1", [Link(0, 1, Kind.SURE)])
    with pytest.raises(mpwa.MpwaError, match="has changed since"):
        put_back(tiny, "fin-heb", "1", seen)
