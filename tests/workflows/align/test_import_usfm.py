"""Aligned USFM as translationCore has saved it over the years."""

import pytest

import mpwa_graphdb as mpwa
from tests import graphs

TEXTS = {
    "heb": {"08001001": "כָּל־ בֵּית לֶחֶם וְכָל כָּל"},
    "eng": {"08001001": "all of Bethlehem , and all"},
}


def start(content, occurrence=1, occurrences=1, marker="zaln", end="\\*"):
    counts = f'x-occurrence="{occurrence}" x-occurrences="{occurrences}"'
    return f'\\{marker}-s | {counts} x-content="{content}"{end}'


@pytest.fixture
def read(store, tmp_path):
    graphs.build(store, tmp_path, TEXTS)

    def read(verse):
        (tmp_path / "a.usfm").write_text(f"\\id RUT\n\\c 1\n\\p\n\\v 1 {verse}\n", encoding="utf-8")
        mpwa.import_links(store, tmp_path / "a.usfm", "heb-eng", kind="gold")
        return graphs.exported(store, "heb-eng", "gold")["08001001"]

    return read


@pytest.mark.parametrize(("marker", "end"), [("zaln", "\\*"), ("zaln", "\n"), ("k", "\n")])
def test_milestones_may_be_old_nested_and_discontinuous(read, marker, end):
    close, first = f"\\{marker}-e\\*", start("כָּל", 1, 2, marker, end)
    both = start("וְ\u2060כָל", 1, 1, marker, end) + start("כָּל", 2, 2, marker, end)
    verse = (
        f'{first}\\w all|x-occurrence="1"\\w*{close} \\w of\\w* '
        f"{start('בֵּית לֶחֶם', 1, 1, marker, end)}\\w Bethlehem\\w*{close}, "
        f"{both}\\w and\\w*{close}{close} {first}\\w all\\w*{close}"
    )
    assert read(verse) == "0-0 0-5 1-2 2-2 3-4 4-4"


def test_an_occurrence_is_not_guessed_where_the_source_has_another_number_of_them(read, caplog):
    verse = f"{start('כָּל', 2, 3)}all\\zaln-e\\* of {start('לחם')}Bethlehem\\zaln-e\\*, and all"
    assert read(verse) == "2-2"
    assert "line 4, Ruth 1:1: כָּל" in caplog.text


def test_in_an_edited_verse_only_the_same_words_get_links(read, caplog):
    verse = f"{start('כָּל', 1, 2)}all\\zaln-e\\* of {start('לחם')}Bethel\\zaln-e\\*, and all"
    assert read(verse) == "0-0"
    assert "1 verse(s) differ from eng-x-test" in caplog.text


def test_links_in_a_title_are_left_out_and_counted(read, caplog):
    bread = f"{start('לחם')}Bethlehem\\zaln-e\\*"
    assert read(f"all of {bread}, and all\n\\s {bread}") == "2-2"
    assert "1 milestone(s) in titles" in caplog.text


@pytest.mark.parametrize(
    ("verse", "message"),
    [
        ("all of Bethlehem", "no .zaln milestones"),
        (f"{start('לחם')}all\n\\v 2 more", "line 4: this .zaln-s has no .zaln-e"),
        ("all\n\\zaln-e\\*", "line 5: this .zaln-e ends nothing"),
        (f"{start('לחם')}kaikki\\zaln-e\\* Betlehemin", "its text is not that of"),
    ],
)
def test_a_faulty_file_is_explained(read, verse, message):
    with pytest.raises(mpwa.MpwaError, match=message):
        read(verse)


@pytest.mark.corpus
@pytest.mark.parametrize(
    ("source", "books", "gold"),
    [("grc-x-bible-ugnt", "TIT,3JN", "grc-eng.ult"), ("heb-x-bible-wlc", "RUT", "heb-eng.ult")],
)
def test_real_books_give_the_projects_links_and_survive_a_round_trip(
    store, samples, projects, tmp_path, source, books, gold
):
    names = source, "eng-x-bible-ult"
    mpwa.load(store, [projects / "texts" / f"{name}.txt.gz" for name in names], books=books)
    pair = ":".join(names)
    files = [next((samples / "aligned-usfm" / "ult").glob(f"*{b}*")) for b in books.split(",")]
    for file in files:
        run = mpwa.import_links(store, file, pair, kind="corrections")
    links = graphs.exported(store, pair, "best")
    lines = (projects / "gold" / f"{gold}.train.gold").read_text().splitlines()
    expected = {v: found for v, found in (line.split("\t") for line in lines) if v in links}
    assert len(expected) > 30
    assert {verse: links[verse] for verse in expected} == expected
    for file in files:
        again = mpwa.export(store, pair, format="usfm", into=file)
        assert "\n".join(again) == file.read_bytes().decode().removesuffix("\n")
    (tmp_path / "out").mkdir()
    written = list(mpwa.export(store, pair, format="usfm", output=tmp_path / "out"))
    mpwa.drop_run(store, run.id, yes=True)
    for file in written:
        mpwa.import_links(store, file, pair, kind="corrections")
    assert graphs.exported(store, pair, "best") == links
