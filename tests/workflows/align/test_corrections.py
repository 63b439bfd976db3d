"""What an import may replace, and which of its links count as a person's."""

import pytest

import mpwa_graphdb as mpwa
from tests import graphs

VERSES = [f"43001{number:03}" for number in range(1, 25)]
# Links that are no whole groups, one of a comma, and one of a word that translationCore splits.
MACHINE = "0-0 0-1 1-1 2-2 3-3 4-4"


@pytest.fixture
def linked(store, tmp_path):
    texts = {"grc": "ὁ λόγος , γνωστὸς ἦν", "eng": "the Word , well-known was"}
    texts = {name: dict.fromkeys(VERSES, text) for name, text in texts.items()}
    graphs.build(store, tmp_path, texts, {"grc-eng": dict.fromkeys(VERSES, MACHINE)})
    return store


def corrected(store):
    return [verse for run in mpwa.runs(store) for verse in run.corrected]


def test_a_file_of_fewer_verses_replaces_an_alignment_only_with_yes(linked, tmp_path):
    with pytest.raises(mpwa.ConfirmationNeeded, match="23 other verse"):
        graphs.import_rows(linked, tmp_path, "grc-eng", {VERSES[0]: "0-0"})
    assert len(graphs.exported(linked, "grc-eng", "best")) == 24
    graphs.import_rows(linked, tmp_path, "grc-eng", {VERSES[0]: "0-0"}, yes=True)
    assert graphs.exported(linked, "grc-eng", "best") == {VERSES[0]: "0-0"}


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (["0-0 3-3"], "4 of the 6 links"),
        ([MACHINE + " 1-0", MACHINE + " 1-0", "0-0"], "Hardly any are left in John 1:3"),
    ],
)
def test_corrections_that_drop_most_links_need_yes(linked, tmp_path, rows, message):
    rows = dict(zip(VERSES, rows, strict=False))
    with pytest.raises(mpwa.ConfirmationNeeded, match=message):
        graphs.import_rows(linked, tmp_path, "grc-eng", rows, "corrections")
    assert corrected(linked) == []
    graphs.import_rows(linked, tmp_path, "grc-eng", rows, "corrections", yes=True)
    assert corrected(linked) == list(rows)


def test_a_small_correction_says_how_many_links_go(linked, tmp_path, cli):
    file = graphs.write_rows(tmp_path / "a.gold", {VERSES[0]: "0-0 1-1 2-2 3-3 4-4"})
    told = cli("import", file, "--pair", "grc-eng", "--as", "corrections").err
    assert "1 of the 6 links" in told


@pytest.mark.parametrize("format", ["usfm", "clear", "burrito", "pharaoh"])
@pytest.mark.parametrize("pair", ["grc-eng", "eng-grc"])
def test_only_the_verses_edited_since_an_export_become_corrections(
    linked, tmp_path, cli, format, pair
):
    def export():
        cli("export", "--pair", pair, "--format", format, "-o", tmp_path / "a.out")

    def take():
        return cli("import", tmp_path / "a.out", "--pair", pair, "--as", "corrections").err

    export()
    assert "Left out 24 verse(s)" in take()
    assert corrected(linked) == []
    # The file as another tool would save it: with one verse changed.
    edit = {VERSES[4]: "0-0 1-1 2-2 3-3 4-4"}
    gold = graphs.import_rows(linked, tmp_path, "grc-eng", edit, "corrections")
    export()
    mpwa.drop_run(linked, gold.id, yes=True)
    assert "Corrected in 1 verse(s): John 1:5." in take()
    assert corrected(linked) == [VERSES[4]]


def test_an_export_is_known_also_once_other_links_are_the_best(tiny, tmp_path):
    texts, links = graphs.random_graph(0, ("fin", "heb", "eng"), verses=60)
    graphs.empty(tiny)
    graphs.build(tiny, tmp_path, texts, links)
    mpwa.export(tiny, "fin-heb", output=tmp_path / "a.align")
    mpwa.predict(tiny, "fin-heb", method="adad")
    assert graphs.exported(tiny, "fin-heb") != graphs.exported(tiny, "fin-heb", "aligned")
    mpwa.import_links(tiny, tmp_path / "a.align", "fin-heb", kind="corrections")
    assert corrected(tiny) == []


@pytest.mark.corpus
@pytest.mark.parametrize("format", ["usfm", "clear"])
@pytest.mark.parametrize(
    ("source", "book"), [("ugnt/57-TIT", "ult/57-TIT"), ("uhb/08-RUT", "ult/08-RUT")]
)
def test_a_real_book_comes_back_without_a_correction(
    store, samples, tmp_path, source, book, format
):
    source, book = (samples / "aligned-usfm" / f"{name}.usfm" for name in (source, book))
    mpwa.load(store, source, edition="source")
    mpwa.load(store, book, edition="ult", language="eng")
    mpwa.align(store, "source:ult", bridges="none")
    into = book if format == "usfm" else None
    mpwa.export(store, "source:ult", run="union", format=format, into=into, output=tmp_path / "a")
    mpwa.import_links(store, tmp_path / "a", "source:ult", kind="corrections")
    assert corrected(store) == []
    assert mpwa.import_links(store, book, "source:ult", kind="corrections").verses > 40
