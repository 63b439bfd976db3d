"""The best links, and what a typed word means, in a small model-written corpus with a source."""

import re

import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.store.corpora import recover_corpora
from mpwa_graphdb.store.isolation import finish_left_work
from mpwa_graphdb.store.links import write_run
from mpwa_graphdb.store.segments import write_annotations
from mpwa_graphdb.values.links import Kind, Link, Links
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.values.texts import AnnotatedVerse, Annotation
from mpwa_graphdb.workflows.explore.bloom import perspective
from mpwa_graphdb.workflows.explore.query import answer
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from mpwa_graphdb.workflows.shared.results import PairRuns
from tests import graphs
from tests.trees import table

TEXTS = {
    "grc": "εἷς ἦλθεν εἰς οἶκον | ὁ υἱὸς τοῦ ἀνθρώπου ἦλθεν | τίς ἦλθεν | εἴ τίς ἦλθεν",
    "eng": "one came into the house | the Son of Man came | who comes | if some son arrived",
    "fin": "yksi tuli taloon | Ihmisen Poika tuli | kuka tulee | jos joku saapui",
    "cmn": "耶 稣 来 | 人 子 来 | 谁 来 | 耶 和 华",
}
WORDS = {
    "εἷς": ("εἷς", "one"),
    "εἰς": ("εἰς", "into, to"),
    "ἦλθεν": ("ἔρχομαι", "come, go"),
    "οἶκον": ("οἶκος", "house, home"),
    "υἱὸς": ("υἱός", "son"),
    "τοῦ": ("ὁ", "the"),
    "ἀνθρώπου": ("ἄνθρωπος", "someone, a human"),
}
FROM_SOURCE = {"parameters": {"source": "grc-x-test", "hubs": ["eng-x-test"]}}
THROUGH_ENGLISH = FROM_SOURCE | {"bridges": ("eng-x-test",)}
# A pair, a kind of run, its links in each verse (`~` is attached, `x` not covered), and the rest.
RUNS = [
    ("grc-eng", "alignment", "0-0 1-0 | 4-3 | 1-0 | 2-3", {}),
    ("grc-fin", "alignment", "1-1 | 4-2 | | ", {}),
    ("eng-fin", "alignment", "0-1 1-0 | 4-0 | 1-0 | 3-0", {"packed": True}),
    ("grc-eng", "prediction", "1-2 | 1-1 1~0 3-3 4-4 | 1-0 | x", FROM_SOURCE),
    ("grc-fin", "prediction", "0-0 1-1 2-2 3-2 | 1-1 3-0 4-2 | 0-0 1-1 | 1-1", THROUGH_ENGLISH),
    ("eng-grc", "prediction", "x | x | 0-0 1-1 | x", {}),
    ("grc-eng", "gold", "0-0 1-1 2-2 3-4 | 4-0 | x | x", {"corrected": ("1",)}),
    ("fin-eng", "gold", "x | x | x | 2-3", {"corrected": ("4",)}),
    ("grc-cmn", "gold", "0-0 | 1-1 | x | x", {}),
]
KINDS = {"alignment": Kind.BOTH, "prediction": Kind.ADDED, "gold": Kind.SURE}


def verses(text):
    return {str(verse): row.strip() for verse, row in enumerate(text.split("|"), 1)}


@pytest.fixture(scope="module")
def bible(test_server, tmp_path_factory):
    with mpwa.connect(test_server.home) as store:
        graphs.empty(store)
        graphs.build(store, tmp_path_factory.mktemp("b"), {k: verses(v) for k, v in TEXTS.items()})
        catalogue = Catalogue.of(store)
        annotated = [
            AnnotatedVerse(verse, tuple(annotation(verse, form) for form in text.split()))
            for verse, text in verses(TEXTS["grc"]).items()
        ]
        write_annotations(store, catalogue.edition("grc"), annotated, lambda _: None)
        for names, kind, rows, more in RUNS:
            links = {
                verse: [
                    Link(int(i), int(j), KINDS[kind] if sign == "-" else Kind.ADDED_ATTACHED)
                    for i, sign, j in row.split()
                ]
                for verse, row in verses(rows).items()
                if row != "x"
            }
            pair = catalogue.pair(names)
            write_run(store, Run(kind, "test", pair.names, **more), pair, [Links.from_dict(links)])
        recover_corpora(store)
        finish_left_work(store)
        yield store


