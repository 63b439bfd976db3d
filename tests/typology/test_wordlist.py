import pytest

from mpwa_graphdb.text.lexemes.wording import Lexeme
from mpwa_graphdb.typology.colexification import Attested, colexified, may_colexify
from mpwa_graphdb.typology.concepts import concept_lists, concepts_called, parse_lemmas
from mpwa_graphdb.typology.wordlist import words_for

LEXEMES = [
    Lexeme("ayakları", ("ayakları", "ayaklarına", "ayak"), 12),
    Lexeme("ayakta", ("ayakta",), 3),
    Lexeme("ay", ("ay",), 9),
    Lexeme("bacak", ("bacak",), 3),
    Lexeme("göz", ("göz",), 40),
    Lexeme("yaşı", ("yaşı",), 4),
    Lexeme("ve", ("ve",), 900),
]
VOCABULARY = {form: lexeme for lexeme in LEXEMES for form in lexeme.forms}


def words(*occurrences):
    links = [(k, form) for k, forms in enumerate(occurrences) for form in forms.split()]
    return words_for(links, VOCABULARY, 1)


def test_the_forms_of_a_stem_are_one_word_which_is_cited_by_its_base():
    [word] = words("ayakları", "ayakları", "ayaklarına", "ayakta", "ve")
    assert (word.form, word.evidence, len(word.occurrences), word.linked) == ("ayak", "clear", 4, 5)


def test_a_synonym_comes_second_and_splits_the_evidence():
    found = words(*["ayakları"] * 4, *["bacak"] * 3)
    assert [(word.form, word.evidence) for word in found] == [("ayak", "split"), ("bacak", "thin")]


def test_the_other_word_of_a_phrase_is_no_synonym():
    [word] = words(*["göz yaşı"] * 4)
    assert (word.form, word.companion) == ("yaşı", "göz")


@pytest.mark.parametrize("occurrences", [[], ["ve"], ["ve", "ve"], ["bacak", "yaşı"]])
def test_a_weak_cell_stays_empty(occurrences):
    assert words(*occurrences) == []


def test_one_link_is_enough_for_a_word_that_is_as_rare_as_its_concept():
    assert [(word.form, word.evidence) for word in words("bacak")] == [("bacak", "thin")]


def attested(lemma, verses, tokens=None):
    return Attested(frozenset([lemma]), frozenset(tokens or [lemma]), frozenset(verses), verses)


@pytest.mark.parametrize(
    ("second", "verses", "expected"),
    [(["ay", "ay"], "cd", [(0, 1, "ay")]), (["ay", "ay"], "bc", []), (["ay göz"] * 2, "cd", [])],
    ids=["one word", "in the other's verses", "in a phrase"],
)
def test_a_word_colexifies_what_it_renders_by_itself(second, verses, expected):
    concepts = [attested("σελήνη", "ab"), attested("μήν", verses)]
    assert list(colexified({0: words("ay", "ay"), 1: words(*second)}, concepts)) == expected


def test_the_sources_own_derivatives_and_shared_occurrences_are_no_colexification():
    assert may_colexify(attested("σελήνη", "a"), attested("μήν", "b"))
    assert may_colexify(attested("γυνή", "a", "x"), attested("γυνή", "b", "y"))
    assert not may_colexify(attested("ἀδελφός", "a"), attested("ἀδελφή", "b"))
    assert not may_colexify(attested("πούς", "a"), attested("πούς", "a"))


def test_the_lists_are_whole_and_a_gloss_finds_its_concepts():
    for name, concepts in concept_lists().items():
        assert name == "all" or len(set(concepts)) == int(name.rpartition("-")[2])
    assert [concept.id for concept in concepts_called("rain")] == [658, 1253]
    assert concepts_called("tongue")[0].lemmas == parse_lemmas("γλῶσσα|Sense=8.21,33.74")
