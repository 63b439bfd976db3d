import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb import demo
from tests import graphs


def test_each_analysis_gives_a_table_and_a_panel_and_writes_nothing(sentences, tmp_path, cli):
    run = mpwa.predict(sentences, "fin-heb")
    base, predicted = (
        mpwa.evaluate(sentences, "fin-heb", run=name)[0].score.f1
        for name in ("intersection", run.id)
    )
    before = graphs.census(sentences)
    tables = cli("analyse", "--pair", "fin-heb", "--plot", tmp_path / "plot.svg", "--json").json
    assert [row["bridges"] for row in tables["bridges"]] == [1, 2, 3]
    assert tables["bridges"][-1]["chosen"] == pytest.approx(predicted)
    assert [row["verses"] for row in tables["text"]] == [40, 200]
    assert tables["text"][0]["intersection"] < tables["text"][1]["intersection"]
    assert [len(tables["difficulty"]), sum(row["verses"] for row in tables["difficulty"])] == [
        5,
        40,
    ]
    assert {row["bridge"] for row in tables["helpful"]} == set(run.bridges)
    assert all(row["gain"] == pytest.approx(row["predicted"] - base) for row in tables["helpful"])
    assert (tmp_path / "plot.svg").read_text().count('id="axes_') == 4
    assert graphs.census(sentences) == before


def test_verses_fall_into_bands_by_the_aligners_f1(tiny, tmp_path):
    gold = graphs.write_rows(tmp_path / "gold", {"1": "0-1 1-2", "2": "0-1 1-2 2-3"})
    table = mpwa.analyse(tiny, "fin-heb", ["difficulty"], gold=gold, method="vote")["difficulty"]
    assert [(row["verses"], row["gain"]) for row in table[2:4]] == [
        (0, None),
        (1, pytest.approx(1 / 3)),
    ]


def test_gold_for_a_part_of_a_span_is_left_out_of_analysing_and_of_training(store, tmp_path):
    verses = {f"4300100{n}": "a b" for n in (1, 2, 3)}
    links = dict.fromkeys(verses, "0-0 1-1")
    graphs.build(store, tmp_path, {"fin": verses, "eng": verses}, {"fin-eng": links})
    (path := tmp_path / "heb.usfm").write_text("\\id JHN\n\\c 1\n\\v 1-2 a b a b\n\\v 3 a b\n")
    mpwa.load(store, path, language="heb")
    del links["43001002"]
    for pair in ("fin-heb", "heb-eng"):
        graphs.import_rows(store, tmp_path, pair, links)
    gold = graphs.write_rows(tmp_path / "gold", links)
    table = mpwa.analyse(store, "fin-heb", ["difficulty"], gold=gold)["difficulty"]
    assert sum(row["verses"] for row in table) == 1
    assert mpwa.train(store, "fin-heb", gold=gold).trained_on == ("43001003",)
    with pytest.raises(mpwa.MpwaError, match="only a part of a span"):
        mpwa.train(store, "fin-heb", gold=graphs.write_rows(gold, {"43001001": "0-0"}))


def test_a_pair_that_only_hubs_link_gets_no_baseline_of_zero(sentences):
    mpwa.predict_corpus(sentences, "eng", hubs="deu", method="vote")
    with pytest.raises(mpwa.MpwaError, match="no aligner's baseline"):
        mpwa.analyse(sentences, "fin-heb", ["difficulty"])


def test_a_scrambled_edition_is_not_chosen_as_a_bridge(sentences, tmp_path):
    lines = (demo.FOLDER / "fra-x-demo.txt").read_text(encoding="utf-8").splitlines()
    verses = [line.split("\t")[1] for line in reversed(lines) if line[0] != "#"]
    graphs.build(sentences, tmp_path, {"fra": dict(enumerate(verses, 1))})
    chosen = mpwa.align(sentences, "fin-heb", bridges=3, dry_run=True).bridges
    assert chosen == ("deu-x-demo", "eng-x-demo", "swe-x-demo")
