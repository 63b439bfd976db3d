"""Finds the editions, pairs, bridges and verses that a user names."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache, partial
from itertools import chain, islice
from pathlib import Path
from threading import Lock
from typing import TypeVar

from mpwa_graphdb.errors import MpwaError, some, unknown
from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.editions import list_editions, read_outline
from mpwa_graphdb.store.segments import read_annotations, read_column, read_segments
from mpwa_graphdb.text.books import book_name, parse_books
from mpwa_graphdb.text.languages import language_code
from mpwa_graphdb.text.references import is_bible_id, reference
from mpwa_graphdb.values.editions import Edition, Outline, Pair
from mpwa_graphdb.values.texts import AnnotatedVerse, Annotation, Segment

T = TypeVar("T")
_WELL_KNOWN_VERSE = "43003016"
# Reads something of each of an edition's segments with these own ids, in this order.
Reader = Callable[[Edition, Sequence[str]], Iterable[T]]


@dataclass(frozen=True)
class Catalogue:
    """Editions in the order of loading, and the ways to their outlines and segments by own id."""

    editions: Sequence[Edition]
    outline: Callable[[Edition], Outline]
    segments: Reader[Segment]
    read_tags: Reader[Sequence[str]] | None = None
    read_lemmas: Reader[Sequence[str]] | None = None
    read_annotations: Reader[AnnotatedVerse] | None = None

    @classmethod
    def of(cls, store: Store) -> "Catalogue":
        outline = lru_cache(maxsize=16)(partial(read_outline, store))
        tags, lemmas = (partial(read_column, store, name) for name in ("upos", "lemma"))
        segments, annotations = partial(read_segments, store), partial(read_annotations, store)
        return cls(list_editions(store), outline, segments, tags, lemmas, annotations)

    def in_memory(self) -> "Catalogue":
        """For work on whole editions: each is read at once, and the last few are kept."""
        lock = Lock()

        def kept(read: Reader[T]) -> Reader[T]:
            @lru_cache(maxsize=5)
            def whole(edition: Edition) -> dict[str, T]:
                verses = self.outline(edition).verses
                return dict(zip(verses, read(edition, verses), strict=True))

            def some(edition: Edition, verses: Sequence[str]) -> list[T]:
                with lock:
                    return list(map(whole(edition).__getitem__, verses))

            return some

        tags, lemmas = (read and kept(read) for read in (self.read_tags, self.read_lemmas))
        return replace(self, segments=kept(self.segments), read_tags=tags, read_lemmas=lemmas)

    def within(self, verses: Collection[str]) -> "Catalogue":
        """The same editions, as if they had only these shared verses."""
        return replace(self, outline=cache(lambda edition: self.outline(edition).within(verses)))

    def edition(self, name: str) -> Edition:
        """The edition of this name, or the default edition of this language."""
        if not self.editions:
            raise MpwaError("The store has no editions yet. Add some with: mpwa-db load PATH...")
        for edition in self.editions:
            if edition.name == name:
                return edition
        candidates = self.of_language(name)
        if not candidates:
            known = [key for edition in self.editions for key in (edition.name, edition.language)]
            raise unknown("language or edition", name, known)
        return candidates[0]

    def annotated(self, name: str) -> Edition:
        """As `edition`, which must have annotations."""
        edition = self.edition(name)
        if not edition.annotated:
            raise MpwaError(
                f"{edition.name} has no annotations. Choose an annotated edition, "
                "or add some with mpwa-db annotate."
            )
        return edition

    def of_language(self, language: str) -> list[Edition]:
        """A language's editions, its default first. `en` means `eng`, as it does in `load`."""
        code: str | None = language.lower()
        if all(edition.language != code for edition in self.editions):
            # A mistyped name of an edition, such as eng-wbe, must not mean its language.
            code = language_code(language) if language.isalpha() else None
        found = (edition for edition in self.editions if edition.language == code)
        return sorted(found, key=lambda edition: (not edition.preferred, edition.rank))

    def pair(self, names: str) -> Pair:
        """The pair `fin-heb` or `NAME:NAME`, which has at least one verse in common."""
        sides = names.split(":" if ":" in names else "-")
        if len(sides) != 2 or not all(sides):
            raise MpwaError(
                f"'{names}' is not a pair. Give two language codes, as in fin-heb, "
                "or two edition names with a colon between them."
            )
        first, second = map(self.edition, sides)
        if first == second:
            raise MpwaError(f"'{names}' names {first.name} twice. Name two editions as NAME:NAME.")
        pair = self.pair_of(first, second)
        if not pair.common:
            spans = (f"{outline.verses[0]} to {outline.verses[-1]}" for outline in pair.outlines)
            raise MpwaError(
                f"{first.name} and {second.name} have no verse in common: "
                f"their verses run from {' and from '.join(spans)}."
            )
        for side, edition in zip(sides, pair.editions, strict=True):
            if side != edition.name and (others := self.of_language(side)[1:]):
                log.info(
                    "%s means %s. To use %s, name it as in --pair NAME:NAME, or run: "
                    "mpwa-db editions default NAME",
                    *(side, edition.name, " or ".join(other.name for other in others[:3])),
                )
        return pair

    def pair_of(self, first: Edition, second: Edition) -> Pair:
        return Pair((first, second), (self.outline(first), self.outline(second)))

    def bridges(self, pair: Pair, names: str | Sequence[str] = "all") -> list[Edition]:
        """The bridges `all`, `none`, or those named, in the order of loading."""
        if names == "none":
            return []
        verses = set(pair.verses).union(*(chain(*group.members) for group in pair.groups.values()))

        def can_bridge(edition: Edition) -> bool:
            is_other = edition not in pair.editions
            return is_other and not verses.isdisjoint(self.outline(edition).shared)

        if names == "all":
            return list(filter(can_bridge, self.editions))
        chosen = set(map(self.edition, split_names(names)))
        for edition in chosen:
            if edition in pair.editions:
                raise MpwaError(f"{edition.name} is one of the pair, so it cannot be a bridge.")
            if not can_bridge(edition):
                raise MpwaError(f"{edition.name} shares no verse with {pair}, so it is no bridge.")
        return [edition for edition in self.editions if edition in chosen]

    def texts(
        self, edition: Edition, verses: Sequence[str], pair: Pair | None = None
    ) -> Iterator[Segment]:
        """An edition's segment in each of these shared verses, or verses of a `pair`."""
        return map(Segment.joined, self.parts(self.segments, edition, verses, pair))

    def tokens(
        self, edition: Edition, verses: Sequence[str], pair: Pair | None = None
    ) -> Iterator[tuple[str, ...]]:
        return (segment.tokens for segment in self.texts(edition, verses, pair))

    def tags(
        self, edition: Edition, verses: Sequence[str], pair: Pair | None = None
    ) -> Sequence[Sequence[str]] | None:
        """The parts of speech of `tokens`, or None if the edition has no annotations."""
        return self._column(self.read_tags, edition, verses, pair)

    def lemmas(self, edition: Edition, verses: Sequence[str]) -> Sequence[Sequence[str]] | None:
        """As `tags`, for the lemmas."""
        return self._column(self.read_lemmas, edition, verses, None)

    def annotations(
        self, edition: Edition, verses: Sequence[str], pair: Pair | None
    ) -> list[Sequence[Annotation]]:
        """`tokens` with their annotations, if they have any."""
        if not (edition.annotated and self.read_annotations):
            return [list(map(Annotation, forms)) for forms in self.tokens(edition, verses, pair)]
        parts = self.parts(self.read_annotations, edition, verses, pair)
        return [Annotation.joined(each.tokens for each in own) for own in parts]

    def parts(
        self, read: Reader[T], edition: Edition, verses: Sequence[str], pair: Pair | None
    ) -> Iterator[list[T]]:
        """For each verse, what `read` gives for each of the edition's segments in it."""
        own = self.outline(edition).to_own
        if pair and pair.groups:
            members = [pair.members(pair.editions.index(edition), verse) for verse in verses]
            found = iter(read(edition, [own[verse] for verse in chain.from_iterable(members)]))
            return (list(islice(found, len(each))) for each in members)
        return ([each] for each in read(edition, [own[verse] for verse in verses]))

    def _column(
        self,
        read: Reader[Sequence[str]] | None,
        edition: Edition,
        verses: Sequence[str],
        pair: Pair | None,
    ) -> Sequence[Sequence[str]] | None:
        if not (edition.annotated and read):
            return None
        return [list(chain.from_iterable(own)) for own in self.parts(read, edition, verses, pair)]


