"""What `project_spans` returns: the translation with its spans, and what became of each."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from mpwa_graphdb.errors import listed
from mpwa_graphdb.formats.spans.usfm import HAS_OWN
from mpwa_graphdb.progress import log
from mpwa_graphdb.spans.carrying import Outcome
from mpwa_graphdb.text.inline import plain_text
from mpwa_graphdb.text.references import reference
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.values.texts import Markup, Segment
from mpwa_graphdb.workflows.explore.spans.portions import Portion
from mpwa_graphdb.workflows.shared.verses import Verse, verse_links

# A point holds nothing, so it is shown with so many of the characters that follow it.
_SHOWN = 30
_LISTED = 20


@dataclass(frozen=True)
class CarriedSpan:
    """A span, tag or marker of the `sources`, and what became of it in `edition`.

    `status` is `placed`, `doubtful`, `unplaced`, or `present` where the file had its own already.
    `note` says why one is not placed. `start` and `end` count the characters of the verse.
    """

    verse: str
    reference: str
    edition: str
    label: str
    status: str
    confidence: float | None
    text: str | None
    start: int | None
    end: int | None
    sources: str
    source_text: str
    note: str | None

    @classmethod
    def of(cls, outcome: Outcome, target: Edition, segment: Segment | None) -> "CarriedSpan":
        """Without the target's `segment`, the verse is the source's."""
        voter, original, placed, problem = outcome
        verse = (segment or voter.segment).verse
        status = "present" if problem == HAS_OWN else "unplaced"
        if placed:
            status = "doubtful" if placed.is_doubtful else "placed"
        return cls(
            verse=verse,
            reference=reference(verse, target.references),
            edition=target.name,
            label=original.name,
            status=status,
            confidence=placed and placed.confidence,
            text=_held(placed, segment) if placed and segment else None,
            start=placed and placed.start,
            end=placed and placed.end,
            sources=(placed and placed.sources) or voter.edition,
            source_text=plain_text(_held(original, voter.segment)).text,
            note=problem,
        )

    def __str__(self) -> str:
        what = f"{self.reference}  {self.label}  '{_short(self.source_text)}'"
        if self.text is None:
            return f"{what}: {self.note}"
        return f"{what} as '{_short(self.text)}' ({self.confidence:.2f})"


@dataclass(frozen=True)
class Projection:
    """`text` is what the command writes, and `sentences` the same for each line of the target.

    Each of the `verses` has the links with its first source, and draws the spans on both sides.
    """

    spans: Sequence[CarriedSpan] = field(repr=False)
    verses: Sequence[Verse] = field(repr=False)
    text: str = field(repr=False)
    sentences: Sequence[Any] = field(repr=False)

    def __repr__(self) -> str:
        return f"<Projection: {self.summary}>"

    def with_status(self, status: str) -> list[CarriedSpan]:
        return [span for span in self.spans if span.status == status]

    @property
    def summary(self) -> str:
        sure, doubtful, unplaced, present = (
            len(self.with_status(status))
            for status in ("placed", "doubtful", "unplaced", "present")
        )
        own = f", and the file had its own for {present:,}" * bool(present)
        return (
            f"{sure + doubtful:,} of {len(self.spans):,} spans were placed, {doubtful:,} of them "
            f"in doubt; {unplaced:,} found no place{own}"
        )

    def tell(self, has_report: bool) -> None:
        """Log how many spans were placed, and those that a person should look at."""
        unplaced = self.with_status("unplaced")
        doubtful = sorted(self.with_status("doubtful"), key=lambda span: span.confidence or 0)
        log.info("%s.", self.summary)
        if not has_report and (unplaced or doubtful):
            lists = listed("No place", unplaced, _LISTED) + listed("Doubtful", doubtful, _LISTED)
            log.warning("%s\n--report FILE.csv lists every span.", lists.strip())


def as_verse(portion: Portion, target: Edition) -> Verse:
    placed = (outcome.placed for outcome in portion.outcomes if outcome.placed)
    segment = portion.joined._replace(markup=tuple(sorted(placed, key=lambda m: (m.start, -m.end))))
    segments = {voter.edition: voter.segment for voter in portion.voters} | {target.name: segment}
    title = reference(segment.verse, target.references)
    first = next((voter for voter in portion.voters if voter.links), None)
    if first is None:
        return Verse(segment.verse, title, segments)
    pair = first.edition, target.name
    return Verse(segment.verse, title, segments, pair, links=verse_links(first.links))


def _held(markup: Markup, segment: Segment) -> str:
    return segment.text[markup.start : markup.end] or segment.text[markup.start :][:_SHOWN]


def _short(text: str) -> str:
    return text if len(text) <= 2 * _SHOWN else f"{text[:_SHOWN]}…{text[-_SHOWN:]}"
