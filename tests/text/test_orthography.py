"""The languages here are made up, so that it is known which marks are letters."""

import random

import pytest

from mpwa_graphdb.text.tokenising import Tokeniser


def edition(spell, quotes="“”", verses=400):
    """Verses as text and as tokens. `spell` writes a quarter of the words with some mark."""
    chance = random.Random(1)
    stems = [a + b + c for a in ("ka", "mi", "to", "su", "ne") for b in "lnprstwy" for c in "aeiou"]
    chance.shuffle(stems)
    words = [spell(stem) if rank % 4 == 1 else stem for rank, stem in enumerate(stems)]
    weights = [1 / (rank + 3) for rank in range(len(words))]
    for number in range(verses):
        first, said, *rest, last = chance.choices(words, weights, k=8)
        if number % 3:
            yield f"{first} {said}, {' '.join(rest)} {last}.", (first, said, ",", *rest, last, ".")
        else:
            opening, closing = quotes
            start, end = chance.choices(stems[::2], weights[::2], k=2)
            speech = [start.title(), *rest, end]
            text = f"{first} {said}: {opening}{' '.join(speech)}{closing}."
            yield text, (first, said, ":", opening, *speech, closing, ".")


def share_right(verses):
    texts, expected = zip(*verses, strict=True)
    tokeniser = Tokeniser(texts)
    return sum(map(tuple.__eq__, map(tokeniser.split, texts), expected)) / len(texts)


@pytest.mark.parametrize("mark", "'’‘`´^=~_+@/꞉˗-\"")
@pytest.mark.parametrize("place", ["{0}{1}", "{1}{0}", "{1}{0}n"])
def test_a_mark_that_is_part_of_words_stays_in_them(mark, place):
    assert share_right(edition(lambda stem: place.format(mark, stem), "«»")) == 1


@pytest.mark.parametrize("spelling", ["{}:n", "{}.ga", "!{}", "{}?a", "{}7", "{}³", "{}ˊ", "'{}'"])
def test_stops_and_digits_can_be_letters_too(spelling):
    assert share_right(edition(spelling.format)) == 1


@pytest.mark.parametrize("quotes", ["''", "‘’", "’’", "`'", '""', "__", "‚‘", "˻˼", "--"])
def test_quotation_marks_stand_alone(quotes):
    verses = list(edition(str, quotes))
    assert share_right(verses) == 1
    assert str(Tokeniser([text for text, _ in verses]).rules) == "standard"


@pytest.mark.parametrize(("spelling", "quotes"), [("{}’", "‘’"), ("'{}", "''"), ("{}'", "''")])
def test_each_word_decides_where_one_mark_is_both_letter_and_quotation_mark(spelling, quotes):
    assert share_right(edition(spelling.format, quotes)) > 0.98


def test_a_colon_can_mark_length_and_introduce_speech():
    assert share_right(edition("{}:".format)) > 0.9


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("Xb'e ri winaq pa ja', xutij ri wa'.", "Xb'e ri winaq pa ja' , xutij ri wa' ."),
        ("Sun zo da ’ya’ya da 'yan uwa.", "Sun zo da ’ya’ya da 'yan uwa ."),
        ("‘Oku ‘alu ‘a e fa‘ē.", "‘Oku ‘alu ‘a e fa‘ē ."),
        ("'ana ma'a ja' ko'o ni'i", "'ana ma'a ja' ko'o ni'i"),
        ("Ɔ -ka =wlu ^ni -mɔ.", "Ɔ -ka =wlu ^ni -mɔ ."),
        ("Ka:n ta:, mo:ra.", "Ka:n ta: , mo:ra ."),
        ("He said, ‘Don’t go’, and left.", "He said , ‘ Don’t go ’ , and left ."),
        ("He said, 'Come to me", "He said , ' Come to me"),
        ("the so-called 'rock' isn't here", "the so-called ' rock ' isn't here"),
        ("and stay.’ He did _not_ go", "and stay . ’ He did _ not _ go"),
    ],
)
def test_one_verse_is_decided_by_whether_its_marks_have_partners(text, tokens):
    assert Tokeniser([text]).split(text) == tuple(tokens.split(" "))


def test_a_few_opening_quotes_are_told_from_a_far_commoner_letter():
    texts = ["'ana 'ufi ka 'oe mi 'ita 'ola."] * 100 + ["'Ana mi: 'Ka 'oe mi.'"] * 25
    tokens = Tokeniser(texts).split(texts[-1])
    assert " ".join(tokens) == "'Ana mi : ' Ka 'oe mi . '"
