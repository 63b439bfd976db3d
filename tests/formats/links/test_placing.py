import pytest

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.links import place, read_links, read_tokens
from mpwa_graphdb.values.links import Links

BIBLE = {"01001001": (2, 5), "01001002": (2, 5), "01001003": (2, 5)}
LINES = {"1": (3, 3), "2": (3, 3), "4": (3, 3)}


def test_lines_without_ids_follow_the_pairs_verses(read):
    expected = Links.from_dict({"01001001": [(0, 0)], "01001002": [], "01001003": [(1, 4)]})
    assert place(read("0-0\n\n1-4\n"), BIBLE) == expected
    assert place(read("0-0\n\n1-4\n\n\n"), BIBLE) == expected


@pytest.mark.parametrize("content", ["0-0\n1-1\n2-2\n", "0-0\n1-1\n\n2-2\n", "1 1 1\n2 2 2\n4 3 3"])
def test_a_corpus_with_blank_lines_takes_a_line_a_verse_or_a_line_a_line(read, content):
    expected = Links.from_dict({"1": [(0, 0)], "2": [(1, 1)], "4": [(2, 2)]})
    assert place(read(content), LINES) == expected


@pytest.mark.parametrize("sizes", [BIBLE, LINES])
@pytest.mark.parametrize("length", [2, 4, 5])
def test_a_file_of_the_wrong_length_is_refused(read, sizes, length):
    with pytest.raises(InputError, match=f"{length} lines and no verse ids.* 3 verses"):
        place(read("0-0\n" * length), sizes)


def test_naacl_numbers_count_the_verses_of_a_bible(read, caplog):
    assert place(read("2 1 1 S\n"), BIBLE) == Links.from_dict({"01001002": [(0, 0)]})
    assert "ends at sentence 2" in caplog.text
    with pytest.raises(InputError, match="line 2: the pair has no sentence 4"):
        place(read("2 1 1 S\n4 1 1 S\n"), BIBLE)


def test_verses_come_out_in_the_pairs_order_whatever_their_leading_zeros(read):
    assert place(read("004\t0-0\n01\t1-1\n"), LINES).verses == ("1", "4")
    with pytest.raises(InputError, match="line 2: verse 01 was already given as 1"):
        place(read("1\t0-0\n01\t1-1\n"), LINES)


def test_a_verse_that_the_pair_lacks_is_an_error_unless_skipped(read):
    file = read("01001001\t0-0\n40001001\t0-0\n")
    with pytest.raises(InputError, match="line 2: the pair has no verse 40001001"):
        place(file, BIBLE)
    assert place(file, BIBLE, skip_unknown=True).verses == ("01001001",)


def test_skipping_every_verse_is_still_an_error(read):
    with pytest.raises(InputError, match="no verse 40001001"):
        place(read("40001001\t0-0\n"), BIBLE, skip_unknown=True)


@pytest.mark.parametrize(
    ("links", "advice"),
    [
        ("0-0 1-7", "5 tokens in the second edition. .* --tokens"),
        ("0-0 4-1", "2 tokens in the first edition. .* swapped: .* --pair.$"),
        ("1-1 2-5", "edition. The file seems to count from 1: add --one-based"),
        ("1-1 5-2", "swapped.* --one-based"),
    ],
)
def test_a_link_past_the_end_names_the_line_and_the_fix(read, links, advice):
    with pytest.raises(InputError, match=f"links.txt, line 2: .*verse 01001002.*{advice}"):
        place(read(f"01001001\t\n01001002\t{links}\n"), BIBLE)


def test_counting_from_one_shows_even_when_every_link_fits(read):
    sizes = {str(line): (9, 9) for line in range(1, 31)}
    with pytest.raises(InputError, match=r"links token 0.*--one-based"):
        place(read("1-1 2-2\n" * 30), sizes)
    assert len(place(read("2-2 3-3\n" * 30, one_based=True), sizes)) == 60
    assert len(place(read("1\t1-1 2-2\n"), sizes)) == 2


@pytest.mark.corpus
def test_real_gold_fits_its_pair_and_not_the_reverse(corpus):
    tokens = read_tokens([corpus / f"texts/{e}-x-bible-helfi.txt.gz" for e in ("fin", "grc")])
    sizes = {verse: (len(first), len(second)) for verse, (first, second) in tokens.items()}
    gold = read_links(corpus / "gold/fin-grc.dev.gold", gold=True)
    assert len(place(gold, sizes)) == len(gold.links)
    with pytest.raises(InputError, match="swapped"):
        place(gold, {verse: size[::-1] for verse, size in sizes.items()})
