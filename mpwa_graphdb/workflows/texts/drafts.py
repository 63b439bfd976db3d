"""Replaces a stored edition by a new draft, which keeps what was known of its untouched words.

The draft and a copy of each run are written unseen, and one transaction publishes them all.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from mpwa_graphdb.errors import listed, some
from mpwa_graphdb.progress import log, progress
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.derived.updating import settle
from mpwa_graphdb.store.drafts import publish_draft
from mpwa_graphdb.store.editions import write_unseen_edition
from mpwa_graphdb.store.links import read_links, write_unseen_run
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.store.segments import read_annotations
from mpwa_graphdb.text.edits import Positions, merged_annotations, moved_annotations, untouched
from mpwa_graphdb.text.references import reference
from mpwa_graphdb.values.editions import Edition, Outline, Pair, References
from mpwa_graphdb.values.groups import by_segments, recut
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.runs import KINDS, Run
from mpwa_graphdb.values.texts import AnnotatedVerse, Segment
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from mpwa_graphdb.workflows.shared.losses import made_from


@dataclass(frozen=True)
class LostLink:
    """A gold link whose word a draft no longer has. `corrected` if it was saved in the viewer."""

    verse: str
    word: str
    other_edition: str
    other_word: str
    corrected: bool
    references: References = "verse"

    def __str__(self) -> str:
        link = f"'{self.word}' with '{self.other_word}' of {self.other_edition}"
        return (
            f"{reference(self.verse, self.references)}: {link}{' (a correction)' * self.corrected}"
        )


class Draft:
    """How a text differs from the stored edition of its name.

    `edits` has the shared verses that were edited, added or removed, each with the positions of
    its untouched words. If it `only_adds` books, or lines at the end, nothing stored is lost.
    """

    def __init__(
        self, store: Store, old: Edition, outline: Outline, text: Sequence[Segment]
    ) -> None:
        self._store, self._old, self._outline, self._text = store, old, outline, text
        self._catalogue = Catalogue.of(store)
        self._old_outline = stored = self._catalogue.outline(old)
        segments = self._catalogue.segments(old, stored.verses)
        self._before = dict(zip(stored.shared, segments, strict=True))
        after = dict(zip(outline.shared, text, strict=True))
        redivided = {verse for verse, _ in stored.irregular ^ outline.irregular}
        self.edits: dict[str, Positions] = {}
        for verse in self._before | after:
            was, now = (
                side[verse].tokens if verse in side else () for side in (self._before, after)
            )
            if was != now or verse in redivided:
                self.edits[verse] = untouched(was, now)
        self._runs = list_runs(store, old.name)
        own = stored.to_own | outline.to_own
        self.changed = tuple(own[verse] for verse in self.edits)
        self.lost = tuple(x for run in self._runs if run.kind == "gold" for x in self._lost(run))
        books = {verse[:2] for verse in stored.verses}
        is_bible = old.references == "verse"
        self.only_adds = (
            bool(self.changed)
            and all(v[:2] not in books if is_bible else v not in stored.size for v in self.changed)
            and all(map(self._survives, self._runs))
        )

    def consequences(self) -> str:
        """What storing the draft would do, as lines to add to a message."""
        runs = list_runs(self._store)
        gone = [run for run in self._runs if not self._survives(run)]
        stale = [run for run in made_from(runs, self._runs) if run not in self._runs]
        kept = " The links and annotations of untouched words stay."
        removed = len(set(self._old_outline.verses).difference(self._outline.verses))
        return (
            f"\n{self._old.name} differs in {len(self.changed):,} verse(s)."
            + f" {removed:,} of them would go, since the file lacks them." * bool(removed)
            + kept * bool(self._runs or self._old.annotated)
            + listed("These gold links would go, with their words", self.lost)
            + listed("These runs would go too", gone)
            + listed("These runs would turn stale", stale)
        )

    def write(
        self,
        edition: Edition,
        annotations: Sequence[AnnotatedVerse],
        advance: Callable[[float], None],
    ) -> None:
        """Store the draft. The values in its file's `annotations` replace the stored ones."""
        store, old = self._store, self._old
        by_verse = {each.verse: each for each in self._annotations()}
        for verse, given, _ in annotations:
            kept = by_verse[verse].tokens if verse in by_verse else given
            by_verse[verse] = AnnotatedVerse(verse, merged_annotations(kept, given))
        edition = replace(edition, rank=old.rank, preferred=old.preferred, folder=old.folder)
        edition = replace(edition, annotated=bool(by_verse))
        edition = write_unseen_edition(
            store, edition, self._outline, self._text, advance, list(by_verse.values())
        )
        copies: dict[str, Run] = {}
        linked = [run for run in self._runs if run.kind in KINDS]
        with progress("Keeping links", len(linked)) as advance_runs:
            for run in linked:
                if copy := self._copy(run, edition):
                    copies[run.id] = copy
                advance_runs(1)
        models = [run for run in self._runs if run.kind == "model"]
        publish_draft(store, old, edition, copies, models)
        settle(store)
        self._report()

    def _survives(self, run: Run) -> bool:
        if run.kind not in KINDS:
            return run.kind == "model"
        # Only a run as small as the edit can lose all its verses.
        return run.verses > len(self.edits) or bool(self._kept(run, *self._pairs(run)).verses)

    def _copy(self, run: Run, edition: Edition) -> Run | None:
        was, now = self._pairs(run)
        pair, links = replace(now, editions=(edition, now.editions[1])), self._kept(run, was, now)
        if not links.verses:
            log.warning("No link of %s is left, so that run is gone.", run)
            return None
        changed = _held(was, now, [*run.changed, *map(was.containing, self.edits)])
        changed |= set(map(now.containing, self.edits))
        run = replace(
            run,
            id="",
            corrected=links.within(sorted(_held(was, now, run.corrected))).verses,
            changed=tuple(v for v in (links if run.kind == "gold" else now).verses if v in changed),
        )
        if run.editions != pair.names:
            pair, links = pair.reversed(), links.swapped()
        return write_unseen_run(self._store, run, pair, [links])

    def _pairs(self, run: Run) -> tuple[Pair, Pair]:
        """The run's pair before and after, with this edition first."""
        other = self._catalogue.edition(run.editions[run.editions[0] == self._old.name])
        was = self._catalogue.pair_of(self._old, other)
        return was, Pair(was.editions, (self._outline, was.own[1]))

    def _kept(self, run: Run, was: Pair, now: Pair) -> Links:
        """The links of untouched words, in the verses that the pair has now."""
        # People may link the spans that a machine leaves out.
        verses = now.common if run.kind == "gold" else now.verses
        stored = read_links(self._store, run, self._old.name, was.common)
        links = _moved(by_segments(was, stored), self.edits)
        if not (was.groups or now.groups):
            return links.within(verses)
        links = links.within(self._outline.shared)
        old = [(self._outline.window([v]), was.windows(was.containing(v))[1]) for v in links.verses]
        covered = set(map(now.containing, links.verses))
        verses = tuple(verse for verse in verses if verse in covered)
        return recut(links, old, verses, list(map(now.windows, verses)))

    def _lost(self, gold: Run) -> Iterator[LostLink]:
        was, now = self._pairs(gold)
        old, other = was.editions
        verses = sorted({was.containing(verse) for verse in self.edits}.intersection(was.common))
        links = by_segments(was, read_links(self._store, gold, old.name, verses))
        holders = list(map(was.containing, links.verses))
        partners = self._catalogue.tokens(other, holders, was)
        for (verse, found), holder, words in zip(links.items(), holders, partners, strict=True):
            segment, start = self._before[verse], was.windows(holder)[1].start
            # A link also goes if its two words are no longer in one verse.
            is_paired = verse in self._outline.size and now.containing(verse) in now.common
            reach = now.windows(now.containing(verse))[1] if is_paired else range(0)
            for i, j, _, _ in found:
                if start + j not in reach or i not in self.edits.get(verse, [i]):
                    link = segment.tokens[i], other.name, words[j], holder in gold.corrected
                    yield LostLink(segment.verse, *link, old.references)

    def _annotations(self) -> Iterator[AnnotatedVerse]:
        if not self._old.annotated:
            return
        own = self._old_outline.to_own
        both = [
            pair for pair in zip(self._outline.shared, self._text, strict=True) if pair[0] in own
        ]
        stored = read_annotations(self._store, self._old, [own[verse] for verse, _ in both])
        for (verse, segment), (_, tokens, _) in zip(both, stored, strict=True):
            if verse in self.edits:
                tokens = moved_annotations(tokens, self.edits[verse], segment.tokens)
            yield AnnotatedVerse(segment.verse, tokens)

    def _report(self) -> None:
        if self.only_adds:
            log.info("Added %d verse(s) to %s.", len(self.changed), self._old.name)
        elif self.changed and (self._runs or self._old.annotated):
            names = [reference(verse, self._old.references) for verse in self.changed]
            log.info(
                "%d verse(s) of %s have changed, and need another look: %s.",
                *(len(self.changed), self._old.name, some(names, 200)),
            )
        # Imported gold is still in its file, but a correction is nowhere else: name every one.
        corrections = [link for link in self.lost if link.corrected]
        imported = [link for link in self.lost if not link.corrected]
        lines = listed("These corrections went with their words", corrections, len(corrections))
        if lines := lines + listed("These gold links went with their words", imported, 20):
            log.warning("%s", lines.strip())


def _held(was: Pair, now: Pair, verses: Iterable[str]) -> set[str]:
    """The verses of a pair that now hold what these did."""
    return {
        now.containing(each) for v in verses for side in (0, 1) for each in was.members(side, v)
    }


def _moved(links: Links, edits: Mapping[str, Positions]) -> Links:
    """The links of untouched first words. A verse that loses every link is no longer covered."""
    edited = {}
    for verse, found in links.within(edits).items():
        kept = [link._replace(first=i) for link in found for i in edits[verse].get(link.first, ())]
        if kept or not found:
            # Where two tokens became one the earlier link stays, so sure ones come first.
            edited[verse] = sorted(kept, key=lambda link: link.kind)
    verses = [verse for verse in links.verses if verse in edited or verse not in edits]
    same = links.select([verse for verse in verses if verse not in edited])
    return Links.concatenate([same, Links.from_dict(edited)]).select(verses)
