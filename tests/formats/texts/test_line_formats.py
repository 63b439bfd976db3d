import pytest

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.decoding import read_lines
from mpwa_graphdb.formats.texts import ebible, read_texts
from mpwa_graphdb.text.references import parse_reference


def test_lines_are_numbered_and_blank_ones_absent(load):
    (text,) = load("Hello,  you.\n \nBye.\n")
    assert text.lines == 3
    assert [each[:3] for each in text.segments] == [
        ("1", "Hello,  you.", ("Hello", ",", "you", ".")),
        ("3", "Bye.", ("Bye", ".")),
    ]


@pytest.mark.parametrize(
    "line", ["don't e.g. a-b (c)", "我们 喜欢 中文 。", "10\u00a0000 a\u2028b .", "<s> a | b </s>"]
)
def test_tokenised_lines_are_never_split_again(load, line):
    assert load(line)[0].segments[0].tokens == tuple(line.split(" "))


def test_the_tokenised_option_overrides_detection(verses):
    assert verses("Yes, sir.", tokenised=True) == {"1": "Yes, sir."}
    assert verses("(a) b", tokenised=False) == {"1": "( a ) b"}


def test_prose_that_resembles_a_table_stays_plain(verses):
    assert list(verses("Well, no\nso, it goes\nJohn 3:16, he said.\nYes, sir\nOh, my\n")) == list(
        "12345"
    )


@pytest.mark.parametrize("content", ["", "\n \n\t\n"])
def test_a_file_of_blank_lines_is_refused(refusal, content):
    assert "has no text" in refusal(content)


def test_files_of_unequal_length_are_both_named(write):
    paths = [write("fin.txt", "a\nb\nc\n"), write("heb.txt", "a\nb\n")]
    with pytest.raises(InputError, match=r"heb\.txt, line 3: it has 2 lines, but .*fin\.txt has 3"):
        list(read_texts(paths))


def test_a_blank_line_at_the_end_is_no_difference_in_length(write):
    assert len(list(read_texts([write("fin.txt", "a\n\n"), write("heb.txt", "a\n")]))) == 2


def test_a_bitext_may_have_empty_sides_and_unspaced_bars(load):
    fin, heb = load("a b ||| c\n||| d\ne |||\nf|||g\n\nh | ||| i\n", "corpus.fin-heb.txt")
    assert (fin.name, heb.name, heb.language, heb.lines) == ("corpus.fin", "corpus.heb", "heb", 6)
    assert [each[:2] for each in fin.segments] == [
        ("1", "a b"),
        ("3", "e"),
        ("4", "f"),
        ("6", "h |"),
    ]
    assert [each[:2] for each in heb.segments] == [("1", "c"), ("2", "d"), ("4", "g"), ("6", "i")]


@pytest.mark.parametrize("line", ["no bars", "a ||| b ||| c", "a||||b"])
def test_a_bitext_line_without_two_sides_is_refused(refusal, line):
    assert refusal(f"a ||| b\n{line}\n", "fi-en.txt").startswith("2: expected two sides")


def test_ebible_lines_are_verses_and_a_range_continues_one(load):
    lines = ["One.", "", "Three to five.", "<range>", "<range>", "Six."]
    (text,) = load("\n".join(lines + [""] * (ebible.LINES - 6)) + "\n", "aai-aai.txt")
    assert (text.language, text.versification, text.lines) == ("aai", "original", None)
    assert [(each.verse, each.through) for each in text.segments] == [
        ("01001001", None),
        ("01001003", "01001005"),
        ("01001006", None),
    ]


@pytest.mark.parametrize(
    "content",
    ["a\n" * 41_898, "a\n" * 41_900, "\n" * 23_213 + "a\n" * 7957, "a\n<range>\n"],
    ids=["short", "long", "trimmed", "excerpt"],
)
def test_an_ebible_file_of_the_wrong_length_is_refused(refusal, load, content):
    assert "41,899 lines" in refusal(content)
    assert load(content, format="plain")[0].lines == content.count("\n")


@pytest.mark.corpus
def test_the_derived_references_are_ebibles(wide):
    assert list(ebible.references()) == [
        parse_reference(line) for line in read_lines(wide / "metadata/vref.txt")
    ]
