"""Stores one verse's links, as a person corrected them, in the pair's gold, or takes that back."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from hashlib import sha256

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import writing
from mpwa_graphdb.store.links import read_links, rewrite_verses, write_run
from mpwa_graphdb.store.runs import retire
from mpwa_graphdb.store.verses import (
    EarlierGold,
    read_earlier_gold,
    write_earlier_gold,
)
from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.links import Link, Links
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from mpwa_graphdb.workflows.shared.results import PairRuns, Result

# Seconds to wait for another writer. Someone is watching, so it is better to say "busy" soon.
PATIENCE = 3.0


def correct(store: Store, pair: str, verse: str, links: Sequence[Link], seen: str) -> None:
    """Make `links`, each sure or possible, the whole gold of a shared verse.

    `seen` is the `revision` that the person worked from, so that nobody overwrites unseen work.
    """
    with writing(store, patience=PATIENCE):
        runs = _unchanged_runs(store, pair, verse, seen)
        _check_positions(runs.pair, verse, links)
        gold = Links.from_dict({verse: links})
        if run := runs.latest("gold"):
            before = dict(read_links(store, run, run.editions[0], [verse]).items()).get(verse)
            kept = None if before is None else [link[:3] for link in before]
            now = EarlierGold(verse in run.corrected, kept)
            earlier = [*read_earlier_gold(store, run, verse), now]
            run = replace(run, changed=tuple(each for each in run.changed if each != verse))
            _rewrite(store, _marked(run, verse, corrected=True), runs.pair, gold, earlier)
        else:
            run = Run("gold", "viewer", runs.pair.names, corrected=(verse,))
            run, earlier = write_run(store, run, runs.pair, [gold]), [EarlierGold(False, None)]
            store.transact(partial(write_earlier_gold, run=run, verse=verse, earlier=earlier))


def put_back(store: Store, pair: str, verse: str, seen: str) -> None:
    """Undo a verse's last save: it gets the gold that it had before, or has none again."""
    with writing(store, patience=PATIENCE):
        runs = _unchanged_runs(store, pair, verse, seen)
        run = runs.latest("gold")
        if not run or not (earlier := read_earlier_gold(store, run, verse)):
            raise MpwaError(f"Verse {verse} of {runs.pair} has no save that can be taken back.")
        corrected, links = earlier.pop()
        run = _marked(run, verse, corrected)
        if links is None and run.verses == 1:
            store.transact(partial(retire, ids=[run.id]))
        elif links is None:
            rewrite_verses(store, run, runs.pair, Links.from_dict({}), without=[verse])
        else:
            as_stored = runs.pair if run.editions == runs.pair.names else runs.pair.reversed()
            gold = Links.from_dict({verse: [Link(*link) for link in links]})
            _rewrite(store, run, as_stored, gold, earlier)


def stored_gold(store: Store, runs: PairRuns, verse: str) -> list[Link] | None:
    """A shared verse's gold links, or None if the pair's gold does not cover it."""
    run = runs.latest("gold")
    return dict(Result(run).read(store, runs.pair, [verse]).items()).get(verse) if run else None


def revision(pair: Pair, gold: Sequence[Link] | None) -> str:
    """A digest that changes with a verse's gold, and with the texts that it indexes."""
    state = [edition.fingerprint for edition in pair.editions], gold
    return sha256(repr(state).encode()).hexdigest()[:16]


def _unchanged_runs(store: Store, pair: str, verse: str, seen: str) -> PairRuns:
    """The pair's runs, provided that the verse is still as the person saw it."""
    runs = PairRuns.of(store, Catalogue.of(store).pair(pair))
    if verse not in runs.pair.common:
        raise MpwaError(f"{runs.pair} has no verse '{verse}'.")
    if seen != revision(runs.pair, stored_gold(store, runs, verse)):
        raise MpwaError(
            "This verse's gold or text has changed since you opened it. "
            "Reload the page to see it as it is now."
        )
    return runs


def _marked(run: Run, verse: str, corrected: bool) -> Run:
    others = tuple(each for each in run.corrected if each != verse)
    return replace(run, corrected=(*others, verse) if corrected else others)


def _rewrite(
    store: Store, run: Run, pair: Pair, gold: Links, earlier: Sequence[EarlierGold]
) -> None:
    note = partial(write_earlier_gold, run=run, verse=gold.verses[0], earlier=earlier)
    rewrite_verses(store, run, pair, gold, also=note)


def _check_positions(pair: Pair, verse: str, links: Sequence[Link]) -> None:
    first, second = pair.sizes(verse)
    for link in links:
        if not (0 <= link.first < first and 0 <= link.second < second):
            raise MpwaError(
                f"Link {link.first}-{link.second} lies outside verse {verse}, "
                f"which has {first} and {second} tokens."
            )
