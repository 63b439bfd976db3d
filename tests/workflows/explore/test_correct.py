import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.values.links import Kind, Link
from mpwa_graphdb.workflows.explore.browse import view
from mpwa_graphdb.workflows.explore.correct import correct
from tests import graphs


def save(store, verse, links, pair="fin-heb"):
    correct(store, pair, verse, links, view(store, verse, pair).revision)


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
