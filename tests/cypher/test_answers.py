"""Each query's answer, worked out on paper from `trees`."""

from functools import partial

import pytest

import mpwa_graphdb as mpwa
from tests import graphs
from tests.trees import FORMULA, INJECTION, table


@pytest.fixture
def ask(forest):
    return partial(mpwa.query, forest)


def test_translations_count_a_lemmas_renderings_in_every_edition(ask):
    rows = ask("translations", word="ΔΕΝΔΡΟΝ", source="grc")
    assert table(rows, "edition", "language", "translation", "other_forms", "count", "share") == [
        ("eng-x-old", "eng", "beam", ["beams"], 2, 1.0),
        ("eng", "eng", "tree", ["trees"], 2, 1.0),
        ("fin", "fin", "puu", ["puun"], 2, 1.0),
    ]


def test_a_share_counts_the_occurrences_that_have_no_link(ask):
    rows = ask("translations", word="δένδρον", source="grc", target="fin", links="aligned")
    columns = "translation", "share", "linked", "occurrences", "thin"
    assert table(rows, *columns) == [("puu", 0.5, 1, 2, True)]


def test_a_word_means_all_its_forms_and_another_form_only_itself(ask):
    rows = ask("translations", word="PUU", source="fin", target="grc")
    assert table(rows, "translation", "count") == [("δένδρον", 2), ("ξύλον", 2)]
    rows = ask("translations", word="δενδρα", source="grc", target="eng")
    assert table(rows, "translation", "count") == [("tree", 1)]
    rows = ask("translations", word="puun", source="fin", target="grc")
    assert table(rows, "translation", "count") == [("δένδρον", 1), ("ξύλον", 1)]


def test_the_user_chooses_the_links(ask, forest):
    tree = partial(ask, "translations", word="δένδρον", source="grc")
    [prediction] = [run for run in mpwa.runs(forest) if run.kind == "prediction"]
    assert table(tree(links="gold"), "edition", "translation") == [("eng", "the tree")]
    assert table(tree(links="latest"), "translation", "share") == [("puu", 1.0)]
    assert tree(links=prediction.id) == tree(run="latest") == tree(links="latest")


def test_concordance_marks_the_word_and_keeps_verses_where_it_has_no_link(ask):
    rows = ask("concordance", word="δένδρον", source="grc", target="fin", links="aligned")
    assert table(rows, "reference", "text", "translation", "counterparts", "target_positions") == [
        ("Matthew 1:1", "ἄνθρωπος βλέπει τὸ ⟦δένδρον⟧", "mies puun näkee", [], []),
        ("Matthew 1:4", "⟦δένδρα⟧ ἀνθρώπου", "miehen ⟦Puu⟧", ["Puu"], [1]),
    ]


def test_concordance_limits_verses_not_rows(ask):
    rows = ask("concordance", word="δένδρον", source="grc", limit="1")
    assert table(rows, "verse", "edition") == [("40001001", e) for e in ("eng-x-old", "eng", "fin")]


def test_concordance_lists_a_verse_that_the_links_do_not_cover(ask):
    rows = ask("concordance", word="δένδρον", source="grc", links="gold")
    assert table(rows, "translation") == [("man sees ⟦the⟧ ⟦tree⟧",), (None,)]


def test_colexification_is_the_overlap_of_two_words_renderings(ask):
    both = partial(ask, "colexification", word="δένδρον", other="ξύλον", source="grc")
    assert table(both(), "edition", "strength", "words", "count", "other_count") == [
        ("eng-x-old", 1.0, ["beam"], 2, 2),
        ("fin", 1.0, ["puu"], 2, 2),
        ("eng", 0.0, [], 2, 2),
    ]
    assert table(both(stem=5), "strength") == [(1.0,), (0.5,), (0.0,)]
    # The aligner linked one of the two trees, so no more than half are known to be alike.
    assert table(both(links="aligned"), "strength") == [(1.0,), (0.5,), (0.0,)]


def test_splits_find_the_word_that_another_edition_divides(ask):
    rows = ask("splits", source="eng-x-old", target="grc", min_count=1)
    assert table(rows, "word", "translation", "count", "share", "reference", "example") == [
        ("beam", "δένδρον", 2, 0.5, "Matthew 1:1", "ἄνθρωπος βλέπει τὸ δένδρον"),
        ("beam", "ξύλον", 2, 0.5, "Matthew 1:2", "ξύλον καλὸν , ἐν τῷ οἴκῳ"),
    ]
    assert ask("splits", source="eng-x-old", word="BEAM", min_count=1, min_share="0.6") == []


def test_splits_take_the_forms_of_a_word_for_one_unless_a_stem_is_given(ask):
    tree = partial(ask, "splits", source="grc", word="δένδρον", target="eng", min_count=1)
    assert tree() == []
    assert table(tree(stem=5), "translation") == [("tree",), ("trees",)]


def test_markers_find_the_genitives_preposition_and_suffix(ask):
    rows = ask("markers", feature="Case=Gen", source="grc", links="aligned", limit=1)
    # Both Finnish genitives end in -n, and so do two of the six other words that have a case.
    assert table(rows, "edition", "kind", "marker", "score", "share", "other_share") == [
        ("eng", "word before", "of", 1.0, 1.0, 0.0),
        ("fin", "suffix", "-n", 0.577, 1.0, 0.333),
    ]


