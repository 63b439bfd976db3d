import pytest

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.reviewing.findings import find_faults
from mpwa_graphdb.reviewing.renderings import TermRenderings
from mpwa_graphdb.reviewing.terms import find_terms, group_renderings
from mpwa_graphdb.reviewing.translation import Reviewed
from mpwa_graphdb.values.links import Kind, Link, Links
from mpwa_graphdb.values.texts import Annotation
from tests.reviewing.stories import FAULTY, links, story, translation


def faults(text):
    return find_faults(TermRenderings(text), [f"verse {verse}" for verse in text.links.verses])


def test_a_faithful_translation_has_no_findings():
    assert faults(translation(*story())) == []


@pytest.mark.parametrize(
    ("words", "kind", "positions", "reason"),
    [
        ("Peter water stone light night", "omission", ((1,), ()), "It is “bread” in"),
        ("Mary bread water stone light night", "inconsistency", ((0,), (0,)), "renders Μαρία"),
        ("Cephas bread water stone light night", "inconsistency", ((0,), (0,)), "“Cephas”. It is"),
        ("Peter bread Saul water stone light night", "addition", ((), (2,)), "renders Σαῦλος"),
        ("Peter Peter bread water stone light night", "addition", ((), (0,)), "for “Peter”"),
        ("Peter bread", "omission", ((2, 3, 4, 5), ()), "See also"),
    ],
)
def test_each_fault_is_found_once_with_its_words_and_reason(words, kind, positions, reason):
    source, target = story()
    target[FAULTY] = words.split()
    [fault] = faults(translation(source, target))
    assert (fault.row, fault.kind, (fault.source, fault.target)) == (FAULTY, kind, positions)
    assert reason in fault.reason


def test_a_name_that_the_source_has_twice_is_needed_twice():
    source, target = story()
    source[FAULTY].append("Πέτρος")
    assert [(f.kind, f.term) for f in faults(translation(source, target))] == [
        ("omission", "Πέτρος")
    ]


def test_a_rendering_that_the_aligner_missed_is_no_omission():
    source, target = story()
    missed = Links.from_dict(links(source, target) | {str(FAULTY + 1): []})
    assert faults(Reviewed(translation(source, target).source, target, missed)) == []


def test_what_a_person_has_linked_is_neither_omitted_nor_added():
    source, target = story()
    target[FAULTY].remove("bread")
    corrected = {str(FAULTY + 1): [Link(i, max(i - 1, 0), Kind.SURE) for i in range(6)]}
    found = Links.from_dict(links(source, target) | corrected)
    assert faults(Reviewed(translation(source, target).source, target, found)) == []


def test_exchanged_verses_are_misplaced_and_nothing_else():
    source, target = story()
    target[FAULTY], target[FAULTY + 1] = target[FAULTY + 1], target[FAULTY]
    found = sorted(faults(translation(source, target)))
    assert [(f.row, f.kind) for f in found] == [(FAULTY, "misplaced"), (FAULTY + 1, "misplaced")]
    assert f"its text at verse {FAULTY + 2}" in found[0].reason


def test_an_omission_that_other_languages_share_scores_less():
    source, target = story()
    whole = Links.from_dict(links(source, target))
    target[FAULTY].remove("bread")
    shared = Links.from_dict(links(source, target))
    [alone], [usual] = (faults(translation(source, target, [w] * 3)) for w in (whole, shared))
    assert alone.score > usual.score + 0.2
    assert "3 of 3 editions" in alone.reason
    assert "0 of 3 editions" in usual.reason


def test_a_terms_renderings_are_grouped_by_word_and_odd_only_with_a_rare_stem():
    source, target = story()
    rows = [row for row, verse in enumerate(target) if "bread" in verse]
    for row, word in zip(rows, ["breads", "breads", "loaf", "."], strict=False):
        target[row][target[row].index("bread")] = word
    text = translation(source, target)
    groups = group_renderings(
        TermRenderings(text), find_terms(text, "ΑΑΑΟΣ"), set(text.links.verses)
    )
    assert [(g.word, g.forms, len(g.rows), g.odd) for g in groups] == [
        ("bread", ("bread",), len(rows) - 4, False),
        ("breads", ("breads",), 2, False),
        ("loaf", ("loaf",), 1, True),
        ("", (), 1, True),
    ]


def test_an_exact_lemma_wins_over_a_folded_one():
    source = [[Annotation("ἑνός", "εἷς"), Annotation("εἰς", "εἰς")]]
    text = Reviewed(source, [["one", "into"]], Links.from_dict({"1": [(0, 0), (1, 1)]}))
    assert [find_terms(text, typed) for typed in ("εἷς", "ἑνός", "εις")] == [
        {"εἷς"},
        {"εἷς"},
        {"εἷς", "εἰς"},
    ]
    with pytest.raises(MpwaError, match="Unknown source word 'λόγος'"):
        find_terms(text, "λόγος")
