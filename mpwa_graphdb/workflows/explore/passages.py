"""A passage or a book, as verses or as an interlinear."""

import re
from collections.abc import Callable, Sequence

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.formats.interlinear import InterlinearVerse, write_interlinear
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import retry_if_swept
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.store.segments import read_annotations
from mpwa_graphdb.store.verses import read_verse
from mpwa_graphdb.text.books import book_name
from mpwa_graphdb.text.references import is_bible_id, parse_passage, reference, verse_order
from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.texts import Annotation, Segment
from mpwa_graphdb.workflows.explore.show import last_pair, with_pair_or_last
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, no_verse
from mpwa_graphdb.workflows.shared.results import PairRuns, joined
from mpwa_graphdb.workflows.shared.verses import Verse

_LINES = re.compile(r"([0-9]{1,18})[-–]([0-9]{1,18})")


def is_passage(typed: str) -> bool:
    """Whether this names a range, such as `John 3`, `Ruth` or the lines `5-9`."""
    ends = _ends(typed)
    return ends is not None and ends[0] != ends[1]


@retry_if_swept
def show_passage(
    store: Store, passage: str, pair: str | None = None, *, run: str | None = None
) -> list[Verse]:
    """As `show`, for each verse of a passage such as `John 3:16-18`, `John 3` or `Ruth`.

    Args:
        store: What `connect` returns.
        passage: Such as `John 3:16-18`, or line numbers: `1-20`.
        pair: Two language codes, `fin-heb`, or two edition names, `NAME:NAME`.
        run: The links to use: `best`, `latest`, `aligned`, `gold` or a run's id.

    >>> [verse.id for verse in mpwa.show_passage(store, "1-3", "fin-heb")]
    ['1', '2', '3']
    """
    catalogue, runs = Catalogue.of(store), list_runs(store)
    target = catalogue.pair(pair) if pair else None
    if target:
        shared = _verses(target, passage)
        texts = [
            dict(zip(target.names, both, strict=True)) for both in _read(catalogue, target, shared)
        ]
    else:
        within, found = _within(passage), dict[str, list[str]]()
        for edition in catalogue.editions:
            found[edition.name] = list(filter(within, catalogue.outline(edition).shared))
        if not (shared := sorted(set().union(*found.values()), key=verse_order)):
            raise no_verse(passage)
        texts = [read_verse(store, verse) for verse in shared]
    verses = [Verse(id, reference(id), text) for id, text in zip(shared, texts, strict=True)]
    return with_pair_or_last(store, catalogue, runs, verses, target, run)


@retry_if_swept
def interlinear(
    store: Store, passage: str, pair: str | None = None, *, run: str | None = None
) -> str:
    """An HTML page with each word of the pair's first edition above its partners, lemma and gloss.

    Without `pair`, it is the pair last worked on.

    Args:
        store: What `connect` returns.
        passage: Such as `John 3:16-18`, or line numbers: `1-20`.
        pair: Two language codes, `fin-heb`, or two edition names, `NAME:NAME`.
        run: The links to use: `best`, `latest`, `aligned`, `gold` or a run's id.

    >>> "Lapset" in mpwa.interlinear(store, "1-7", "fin-heb")
    True
    """
    catalogue, runs = Catalogue.of(store), list_runs(store)
    names = [edition.name for edition in catalogue.editions]
    target = catalogue.pair(pair) if pair else last_pair(catalogue, runs, names)
    if target is None:
        raise MpwaError("An interlinear needs links. Run mpwa-db predict, or import some.")
    shared = _verses(target, passage)
    parts = PairRuns.among(runs, target).parts(store, run, shared)
    if not parts:
        raise MpwaError(f"{target} has no links in {passage}. Run: mpwa-db predict --pair {target}")
    links = joined(parts, shared).select(shared)
    segments = _read(catalogue, target, shared)
    first, second = (
        [verse.tokens for verse in read_annotations(store, edition, [s.verse for s in side])]
        if edition.annotated
        else [tuple(map(Annotation, segment.tokens)) for segment in side]
        for edition, side in zip(target.editions, zip(*segments, strict=True), strict=True)
    )
    verses = [
        InterlinearVerse(_heading(both), both, (first[row], second[row]), found)
        for row, (both, (_, found)) in enumerate(zip(segments, links.items(), strict=True))
    ]
    read = ", ".join(str(result) for result, _ in parts)
    title = _title(segments[0][0].verse, segments[-1][0].verse)
    return write_interlinear(title, target.editions, verses, read)


def _ends(typed: str) -> tuple[str, str] | None:
    lines = _LINES.fullmatch(typed.strip())
    return (lines[1], lines[2]) if lines else parse_passage(typed)


def _within(typed: str) -> Callable[[str], bool]:
    if (ends := _ends(typed)) is None:
        return lambda verse: verse == typed
    first, last = map(verse_order, ends)
    return lambda verse: verse == typed or first <= verse_order(verse) <= last


def _verses(pair: Pair, passage: str) -> list[str]:
    """The shared ids of a passage that is numbered as the pair's first edition numbers it."""
    within, own = _within(passage), pair.outlines[0].to_own
    if verses := [verse for verse in pair.common if within(own[verse])]:
        return verses
    raise no_verse(passage, pair)


def _read(catalogue: Catalogue, pair: Pair, shared: Sequence[str]) -> list[tuple[Segment, Segment]]:
    first, second = (
        catalogue.segments(edition, [outline.to_own[verse] for verse in shared])
        for edition, outline in zip(pair.editions, pair.outlines, strict=True)
    )
    return list(zip(first, second, strict=True))


def _heading(segments: Sequence[Segment]) -> str:
    """The first edition's reference, and the second's where it is another."""
    first, second = (
        _title(segment.verse, segment.through or segment.verse) for segment in segments
    )
    return first if first == second else f"{first} ({second})"


def _title(first: str, last: str) -> str:
    end = reference(last)
    if is_bible_id(first) and first[:2] == last[:2]:
        end = end.removeprefix(f"{book_name(int(first[:2]))} ")
        end = end.partition(":")[2] if first[:5] == last[:5] else end
    return reference(first) if first == last else f"{reference(first)}–{end}"
