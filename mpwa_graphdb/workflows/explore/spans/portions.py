"""Sets each verse of a translation beside its sources, and has their markup carried into it."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from mpwa_graphdb.spans.carrying import Outcome, Parallel, carry
from mpwa_graphdb.spans.voters import SpanVoter
from mpwa_graphdb.values.editions import Edition, Pair
from mpwa_graphdb.values.groups import starts_of
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.texts import Markup, Segment
from mpwa_graphdb.workflows.explore.spans.given import Given
from mpwa_graphdb.workflows.shared.catalogue import Catalogue

# A pair's links in those of some verses that have any.
LinkReader = Callable[[Pair, Sequence[str]], Links]

NOT_TRANSLATED = "the translation lacks this verse, or divides it otherwise"
NOT_LINKED = "the verse has no links"


@dataclass
class Portion:
    """One segment of the translation, or several that a source has as one, and what they get."""

    segments: Sequence[Segment]
    voters: list[SpanVoter] = field(default_factory=list)
    outcomes: list[Outcome] = field(default_factory=list)
    tags: list[tuple[int, str]] = field(default_factory=list)

    @property
    def joined(self) -> Segment:
        return Segment.joined(self.segments)

    def give_up(self, problems: Sequence[tuple[Outcome, str]]) -> None:
        """Note that some of the outcomes could not be written."""
        for outcome, problem in problems:
            if outcome in self.outcomes:
                at = self.outcomes.index(outcome)
                self.outcomes[at] = outcome._replace(placed=None, problem=problem)

    def by_segment(self) -> Iterator[tuple[Segment, list[Outcome]]]:
        """Each segment with its part of the placed markup, and the outcome behind each of those."""
        start = 0
        for segment in self.segments:
            parts = [
                (part, outcome)
                for outcome in self.outcomes
                if outcome.placed and (part := _within(outcome.placed.moved(-start), segment))
            ]
            parts.sort(key=lambda both: (both[0].start, -both[0].end))
            yield segment._replace(markup=tuple(p for p, _ in parts)), [o for _, o in parts]
            start += len(segment.text) + 1


def carried_portions(
    catalogue: Catalogue,
    target: Edition,
    verses: Sequence[str],
    given: Mapping[Edition, Given],
    read_links: LinkReader,
) -> tuple[list[Portion], list[Outcome]]:
    """The portions of these own `verses`, and the outcomes of markup that reached none of them."""
    segments = dict(zip(verses, catalogue.segments(target, verses), strict=True))
    portions: dict[str, Portion] = {}  # by each of their segments
    lost: list[Outcome] = []
    for source, own in given.items():
        pair = catalogue.pair_of(source, target)
        problems = dict.fromkeys(_of_same_books(own, verses, target), NOT_TRANSLATED)
        for theirs, ours, voter in _voters(pair, own, segments, read_links):
            members = [segments[verse] for verse in ours]
            portion = next((portions[v] for v in ours if v in portions), Portion(members))
            if voter is None:
                problems |= dict.fromkeys(theirs, NOT_LINKED)
            elif portion.segments == members:
                portion.voters.append(voter)
                portions |= dict.fromkeys(ours, portion)
                for verse in theirs:
                    problems.pop(verse, None)
        lost += (
            Outcome(SpanVoter(source.name, own[verse], ()), markup, problem=problem)
            for verse, problem in problems.items()
            for markup in own[verse].markup
        )
    found = [
        portions.get(verse) or Portion([segment])
        for verse, segment in segments.items()
        if verse not in portions or portions[verse].segments[0] is segment
    ]
    _carry(found)
    return found, lost


def _of_same_books(given: Given, verses: Sequence[str], target: Edition) -> list[str]:
    books = {verse[:2] for verse in verses}
    return [verse for verse in given if target.references != "verse" or verse[:2] in books]


def _voters(
    pair: Pair, given: Given, wanted: Collection[str], read_links: LinkReader
) -> Iterator[tuple[list[str], list[str], SpanVoter | None]]:
    """For each verse of the pair: both editions' own ids, and the source unless it lacks links."""
    ids = {verse: [list(starts_of(pair, side, verse)) for side in (0, 1)] for verse in pair.verses}
    sources = {
        verse: Segment.joined([given[id] for id in theirs])
        for verse, (theirs, ours) in ids.items()
        if all(id in given for id in theirs) and all(id in wanted for id in ours)
    }
    # Predicting takes time, and a verse without markup votes against a span with no links too.
    marked = [verse for verse, segment in sources.items() if segment.markup]
    links = dict(read_links(pair, marked).items()) if marked else {}
    for verse, segment in sources.items():
        voter = SpanVoter(pair.names[0], segment, links.get(verse, ()))
        theirs, ours = ids[verse]
        yield theirs, ours, voter if verse in links or not segment.markup else None


def _carry(portions: Sequence[Portion]) -> None:
    """USFM's paragraphs cut across its styles, so they are carried apart from those."""

    def only(voter: SpanVoter, paragraphs: bool) -> SpanVoter:
        markup = [m for m in voter.segment.markup if m.is_paragraph == paragraphs]
        return replace(voter, segment=voter.segment._replace(markup=tuple(markup)))

    for paragraphs in (True, False):
        layer = [(each, [only(voter, paragraphs) for voter in each.voters]) for each in portions]
        marked = [(each, voters) for each, voters in layer if any(v.segment.markup for v in voters)]
        results = carry([Parallel(each.joined, voters) for each, voters in marked])
        for (portion, _), carried in zip(marked, results, strict=True):
            portion.outcomes += carried.outcomes
            portion.tags += carried.tags


def _within(markup: Markup, segment: Segment) -> Markup | None:
    start, end = max(markup.start, 0), min(markup.end, len(segment.text))
    is_here = start < end or (markup.start == markup.end and start == end)
    return markup._replace(start=start, end=end) if is_here else None