def split_names(names: str | Sequence[str]) -> list[str]:
    """Names that are given as a list or with commas between them, none twice."""
    listed = names.split(",") if isinstance(names, str) else names
    return list(dict.fromkeys(name.strip() for name in listed))


def no_bridges(subject: object) -> MpwaError:
    return MpwaError(
        f"{subject} has no bridges: this needs a third edition with the same verses. "
        "Add one with mpwa-db load or mpwa-db translate."
    )


def no_verse(typed: str, within: Pair | Catalogue) -> MpwaError:
    """With an example that exists. For a whole store, that is one of its longest edition."""
    if isinstance(within, Pair):
        subject, holder, verses = str(within), "It", within.common
        kind = within.editions[0].references
    elif longest := max(within.editions, key=lambda edition: edition.verses, default=None):
        subject, holder, verses = "The store", longest.name, within.outline(longest).shared
        kind = longest.references
    else:
        return MpwaError(f"The store has no verse '{typed}', since it has no editions yet.")
    advice = f"Name one as in '{reference(example_verse(verses), kind)}'."
    if kind == "verse":
        books = dict.fromkeys(book_name(int(verse[:2])) for verse in verses)
        advice += f" {holder} has {some(list(books), 30)}."
    return MpwaError(f"{subject} has no verse '{typed}'. {advice}")


