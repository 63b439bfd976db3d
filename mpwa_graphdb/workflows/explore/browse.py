"""One verse as the viewer shows it: every edition, a pair's links, its gold, and the bridges'."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.editions import list_editions
from mpwa_graphdb.store.isolation import retry_if_swept
from mpwa_graphdb.store.links import read_many
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.store.verses import read_verse
from mpwa_graphdb.text.references import parse_passage, reference
from mpwa_graphdb.values.editions import Edition, Pair
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.explore.correct import revision, stored_gold
from mpwa_graphdb.workflows.explore.show import (
    Verse,
    VerseLink,
    check_verse,
    last_pair,
    verse_links,
    with_links,
)
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from mpwa_graphdb.workflows.shared.results import PairRuns


@dataclass(frozen=True)
class View:
    """A verse with its surroundings.

    `drawn` are the editions of the picture, the pair first. `gold` is None where the verse has
    none, and `revision` is what `correct` takes. `others` holds the links of every other pair
    that has a drawn edition in it. `previous` and `next` are shared ids.
    """

    verse: Verse
    runs: PairRuns
    drawn: tuple[str, ...]
    gold: tuple[VerseLink, ...] | None
    revision: str
    others: Mapping[tuple[str, str], tuple[VerseLink, ...]]
    previous: str | None
    next: str | None


@retry_if_swept
def view(
    store: Store,
    verse: str | None = None,
    pair: str | None = None,
    *,
    run: str | None = None,
    beside: Sequence[str] = (),
) -> View:
    """A verse in the shared numbering, or the first of a passage, or the pair's first.

    The editions `beside` are drawn after the pair, where they have the verse.
    """
    runs = list_runs(store)
    catalogue = _catalogue(store, tuple(list_editions(store)), tuple(each.id for each in runs))
    target = catalogue.pair(pair) if pair else _default_pair(catalogue, runs)
    shared = _find_verse(target, verse)
    segments = read_verse(store, shared)
    check_verse(verse or shared, segments, target)
    own = PairRuns.among(runs, target)
    chosen = (*target.names, *(catalogue.edition(name).name for name in beside))
    drawn = tuple(name for name in dict.fromkeys(chosen) if name in segments)
    other_runs = [each for each in runs if set(each.editions) != set(target.names)]
    gold = stored_gold(store, own, shared)
    at = target.verses.index(shared)
    return View(
        with_links(store, Verse(shared, reference(shared), segments), own, run),
        own,
        drawn,
        None if gold is None else verse_links(gold),
        revision(target, gold),
        _other_links(store, other_runs, drawn, shared),
        target.verses[at - 1] if at else None,
        next(iter(target.verses[at + 1 : at + 2]), None),
    )


@lru_cache(maxsize=1)
def _catalogue(store: Store, _editions: tuple[Edition, ...], _runs: tuple[str, ...]) -> Catalogue:
    """Outlines take longer to read than a verse, so they are kept until the store changes."""
    return Catalogue.of(store)


def _default_pair(catalogue: Catalogue, runs: Sequence[Run]) -> Pair:
    if last := last_pair(catalogue, runs, {edition.name for edition in catalogue.editions}):
        return last
    for first, second in combinations(catalogue.editions, 2):
        if (pair := catalogue.pair_of(first, second)).verses:
            return pair
    raise MpwaError(
        "The store has no two editions with a verse in common. Add some with: mpwa-db load PATH..."
    )


def _find_verse(pair: Pair, typed: str | None) -> str:
    if not typed:
        return pair.verses[0]
    if typed in pair.verses or not (passage := parse_passage(typed)):
        return typed
    return next((verse for verse in pair.verses if passage[0] <= verse <= passage[1]), typed)


def _other_links(
    store: Store, runs: Sequence[Run], drawn: Collection[str], verse: str
) -> dict[tuple[str, str], tuple[VerseLink, ...]]:
    """Each pair's alignment, which is a predictor's evidence; failing that, any links it has."""
    best = {
        frozenset(run.editions): run
        for kind in ("gold", "prediction", "alignment")
        for run in runs
        if run.kind == kind and not set(run.editions).isdisjoint(drawn)
    }
    found = read_many(store, [(run, run.editions[0]) for run in best.values()], [verse])
    return {
        (run.editions[0], run.editions[1]): verse_links(links)
        for run, covered in zip(best.values(), found, strict=True)
        for _, links in covered.items()
    }
