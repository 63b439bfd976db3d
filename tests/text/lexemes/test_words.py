"""Model-written words, each in a verse of its own beside the source word that it renders."""

import pytest

from mpwa_graphdb.text.lexemes.glosses import mainly_meaning
from mpwa_graphdb.text.lexemes.learning import with_learnt_groups
from mpwa_graphdb.text.lexemes.renderings import count_renderings
from mpwa_graphdb.text.lexemes.wording import Lexeme, Wording
from mpwa_graphdb.values.editions import Outline, Pair
from mpwa_graphdb.values.links import Links


def wording(verses, lemmas=None):
    ids = [str(k) for k in range(len(verses))]
    return Wording.of(ids, [verse.split() for verse in verses], lemmas)


def words(**renderings):
    """The lexemes of a text in which each source word is rendered once by each of some forms."""
    pairs = [(form, word) for word, forms in renderings.items() for form in forms.split()]
    own, source = (wording(side) for side in zip(*pairs, strict=True))
    links = Links.from_dict(dict.fromkeys(own.verses, ((0, 0),)))
    return {
        each.form: set(each.forms) for each in with_learnt_groups(own, [(source, links)]).lexemes
    }


def test_forms_join_if_they_look_alike_and_render_the_same_word():
    assert words(brother="Brüder Brüder Bruder", father="padre padres", mother="madre") == {
        "Bruder": {"Bruder", "Brüder"},
        "padre": {"padre", "padres"},
        "madre": {"madre"},
    }


def test_synonyms_stay_apart_although_they_share_a_letter():
    assert set(words(love="love like", come="came went")) == {"love", "like", "came", "went"}


def test_prefixes_are_seen_through_and_make_no_two_verbs_one():
    stems = ["sema", "penda", "soma", "lala", "imba", "cheza", "ruka", "pika", "fika", "leta"]
    stems += [f"{a}{b}{a}u" for a in "bdfgmnprstvz" for b in "eio"]
    verbs = {stem: f"aka{stem} wali{stem} ku{stem}" for stem in stems}
    found = words(**verbs, come="akaenda akatoka")
    assert found["kusema"] == {"akasema", "walisema", "kusema"}
    assert (found["akaenda"], found["akatoka"]) == ({"akaenda"}, {"akatoka"})


@pytest.mark.parametrize(
    ("written", "typed"),
    [
        ("The the the", "the"),
        ("God " * 20 + "god", "God"),
        ("τὸν τὸν", "τόν"),
        ("Işık ışık", "ışık"),
    ],
)
def test_a_word_is_spelt_as_people_type_it(written, typed):
    assert wording([written + " ."]).lexemes == [Lexeme(typed, (typed,), len(written.split()))]


def test_a_form_has_its_usual_lemma_where_the_annotations_have_a_gap():
    found = wording(["went went goes"], [["go", "", ""]]).lexemes
    assert found == [Lexeme("go", ("went",), 2), Lexeme("goes", ("goes",), 1)]


def test_a_rendering_counts_links_and_its_shares_count_tokens_in_the_covered_verses():
    source = wording(["publican", "publican", "publican , child", "publican"])
    target = wording(["tax man", "tax man", "tax , kid kid", "tax"])
    links = {"0": [(0, 0), (0, 1)], "1": [(0, 0), (0, 1)], "2": [(1, 1), (2, 2), (2, 3)]}
    outline = Outline(*[source.verses] * 2, (), ())
    pair = Pair((None, None), (outline, outline))
    found = count_renderings(pair, source, target, Links.from_dict(links))
    assert {
        (e.target, e.links, e.forward.share, e.reverse.share, e.forward.phrase) for e in found
    } == {
        ("tax", 2, 2 / 3, 2 / 3, "tax man"),
        ("man", 2, 2 / 3, 1.0, "tax man"),
        ("kid", 2, 1.0, 1.0, "kid kid"),
    }


@pytest.mark.parametrize(
    ("english", "found"),
    [
        ("be", ["εἰμί"]),
        ("to go", ["πορεύομαι"]),
        ("begin", ["ἄρχω"]),
        ("first", ["ἄρχω"]),
        ("g", []),
    ],
)
def test_an_english_word_finds_the_lemmas_that_mainly_mean_it(english, found):
    glosses = {"εἰμί": "am, exist", "ἄρχω": "rule, be first; (mid.) begin"}
    glosses |= {"ἔρχομαι": "come, go", "πορεύομαι": "go, travel"}
    lexemes = [Lexeme(lemma, (), 1, gloss) for lemma, gloss in glosses.items()]
    assert [each.form for each in mainly_meaning(english, lexemes)] == found
