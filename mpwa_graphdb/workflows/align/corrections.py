"""Tells a person's corrections in a file from the machine's links that it was exported with."""

from mpwa_graphdb.formats.links import LinkFile
from mpwa_graphdb.formats.links.groups import regrouped
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.values.links import Kind, Links
from mpwa_graphdb.workflows.shared.results import PairRuns, Result, joined

# A few verses may agree with an older run by chance, as when a person removes an added link.
_MORE_THAN_CHANCE = 10


def unedited(store: Store, runs: PairRuns, file: LinkFile, links: Links) -> set[str]:
    """The verses of `links` that are just as an export in the file's format would have them.

    That is an export of the best links, or of the run that the file plainly came from.
    """

    def same_as(results: list[Result]) -> set[str]:
        stored = joined(runs.first_of(store, results, links.verses), links.verses)
        return _same_verses(stored, links, file, runs)

    as_best = same_as(runs.best_first())
    as_runs = [same_as([result]) for result in runs.results()]
    origin = max(as_runs, key=len, default=set())
    is_plain = len(origin - as_best) >= _MORE_THAN_CHANCE and 2 * len(origin) > len(links.verses)
    return as_best | origin if is_plain else as_best


def _same_verses(stored: Links, given: Links, file: LinkFile, runs: PairRuns) -> set[str]:
    own = runs.pair.outlines[0].to_own
    same = set()
    for (verse, ours), (_, theirs) in zip(
        stored.items(), given.select(stored.verses).items(), strict=True
    ):
        if units := file.units.get(own[verse]):
            is_same = regrouped((link[:2] for link in ours), units) == {k[:2] for k in theirs}
        else:
            is_same = [(*link[:2], link.kind == Kind.POSSIBLE) for link in ours] == [
                (*link[:2], link.kind == Kind.POSSIBLE) for link in theirs
            ]
        if is_same:
            same.add(verse)
    return same
