import os
from pathlib import Path

import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb import demo
from mpwa_graphdb.predictors.vote import Vote

WORDS = [(n % 7, n % 5 + 10, n % 11 + 20) for n in range(120)]
SENTENCES = {
    "fin": [f"a{x} a{y} a{z}" for x, y, z in WORDS],
    "heb": [[f"b{z}", f"b{y}", f"b{x}"] for x, y, z in WORDS],
    "en-x-mine": ["", *(f"c{y} c{x} c{z}" for x, y, z in WORDS[1:])],
}


def test_files_give_links_and_leave_no_store(cli, tmp_path):
    files = [demo.FOLDER / f"{name}-x-demo.txt" for name in ("fin", "heb", "eng")]
    (links := tmp_path / "found.align").write_text(cli("predict", *files).out)
    assert mpwa.evaluate_files(links, demo.GOLD).f1 > 0.7
    assert not Path(os.environ["MPWA_HOME"]).exists()


def test_sentences_in_memory_give_verses_that_draw_themselves():
    verses = mpwa.predict_texts(SENTENCES)
    assert (len(verses), verses[0].pair) == (120, ("fin", "heb"))
    assert verses[1].segments["heb"].tokens == ("b21", "b11", "b1")
    assert "b21" in verses[1]._repr_svg_()


def test_files_need_not_name_their_languages(tmp_path):
    for name in ("first", "second"):
        (tmp_path / f"{name}.txt").write_text("\n".join(SENTENCES["fin"]))
    assert len(mpwa.predict_texts(sorted(tmp_path.iterdir()))) == 120


@pytest.mark.parametrize("options", [[], ["--language", "fin,eng"]])
def test_one_file_may_hold_both_texts(cli, tmp_path, options):
    (file := tmp_path / "corpus.txt").write_text(
        "".join(f"{s} ||| {s}\n" for s in SENTENCES["fin"])
    )
    assert len(cli("predict", file, *options).out.splitlines()) == 120


def test_files_are_read_as_load_reads_them_and_the_output_replaces_none(cli, tmp_path):
    files, output = [tmp_path / "fra.txt", tmp_path / "deu.txt"], tmp_path / "found.align"
    for file in files:
        file.write_text("\n".join(SENTENCES["fin"]).replace("a", "é"), encoding="cp1252")
    assert "--encoding" in cli("predict", *files, status=1).err
    for _ in range(2):
        assert not cli("predict", *files, "--encoding", "cp1252", "-o", output).out
    assert len(output.read_text().splitlines()) == 120
    assert "overwritten" in cli("predict", *files, "-o", files[0], status=1).err


@pytest.mark.parametrize(
    ("texts", "options", "message"),
    [
        ({"fin": ["a"]}, {}, "Give the two texts"),
        ({"fin": ["a"], "heb": ["a", "b"]}, {}, "equally many"),
        ({"fin": ["a"], "my text": ["a"]}, {}, "by its language"),
        ({"fin": ["a"], "heb": [["a b"]]}, {}, "heb, line 1: a sentence must be"),
        (SENTENCES, {"method": "trained"}, "needs a store"),
    ],
)
def test_faulty_input_is_refused(texts, options, message):
    with pytest.raises(mpwa.MpwaError, match=message):
        mpwa.predict_texts(texts, **options)


def test_load_takes_sentences_too(store):
    loaded = [each.edition for each in mpwa.load(store, SENTENCES)]
    assert [(e.language, e.verses) for e in loaded] == [("fin", 120), ("heb", 120), ("eng", 119)]


def test_segments_past_the_limit_are_reported_and_long_ones_go_in_small_batches(
    caplog, monkeypatch
):
    sizes, predict = [], Vote.predict

    def measured(self, graphs, base):
        sizes.append(int((graphs.sizes[0].astype(int) * graphs.sizes[1]).sum()))
        return predict(self, graphs, base)

    monkeypatch.setattr(Vote, "predict", measured)
    monkeypatch.setattr("mpwa_graphdb.workflows.shared.evidence._CELLS_A_BATCH", 1000)
    lines = [[f"w{n % 50}" for n in range(size)] for size in [5] * 20 + [20] * 5 + [3000]]
    verses = mpwa.predict_texts({"eng": lines, "deu": lines}, method="vote")
    assert (len(verses), verses[-1].links) == (26, ())
    assert "over 1,023 tokens, and are left without links: 26." in caplog.text
    assert sorted(sizes) == [800, 800, 900]
