"""One verse as the viewer shows it: every edition, a pair's links, its gold, and the bridges'."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.editions import list_editions
from mpwa_graphdb.store.isolation import retry_if_swept
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.store.segments import read_annotations
from mpwa_graphdb.store.verses import read_earlier_gold, read_links_among
from mpwa_graphdb.text.references import parse_passage, reference
from mpwa_graphdb.values.editions import Edition, Pair
from mpwa_graphdb.values.runs import KINDS, Run
from mpwa_graphdb.values.texts import Annotation, Segment
from mpwa_graphdb.workflows.explore.correct import revision, stored_gold
from mpwa_graphdb.workflows.explore.show import (
    last_pair,
    segments_of,
    with_links,
)
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, no_verse
from mpwa_graphdb.workflows.shared.outdated import Outdated
from mpwa_graphdb.workflows.shared.results import PairRuns
from mpwa_graphdb.workflows.shared.verses import Verse, VerseLink, verse_links


class Best(NamedTuple):
    """A pair's best links in a verse, and the run that they come from, in words."""

    run: str
    links: tuple[VerseLink, ...]


class Shown(NamedTuple):
    """A verse with its links. `outdated` says what to run if the best are too old to be shown."""

    verse: Verse
    is_best: bool = True
    outdated: str | None = None


@dataclass(frozen=True)
class View:
    """A verse with its surroundings.

    `drawn` are the editions of the picture, the pair first. `gold` is None where the verse has
    none, and `revision` is what `correct` takes. `previous` and `next` are shared ids.
    `is_best` and `outdated` are as in `Shown`.

    The `pivot` is the edition through which the pair reaches most others, such as the source.
    For every other pair with it or with a drawn edition, `best` holds the best links. For those
    with a drawn edition, `others` holds the aligner's, which are a prediction's evidence.
    """

    verse: Verse
    runs: PairRuns
    drawn: tuple[str, ...]
    gold: tuple[VerseLink, ...] | None
    revision: str
    others: Mapping[tuple[str, str], tuple[VerseLink, ...]]
    previous: str | None
    next: str | None
    pivot: str
    best: Mapping[tuple[str, str], Best]
    annotations: Mapping[str, Sequence[Annotation]]
    corrected: bool
    can_put_back: bool
    is_best: bool
    outdated: str | None
    editions: Sequence[Edition]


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
    catalogue = _catalogue_now(store, runs)
    target = catalogue.pair(pair) if pair else _default_pair(catalogue, runs)
    shared = find_verse_or_passage(target, verse)
    parts = segments_of(store, catalogue, shared, target)
    segments = {edition.name: Segment.joined(each) for edition, each in parts.items()}
    own = PairRuns.among(runs, target)
    chosen = (*target.names, *(catalogue.edition(name).name for name in beside))
    drawn = tuple(name for name in dict.fromkeys(chosen) if name in segments)
    other_runs = [each for each in runs if set(each.editions) != set(target.names)]
    pivot = best_connected(runs, target.names)
    others, best = _other_links(store, PairRuns(target, other_runs), drawn, pivot, parts)
    gold, gold_run = stored_gold(store, own, shared), own.latest("gold")
    annotations = {
        edition.name: Annotation.joined(
            found.tokens for found in read_annotations(store, edition, [s.verse for s in each])
        )
        for edition, each in parts.items()
        if edition.annotated
    }
    at = target.common.index(shared)
    text = Verse(shared, reference(shared, target.editions[0].references), segments)
    shown = _shown(store, text, own, run)
    return View(
        shown.verse,
        own,
        drawn,
        None if gold is None else verse_links(gold),
        revision(target, gold),
        others,
        target.common[at - 1] if at else None,
        next(iter(target.common[at + 1 : at + 2]), None),
        pivot,
        best,
        annotations,
        corrected=bool(gold_run and shared in gold_run.corrected),
        can_put_back=bool(gold_run and read_earlier_gold(store, gold_run, shared)),
        is_best=shown.is_best,
        outdated=shown.outdated,
        editions=catalogue.editions,
    )


