"""A scored bilingual dictionary, drawn from a pair's links."""

from dataclasses import dataclass

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import retry_if_swept
from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.text.lexemes.renderings import WordPair, count_renderings
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, choose_verses
from mpwa_graphdb.workflows.shared.results import PairRuns
from mpwa_graphdb.workflows.shared.words import read_wording


@dataclass(frozen=True)
class Entry:
    """Two words that are linked `count` times, a token counting once however many links it has.

    `share` is how many of the source word's tokens are linked to the target word, `reverse_share`
    the same from the other side, and `score` their harmonic mean: Dice's coefficient.
    """

    source: str
    target: str
    count: int
    score: float
    share: float
    reverse_share: float


@retry_if_swept
def lexicon(
    store: Store,
    pair: str,
    *,
    run: str | None = None,
    lemmas: bool = True,
    min_count: int = 1,
    books: str | None = None,
) -> list[Entry]:
    """A scored dictionary, by source word and with the best entry first.

    Only core links count, so an article is no translation of its noun.

    Args:
        store: What `connect` returns.
        pair: Two language codes, `fin-heb`, or two edition names, `NAME:NAME`.
        run: The links to use: `best`, `latest`, `aligned`, `gold` or a run's id.
        lemmas: List words with all their forms together, as the graph has them. False lists forms.
        min_count: Leave out entries seen less often.
        books: Only these books, as in `MAT-REV` or `GEN,PSA`.

    >>> next(e.target for e in mpwa.lexicon(store, "fin-eng") if e.source.lower() == "koira")
    'dog'
    """
    catalogue = Catalogue.of(store)
    target = catalogue.pair(pair)
    links = PairRuns.of(store, target).links(store, run, choose_verses(target, books)).core()
    if not links.verses:
        raise MpwaError(f"{target} has no links in these verses. Run mpwa-db align --pair {target}")
    first, second = (read_wording(store, edition) for edition in target.editions)
    if not lemmas:
        first, second = first.by_forms(), second.by_forms()
    found = count_renderings(target, first, second, links)
    entries = (_entry(each) for each in found if each.forward.tokens >= min_count)
    return sorted(entries, key=lambda e: (fold(e.source), e.source, -e.score, e.target))


def _entry(rendering: WordPair) -> Entry:
    source, target, _, forward, reverse = rendering
    score = 2 * forward.share * reverse.share / (forward.share + reverse.share)
    return Entry(source, target, forward.tokens, score, forward.share, reverse.share)
