import gzip
from contextlib import suppress

import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.store import schema
from mpwa_graphdb.workflows.texts import load
from tests import graphs

BIBLE = {"01001001": "Alussa loi", "40001001": "Jeesuksen syntykirja", "43003016": "Sillä niin"}


def test_tokens_keep_their_written_form_and_position(store, tmp_path):
    mpwa.load(store, graphs.write_texts(tmp_path, {"fin": BIBLE}))
    rows = mpwa.run_cypher(
        store,
        "MATCH (t:Token)-[:IN]->(s:Segment)-[:OF]->(v:Verse {reference: 'John 3:16'}), "
        "(s)-[:FROM]->(e:Edition) RETURN [t.position, t.form, t.word, s.text, e.language] AS row "
        "ORDER BY t.position",
    )
    assert [row["row"] for row in rows] == [
        [0, "Sillä", "sillä", "Sillä niin", "fin"],
        [1, "niin", "niin", "Sillä niin", "fin"],
    ]


def test_loading_the_same_text_again_changes_nothing(store, tmp_path):
    [path] = graphs.write_texts(tmp_path, {"fin": BIBLE})
    [first] = mpwa.load(store, path)
    before = graphs.census(store)
    zipped = path.with_suffix(".txt.gz")
    zipped.write_bytes(gzip.compress(path.read_bytes()))
    [second] = mpwa.load(store, zipped)
    assert (first.status, second.status) == ("loaded", "unchanged")
    assert (second.edition, graphs.census(store)) == (first.edition, before)


def test_books_can_be_chosen(store, tmp_path):
    texts = {"fin": BIBLE, "heb": {"01001001": "בראשית"}}
    [loaded] = mpwa.load(store, graphs.write_texts(tmp_path, texts), books="MAT-REV")
    assert (loaded.edition.name, loaded.edition.verses) == ("fin-x-test", 2)


def test_raw_text_is_kept_beside_its_tokens(store, tmp_path):
    (tmp_path / "eng.txt").write_text("Hello, world!\n\nIt's late.\n")
    mpwa.load(store, tmp_path / "eng.txt", tokenised=False)
    segment = mpwa.show(store, "3").segments["eng"]
    assert (segment.text, segment.tokens) == ("It's late.", ("It's", "late", "."))


def test_one_faulty_file_stores_none_of_the_others(store, tmp_path):
    paths = graphs.write_texts(tmp_path, {"eng": BIBLE, "fin": BIBLE})
    paths[1].write_text("01001001\ta\n01001001\tb\n")
    with pytest.raises(mpwa.MpwaError, match=r"fin-x-test\.txt, line 2"):
        mpwa.load(store, paths)
    assert "Token" not in graphs.census(store)


def test_a_line_parallel_file_must_be_as_long_as_the_stored_ones(store, tmp_path):
    (tmp_path / "eng.txt").write_text("a\nb\nc\n")
    (tmp_path / "fin.txt").write_text("a\nb\n")
    mpwa.load(store, tmp_path / "eng.txt")
    with pytest.raises(mpwa.MpwaError, match=r"fin\.txt: it has 2 lines, but the stored eng has 3"):
        mpwa.load(store, tmp_path / "fin.txt")


def test_two_texts_of_one_name_are_refused(store, tmp_path):
    (tmp_path / "other").mkdir()
    paths = graphs.write_texts(tmp_path, {"fin": BIBLE})
    paths += graphs.write_texts(tmp_path / "other", {"fin": {"01001001": "Muu"}})
    with pytest.raises(mpwa.MpwaError, match="fin-x-test"):
        mpwa.load(store, paths)
    assert mpwa.editions(store) == []


def test_replacing_an_edition_says_what_would_go_and_needs_a_yes(tiny, tmp_path):
    prediction = mpwa.predict(tiny, "fin-heb", method="adad")
    before = graphs.census(tiny)
    paths = graphs.write_texts(tmp_path, {"eng": {"1": "a hound", "2": "a lion"}})
    question = f"(?s)go too.*fin-x-test:eng-x-test.*stale.*{prediction.id}"
    with pytest.raises(mpwa.ConfirmationNeeded, match=question):
        mpwa.load(tiny, paths)
    assert graphs.census(tiny) == before

    assert mpwa.load(tiny, paths, yes=True)[0].status == "replaced"
    assert [edition.language for edition in mpwa.editions(tiny)] == ["fin", "heb", "eng", "deu"]
    shown = mpwa.show(tiny, "1")
    assert (shown.segments["eng-x-test"].text, shown.run) == ("a hound", None)
    assert graphs.census(tiny)["Token"] == before["Token"] - 3
    assert [run.stale for run in mpwa.runs(tiny)] == [False, False, False, True]


def test_text_that_looks_like_cypher_stays_text(store, tmp_path):
    line = "'}) DETACH DELETE n // $x \\u0027"
    mpwa.load(store, graphs.write_texts(tmp_path, {"fin": {"1": line}}), edition="a'}) b")
    assert mpwa.show(store, "1").segments["a'}) b"].tokens == tuple(line.split())


@pytest.mark.parametrize("fails", [False, True])
def test_a_large_load_builds_the_word_index_afterwards(store, tmp_path, monkeypatch, fails):
    write, indexed = load.write_edition, []

    def watched(*arguments):
        indexed.append(store.read("store/read_indexes")[0]["has_words"])
        write(*arguments)
        if fails:
            raise KeyboardInterrupt

    monkeypatch.setattr(schema, "LARGE_LOAD", 1)
    monkeypatch.setattr(load, "write_edition", watched)
    with suppress(KeyboardInterrupt):
        graphs.build(store, tmp_path, {"fin": BIBLE})
    assert indexed == [False]
    assert store.read("store/read_indexes") == [{"has_words": True, "building": False}]
    assert graphs.value(store, "MATCH (t:Token {word: 'loi', edition: 'fin-x-test'}) RETURN t.form")


def test_line_files_may_differ_in_blank_last_lines(store, tmp_path):
    (tmp_path / "eng.txt").write_text("a\nb\n\n")
    (tmp_path / "fin.txt").write_text("a\nb\n")
    mpwa.load(store, tmp_path / "eng.txt")
    assert mpwa.load(store, tmp_path / "fin.txt")[0].status == "loaded"


@pytest.mark.parametrize("outline_lists_spans", [True, False])
def test_a_span_is_aligned_against_all_of_its_verses(store, tmp_path, outline_lists_spans):
    start = "\\id MRK\n\\c 1\n\\p\n"
    (tmp_path / "eng.usfm").write_text(f"{start}\\v 1-2 He sat and ate.\n\\v 3 He left.\n")
    (tmp_path / "deu.usfm").write_text(f"{start}\\v 1 Er saß.\n\\v 2 Er aß.\n\\v 3 Er ging.\n")
    for language in "eng", "deu":
        mpwa.load(store, tmp_path / f"{language}.usfm", language=language)
    if not outline_lists_spans:
        mpwa.run_cypher(store, "MATCH (outline:Outline) REMOVE outline.spans", write=True)
    assert mpwa.align(store, "eng-deu", bridges="none").runs[0].verses == 2
    assert list(graphs.exported(store, "eng-deu", "union")) == ["41001001", "41001003"]
    assert mpwa.show(store, "Mark 1:2", "eng-deu").segments["deu"].text == "Er saß. Er aß."
    assert mpwa.show(store, "Mark 1:1", "eng-deu").segments["eng"].text == "He sat and ate."
