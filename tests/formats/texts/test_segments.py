import gzip
import logging
import unicodedata
from collections import Counter
from itertools import chain

import pytest

from mpwa_graphdb.formats.texts import read_texts
from mpwa_graphdb.text.tokenising import Tokeniser

GLOTTAL = "\\id MAT\n\\c 1\n\\p\n\\v 1 Xb'e pa ja', xutij ri wa'.\n"


def test_an_unusual_decision_is_recorded_and_reported(load, caplog):
    caplog.set_level(logging.INFO)
    (text,) = load(GLOTTAL, "quc.usfm")
    assert text.tokenisation == "standard last='"
    assert "quc.usfm: ' is a letter that can end words" in caplog.text


def test_html_entities_in_raw_text_become_their_characters(verses):
    assert verses("Salt&nbsp;&amp; light, don&#8217;t hide.\n") == {
        "1": "Salt & light , don’t hide ."
    }


def test_the_decision_can_be_overruled(load):
    (text,) = load(GLOTTAL, "quc.usfm", words="standard")
    assert text.segments[0].tokens[2:4] == ("ja", "'")
    assert text.tokenisation == "standard"


def test_a_tokenised_edition_keeps_its_tokens_whatever_the_rules(load, caplog):
    (text,) = load("40001001\tja ' 我们喜欢 .\n", "quc-x-bible.txt", words="characters")
    assert (text.segments[0].tokens, text.tokenisation) == (("ja", "'", "我们喜欢", "."), "spaces")
    assert "--raw" in caplog.text


def test_a_tokenised_verse_spaced_with_no_break_spaces_is_warned_of(load, caplog):
    load("40001001\tin New\u00a0York .\n40001002\tit\u00a0was\u00a0dark\n", "eng-x-bible.txt")
    assert "line 2: no-break" in caplog.text
    assert "in 1 verse(s)" in caplog.text


@pytest.mark.corpus
@pytest.mark.parametrize(
    ("file", "tokens"),
    [
        ("glottal/hau.usfm", "Ya ga ’yan’uwansa da 'ya'yansu ."),
        ("glottal/quc.usfm", "Ri ja' xuquje' ri q'aq' e k'o chila' ."),
        ("elision/grc.usfm", "ἀλλ' ἐγὼ ἀπ᾿ ἀρχῆς δι’ αὐτοῦ ."),
        ("zero-width-space/khm.usfm", "ព្រះ បាន បង្កើត ផ្ទៃ មេឃ ។"),
        ("zero-width-space/khm.txt", "ព្រះ បាន បង្កើត ផ្ទៃ មេឃ ហើយ ផែនដី ។"),
    ],
)
def test_reported_cases_give_their_tokens(cases, file, tokens):
    (text,) = read_texts([cases / file])
    assert " ".join(text.segments[0].tokens) == tokens


@pytest.mark.corpus
@pytest.mark.parametrize("language", ["bod", "heb", "mya", "oji"])
def test_a_scripts_own_stops_show_that_text_is_raw(cases, language):
    (text,) = read_texts([cases / f"raw-or-tokenised/{language}.txt"])
    assert unicodedata.category(text.segments[0].tokens[-1]) == "Po"


def is_lone_mark(token):
    """Not a word, and not a stop, bracket, long dash or double quotation mark either."""
    category = unicodedata.category(token[0])
    return len(token) == 1 and (token in "'’‘-‐‑/@_" or category[0] in "MS")


@pytest.mark.corpus
def test_no_wide_edition_has_many_lone_marks_or_a_clause_for_a_token(wide):
    first = (wide / "metadata/vref.txt").read_text().splitlines().index("MAT 1:1")
    measured = {}
    for path in sorted((wide / "corpus").iterdir()):
        lines = gzip.decompress(path.read_bytes()).split(b"\n")[first : first + 7957]
        verses = [line.decode() for line in lines if line != b"<range>"]
        tokens = Counter(chain.from_iterable(map(Tokeniser(verses).split, verses)))
        lone = sum(count for token, count in tokens.items() if is_lone_mark(token))
        measured[path.name] = (lone / tokens.total(), max(map(len, tokens)))
    assert len(measured) == 130
    assert not {name: pair for name, pair in measured.items() if pair[0] > 0.025 or pair[1] > 50}


def test_a_verses_number_in_another_tradition_is_no_word(verses):
    lines = ["[3:2] O Lord, help.", "(3-3) Many say so. [3:4] Selah.", "Twelve (12) came (1:5)."]
    bible = "".join(f"PSA 3:{number} {line}\n" for number, line in enumerate(lines, 1))
    assert list(verses(bible).values())[:2] == ["O Lord , help .", "Many say so . Selah ."]
    assert "( 12 )" in verses(bible)["19003003"] and "5 )" in verses(bible)["19003003"]
    assert verses("\n".join(lines))["1"].startswith("[ 3")


@pytest.mark.parametrize("word", ["x" * 9000, "ሰ" * 3000])
def test_a_token_that_cannot_be_indexed_is_refused_with_its_line(refusal, word):
    assert refusal(f"A dog .\nSee {word} .\n").startswith(f"2: '{word[:20]}...' is 9,000 bytes")
