import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb import review, review_term
from mpwa_graphdb.values.links import Kind, Link
from mpwa_graphdb.workflows.explore.correct import correct, revision, stored_gold
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from mpwa_graphdb.workflows.shared.results import PairRuns
from tests import graphs
from tests.reviewing.stories import FAULTY, links, story

VERSE = str(FAULTY + 1)


@pytest.fixture
def draft(store, tmp_path):
    """A store whose English lacks one "bread", which the German has."""
    source, whole = story()
    english = [list(verse) for verse in whole]
    english[FAULTY].remove("bread")
    texts = {"grc": source, "eng": english, "deu": whole}
    graphs.build(
        store,
        tmp_path,
        {
            name: {str(row): " ".join(verse) for row, verse in enumerate(verses, 1)}
            for name, verses in texts.items()
        },
        {
            f"grc-{name}": {
                verse: " ".join(f"{i}-{j}" for i, j in found)
                for verse, found in links(source, texts[name]).items()
            }
            for name in ("eng", "deu")
        },
    )
    return store


def test_the_source_is_found_in_either_order_of_the_pair(draft):
    [forward], [backward] = review(draft, "grc-eng"), review(draft, "eng-grc")
    assert (forward.verse, forward.kind, forward.term) == (VERSE, "omission", "αααος")
    assert (forward.first, forward.second) == (backward.second, backward.first) == ((1,), ())
    assert forward.reason.endswith("1 of 1 editions in other languages render it here.")
    assert review(draft, "grc-eng", kinds="addition,misplaced") == []


def test_a_term_lists_the_verse_that_lacks_it(draft):
    usual, lacking = review_term(draft, "eng-grc", "αααος")
    assert (usual.stem, usual.odd, usual.share + lacking.share) == ("bread", False, 1)
    assert (lacking.stem, lacking.odd, lacking.verses) == ("", True, (VERSE,))


def test_a_tiny_corpus_can_be_reviewed_and_mistakes_are_explained(tiny):
    assert {finding.verse for finding in review(tiny, "fin-heb")} <= {"1", "2"}
    with pytest.raises(mpwa.MpwaError, match="no links to review"):
        review(tiny, "eng-deu")
    with pytest.raises(mpwa.MpwaError, match="Did you mean omission"):
        review(tiny, "fin-heb", kinds="omissions")


def test_the_command_prints_findings_and_renderings(draft, cli):
    [finding] = cli("review", "--pair", "grc-eng", "--limit", "5", "--json").json
    assert {"verse": VERSE, "kind": "omission"}.items() <= finding.items()
    assert finding["reason"] in cli("review", "--pair", "grc-eng").out
    assert "(not rendered)" in cli("review", "--pair", "grc-eng", "αααος").out


def test_a_finding_outlasts_a_save_until_its_word_is_dealt_with(draft, tmp_path):
    def save(links):
        pair = Catalogue.of(draft).pair("grc-eng")
        seen = revision(pair, stored_gold(draft, PairRuns.of(draft, pair), VERSE))
        cells = (map(int, link.split("-")) for link in links.split())
        correct(draft, "grc-eng", VERSE, [Link(*cell, Kind.SURE) for cell in cells], seen)
        return [each for each in review(draft, "grc-eng", kinds="omission") if each.verse == VERSE]

    # The aligner has linked the word that is not rendered with whatever was left.
    rows = graphs.exported(draft, "grc-eng", "aligned")
    graphs.import_rows(draft, tmp_path, "grc-eng", rows | {VERSE: f"{rows[VERSE]} 1-0"})
    [finding] = review(draft, "grc-eng", kinds="omission")
    assert save(f"{rows[VERSE]} 1-0") == [finding]
    assert save(f"{rows[VERSE]} 1-1") == []
