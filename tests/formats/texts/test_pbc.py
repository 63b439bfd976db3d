import gzip
from dataclasses import replace

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from mpwa_graphdb.formats.texts import read_texts
from mpwa_graphdb.formats.texts.pbc import write_pbc
from mpwa_graphdb.values.texts import Segment, Text


def test_headers_describe_the_edition_and_tokens_stay_whole(load):
    content = (
        "# closest_ISO_639-3:\tfin\n# title:\tKoe\n01001001\tEi,  a\u00a0b c\u2028d.\n01001002\t\n"
    )
    (text,) = load(content, "koe.txt")
    assert (text.name, text.language, text.title, text.lines) == ("koe", "fin", "Koe", None)
    tokens = ("Ei,", "a\u00a0b", "c\u2028d.")
    assert text.segments == (Segment("01001001", "Ei,  a\xa0b c\u2028d.", tokens, "01001002"),)


def test_raw_text_is_tokenised_on_request(verses, caplog):
    assert verses("01001001\tNo, sir.") == {"01001001": "No, sir."}
    assert "--raw" in caplog.text
    assert verses("01001001\tNo, sir.", tokenised=False) == {"01001001": "No , sir ."}


@pytest.mark.parametrize(
    ("ids", "settled"),
    [
        ("1001001 1001002", "01001001 01001002"),
        ("09031013 9031014 10001001", "09031013 09031014 10001001"),
        ("19003000 67001001", "19003000 67001001"),
        ("s1 s2 doc3.4", "s1 s2 doc3.4"),
        ("008 9 010", "008 009 010"),
        ("9 10 1000001", "9 10 1000001"),
    ],
)
def test_ids_are_kept_and_lost_zeros_restored(verses, ids, settled):
    assert list(verses("".join(f"{id}\ta\n" for id in ids.split()))) == settled.split()


@pytest.mark.parametrize(
    "ids", ["43003015 3003016 43003017", "43003015 003016 43003017", "s1 2 s3", "1 x2 3"]
)
def test_an_id_that_lacks_its_prefix_is_refused(refusal, ids):
    assert refusal("".join(f"{id}\ta\n" for id in ids.split())).startswith("2: the id")


def test_a_duplicate_id_names_both_lines(refusal):
    message = refusal("01001001\ta\n01001002\tb\n1001001\tc\n")
    assert message.startswith("3: duplicate verse id 01001001: line 1")


def test_a_spreadsheets_quotes_are_undone_and_its_extra_column_refused(verses, refusal):
    assert verses('01001001\t"a "" b """\n01001002\tc\n') == {
        "01001001": 'a " b "',
        "01001002": "c",
    }
    assert refusal("# language_name:\tEnglish\n01001001\ta\tok\n").startswith("2: there is a third")


def test_a_line_without_an_id_is_refused(refusal):
    assert refusal("01001001\ta\nwrapped text\n01001002\tb\n").startswith("2: expected a verse id")


def test_too_many_tokens_are_refused(refusal):
    assert refusal("01001001\t" + "a " * 10_001).startswith("1: the verse has 10,001 tokens")


TOKENS = st.lists(st.from_regex(r"[a-cäλא#|,.'\"<\\]([\u00a0\u2028]?[a-c|]){0,2}", fullmatch=True))


@settings(
    max_examples=50,
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
@given(st.lists(st.tuples(TOKENS.filter(bool), st.booleans()), min_size=1), st.integers(0, 2))
def test_a_written_edition_reads_back_the_same(load, rows, kind):
    pattern = ["01001{:03}", "{}", "s{}"][kind]
    segments = tuple(
        Segment(
            pattern.format(2 * at + 1),
            " ".join(tokens),
            tuple(tokens),
            pattern.format(2 * at + 2) if spans and kind == 0 else None,
        )
        for at, (tokens, spans) in enumerate(rows)
    )
    lines = 2 * len(rows) if kind == 1 else None
    text = Text("a", "qaa", segments, "", "A: title", "CC0", lines, "vulgate")
    (read,) = load("\n".join(write_pbc(text)), "a.txt")
    assert replace(read, source="") == replace(text, tokenisation="spaces")


@pytest.mark.corpus
@pytest.mark.parametrize("language", ["fin", "heb", "grc"])
def test_the_helfi_verses_round_trip_byte_for_byte(corpus, language):
    path = corpus / f"texts/{language}-x-bible-helfi.txt.gz"
    (text,) = read_texts([path])
    assert (text.name, text.language) == (f"{language}-x-bible-helfi", language)
    original = gzip.decompress(path.read_bytes()).decode().splitlines()
    assert [line for line in write_pbc(text) if line[0] != "#"] == [
        line for line in original if line[0] != "#"
    ]


def test_its_header_makes_a_file_pbc_whatever_its_tokens_look_like(verses):
    content = "# closest_ISO_639-3:\tfin\n1\ta| b| ||| c|\n2\tid| text| ||| d\n"
    assert verses(content) == {"1": "a| b| ||| c|", "2": "id| text| ||| d"}


def test_empty_rows_after_a_verse_are_the_rest_of_its_span(verses):
    rows = ["40001001\ta", "40001002\tb c", "40001003\t", "40001004", "40001005\t ", "40001006\td"]
    rows += ["40001008\t", "40001009\t", "40002001\t", "40002002\te"]
    assert verses("\n".join(rows)) == {
        "40001001": "a",
        "40001002-40001005": "b c",
        "40001006": "d",
        "40002002": "e",
    }
    assert verses("1\ta\n2\t\n3\tb\n") == {"1": "a", "3": "b"}
