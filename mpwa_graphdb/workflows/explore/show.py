"""One verse, with the links of a pair."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import retry_if_swept
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.store.verses import read_verse
from mpwa_graphdb.text.references import parse_reference, reference
from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, no_verse
from mpwa_graphdb.workflows.shared.outdated import Outdated
from mpwa_graphdb.workflows.shared.results import PairRuns
from mpwa_graphdb.workflows.shared.verses import Verse, verse_links


@retry_if_swept
def show(store: Store, verse: str, pair: str | None = None, *, run: str | None = None) -> Verse:
    """A verse such as `John 3:16`, with the `best` links or those of `run`.

    With `pair`, the verse is numbered as its first edition numbers it. Without, the numbering is
    the shared one, every edition is shown, and the links are those of the pair last worked on.

    Args:
        store: What `connect` returns.
        verse: Such as `John 3:16`, or a line number.
        pair: Two language codes, `fin-heb`, or two edition names, `NAME:NAME`.
        run: The links to use: `best`, `latest`, `aligned`, `gold` or a run's id.

    >>> mpwa.show(store, "7", "fin-heb").segments["fin-x-demo"].tokens[:2]
    ('Lapset', 'leikkivät')
    """
    catalogue, runs = Catalogue.of(store), list_runs(store)
    target = catalogue.pair(pair) if pair else None
    shared = parse_reference(verse) or verse
    if target:
        shared = target.outlines[0].to_shared.get(shared, "")
    segments = read_verse(store, shared)
    check_verse(verse, segments, target)
    if target:
        segments = {name: segments[name] for name in target.names}
    found = Verse(shared, reference(shared), segments)
    return with_pair_or_last(store, catalogue, runs, [found], target, run)[0]


def with_pair_or_last(
    store: Store,
    catalogue: Catalogue,
    runs: Sequence[Run],
    verses: Sequence[Verse],
    pair: Pair | None,
    run: str | None,
) -> list[Verse]:
    """`verses` with the links of `pair`, or else of the last pair, if it has current ones."""
    if pair:
        return with_links(store, verses, PairRuns.among(runs, pair), run)
    if last := last_pair(catalogue, runs, {name for each in verses for name in each.segments}):
        try:
            return with_links(store, verses, PairRuns.among(runs, last), run)
        except Outdated as refusal:
            log.warning("Only the text is shown. %s", refusal)
    return list(verses)


def check_verse(typed: str, editions: Collection[str], pair: Pair | None) -> None:
    """Refuse a verse unless the `editions` that have it include the pair, or without one, any."""
    if not editions or (pair and not set(pair.names).issubset(editions)):
        raise no_verse(typed, pair)


def last_pair(catalogue: Catalogue, runs: Sequence[Run], editions: Collection[str]) -> Pair | None:
    """The pair among `editions` that was last predicted, or else aligned, or else given gold."""
    for kind in ("prediction", "alignment", "gold"):
        for run in reversed(runs):
            if run.kind == kind and set(run.editions).issubset(editions):
                return catalogue.pair_of(*map(catalogue.edition, run.editions))
    return None


def with_links(
    store: Store, verses: Sequence[Verse], runs: PairRuns, run: str | None
) -> list[Verse]:
    """`verses` with the links of `run`, or else the best ones, where a run covers them."""
    found = {verse.id: verse for verse in verses}
    for result, part in runs.parts(store, run, list(found)):
        for id, links in part.items():
            found[id] = replace(
                found[id], pair=runs.pair.names, run=result.name, links=verse_links(links)
            )
    return list(found.values())
