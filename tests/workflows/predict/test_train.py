import json

import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb import demo
from tests import graphs
from tests.graph_copies import build_once


@pytest.fixture
def aligned(sentences):
    return build_once(
        sentences, "sentences, aligned", lambda: mpwa.align(sentences, "fin-heb", bridges="eng,deu")
    )


def test_a_model_is_stored_as_text_and_never_scored_on_what_it_saw(aligned, cli):
    trained = cli("train", "--pair", "fin-heb", "--limit", "25", "--json")
    model = trained.json["run"]
    assert "by cross-validation on 25 of your verses" in trained.err
    assert "weights" in json.loads(graphs.value(aligned, "MATCH (m:Model) RETURN m.data"))
    run = mpwa.predict(aligned, "heb-fin", method="trained")
    assert (run.parameters["model"], model in run.inputs) == (model, True)
    mpwa.drop_run(aligned, model)
    scored = cli("evaluate", "--pair", "fin-heb", "--gold", demo.GOLD, "--json")
    assert f"{run.id}: left out 25 gold verse(s) that it was trained on" in scored.err
    assert [row["verses"] for row in scored.json] == [40, 40, 40, 15]
    assert scored.json[-1]["f1"] > 0.7
    assert "Model" not in graphs.census(aligned)


def test_one_verse_is_enough_and_its_model_works_with_more_bridges(aligned):
    assert "f1_after" not in mpwa.train(aligned, "fin-heb", bridges="eng", limit=1).parameters
    run = mpwa.predict(aligned, "fin-heb", method="trained")
    assert (run.verses, len(run.bridges)) == (200, 2)


def test_gold_without_links_or_another_pairs_is_refused(aligned, tmp_path):
    before = graphs.census(aligned)
    verse = next(iter(graphs.exported(aligned, "fin-heb", "gold")))
    with pytest.raises(mpwa.MpwaError, match="Too little gold"):
        mpwa.train(aligned, "fin-heb", gold=graphs.write_rows(tmp_path / "gold", {verse: "0p0"}))
    with pytest.raises(mpwa.MpwaError, match="has no gold"):
        mpwa.train(aligned, "fin-eng")
    with pytest.raises(mpwa.MpwaError, match="another pair"):
        mpwa.train(aligned, "eng-fin", gold=demo.GOLD)
    assert graphs.census(aligned) == before


def test_suggestions_are_the_best_verses_that_have_no_gold(aligned, cli):
    rows = cli("suggest", "--pair", "fin-heb", "--limit", "999", "--json").json
    assert len(rows) == 160
    assert not {row["verse"] for row in rows} & graphs.exported(aligned, "fin-heb", "gold").keys()
    assert [row["worth"] for row in rows] == sorted((row["worth"] for row in rows), reverse=True)
    assert rows[0]["worth"] > rows[-1]["worth"]
