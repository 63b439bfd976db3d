"""Finds and mends damaged segments, and makes damaged edges again. Only the writer may mend."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence

from mpwa_graphdb.parallel import batches, threads
from mpwa_graphdb.store.connection import Row, Store, Transaction
from mpwa_graphdb.store.edges import Wanted, write_edges
from mpwa_graphdb.store.segments import BATCH, read_segments, segment_row
from mpwa_graphdb.store.sweeping import sweep
from mpwa_graphdb.store.verse_links import VerseLinks
from mpwa_graphdb.values.editions import Edition, Outline
from mpwa_graphdb.values.runs import Run


def bad_segments(store: Store, edition: Edition, outline: Outline) -> dict[str, bool]:
    """The own ids of the verses that differ from the outline, and whether their text is whole."""

    def find(rows: Sequence[Row]) -> list[Row]:
        return store.read("check/find_bad_segments", edition=edition.id, rows=rows)

    columns = zip(outline.verses, outline.shared, outline.sizes, strict=True)
    rows = [{"verse": verse, "shared": shared, "size": size} for verse, shared, size in columns]
    with threads(4) as pool:
        found = pool.map(find, batches(rows, 8 * BATCH))
        return {row["verse"]: row["whole"] for batch in found for row in batch}


def mend_segments(store: Store, edition: Edition, outline: Outline, verses: Sequence[str]) -> None:
    """Make the tokens and the place of these segments agree with their text and the outline."""
    for batch in batches(verses, BATCH):
        rows = [segment_row(edition, outline, s) for s in read_segments(store, edition, batch)]
        store.write("check/mend_segments", edition=edition.id, rows=rows)


def delete_orphans(store: Store, runs: Sequence[Run]) -> None:
    """Delete the segments, tokens and concepts that belong to nothing, unless `runs` need them."""
    linked = {name for run in runs for name in run.editions}
    for row in store.read("check/list_orphan_segments"):
        if row["name"] not in linked:
            store.write("check/hide_orphan_segments", edition=row["id"], name=row["name"])
    sweep(store)
    if store.read("check/count_orphan_tokens")[0]["tokens"]:
        while store.write("check/delete_orphan_tokens", batch=40 * BATCH)[0]["swept"]:
            pass
    owners = {row["run"] for row in store.read("check/count_concepts")}
    for run in owners - {run.id for run in runs}:
        while store.write("store/sweep_concepts", run=run, batch=BATCH)[0]["swept"]:
            pass


def relink(
    store: Store, verses: Sequence[VerseLinks], runs: Mapping[str, Run], spared: Collection[str]
) -> None:
    """Leave these verses only the sound packed links of `runs`, and the edges made from them.

    The links of the `spared` runs stay as they are.
    """
    surplus: list[str] = []
    cleared, linked = defaultdict[str, set[str]](set), defaultdict[str, set[str]](set)
    for verse in verses:
        for id in verse.runs.difference(spared):
            run = runs.get(id)
            sound = verse.sound(run) if run else []
            if run and sound and not (verse.has_tokens(run) and verse.examine(run)[0]):
                continue
            surplus += [packed.id for packed in verse.packed.get(id, ()) if packed not in sound]
            # A group is made again as a whole, under its own id.
            linked[id].update(packed.verse for packed in sound)
            cleared[id].update([verse.verse], linked[id])

    def work(tx: Transaction) -> None:
        tx.run("check/delete_packed", ids=surplus)
        for id, ids in cleared.items():
            tx.run("check/delete_edges", run=id, verses=list(ids))
        write_edges(tx, [Wanted.of(runs[id], list(ids)) for id, ids in linked.items() if ids])

    store.transact(work)