def test_a_contrast_can_be_narrowed(ask):
    asked = {"source": "grc", "links": "aligned", "limit": 1}
    everything = ask("markers", feature="Case=Gen", **asked)
    assert ask("markers", feature="Case=Gen & !VERB", **asked) == everything
    assert ask("markers", feature="Case=Gen & VERB", **asked) == []
    with pytest.raises(mpwa.MpwaError, match="Unknown feature 'NOWN'"):
        ask("markers", feature="Case=Gen & head:NOWN", **asked)


def test_markers_of_a_word_need_no_annotations(ask):
    rows = ask("markers", feature="SEES", source="eng", target="fin", limit=1)
    assert table(rows, "kind", "marker", "score") == [("word", "näkee", 1.0)]


def test_word_order_is_read_off_the_links_by_adjacency_and_case(ask):
    rows = ask("word-order", source="grc", links="aligned")
    rows = [row for row in rows if row["edition"] != "eng-x-old"]
    assert table(rows, "language", "feature", "order", "share", "count") == [
        ("eng", "verb_object", "verb-object", 1.0, 2),
        ("eng", "adposition_noun", "adposition-noun", 1.0, 1),
        ("eng", "adjective_noun", "adjective-noun", 1.0, 1),
        ("fin", "verb_object", "object-verb", 1.0, 1),
        ("fin", "adposition_noun", "noun-adposition", 1.0, 1),
        ("fin", "adjective_noun", "noun-adjective", 1.0, 1),
    ]


def test_coverage_counts_unaligned_and_multiply_linked_tokens(ask):
    columns = "edition", "against", "verses", "tokens", "unaligned", "one_to_many"
    assert table(ask("coverage", links="gold"), *columns) == [
        ("eng", "grc", 1, 4, 0.0, 0.0),
        ("grc", "eng", 1, 4, 0.25, 0.25),
    ]
    assert table(ask("coverage", source="grc", target="fin", links="aligned"), *columns) == [
        ("fin", "grc", 5, 14, round(1 / 14, 3), 0.0),
        ("grc", "fin", 5, 17, round(4 / 17, 3), 0.0),
    ]
    assert (len(ask("coverage")), len(ask("coverage", source="fin"))) == (8, 4)


def test_language_distance_is_the_share_of_links_that_cross(ask):
    rows = ask("language-distance", source="grc", links="aligned")
    assert table(rows, "source", "edition", "distance", "verses") == [
        ("grc", "eng", round(1 / 21, 3), 5),
        ("grc", "fin", round(5 / 12, 3), 5),
    ]
    assert len(ask("language-distance")) == 3
    rows = ask("language-distance", source="fin", target="grc", sample=2, links="aligned")
    assert table(rows, "distance", "verses") == [(0.75, 2)]


def test_provenance_names_the_bridge_behind_an_added_link(ask):
    rows = ask("provenance", verse="MAT 1.1", source="fin", target="grc", word="PUUN")
    columns = "word", "target_word", "added", "score", "bridge", "bridge_word", "source_step"
    assert table(rows, *columns) == [("puun", "δένδρον", True, 1.443, "eng", "tree", "precise")]


def test_provenance_of_an_unsupported_link_has_no_bridge(ask):
    rows = ask("provenance", verse="40001002", source="grc", target="fin", target_position=3)
    assert table(rows, "word", "target_word", "bridge") == [("ἐν", "sisällä", None)]


def test_run_diff_lists_what_only_one_run_has(ask):
    columns = "reference", "change", "word", "target_word"
    assert table(ask("run-diff"), *columns) == [("Matthew 1:1", "added", "δένδρον", "puun")]
    assert table(ask("run-diff", links="gold", source="eng"), *columns) == [
        ("Matthew 1:1", "removed", "the", "τὸ"),
        ("Matthew 1:1", "added", "the", "δένδρον"),
    ]
    assert ask("run-diff", verse="Matt 1:2") == []


def test_verse_gives_every_editions_text(ask):
    assert table(ask("verse", verse="Matt 1:4"), "edition", "text") == [
        ("eng-x-old", "beams"),
        ("eng", "trees of man"),
        ("fin", "miehen Puu"),
        ("grc", "δένδρα ἀνθρώπου"),
    ]


def test_concepts_show_one_meaning_in_all_editions(ask):
    rows = ask("concepts", verse="Matt 1:4")
    assert table(rows, "concept", "name", "words") == [
        *((1, "δένδρα", [word]) for word in ("beams", "trees", "Puu", "δένδρα")),
        *((2, "man", [word]) for word in ("man", "miehen", "ἀνθρώπου")),
    ]


@pytest.mark.parametrize("token", [FORMULA, INJECTION])
def test_tokens_that_look_like_code_stay_text(ask, forest, token):
    before = graphs.census(forest)
    word = {"word": token, "source": "fin", "target": "eng"}
    assert table(ask("translations", **word), "translation") == [(token,)]
    assert table(ask("concordance", **word), "counterparts") == [([token],)]
    assert table(ask("colexification", **word, other=token), "words") == [([token],)]
    rows = ask("provenance", **word, verse="Matt 1:5", links="aligned")
    assert table(rows, "bridge_word") == [(token,)]
    assert ask("splits", **word) == ask("markers", feature=token, source="fin") == []
    assert [token] in [row["words"] for row in ask("concepts", verse="Matt 1:5")]
    assert graphs.census(forest) == before
