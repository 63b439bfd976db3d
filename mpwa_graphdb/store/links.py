"""The links of a run.

Each verse that a run covers has one `PAIRED` relationship between the two segments, which holds
all its links, packed. `_write` makes it, and from it the edges between tokens, in one transaction.
A `packed` run gets those only when they are needed. A group of verses has one `PAIRED` for each two
of its segments.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import Any, NamedTuple

from mpwa_graphdb.parallel import batches, threads
from mpwa_graphdb.progress import progress
from mpwa_graphdb.store import runs
from mpwa_graphdb.store.connection import Store, Transaction
from mpwa_graphdb.store.edges import Wanted, edges_of, write_edges
from mpwa_graphdb.store.packing import pack, unpack
from mpwa_graphdb.store.pending import note_runs
from mpwa_graphdb.store.segments import WRITERS
from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.runs import Run

# Verses a transaction, summed over its runs. Larger ones outgrow the processor's cache.
BATCH = 250
READ_BATCH = 4000
WIDEST_GAP = 8


class Part(NamedTuple):
    """Some or all of a run's links, under shared verse ids."""

    run: Run
    pair: Pair
    links: Links


def write_run(
    store: Store,
    run: Run,
    pair: Pair,
    parts: Iterable[Links],
    advance: Callable[[float], None] = lambda _verses: None,
    replaces: Run | None = None,
) -> Run:
    """Write a whole run unseen, then publish it. `parts` use shared verse ids, none twice."""
    return runs.finish(store, write_unseen_run(store, run, pair, parts, advance), replaces)


def write_unseen_run(
    store: Store,
    run: Run,
    pair: Pair,
    parts: Iterable[Links],
    advance: Callable[[float], None] = lambda _verses: None,
) -> Run:
    """Write a whole run that readers ignore, and return it with its id and counts."""
    run = replace(runs.begin(store, run), verses=0, links=0)
    small = (links.select(verses) for links in parts for verses in batches(links.verses, BATCH))
    with threads(WRITERS) as pool:
        for [part] in pool.map(partial(write_verses, store), ([Part(run, pair, s)] for s in small)):
            run = counted(run, part.links)
            advance(len(part.links.verses))
    return run


