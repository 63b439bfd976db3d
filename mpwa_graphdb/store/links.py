"""The links of a run.

Each verse that a run covers has one `PAIRED` relationship between the two segments, which holds
all its links, packed. The edges between tokens are made from it, in the same transaction.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from mpwa_graphdb.parallel import batches, threads
from mpwa_graphdb.store import runs
from mpwa_graphdb.store.connection import Store, Transaction
from mpwa_graphdb.store.packing import pack, unpack
from mpwa_graphdb.store.segments import WRITERS
from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.links import Kind, Links
from mpwa_graphdb.values.runs import Run

BATCH = 500


def write_run(
    store: Store,
    run: Run,
    pair: Pair,
    parts: Iterable[Links],
    advance: Callable[[float], None] = lambda _verses: None,
    replaces: Run | None = None,
) -> Run:
    """Write a whole run unseen, then publish it. `parts` use shared verse ids, none twice."""
    run = runs.begin(store, run)
    verses = edges = 0
    with threads(WRITERS) as pool:
        for links in pool.map(partial(write_verses, store, run, pair), _batches(parts)):
            verses += len(links.verses)
            edges += count_edges(run, links)
            advance(len(links.verses))
    return runs.finish(store, replace(run, verses=verses, links=edges), replaces)


def write_verses(store: Store, run: Run, pair: Pair, links: Links) -> Links:
    """Write some verses of an unfinished run in one transaction, and return them."""
    rows = _rows(pair, links)

    def work(tx: Transaction) -> None:
        state = tx.run("store/read_progress", run=run.id, verse=links.verses[0])
        if not state:
            raise runs.lost(f"Run {run.id}")
        # A commit whose answer was lost is retried, and must not write twice.
        if not state[0]["written"]:
            _write(tx, run, pair, rows)

    store.transact(work)
    return links


def rewrite_verses(store: Store, run: Run, pair: Pair, links: Links) -> None:
    """Replace a few verses of a finished run in one transaction, and save `run.corrected`."""
    if run.editions != pair.names:
        pair, links = pair.reversed(), links.swapped()
    rows = _rows(pair, links)

    def work(tx: Transaction) -> None:
        tx.run("store/unlink_verses", run=run.id, verses=list(links.verses))
        _write(tx, run, pair, rows)
        tx.run("store/recount_run", run=run.id, corrected=run.corrected)

    store.transact(work)


def read_links(store: Store, run: Run, first: str, verses: Sequence[str] | None = None) -> Links:
    """A run's links, with the tokens of edition `first` first.

    The result lists the verses that the run covers, or those of `verses` that it covers.
    """
    if verses is None:
        verses = store.read("store/list_covered", run=run.id)[0]["verses"]
    return Links.concatenate(
        read_many(store, [(run, first)], batch)[0] for batch in batches(verses, 8 * BATCH)
    )


def read_many(
    store: Store, wanted: Sequence[tuple[Run, str]], verses: Sequence[str]
) -> list[Links]:
    """`read_links` for several runs and their first editions, in one round trip."""
    rows = store.read("store/read_links", runs=[run.id for run, _ in wanted], verses=list(verses))
    found = {row["run"]: unpack(row["verses"], row["links"], row["weights"]) for row in rows}
    return [
        found[run.id] if run.editions[0] == first else found[run.id].swapped()
        for run, first in wanted
    ]


def count_edges(run: Run, links: Links) -> int:
    """How many of `links` become edges between tokens: of an aligner's, only the precise ones."""
    return int((links.kind == Kind.BOTH).sum()) if run.kind == "alignment" else len(links)


def _batches(parts: Iterable[Links]) -> Iterator[Links]:
    for part in parts:
        if len(part.verses) > BATCH:
            yield from map(part.select, batches(part.verses, BATCH))
        elif part.verses:
            yield part


def _rows(pair: Pair, links: Links) -> list[dict[str, Any]]:
    first, second = (outline.to_own for outline in pair.outlines)
    return [
        {"verse": v, "first": first[v], "second": second[v], "links": codes, "weights": weights}
        for v, codes, weights in pack(links)
    ]


def _write(tx: Transaction, run: Run, pair: Pair, rows: list[dict[str, Any]]) -> None:
    first, second = (edition.id for edition in pair.editions)
    tx.run("store/pair_segments", run=run.id, first=first, second=second, rows=rows)
    verses = [row["verse"] for row in rows]
    tx.run(f"store/link_{run.kind}", run=run.id, method=run.method, verses=verses)
