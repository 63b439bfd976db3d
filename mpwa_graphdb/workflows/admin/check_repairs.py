"""Mends what can be mended. Gold is saved before anything is deleted."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from mpwa_graphdb.progress import log, progress
from mpwa_graphdb.store import mending
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.derived.updating import settle
from mpwa_graphdb.store.editions import list_editions, read_outline
from mpwa_graphdb.store.isolation import writing
from mpwa_graphdb.store.links import read_links, rewrite_verses, write_run
from mpwa_graphdb.store.runs import list_runs, retire
from mpwa_graphdb.store.verse_links import VerseLinks, read_verses, verse_batches
from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.groups import recut
from mpwa_graphdb.values.links import Link, Links
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.admin import check_derived
from mpwa_graphdb.workflows.admin.check_faults import Survey, disagree, superseded, survey
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from mpwa_graphdb.workflows.shared.results import PairRuns

Names = tuple[str, str]


def repair(store: Store) -> None:
    """Cut short, this loses nothing, and goes on at the next call."""
    with writing(store):
        _mend_editions(store)
        mending.delete_orphans(store, list_runs(store))
        before = survey(store)
        after = _mend_links(store, before) if before.flaws else before
        _recount(store, before, after)
        for old, new in superseded(list(after.runs.values())):
            if old.kind == "gold":
                if disagree(store, old, new):
                    continue
                _merge_gold(store, old, new)
            store.transact(partial(retire, ids=[old.id]))
        settle(store)
        check_derived.repair(store)


def _mend_editions(store: Store) -> None:
    for edition in list_editions(store):
        outline = read_outline(store, edition)
        bad = mending.bad_segments(store, edition, outline)
        if mendable := [verse for verse, whole in bad.items() if whole]:
            mending.mend_segments(store, edition, outline, mendable)
            if edition.annotated:
                log.warning("Tokens made anew have no annotations: annotate %s.", edition.name)
        counts = {"verses": len(outline.verses), "tokens": sum(outline.sizes)}
        store.write("check/recount_edition", edition=edition.id, **counts)


def _mend_links(store: Store, found: Survey) -> Survey:
    damaged = {verse for verses in found.flaws.values() for verse in verses}
    catalogue = Catalogue.of(store)
    with progress("Repairing", len(damaged)) as advance:
        for batch in verse_batches(store, damaged):
            for names, gold in _loose_gold(read_verses(store, batch), found).items():
                _save_gold(store, catalogue.pair_of(*map(catalogue.edition, names)), gold, found)
            mending.relink(store, read_verses(store, batch), found.runs, found.spared)
            advance(len(batch))
    return survey(store)


def _loose_gold(verses: Sequence[VerseLinks], found: Survey) -> dict[Names, dict[str, list[Link]]]:
    """By pair, all the gold of each verse in which some is in no gold run's packed links."""
    runs = [run for run in found.runs.values() if run.kind == "gold"]
    loose: dict[Names, dict[str, list[Link]]] = defaultdict(dict)
    for verse in verses:
        # Packed links come first, since of two alike the earlier stays.
        kept = [link for run in runs for p in verse.sound(run) for link in verse.packed_gold(p)]
        safe = {(names, link[:2]) for names, link in kept}
        every = (link for run in sorted(verse.runs - found.spared) for link in verse.gold(run))
        unsafe = [(names, link) for names, link in every if (names, link[:2]) not in safe]
        for pair in {names for names, _ in unsafe}:
            loose[pair][verse.verse] = [link for names, link in kept + unsafe if names == pair]
    return loose


def _save_gold(store: Store, pair: Pair, gold: Mapping[str, list[Link]], found: Survey) -> None:
    links, run = Links.from_dict(gold), PairRuns.of(store, pair).latest("gold")
    if groups := sorted(pair.groups.keys() & set(map(pair.containing, gold))):
        # What was found in one verse of a group joins what the group has in its others.
        stored = read_links(store, run, pair.names[0], groups) if run else Links.from_dict({})
        old = [(pair.own[0].window([v]), pair.own[1].window([v])) for v in gold]
        old += map(pair.windows, stored.verses)
        verses = list(dict.fromkeys(map(pair.containing, gold)))
        both = Links.concatenate([links, stored])
        links = recut(both, old, verses, list(map(pair.windows, verses)))
    if run:
        rewrite_verses(store, run, pair, links)
    else:
        run = write_run(store, Run("gold", "repair", pair.names), pair, [links])
        found.runs[run.id] = run
    log.info("Saved the loose gold links of %d verse(s) in run %s.", len(gold), run)


def _recount(store: Store, before: Survey, after: Survey) -> None:
    for run in after.miscounted():
        # Any other run that lost verses is no result, and stays a fault until it is dropped.
        if run.kind == "gold" or not after.has_lost_verses(run):
            counts = {"verses": after.verses[run.id], "links": after.links[run.id]}
            store.write("check/set_counts", run=run.id, **counts)
    for run in before.runs.values():
        if run.kind == "gold" and (lost := run.links - after.links[run.id]) > 0:
            log.warning(
                "Run %s has %d gold link(s) fewer than it recorded, and no trace of them is left. "
                "Import them again, or restore a backup.",
                *(run.id, lost),
            )


def _merge_gold(store: Store, old: Run, new: Run) -> None:
    catalogue = Catalogue.of(store)
    pair = catalogue.pair_of(*map(catalogue.edition, new.editions))
    corrected = {v for run in list_runs(store) if run.id in (old.id, new.id) for v in run.corrected}
    merged = replace(new, corrected=tuple(sorted(corrected)))
    rewrite_verses(store, merged, pair, read_links(store, old, pair.names[0]))