def write_together(
    store: Store, wholes: Sequence[Part], replaces: Sequence[Run | None]
) -> list[Run]:
    """`write_run` for several alignments, verse by verse.

    Neo4j locks and rewrites a token once in a transaction, however many edges it gets there, so
    this is quicker for pairs that share editions.
    """
    wholes = [whole._replace(run=runs.begin(store, whole.run)) for whole in wholes]

    def write(verses: Sequence[str]) -> None:
        parts = (Part(run, pair, links.within(verses)) for run, pair, links in wholes)
        write_verses(store, [part for part in parts if part.links.verses])

    verses = dict.fromkeys(chain.from_iterable(whole.links.verses for whole in wholes))
    with threads(WRITERS) as pool:
        list(pool.map(write, batches(verses, max(1, 2 * BATCH // (1 + len(wholes))))))
    return [
        runs.finish(store, counted(run, links), old)
        for (run, _, links), old in zip(wholes, replaces, strict=True)
    ]


def write_verses(store: Store, parts: Sequence[Part]) -> Sequence[Part]:
    """Write some verses of unfinished runs of one kind in one transaction, and return them."""
    run, _, links = parts[0]

    def work(tx: Transaction) -> None:
        state = tx.run("store/read_progress", run=run.id, verse=links.verses[0])
        if not state:
            raise runs.lost(f"Run {run.id}")
        # A commit whose answer was lost is retried, and must not write twice.
        if not state[0]["written"]:
            _write(tx, parts)

    store.transact(work)
    return parts


def rewrite_verses(
    store: Store,
    run: Run,
    pair: Pair,
    links: Links,
    without: Sequence[str] = (),
    also: Callable[[Transaction], object] = lambda _tx: None,
) -> None:
    """Replace a few verses of a finished run, save its lists and do `also`, all at once.

    The run no longer covers the verses `without`.
    """
    if run.editions != pair.names:
        pair, links = pair.reversed(), links.swapped()
    lists = {"corrected": run.corrected, "changed": run.changed}

    def work(tx: Transaction) -> None:
        tx.run("store/unlink_verses", run=run.id, verses=[*links.verses, *without])
        _write(tx, [Part(run, pair, links)])
        tx.run("store/recount_run", run=run.id, kinds=list(map(int, edges_of(run))), **lists)
        note_runs(tx, [run.id])
        also(tx)

    store.transact(work)


def refresh_verses(store: Store, run: Run, pair: Pair, links: Links) -> None:
    """Replace the verses of an alignment that a new draft has changed, a batch at a time."""
    for verses in batches(run.changed, BATCH):
        run = replace(run, changed=run.changed[len(verses) :])
        rewrite_verses(store, run, pair, links.within(verses))


def make_edges(store: Store, alignments: Iterable[Run], verses: Sequence[str]) -> None:
    """Give those of the runs that are `packed` their edges in these verses. For the writer only."""
    packed = [run for run in alignments if run.packed]

    def make(batch: Sequence[str]) -> int:
        def work(tx: Transaction) -> None:
            for run in packed:
                [lacking] = tx.run("store/list_edgeless", run=run.id, verses=batch)
                write_edges(tx, [Wanted.of(run, lacking["verses"])])

        store.transact(work)
        return len(batch)

    if packed:
        with threads(WRITERS) as pool, progress("Making edges", len(verses)) as advance:
            for done in pool.map(make, batches(verses, max(1, 2 * BATCH // (1 + len(packed))))):
                advance(done)


def covered_verses(store: Store, run: Run) -> list[str]:
    """The shared ids of the verses that a run covers, in any order."""
    return list(store.read("store/list_covered", run=run.id)[0]["verses"])


def read_links(store: Store, run: Run, first: str, verses: Sequence[str] | None = None) -> Links:
    """A run's links, with the tokens of edition `first` first.

    The result lists the verses that the run covers, or those of `verses` that it covers.
    """
    if verses is None:
        verses = covered_verses(store, run)
    ordered = sorted(set(verses))
    parts = (read_many(store, [(run, first)], b, ordered)[0] for b in batches(ordered, READ_BATCH))
    return Links.concatenate(parts).within(verses)


def read_many(
    store: Store,
    wanted: Sequence[tuple[Run, str]],
    verses: Sequence[str],
    among: Sequence[str] = (),
) -> list[Links]:
    """`read_links` for several runs and their first editions, in one round trip.

    `among` are about the verses that the runs cover, sorted as text. They only make it quicker.
    """
    rows = store.read(
        "store/read_links",
        runs=[run.id for run, _ in wanted],
        wanted=dict.fromkeys(verses, True),
        spans=_spans(verses, among),
    )
    found = {
        row["run"]: unpack(row["verses"], row["links"], row["weights"]).within(verses)
        for row in rows
    }
    return [
        found[run.id] if run.editions[0] == first else found[run.id].swapped()
        for run, first in wanted
    ]


def counted(run: Run, links: Links) -> Run:
    """`run` with those of `links` that become edges added to its counts."""
    edges = len(links.of_kind(*edges_of(run)))
    return replace(run, verses=run.verses + len(links.verses), links=run.links + edges)


def _spans(verses: Sequence[str], among: Sequence[str]) -> list[list[str]]:
    """Ranges that hold `verses`. Passing over a few index entries costs less than a new seek."""
    spans: list[list[str]] = []
    previous = 0
    # Beyond ASCII, Neo4j does not always order text as Python does.
    joinable = among and all(map(str.isascii, verses))
    for verse in sorted(set(verses)):
        at = bisect_left(among, verse)
        if joinable and spans and at - previous <= WIDEST_GAP:
            spans[-1][1] = verse
        else:
            spans.append([verse, verse])
        previous = at
    return spans


def _write(tx: Transaction, parts: Sequence[Part]) -> None:
    tx.run("store/pair_segments", parts=list(map(_parameters, parts)))
    write_edges(tx, [Wanted.of(run, links.verses) for run, _, links in parts if not run.packed])


def _parameters(part: Part) -> dict[str, Any]:
    return {
        "run": part.run.id,
        "first": part.pair.editions[0].id,
        "second": part.pair.editions[1].id,
        "rows": list(map(list, pack(part.pair, part.links))),
    }