def annotation(verse, form):
    # Before an enclitic, τις "someone" is written as τίς "who" is.
    lemma, gloss = ("τις", "someone") if (verse, form) == ("4", "τίς") else (form, None)
    lemma, gloss = WORDS.get(form, (lemma, gloss))
    return Annotation(form, lemma, "NOUN" if form == "υἱὸς" else "X", gloss=gloss)


def ask(store, word, edition="eng", **more):
    """One edition's renderings with their counts, and the notes."""
    found = answer(store, "translations", {"word": word, **more})
    rows = [row for row in found.rows if row["language"] == edition]
    return {row["translation"]: row["count"] for row in rows}, " ".join(found.notes)


def test_each_verse_comes_from_corrections_else_the_newest_prediction_else_the_aligner(bible):
    assert ask(bible, "ἔρχομαι")[0] == {"came": 2, "comes": 1, "arrived": 1}
    [row, _] = [row for row in mpwa.query(bible, "coverage") if row["edition"] == "eng-x-test"][
        ::-1
    ]
    assert (row["against"], row["verses"], len(row["runs"])) == ("grc-x-test", 4, 4)


def test_python_and_the_plain_pattern_choose_the_same_links(bible):
    pair = Catalogue.of(bible).pair("grc-eng")
    links = PairRuns.of(bible, pair).links(bible, "best", pair.verses)
    assert [[link[:2] for link in found] for _, found in links.items()] == [
        [(0, 0), (1, 1), (2, 2), (3, 4)],
        [(1, 0), (1, 1), (3, 3), (4, 4)],
        [(0, 0), (1, 1)],
        [(2, 3)],
    ]
    pattern = """MATCH (:Token {lemma: 'ἔρχομαι'})-[:LINK]-(y {edition: 'eng-x-test'})
        RETURN y.form AS form, count(*) AS count"""
    rows = mpwa.run_cypher(bible, pattern)
    assert {row["form"]: row["count"] for row in rows} == {"came": 2, "comes": 1, "arrived": 1}
    attached = "MATCH (x)-[:ATTACHED]->(y) RETURN collect([x.form, y.form])"
    assert graphs.value(bible, attached) == [["υἱὸς", "the"]]


def test_gold_for_scoring_is_left_out_and_the_edition_is_named(bible):
    found, notes = ask(bible, "υἱός", "cmn")
    assert found == {}
    assert "cmn-x-test. Run: mpwa-db predict --source grc-x-test" in notes
    pair = Catalogue.of(bible).pair("grc-cmn")
    assert not PairRuns.of(bible, pair).links(bible, "best", pair.verses).verses


def test_an_attached_word_is_no_rendering_unless_it_is_asked_for(bible):
    assert ask(bible, "υἱός")[0] == {"son": 1}
    assert ask(bible, "υἱός", attached="true")[0] == {"the Son": 1}
    entries = mpwa.lexicon(bible, "grc-eng", lemmas=True)
    assert [entry.target for entry in entries if entry.source == "υἱός"] == ["son"]
    lines = [line.split("\t") for line in mpwa.project(bible, "eng") if "\t" in line]
    assert [cells[3] for cells in lines if cells[1].lower() in ("the", "son")] == [
        *("_", "_"),
        *("NOUN", "NOUN"),
    ]


def test_a_hub_answers_by_way_of_the_source_in_the_verses_that_it_has_no_edges_for(bible):
    found = answer(bible, "translations", {"word": "came", "source": "eng"})
    assert table(found.rows, "edition", "translation", "count", "via") == [
        ("fin", "tuli", 2, "grc"),
        ("grc", "ἔρχομαι", 2, None),
    ]
    assert "By way of grc-x-test: fin-x-test." in found.notes
    # The source has no link to this word, and a correction has.
    assert ask(bible, "arrived", "fin", source="eng")[0] == {"saapui": 1}