def _shown(store: Store, verse: Verse, runs: PairRuns, run: str | None) -> Shown:
    """The verse with the links of `run`, or with the best ones where that run lacks it.

    A correction starts from what is shown and overrules the best links, so those are never hidden.
    """
    is_named = run not in (None, "", "best") and (run != "gold" or runs.latest("gold"))
    if is_named and (named := with_links(store, [verse], runs, run)[0]).run:
        return Shown(named, is_best=False)
    try:
        return Shown(with_links(store, [verse], runs, None)[0])
    except Outdated as refusal:
        return Shown(verse, outdated=str(refusal))


def find_pair(store: Store, pair: str | None) -> Pair:
    """The pair of this name, or without one the pair last worked on."""
    runs = list_runs(store)
    catalogue = _catalogue_now(store, runs)
    return catalogue.pair(pair) if pair else _default_pair(catalogue, runs)


def best_connected(runs: Sequence[Run], pair: Sequence[str]) -> str:
    """Of a pair and the editions that are linked with both, the one with most partners.

    Predictions count first, so that the source wins over a hub.
    """
    linked = {frozenset(run.editions) for run in runs if len(run.editions) == 2}
    predicted = {frozenset(run.editions) for run in runs if run.kind == "prediction"}
    counts = [Counter(name for each in pairs for name in each) for pairs in (predicted, linked)]
    between = [name for name in counts[1] if all({name, side} in linked for side in pair)]
    return max([*pair, *sorted(between)], key=lambda name: [count[name] for count in counts])


def _catalogue_now(store: Store, runs: Sequence[Run]) -> Catalogue:
    return _catalogue(store, tuple(list_editions(store)), tuple(run.id for run in runs))


@lru_cache(maxsize=1)
def _catalogue(store: Store, _editions: tuple[Edition, ...], _runs: tuple[str, ...]) -> Catalogue:
    """Outlines take longer to read than a verse, so they are kept until the store changes."""
    return Catalogue.of(store)


def _default_pair(catalogue: Catalogue, runs: Sequence[Run]) -> Pair:
    if last := last_pair(catalogue, runs, {edition.name for edition in catalogue.editions}):
        return last
    for first, second in combinations(catalogue.editions, 2):
        if (pair := catalogue.pair_of(first, second)).common:
            return pair
    raise MpwaError(
        "The store has no two editions with a verse in common. Add some with: mpwa-db load PATH..."
    )


def find_verse_or_passage(pair: Pair, typed: str | None) -> str:
    """The pair's verse that holds a shared verse, or its first in a passage, or its very first."""
    if not typed:
        return pair.common[0]
    first, last = (typed, typed) if typed in pair.common else parse_passage(typed) or (typed, typed)
    wanted = (verse for verse in pair.common if pair.containing(first) <= verse <= last)
    if verse := next(wanted, None):
        return verse
    raise no_verse(typed, pair)


def _other_links(
    store: Store,
    runs: PairRuns,
    drawn: Collection[str],
    pivot: str,
    shown: Mapping[Edition, Sequence[Segment]],
) -> tuple[dict[tuple[str, str], tuple[VerseLink, ...]], dict[tuple[str, str], Best]]:
    """A view's `others` and `best`, in one round trip. `runs` are those of all other pairs."""
    near = {
        run.id: run
        for run in runs.runs
        if run.kind in KINDS and not {*drawn, pivot}.isdisjoint(run.editions)
    }
    read = read_links_among(store, list(near.values()), shown)
    found = {run: verse_links(links) for run, (_, links) in read.items()}
    # A pair that was never aligned gives a prediction or its gold as evidence.
    evidence = {
        frozenset(run.editions): run
        for kind in ("gold", "prediction", "alignment")
        for run in near.values()
        if run.kind == kind and run.id in found and not set(run.editions).isdisjoint(drawn)
    }
    chosen = {
        frozenset(result.run.editions): result
        for result in reversed(runs.best_first())
        if result.run.id in found and result.among([read[result.run.id][0]])
    }
    return {_names(run): found[run.id] for run in evidence.values()}, {
        _names(each.run): Best(str(each), tuple(k for k in found[each.run.id] if not k.is_weak))
        for each in chosen.values()
    }


def _names(run: Run) -> tuple[str, str]:
    return run.editions[0], run.editions[1]
