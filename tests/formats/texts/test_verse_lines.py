"""Files whose lines start with a reference, and files that have a line for each token."""

import pytest


@pytest.mark.parametrize(
    "start",
    ["1JN 1:{} ", "1 John 1:{}  ", "1John.1.{} ", "[1Jo 1:{}] ", "62:001:00{} ", "1JN १:{}: "],
)
def test_a_reference_at_the_start_of_a_line_is_its_verse(verses, start):
    content = "".join(f"{start.format(n)}{n} men, then.\n" for n in (1, 2))
    assert verses(content) == {"62001001": "1 men , then .", "62001002": "2 men , then ."}


def test_titles_spans_and_placeholders_among_references(verses, caplog):
    content = "My Bible\nGEN 1:1-2 a\n\nGEN 1:3 ...\nGEN 1:4\nSOL 1:1 b\n"
    assert verses(content) == {"01001001-01001002": "a", "22001001": "b"}
    assert "line 1: skipped 'My Bible'" in caplog.text


def test_each_line_without_a_reference_is_named(refusal):
    message = refusal("GEN 1:1 a\nwrapped\nGEN 1:2 b\nGEN 1:3 c\nGEN 14 d\n")
    assert message.startswith("2: 'wrapped'") and "line 5: 'GEN 14 d'" in message


def test_references_in_another_language_are_refused_but_times_are_text(refusal, verses):
    assert "'Mateo' is not a book" in refusal("".join(f"Mateo 1:{n} a\n" for n in (1, 2, 3)))
    assert "names a book" in refusal("1:1 a\n1:2 b\n1:3 c\n", "heb.txt")
    assert list(verses("1.1 Aims\n1.2 Means\n1.3 Ends\n")) == list("123")
    assert list(verses("At 10:30 we left.\nAt 11:15 we ate.\nBy 12:00 we slept.\n")) == list("123")


@pytest.mark.parametrize(
    "content",
    [
        "id\tsource_verse\ttext\n01001001001\t01001002\tIt's\n01001001002\t01001002\tso.\n",
        "id,text\n1001001002,so.\n1001001001,It's\n",
        "xml:id;text\no010010010011;It's\no010010010012;\no010010010021;so.\n",
        "01001001001\tIt's\n01001001002\tso.\n",
        "ref\ttext\nGEN 1:1!1\tIt's\nGEN 1:1!2\tso.\n",
        "book,chapter,verse,word\nGen,1,1,It's\nGen,1,1,so.\n",
    ],
)
def test_a_row_for_each_token_keeps_its_tokens(verses, content, caplog):
    assert verses(content, "eng.tsv") == {"01001001": "It's so."}
    assert not caplog.text


def test_a_token_table_brings_spans_and_annotations(load):
    header = "id\ttext\tlemma\tgloss\tid_range_end\n"
    rows = "40001001001\ta b\tx\ty\t40001002\n40001001002\tc\n40001001003\t.\n"
    (text,) = load(header + rows)
    assert text.segments[0][2:4] == (("a\u00a0b", "c", "."), "40001002")
    assert [(t.lemma, t.gloss) for t in text.annotations[0].tokens][:2] == [
        ("x", "y"),
        (None, None),
    ]


def test_bad_token_ids_are_all_named(refusal):
    rows = "".join(f"4000100100{n}\ta\n" for n in (1, 2, 3, 3)) + "4.0E+10\tb\n"
    message = refusal(f"id\ttext\n{rows}")
    assert message.startswith("5: duplicate token id") and "line 6: '4.0E+10'" in message


def test_sentences_with_long_ids_are_no_token_table(verses):
    assert list(verses("id\ttext\n20240101001\ta b\n20240101002\tc d\n")) == [
        "20240101001",
        "20240101002",
    ]


@pytest.mark.parametrize("mark", ['"', '""""'])
def test_a_quotation_mark_is_a_token_and_opens_no_cell(verses, mark):
    rows = "".join(f"4000100100{n}\t{text}\n" for n, text in enumerate([mark, "a", mark], 1))
    assert verses(f"id\ttext\n{rows}") == {"40001001": '" a "'}


def test_a_table_of_only_a_header_has_no_text(refusal):
    assert "no text" in refusal("id\ttext\n", "eng.tsv")