def test_a_choice_that_only_a_hubs_links_could_answer_says_what_to_do(bible):
    with pytest.raises(mpwa.MpwaError, match=r"as a hub's are.*Leave out --run"):
        ask(bible, "came", source="eng", target="fin", links="aligned")
    with pytest.raises(mpwa.MpwaError, match="mpwa-db predict --pair fin-x-test:cmn-x-test"):
        mpwa.query(bible, "provenance", verse=1, source="fin", target="cmn")


def test_an_exact_lemma_wins_and_an_ambiguous_spelling_says_what_it_covers(bible):
    assert ask(bible, "εἷς")[0] == {"one": 1}
    assert ask(bible, "τ\u1f77ς", "fin")[0] == {"kuka": 1}
    assert ask(bible, "τις", "fin")[0] == {"joku": 1}
    found, notes = ask(bible, "εις")
    assert found == {"one": 1, "into": 1}
    assert re.search(r"'εις' covers (εἷς|εἰς) \(1\), (εἷς|εἰς) \(1\)", notes)
    assert "covers" not in ask(bible, "ΕΡΧΟΜΑΙ")[1]


def test_a_capital_narrows_a_form_and_small_letters_do_not(bible):
    def occurrences(word):
        return answer(bible, "translations", {"word": word, "source": "eng"}).rows[-1][
            "occurrences"
        ]

    assert [occurrences(word) for word in ("Son", "son", "SON")] == [1, 2, 2]


def test_a_word_may_be_a_phrase_of_forms_or_lemmas(bible):
    assert ask(bible, "son of man", "fin", source="eng")[0] == {"Ihmisen Poika": 1}
    assert ask(bible, "υἱός ὁ ἄνθρωπος")[0] == {"Son Man": 1}
    assert ask(bible, "人子", "grc", source="cmn", links="gold")[0] == {"υἱός": 1}
    for absent in ("Son of God", "sonof man"):
        with pytest.raises(mpwa.MpwaError, match="has no word"):
            ask(bible, absent, source="eng")


def test_a_gloss_is_found_as_a_whole_word_and_its_lemmas_are_named(bible):
    found, notes = ask(bible, "One")
    assert found == {"one": 1}
    assert "As a gloss it covers εἷς (1)." in notes
    with pytest.raises(mpwa.MpwaError, match="has no word"):
        ask(bible, "\\E.*")


def test_renderings_join_by_stem_and_thin_evidence_is_marked(bible, cli):
    asked = cli(
        "query", "translations", "ἔρχομαι", "--param", "stem=3", "--json", "--home", bible.home
    )
    columns = "translation", "other_forms", "share", "linked", "occurrences", "thin"
    assert table(asked.json, *columns)[-1] == ("tuli", ["tulee"], 0.75, 3, 4, True)
    assert "The source is grc-x-test." in asked.err
    assert "predictions r8, r9, r10" in asked.err


def test_a_value_that_would_be_dropped_is_refused(cli):
    twice = "--param", "target=eng", "--param", "target=fin"
    assert "given twice" in cli("query", "translations", "a", *twice, status=1).err
    assert "no use for 'Man'" in cli("query", "translations", "Son", "of", "Man", status=1).err


def test_bloom_shows_a_bridge_word_whose_link_is_a_hubs(bible):
    [action] = [each for each in perspective(bible)["sceneActions"] if "Why" in each["name"]]
    link = "MATCH ({form: 'ἦλθεν'})-[l:LINK]->({form: 'tuli', position: 1}) RETURN elementId(l)"
    [row] = mpwa.run_cypher(bible, action["cypher"], {"relationships": [graphs.value(bible, link)]})
    assert [token["form"] for token in row["path"][::2]] == ["ἦλθεν", "came"]


def test_concepts_make_the_edges_of_a_hubs_links_and_queries_still_pass_them_by(bible):
    before = ask(bible, "came", "fin", source="eng")
    [packed] = [run.id for run in mpwa.runs(bible) if run.packed]
    assert packed in mpwa.find_concepts(bible, "1").inputs
    assert ask(bible, "came", "fin", source="eng") == before
