"""Features of the made-up languages of `toy_languages`, whose answers are known."""

from functools import cache

import pytest

from mpwa_graphdb.text.lexemes.wording import Lexeme
from mpwa_graphdb.typology.catalogue import FEATURES, describe
from mpwa_graphdb.typology.contrasts import find_markers
from mpwa_graphdb.typology.findings import judge_majority, wilson
from mpwa_graphdb.typology.source import Source
from mpwa_graphdb.typology.translation import Translation
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.texts import Annotation
from tests import toy_languages


def described(verses, texts, links, lexemes=()):
    source = Source.of(verses)
    text = Translation.of(source, texts, Links.from_dict(links), lexemes)
    return describe(source, text, list(FEATURES))


@cache
def toy(language, verses=900):
    source, translations = toy_languages.corpus(verses)
    return described(source, *translations[language])


@pytest.mark.parametrize(
    ("feature", "first", "second"),
    [
        ("82A", "VS", "SV"),
        ("83A", "VO", "OV"),
        ("85A", "Prepositions", "Postpositions"),
        ("86A", "Noun-Genitive", "Genitive-Noun"),
        ("87A", "Noun-Adjective", "Adjective-Noun"),
        ("88A", "Noun-Demonstrative", "Demonstrative-Noun"),
        ("89A", "Noun-Numeral", "Numeral-Noun"),
        ("143A", "NegV", "[V-Neg]"),
        ("33A", "Plural prefix", "Plural suffix"),
        ("51A", "No case affixes or adpositional clitics", "Case suffixes"),
        ("69A", "Tense-aspect prefixes", "Tense-aspect suffixes"),
        ("26A", "Strong prefixing", "Strongly suffixing"),
        ("GB024", "Noun-Numeral", "Numeral-Noun"),
        ("GB074", "present", "absent"),
        ("GB075", "absent", "present"),
        ("GB107", "absent", "present"),
        ("GB133", "absent", "present"),
        ("GB137", "absent", "present"),
        ("GB138", "present", "absent"),
        ("GB299", "present", "absent"),
        ("GB408", "absent", "present"),
    ],
)
def test_mirror_images_get_opposite_values(feature, first, second):
    assert (toy("qaa")[feature].value, toy("qab")[feature].value) == (first, second)


def test_a_verb_is_medial_only_if_subject_and_object_both_say_so():
    assert [toy(language)["GB132"].value for language in ("qaa", "qab")] == ["absent"] * 2


def test_a_value_that_is_often_wrong_is_never_clear():
    assert [toy("qab")[feature].evidence for feature in ("GB107", "143A")] == ["clear", "likely"]


def test_a_description_selects_by_tags_heads_and_dependents():
    source = Source.of(
        {
            "1": [
                Annotation("see", upos="VERB", head=-1),
                Annotation("son", upos="NOUN", head=0, deprel="obj"),
                Annotation("king", upos="NOUN", features=("Case=Gen",), head=1, deprel="nmod"),
                Annotation("day", upos="NOUN", features=("Case=Gen",), head=0, deprel="obl"),
            ]
        }
    )
    for description, tokens in {
        "Case=Gen & head:NOUN": [2],
        "VERB,obl": [0, 3],
        "NOUN&!child:nmod+Case=Gen": [2, 3],
        "head:child:obj & !obj": [3],
    }.items():
        assert source.select(description).nonzero()[0].tolist() == tokens


def test_the_letters_of_one_frequent_word_are_no_affix():
    rows = [("θεός", "Gen", "Gottes")] * 20 + [("θεός", "Nom", "Gott")] * 2
    rows += [
        (f"n{k}", "Gen", f"{name}s")
        for k, name in enumerate(["Mann", "Weib", "Kind", "Haus", "Tag", "Berg"])
    ]
    rows += [(f"m{k}", "Nom", name) for k, name in enumerate(["Baum", "Weg", "Feld", "Meer"])] * 4
    verses = {
        str(k): [Annotation(a, a, "NOUN", None, (f"Case={b}",))] for k, (a, b, _) in enumerate(rows)
    }
    source, links = Source.of(verses), Links.from_dict({verse: [(0, 0)] for verse in verses})
    text = Translation.of(source, {str(k): row[2] for k, row in enumerate(rows)}, links)
    found = find_markers(source, source.has("Case=Gen"), source.has("Case=Nom"), 100, 5, text)
    assert [each.marker for each in found] == ["-s"]


def test_a_marker_is_found_once_and_with_its_kind():
    assert toy("qab")["33A"].markers == [("-ler", "suffix")]
    assert toy("qaa")["143A"].markers == [("sa", "word before")]


def test_examples_show_the_construction():
    source = Source.of(toy_languages.corpus(900)[0])
    for feature, tag in ("87A", "amod"), ("33A", "Number=Plur"):
        examples = toy("qab")[feature].examples
        assert len(examples) and source.has(tag)[examples].all()


def test_a_few_verses_give_thin_evidence_and_never_the_lack_of_a_marker():
    found = toy("qab", 12)
    assert {finding.evidence for finding in found.values()} == {"thin"}
    assert [found[feature].value for feature in ("33A", "51A", "69A", "26A")] == [None] * 4


@pytest.mark.parametrize("texts", [{}, {"1": "."}])
def test_without_words_there_is_no_answer(texts):
    found = described(toy_languages.corpus(12)[0], texts, {verse: [(0, 0)] for verse in texts})
    assert {name: finding.value for name, finding in found.items()} == dict.fromkeys(FEATURES)


@pytest.mark.parametrize(("arm", "value"), [("rukoj", "Identical"), ("plecho", "Different")])
def test_hand_and_arm_are_one_word_if_a_form_of_the_hand_is_in_the_arms_verses(arm, value):
    words = [("hand", "ruka"), ("hand", "ruku"), ("hand", "ruki"), ("arm, strength", arm)]
    verses = {
        str(k): [Annotation(gloss, upos="NOUN", gloss=gloss)] for k, (gloss, _) in enumerate(words)
    }
    texts = {str(k): word for k, (_, word) in enumerate(words)}
    hand = Lexeme("ruka", ("ruka", "ruku", "ruki", "rukoj"), 4)
    found = described(verses, texts, {verse: [(0, 0)] for verse in verses}, [hand])["129A"]
    assert (found.value, found.evidence) == (value, "thin")


@pytest.mark.parametrize(
    ("inclusive", "value"), [("kita", "Inclusive/exclusive"), ("kami", "No inclusive/exclusive")]
)
def test_a_we_that_avoids_you_is_inclusive(inclusive, value):
    we = Annotation("we", features=("Number=Plur", "Person=1"))
    you = Annotation("you", features=("Person=2",))
    verses = {str(k): [we, you] if k % 2 else [we] for k in range(400)}
    texts = {verse: "kami kamu" if len(verses[verse]) > 1 else inclusive for verse in verses}
    assert described(verses, texts, {})["39A"].value == value


def test_a_majority_is_clear_only_if_it_is_large_and_well_attested():
    assert wilson(0.8, 10) == pytest.approx((0.4902, 0.9433), abs=1e-4)
    cases = (1.0, 9), (0.8, 10), (0.6, 1000), (0.8, 30)
    assert [judge_majority(*case) for case in cases] == ["thin", "split", "split", "clear"]
