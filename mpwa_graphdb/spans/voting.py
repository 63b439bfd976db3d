"""Lets the sources of a verse vote on its spans."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from mpwa_graphdb.spans.placing import Claim, Spot, place
from mpwa_graphdb.spans.scoring import Ends, Scorer
from mpwa_graphdb.spans.voters import Span, SpanVoter


class Proposal(NamedTuple):
    """The span with this number in a voter, and the tokens that it found on its own, if any."""

    voter: SpanVoter
    number: int
    ends: Ends
    found: range

    @property
    def span(self) -> Span:
        return self.voter.spans[self.number]


def votes_of(voter: SpanVoter, scorer: Scorer, has_rivals: bool) -> list[Proposal]:
    claims = [Claim(scorer.ends(span), span.tokens, span.parent) for span in voter.spans]
    places = place(claims).places if has_rivals else {}
    nowhere = Spot(range(0), 0)
    return [Proposal(voter, k, c.ends, places.get(k, nowhere).tokens) for k, c in enumerate(claims)]


def gathered(votes: Sequence[Proposal]) -> list[list[Proposal]]:
    """Votes of different sources are for one span if they have one name and share a token."""
    groups: list[list[Proposal]] = []
    for vote in votes:
        agreeing = (group for group in groups if vote.found and _agrees(vote, group))
        if group := next(agreeing, None):
            group.append(vote)
        else:
            groups.append([vote])
    return groups


def joint_claims(groups: Sequence[Sequence[Proposal]]) -> list[Claim]:
    """Each group's mean scores, nested as its first source has it."""
    numbers = {(v.voter.edition, v.number): k for k, group in enumerate(groups) for v in group}
    claims = []
    for group in groups:
        ends = Ends(*np.mean([vote.ends for vote in group], axis=0))
        claims.append(Claim(ends, group[0].span.tokens, _parent(group[0], numbers)))
    return claims


def _agrees(vote: Proposal, group: Sequence[Proposal]) -> bool:
    first = group[0]
    return (
        vote.span.markup.name == first.span.markup.name
        and max(vote.found.start, first.found.start) < min(vote.found.stop, first.found.stop)
        and vote.voter is not group[-1].voter
    )


def _parent(vote: Proposal, numbers: Mapping[tuple[str, int], int]) -> int | None:
    """The group of the nearest span around this one that has not been outvoted."""
    parent = vote.span.parent
    while parent is not None and (vote.voter.edition, parent) not in numbers:
        parent = vote.voter.spans[parent].parent
    return None if parent is None else numbers[vote.voter.edition, parent]
