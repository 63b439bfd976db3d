import random
from dataclasses import replace
from itertools import pairwise

import pytest

from mpwa_graphdb.text.numbering import Profile, number, out_of_step
from mpwa_graphdb.text.numbering.traditions import english_verses, tradition
from mpwa_graphdb.values.texts import Segment

JOEL, MICAH, MARK = 29, 33, 41
CHAPTER = [f"410030{verse:02}" for verse in range(1, 36)]


def translation(book, seed):
    """Each verse has the same notions in every language, and each language has its own words."""
    source, language = random.Random(book), random.Random(seed)
    words = ["".join(language.choices("abcdefghijklmnop", k=5)) for _ in range(900)]
    return {
        f"{id:08}": [words[notion] for notion in source.sample(range(900), source.randint(5, 30))]
        for id in english_verses(book).tolist()
    }


def profile(name, verses, spans=(), **said):
    through = dict(spans)
    text = [Segment(id, " ".join(w), tuple(w), through.get(id)) for id, w in verses.items()]
    lengths = {segment.verse: len(segment.text) for segment in text}
    return Profile(name, lengths, spans=spans, read=lambda: text, **said)


def witnesses(book):
    return [profile(f"witness{seed}", translation(book, seed)) for seed in range(3)]


def joined(verses):
    """Mark 3:5 and 3:6 as one verse, with the later ones numbered one less."""
    texts = [verses.pop(id) for id in CHAPTER]
    texts[4:6] = [texts[4] + texts[5]]
    return verses | dict(zip(CHAPTER, texts, strict=False))


def suspects(edition, mapping, others):
    found = out_of_step([(edition, mapping), *((other, {}) for other in others)])
    return [(each.edition, each.chapter, each.shift) for each in found]


@pytest.mark.parametrize("company", [1, 3])
def test_a_move_that_the_words_confirm_is_made(company):
    edition, others = profile("x", joined(translation(MARK, 9))), witnesses(MARK)[:company]
    mapping = number([edition, *others])["x"]
    assert mapping == dict(pairwise(CHAPTER[5:]))
    assert suspects(edition, mapping, others) == []


def test_commentary_that_makes_the_lengths_look_shifted_moves_nothing():
    verses = translation(MARK, 9)
    sizes = {id: len(words) for id, words in joined(dict(verses)).items()}
    padded = {id: (words + ["(note)"] * 60)[: sizes.get(id, 9)] for id, words in verses.items()}
    edition = profile("x", padded)
    assert number([replace(edition, read=None), *witnesses(MARK)])["x"]
    assert number([edition, *witnesses(MARK)])["x"] == {}
    assert suspects(edition, {}, witnesses(MARK)) == []


def test_a_shift_that_the_words_cannot_confirm_is_only_reported():
    verses = joined(translation(MARK, 9))
    edition = profile("x", {id: ["blank"] * len(words) for id, words in verses.items()})
    assert number([edition, *witnesses(MARK)])["x"] == {}
    assert suspects(edition, {}, witnesses(MARK)) == [("x", "Mark 3", 1)]


def test_a_span_at_a_chapters_end_is_no_sign_of_a_shift():
    verses = translation(MARK, 9)
    verses[CHAPTER[-3]] += verses.pop(CHAPTER[-2]) + verses.pop(CHAPTER[-1])
    edition = profile("x", verses, spans=[(CHAPTER[-3], CHAPTER[-1])])
    assert number([replace(edition, read=None), *witnesses(MARK)])["x"] == {}


@pytest.mark.parametrize("books", [[MICAH], [JOEL], [JOEL, MICAH]])
def test_english_numbers_cut_to_fit_a_declared_tradition_stay(books):
    last = tradition("original").last

    def edition(seed):
        verses = {id: words for book in books for id, words in translation(book, seed).items()}
        kept = {id: words for id, words in verses.items() if int(id[5:]) <= last[int(id[:5])]}
        return profile(f"cut{seed}", kept, versification="original")

    assert not any(number([edition(0)]).values())
    assert not any(number([edition(seed) for seed in range(3)]).values())


def test_a_title_that_the_tradition_does_not_count_is_found():
    verses = translation(19, 9)
    psalm = [f"190900{verse:02}" for verse in range(1, 19)]
    texts = [["title"] * 7, *(verses.pop(id) for id in psalm[:-1])]
    mapping = number([profile("x", verses | dict(zip(psalm, texts, strict=True))), *witnesses(19)])
    assert mapping["x"] == dict(zip(psalm, ["19090000", *psalm], strict=False))


def test_an_abridged_chapter_is_not_mended():
    verses = translation(MARK, 9)
    texts = [verses.pop(id) for id in CHAPTER]
    retold = dict(zip(CHAPTER, texts[1:9], strict=False))
    assert number([profile("x", verses | retold), *witnesses(MARK)])["x"] == {}