def example_verse(verses: Sequence[str]) -> str:
    """A well-known verse if it is among these shared ids, or else the first."""
    return _WELL_KNOWN_VERSE if _WELL_KNOWN_VERSE in verses else verses[0]


def in_books(books: str | None) -> Callable[[str], bool]:
    """A test of whether a verse id lies in books such as `MAT-REV`. Without books, all do."""
    if books is None:
        return lambda _verse: True
    prefixes = {f"{book:02}" for book in parse_books(books)}
    return lambda verse: verse[:2] in prefixes and is_bible_id(verse)


def find_verse(pair: Pair, own: str) -> str | None:
    """The pair's verse that holds one of its first edition's, which may lie inside a span."""
    outline = pair.own[0]
    begun = next((first for first, last in outline.spans if first <= own <= last), own)
    shared = outline.to_shared.get(own) or outline.to_shared.get(begun)
    return shared and pair.containing(shared)


def named(pair: Pair, verse: str) -> str:
    """The reference of one of a pair's verses, as its first edition numbers it."""
    return reference(pair.outlines[0].to_own.get(verse, verse), pair.editions[0].references)


def choose_verses(
    pair: Pair,
    books: str | None = None,
    verses: str | Path | Sequence[str] | None = None,
    *,
    with_spans: bool = False,
) -> Sequence[str]:
    """The pair's shared ids within `books` and `verses`: the first edition's ids, or their file.

    Only `with_spans` are those included that a machine leaves out.
    """
    chosen = list(filter(in_books(books), pair.common if with_spans else pair.verses))
    if isinstance(verses, str | Path):
        from mpwa_graphdb.formats.links import read_verse_ids

        verses = read_verse_ids(Path(verses))
    if verses is not None:
        listed = {find_verse(pair, verse) or "?" + verse for verse in verses}
        chosen = [verse for verse in chosen if verse in listed]
        if chosen and (lacking := len(listed.difference(pair.common))):
            log.warning("Skipped %d listed verse(s) that %s lacks.", lacking, pair)
    if not chosen:
        raise MpwaError(f"{pair} has none of the chosen books or verses.")
    return chosen


def report_spans(pair: Pair) -> None:
    if pair.left_out:
        log.info(
            "Left out %s span(s) of %s, of which one edition has only a part.",
            *(f"{len(pair.left_out):,}", pair),
        )


def evenly(verses: Sequence[T], count: int | None) -> Sequence[T]:
    """At most `count` of the verses, evenly spaced."""
    if count is None or count >= len(verses):
        return verses
    return [verses[(2 * k + 1) * len(verses) // (2 * count)] for k in range(count)]
