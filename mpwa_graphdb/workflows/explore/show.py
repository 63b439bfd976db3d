"""One verse, with the links of a pair."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import retry_if_swept
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.store.verses import read_verse
from mpwa_graphdb.text.references import parse_reference, reference
from mpwa_graphdb.values.editions import Edition, Pair
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.values.texts import Segment
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, find_verse, no_verse
from mpwa_graphdb.workflows.shared.outdated import Outdated
from mpwa_graphdb.workflows.shared.results import PairRuns
from mpwa_graphdb.workflows.shared.verses import Verse, pair_verses, verse_links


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
    id = typed_id(catalogue, verse)
    if target:
        if (shared := find_verse(target, id)) not in target.common:
            raise no_verse(verse, target)
        [found] = pair_verses(catalogue, target, [str(shared)])
    elif not (segments := read_verse(store, id)):
        raise no_verse(verse, catalogue)
    elif (last := last_pair(catalogue, runs, segments)) and last.containing(id) in last.common:
        found = in_every_edition(store, catalogue, last.containing(id), last)
    else:
        found = in_every_edition(store, catalogue, id)
    return with_pair_or_last(store, catalogue, runs, [found], target, run)[0]


def typed_id(catalogue: Catalogue, typed: str) -> str:
    """The id of a verse as a user types it. Only a Bible's has other spellings."""
    has_bible = any(edition.references == "verse" for edition in catalogue.editions)
    return (has_bible and parse_reference(typed)) or typed


def in_every_edition(
    store: Store, catalogue: Catalogue, verse: str, pair: Pair | None = None
) -> Verse:
    """A shared verse, or a verse of a `pair`, with each edition's text."""
    segments = segments_of(store, catalogue, verse, pair)
    texts = {edition.name: Segment.joined(own) for edition, own in segments.items()}
    return Verse(verse, reference(verse, next(iter(segments)).references), texts)


def segments_of(
    store: Store, catalogue: Catalogue, verse: str, pair: Pair | None
) -> dict[Edition, list[Segment]]:
    """Each edition's segments in a shared verse, or in a verse of a `pair`."""
    named = read_verse(store, *(pair.stretch(verse) if pair else [verse]))
    found = {each: named[each.name] for each in catalogue.editions if each.name in named}
    for edition in pair.editions if pair and verse in pair.groups else ():
        [found[edition]] = catalogue.parts(catalogue.segments, edition, [verse], pair)
    return found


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
            return with_links(
                store, _grouped(catalogue, last, verses), PairRuns.among(runs, last), run
            )
        except Outdated as refusal:
            log.warning("Only the text is shown. %s", refusal)
    return list(verses)


def _grouped(catalogue: Catalogue, pair: Pair, verses: Sequence[Verse]) -> list[Verse]:
    """Each verse that begins one of the pair's groups with the pair's text of the whole group."""
    ids = [verse.id for verse in verses if verse.id in pair.groups]
    texts = {group.id: group.segments for group in pair_verses(catalogue, pair, ids)}
    return [replace(each, segments={**each.segments, **texts.get(each.id, {})}) for each in verses]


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
