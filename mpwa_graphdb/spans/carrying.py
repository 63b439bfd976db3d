"""Carries the markup of some sources into a whole translation."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from mpwa_graphdb.spans.habits import Habits, Stretch, quotatives, without_quotative
from mpwa_graphdb.spans.placing import Placement, place
from mpwa_graphdb.spans.scoring import Scorer, Shapes
from mpwa_graphdb.spans.voters import SpanVoter
from mpwa_graphdb.spans.voting import Proposal, gathered, joint_claims, votes_of
from mpwa_graphdb.values.texts import Markup, Segment

NO_COUNTERPART = "no free words of the translation are linked with it"
OUTVOTED = "most sources have no such span"
_TAG = re.compile("<[^<>]*>")


class Parallel(NamedTuple):
    """A verse of the translation, and the same verse in each source that has it."""

    target: Segment
    voters: Sequence[SpanVoter]


class Outcome(NamedTuple):
    """What became of a source's markup: it is `placed` in the translation, or has a `problem`."""

    voter: SpanVoter
    original: Markup
    placed: Markup | None = None
    problem: str | None = None


class Carried(NamedTuple):
    """A verse's outcomes, and the placed markup's tags with their offsets, well nested."""

    outcomes: list[Outcome]
    tags: list[tuple[int, str]]


@dataclass(frozen=True)
class _Election:
    """A verse's elected groups of votes, with their shares and places, and the losing votes."""

    target: Segment
    groups: Sequence[Sequence[Proposal]]
    shares: Sequence[float]
    outvoted: Sequence[Proposal]
    placement: Placement
    stretches: Mapping[int, Stretch]


def carry(verses: Sequence[Parallel]) -> list[Carried]:
    """A span is kept if at least half of the sources that use its name have it.

    Points, such as paragraph breaks, are an edition's own choice, and are the first source's.
    """
    targets = [Shapes.of(verse.target) for verse in verses]
    both = list(zip(verses, targets, strict=True))
    habits = Habits((target, voter) for verse, target in both for voter in verse.voters)
    users: dict[str, set[str]] = defaultdict(set)
    for voter in (voter for verse in verses for voter in verse.voters):
        for markup in voter.segment.markup:
            users[markup.name].add(voter.edition)
    elections = [_elect(verse, target, habits, users) for verse, target in both]
    left_out = quotatives(each for election in elections for each in election.stretches.values())
    return [_carried(election, left_out) for election in elections]


def _elect(
    verse: Parallel, target: Shapes, habits: Habits, users: Mapping[str, Collection[str]]
) -> _Election:
    voters, usual = verse.voters, habits.of(target)
    votes = [
        vote
        for voter in voters
        for vote in votes_of(voter, Scorer(voter, target, usual), len(voters) > 1)
        if vote.span.tokens or voter is voters[0]
    ]
    groups, shares, outvoted = [], [], list[Proposal]()
    for group in gathered(votes):
        span = group[0].span
        electors = sum(voter.edition in users[span.markup.name] for voter in voters)
        share = len(group) / electors if span.tokens else 1
        if share >= 0.5:
            groups.append(group)
            shares.append(share)
        else:
            outvoted += group
    placement = place(joint_claims(groups))
    is_linked = np.isin(range(len(target)), [link.second for v in voters for link in v.links])
    stretches = {k: Stretch(target, is_linked, at.tokens) for k, at in placement.places.items()}
    return _Election(verse.target, groups, shares, outvoted, placement, stretches)


def _carried(election: _Election, left_out: Collection[str]) -> Carried:
    """From tokens to characters."""
    target, groups = election.target, election.groups
    offsets = target.offsets
    wanted = {
        k: _characters(groups[k][0], without_quotative(stretch, left_out), target.text, offsets)
        for k, stretch in election.stretches.items()
    }
    # A span that ends within a word yields to one inside it, so that the tags stay nested.
    reached, at, tags = 0, {}, []
    for k, closes in election.placement.marks:
        start, end, _ = wanted[k]
        reached = at[k, closes] = max(reached, end if closes else start)
        markup = groups[k][0].span.markup
        tags.append((reached, markup.closing if closes else markup.opening))
    outcomes = list(_lost(election))
    for k, (_, _, fit) in wanted.items():
        first = groups[k][0]
        confidence = election.placement.places[k].confidence * election.shares[k] * fit
        placed = first.span.markup._replace(
            start=at[k, False],
            end=at[k, True],
            confidence=round(confidence, 3),
            sources=", ".join(vote.voter.edition for vote in groups[k]),
        )
        outcomes.append(Outcome(first.voter, first.span.markup, placed))
    return Carried(outcomes, tags)


def _lost(election: _Election) -> Iterator[Outcome]:
    for k, (first, *_) in enumerate(election.groups):
        if k not in election.stretches:
            yield Outcome(first.voter, first.span.markup, problem=NO_COUNTERPART)
    for vote in election.outvoted:
        problem = OUTVOTED if vote.found else NO_COUNTERPART
        yield Outcome(vote.voter, vote.span.markup, problem=problem)


def _characters(
    vote: Proposal, tokens: range, text: str, offsets: Sequence[tuple[int, int]]
) -> tuple[int, int, float]:
    """The start and end of some tokens, and the share of the source's words that the span holds."""
    source, (markup, own, _) = vote.voter.segment, vote.span
    if not own:
        before = source.text[markup.start - 1 : markup.start]
        at = _gap(tokens.start, text, offsets, before.isspace() or markup.is_paragraph)
        return at, at, 1
    start, end = offsets[tokens.start][0], offsets[tokens.stop - 1][1]
    first, last = vote.voter.offsets[own.start][0], vote.voter.offsets[own.stop - 1][1]
    words = _TAG.sub("", source.text[first:last])
    held = _TAG.sub("", source.text[max(first, markup.start) : min(last, markup.end)])
    # Of a part of a word, as in H<sub>2</sub>O, the links tell nothing, but its spelling may.
    if held and held != words and (found := text.find(held, start, end)) >= 0:
        return found, found + len(held), 1
    return start, end, len(held) / len(words) if words else 1


def _gap(gap: int, text: str, offsets: Sequence[tuple[int, int]], leads: bool) -> int:
    """A point that `leads` the next word stands right before it, and any other after the last."""
    if gap in (0, len(offsets)):
        return len(text) if gap else 0
    return offsets[gap][0] if leads else offsets[gap - 1][1]
