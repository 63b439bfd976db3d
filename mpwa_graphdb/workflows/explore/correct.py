"""Stores one verse's links, as a person corrected them, in the pair's gold."""

from collections.abc import Sequence
from dataclasses import replace
from hashlib import sha256

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import writing
from mpwa_graphdb.store.links import rewrite_verses, write_run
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
        target = Catalogue.of(store).pair(pair)
        runs = PairRuns.of(store, target)
        _check_positions(target, verse, links)
        if seen != revision(target, stored_gold(store, runs, verse)):
            raise MpwaError(
                "This verse's gold or text has changed since you opened it. "
                "Reload the page to see it as it is now."
            )
        gold = Links.from_dict({verse: links})
        if run := runs.latest("gold"):
            corrected = tuple(dict.fromkeys((*run.corrected, verse)))
            rewrite_verses(store, replace(run, corrected=corrected), target, gold)
        else:
            run = Run("gold", "viewer", target.names, corrected=(verse,))
            write_run(store, run, target, [gold])


def stored_gold(store: Store, runs: PairRuns, verse: str) -> list[Link] | None:
    """A shared verse's gold links, or None if the pair's gold does not cover it."""
    run = runs.latest("gold")
    return dict(Result(run).read(store, runs.pair, [verse]).items()).get(verse) if run else None


def revision(pair: Pair, gold: Sequence[Link] | None) -> str:
    """A digest that changes with a verse's gold, and with the texts that it indexes."""
    state = [edition.fingerprint for edition in pair.editions], gold
    return sha256(repr(state).encode()).hexdigest()[:16]


def _check_positions(pair: Pair, verse: str, links: Sequence[Link]) -> None:
    if verse not in pair.verses:
        raise MpwaError(f"{pair} has no verse '{verse}'.")
    first, second = pair.sizes(verse)
    for link in links:
        if not (0 <= link.first < first and 0 <= link.second < second):
            raise MpwaError(
                f"Link {link.first}-{link.second} lies outside verse {verse}, "
                f"which has {first} and {second} tokens."
            )
