from mpwa_graphdb.text.projection import Voter, fill_from_other_occurrences, project_verse
from mpwa_graphdb.values.texts import Annotation


def tagged(upos, *features):
    return Annotation("w", "lemma", upos, "xpos", features)


def one(upos, *features):
    return Voter([tagged(upos, *features)], [(0, 0)])


def parsed(*heads):
    tokens = [Annotation("w", upos="X", head=head, deprel=f"to{head}") for head in heads]
    return Voter(tokens, [(k, k) for k in range(len(heads))])


def test_the_majority_wins_and_lemmas_and_unlinked_tokens_stay_bare():
    found = project_verse(["a", "b"], [one("VERB"), one("NOUN"), one("NOUN")])
    assert found == (Annotation("a", upos="NOUN"), Annotation("b"))


def test_a_tie_goes_to_the_earlier_source():
    assert project_verse(["a"], [one("VERB"), one("NOUN")])[0].upos == "VERB"


def test_a_source_has_one_vote_however_many_words_it_links():
    wordy = Voter([tagged("DET")] * 3, [(0, 0), (1, 0), (2, 0)])
    assert project_verse(["a"], [wordy, one("NOUN"), one("NOUN")])[0].upos == "NOUN"


def test_features_come_only_from_those_who_saw_the_winning_part_of_speech():
    nouns = [one("NOUN", "Number=Sing"), one("NOUN", "Case=Gen", "Number=Plur")]
    found = project_verse(["a"], [one("VERB", "Tense=Past"), *nouns, one("NOUN", "Number=Plur")])
    assert found[0].features == ("Case=Gen", "Number=Plur")


def test_a_strongs_number_names_a_word_of_the_source_and_stays_behind():
    [found] = project_verse(["a"], [one("NOUN", "Case=Gen", "Strong=G0976")])
    assert found.features == ("Case=Gen",)


def test_an_untagged_token_takes_its_words_usual_part_of_speech():
    first = [Annotation("love", upos=upos) for upos in ("VERB", "NOUN", "NOUN")]
    filled = fill_from_other_occurrences([first, [Annotation("Love"), Annotation("of")]])
    assert filled == [tuple(first), (Annotation("Love", upos="NOUN"), Annotation("of"))]


def test_heads_follow_the_links():
    swapped = parsed(1, -1)._replace(links=[(0, 1), (1, 0)])
    found = project_verse(["a", "b"], [swapped])
    assert [(token.head, token.deprel) for token in found] == [(-1, "to-1"), (0, "to1")]


def test_sources_that_disagree_make_no_cycle_and_one_root():
    found = project_verse(["a", "b"], [parsed(1, None), parsed(None, 0)])
    assert [token.head for token in found] == [1, None]
    found = project_verse(["a", "b"], [parsed(-1, None), parsed(None, -1)])
    assert [token.head for token in found] == [-1, None]
