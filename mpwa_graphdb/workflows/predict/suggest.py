"""Names the verses most worth correcting next."""

from collections.abc import Sequence
from dataclasses import dataclass

from mpwa_graphdb.parallel import threads
from mpwa_graphdb.predictors.consensus import Consensus
from mpwa_graphdb.predictors.suggestion import worth
from mpwa_graphdb.progress import progress
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import retry_if_swept
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, choose_verses, named
from mpwa_graphdb.workflows.shared.evidence import Evidence
from mpwa_graphdb.workflows.shared.results import PairRuns, Result


@dataclass(frozen=True)
class Suggestion:
    """A verse under the first edition's own id, and how much it would teach."""

    verse: str
    reference: str
    worth: float


@retry_if_swept
def suggest(
    store: Store, pair: str, count: int = 20, *, books: str | None = None
) -> list[Suggestion]:
    """The `count` verses without gold whose correction would help `train` most, best first.

    Args:
        store: What `connect` returns.
        pair: Two language codes, `fin-heb`, or two edition names, `NAME:NAME`.
        count: How many verses to list.
        books: Only these books, as in `MAT-REV` or `GEN,PSA`.

    >>> len(mpwa.suggest(store, "fin-heb", 5))
    5
    """
    catalogue = Catalogue.of(store)
    target = catalogue.pair(pair)
    evidence = Evidence.of(store, catalogue, target)
    gold = PairRuns.of(store, target).latest("gold")
    done = set(Result(gold).read(store, target).verses if gold else ())
    verses = [verse for verse in choose_verses(target, books) if verse not in done]
    consensus = Consensus().fitted(evidence.sample(Consensus.sample_size))

    def weigh(batch: Sequence[str]) -> dict[str, float]:
        return dict(zip(batch, worth(evidence.graphs(batch), consensus).tolist(), strict=True))

    worths: dict[str, float] = {}
    with threads(4) as pool, progress("Weighing verses", len(verses)) as advance:
        for found in pool.map(weigh, evidence.batches(verses)):
            worths |= found
            advance(len(found))
    own = target.outlines[0].to_own
    best = sorted(filter(worths.__contains__, verses), key=lambda verse: -worths[verse])[:count]
    return [Suggestion(own[verse], named(target, verse), worths[verse]) for verse in best]
