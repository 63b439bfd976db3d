"""Replaces a stored edition by a new draft, which keeps what was known of its untouched words.

The draft and a copy of each run are written unseen, and one transaction publishes them all.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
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
from mpwa_graphdb.text.references import is_bible_id, reference
from mpwa_graphdb.values.editions import Edition, Outline, Pair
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

    def __str__(self) -> str:
        link = f"'{self.word}' with '{self.other_word}' of {self.other_edition}"
        return f"{reference(self.verse)}: {link}{' (a correction)' * self.corrected}"


class Draft:
    """How a text differs from the stored edition of its name.

    `edits` has the shared verses that were edited, added or removed, each with the positions of
    its untouched words. If it `only_adds_books`, nothing that is stored is lost.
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
        self.only_adds_books = (
            bool(self.changed)
            and all(is_bible_id(verse) and verse[:2] not in books for verse in self.changed)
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
        edition = replace(edition, annotated=bool(by_verse), rank=old.rank, preferred=old.preferred)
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
        return run.verses > len(self.edits) or bool(
            _moved(read_links(self._store, run, self._old.name), self.edits).verses
        )

    def _copy(self, run: Run, edition: Edition) -> Run | None:
        other = self._other(run)
        pair = Pair((edition, other), (self._outline, self._catalogue.outline(other)))
        # People may link verses that the editions divide differently. Aligners may not.
        is_gold = run.kind == "gold"
        verses = pair.common if is_gold else pair.verses
        links = _moved(read_links(self._store, run, edition.name, verses), self.edits)
        if not links.verses:
            log.warning("No link of %s is left, so that run is gone.", run)
            return None
        changed = {*run.changed, *self.edits}
        run = replace(
            run,
            id="",
            corrected=links.within(run.corrected).verses,
            changed=tuple(filter(changed.__contains__, links.verses if is_gold else verses)),
        )
        if run.editions != pair.names:
            pair, links = pair.reversed(), links.swapped()
        return write_unseen_run(self._store, run, pair, [links])

    def _other(self, run: Run) -> Edition:
        return self._catalogue.edition(run.editions[run.editions[0] == self._old.name])

    def _lost(self, gold: Run) -> Iterator[LostLink]:
        other = self._other(gold)
        links = read_links(self._store, gold, self._old.name, list(self.edits))
        partners = self._catalogue.tokens(other, links.verses)
        for (verse, found), words in zip(links.items(), partners, strict=True):
            own, _, tokens, _ = self._before[verse]
            for i, j, _, _ in found:
                if i not in self.edits[verse]:
                    yield LostLink(own, tokens[i], other.name, words[j], verse in gold.corrected)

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
        if self.only_adds_books:
            log.info("Added %d verse(s) to %s.", len(self.changed), self._old.name)
        elif self.changed and (self._runs or self._old.annotated):
            log.info(
                "%d verse(s) of %s have changed, and need another look: %s.",
                *(len(self.changed), self._old.name, some(list(map(reference, self.changed)), 200)),
            )
        # Imported gold is still in its file, but a correction is nowhere else: name every one.
        corrections = [link for link in self.lost if link.corrected]
        imported = [link for link in self.lost if not link.corrected]
        lines = listed("These corrections went with their words", corrections, len(corrections))
        if lines := lines + listed("These gold links went with their words", imported, 20):
            log.warning("%s", lines.strip())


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
