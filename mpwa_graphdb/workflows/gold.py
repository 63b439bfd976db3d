"""A pair's gold links, from a file or from the store."""

from pathlib import Path

from mpwa_graphdb.formats.links import LinkFile, place, read_links
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.results import PairRuns


def read_gold(store: Store, pair: Pair, file: str | Path | None) -> tuple[Links, Run | None]:
    """The gold in `file`, or else the stored gold and its run, under shared verse ids."""
    if file is not None:
        return placed(read_links(Path(file), gold=True), pair, skip_unknown=True), None
    result = PairRuns.of(store, pair).result("gold")
    return result.read(store, pair), result.run


def placed(file: LinkFile, pair: Pair, skip_unknown: bool) -> Links:
    """A file's links, checked against the pair and moved to shared verse ids."""
    outline = pair.outlines[0]
    sizes = {outline.to_own[verse]: pair.sizes(verse) for verse in pair.verses}
    return place(file, sizes, skip_unknown=skip_unknown).renamed(outline.to_shared)
