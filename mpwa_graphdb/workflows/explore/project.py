"""Carries the annotations of some editions to another, as CoNLL-U."""

from collections.abc import Iterator, Sequence

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.formats.conllu import write_conllu
from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import retry_if_swept
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.text.projection import Voter, fill_from_other_occurrences, project_verse
from mpwa_graphdb.values.editions import Edition, Pair
from mpwa_graphdb.values.groups import by_segments
from mpwa_graphdb.values.runs import KINDS
from mpwa_graphdb.values.texts import AnnotatedVerse
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, in_books, split_names
from mpwa_graphdb.workflows.shared.results import PairRuns


@retry_if_swept
def project(
    store: Store,
    edition: str,
    *,
    sources: str | Sequence[str] = "all",
    run: str | None = None,
    books: str | None = None,
) -> Iterator[str]:
    """Annotations carried over to an edition, as CoNLL-U lines under its own verse ids.

    Args:
        store: What `connect` returns.
        edition: An edition's name, or a language code.
        sources: The annotated editions that vote, or `all` that are linked with this one.
        run: The links to use: `best`, `latest`, `aligned`, `gold` or a run's id.
        books: Only these books, as in `MAT-REV` or `GEN,PSA`.

    >>> _ = mpwa.annotate(store, "eng", "eng.conllu")
    >>> next(mpwa.project(store, "fin"))
    '# sent_id = 1'
    """
    catalogue = Catalogue.of(store)
    target = catalogue.edition(edition)
    voters = _voters(store, catalogue, target, sources)
    outline = catalogue.outline(target)
    wanted = set(filter(in_books(books), outline.shared))
    pairs = (catalogue.pair_of(voter, target) for voter in voters)
    votes = [_read(store, catalogue, pair, run, wanted) for pair in pairs]
    verses = [verse for verse in outline.shared if any(verse in vote for vote in votes)]
    if not verses:
        raise MpwaError(f"{target.name} has no links with an annotated edition in these verses.")
    linked = [
        project_verse(forms, (vote[verse] for vote in votes if verse in vote))
        for verse, forms in zip(verses, catalogue.tokens(target, verses), strict=True)
    ]
    filled = fill_from_other_occurrences(linked)
    before, after = (sum(bool(t.upos) for v in each for t in v) for each in (linked, filled))
    log.info(
        f"{after:,} of {sum(map(len, filled)):,} tokens are tagged, from %s. "
        f"{after - before:,} of them have no link, and follow the word's other occurrences.",
        ", ".join(voter.name for voter in voters),
    )
    return write_conllu(list(map(AnnotatedVerse, map(outline.to_own.get, verses), filled)))


def _voters(
    store: Store, catalogue: Catalogue, target: Edition, names: str | Sequence[str]
) -> list[Edition]:
    runs = [run for run in list_runs(store, target.name) if run.kind in KINDS]
    linked = {name for run in runs for name in run.editions} - {target.name}
    if names == "all":
        found = [each for each in catalogue.editions if each.annotated and each.name in linked]
    else:
        found = list(dict.fromkeys(map(catalogue.annotated, split_names(names))))
    if not found:
        raise MpwaError(
            f"No annotated edition is linked with {target.name}. "
            "Run mpwa-db annotate on one, and mpwa-db align on the two."
        )
    if unlinked := [each.name for each in found if each.name not in linked]:
        raise MpwaError(f"{unlinked[0]} is not linked with {target.name}, so it is no source.")
    return found


def _read(
    store: Store, catalogue: Catalogue, pair: Pair, run: str | None, wanted: set[str]
) -> dict[str, Voter]:
    """By the shared id of each of the second edition's segments."""
    verses = [verse for verse in pair.verses if not wanted.isdisjoint(pair.members(1, verse))]
    links = PairRuns.of(store, pair).links(store, run, verses).core()
    found = catalogue.annotations(pair.editions[0], links.verses, pair)
    sources = dict(zip(links.verses, found, strict=True))
    return {
        verse: Voter(sources[pair.containing(verse)], [link[:2] for link in linked])
        for verse, linked in by_segments(pair.reversed(), links.swapped()).swapped().items()
    }
