"""A passage or a book, as verses or as an interlinear."""

import re
from collections.abc import Callable, Sequence

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.formats.interlinear import InterlinearVerse, write_interlinear
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import retry_if_swept
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.text.books import book_name
from mpwa_graphdb.text.references import parse_passage, reference, verse_order
from mpwa_graphdb.values.editions import Pair, References
from mpwa_graphdb.values.texts import Segment
from mpwa_graphdb.workflows.explore.show import in_every_edition, last_pair, with_pair_or_last
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, find_verse, no_verse
from mpwa_graphdb.workflows.shared.results import PairRuns, joined
from mpwa_graphdb.workflows.shared.verses import Verse, pair_verses

_LINES = re.compile(r"([0-9]{1,18}(?::[0-9]{1,18})*)[-–]([0-9]{1,18}(?::[0-9]{1,18})*)")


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
        verses = pair_verses(catalogue, target, _verses(target, passage))
    else:
        within, found = _within(passage), dict[str, list[str]]()
        for edition in catalogue.editions:
            found[edition.name] = list(filter(within, catalogue.outline(edition).shared))
        if not (shared := sorted(set().union(*found.values()), key=verse_order)):
            raise no_verse(passage, catalogue)
        verses = [in_every_edition(store, catalogue, verse) for verse in shared]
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
    xs, ys = (catalogue.texts(edition, shared, target) for edition in target.editions)
    segments, kind = list(zip(xs, ys, strict=True)), target.editions[0].references
    first, second = (catalogue.annotations(each, shared, target) for each in target.editions)
    verses = [
        InterlinearVerse(_heading(both, kind), both, (first[row], second[row]), found)
        for row, (both, (_, found)) in enumerate(zip(segments, links.items(), strict=True))
    ]
    read = ", ".join(str(result) for result, _ in parts)
    title = _title(segments[0][0].verse, segments[-1][0].through or segments[-1][0].verse, kind)
    return write_interlinear(title, target.editions, verses, read)


def _ends(typed: str) -> tuple[str, str] | None:
    lines = _LINES.fullmatch(typed.strip())
    if not lines:
        return parse_passage(typed)
    # In 2:1-5, the end has only the last level.
    first, last = (end.split(":") for end in lines.groups())
    return lines[1], ":".join([*first[: -len(last)], *last])


def _within(typed: str) -> Callable[[str], bool]:
    if (ends := _ends(typed)) is None:
        return lambda verse: verse == typed
    first, last = map(verse_order, ends)
    return lambda verse: verse == typed or first <= verse_order(verse) <= last


def _verses(pair: Pair, passage: str) -> list[str]:
    """The shared ids of a passage that is numbered as the pair's first edition numbers it."""
    own = filter(_within(passage), [*pair.own[0].verses, *(_ends(passage) or ())])
    wanted = {find_verse(pair, verse) for verse in own}
    if verses := [verse for verse in pair.common if verse in wanted]:
        return verses
    raise no_verse(passage, pair)


def _heading(segments: Sequence[Segment], kind: References) -> str:
    """The first edition's reference, and the second's where it is another."""
    first, second = (
        _title(segment.verse, segment.through or segment.verse, kind) for segment in segments
    )
    return first if first == second else f"{first} ({second})"


def _title(first: str, last: str, kind: References) -> str:
    start, end = reference(first, kind), reference(last, kind)
    if kind == "verse" and first[:2] == last[:2]:
        end = end.removeprefix(f"{book_name(int(first[:2]))} ")
        end = end.partition(":")[2] if first[:5] == last[:5] else end
    return start if first == last else f"{start}–{end}"
