"""A source's verse, with its spans counted in tokens and its links with the translation."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.values.links import ATTACHED_KINDS, Link
from mpwa_graphdb.values.texts import Markup, Segment


class Span(NamedTuple):
    """Some markup, its tokens, and the number of the span that holds it, if one does.

    A span without tokens, such as a line break, is a point in the gap `tokens.start`.
    """

    markup: Markup
    tokens: range
    parent: int | None


@dataclass(frozen=True)
class SpanVoter:
    """The segment's markup is what is to be carried. Each link has the source's token first."""

    edition: str
    segment: Segment
    links: Sequence[Link]

    @cached_property
    def spans(self) -> list[Span]:
        """In the order in which they open, so that a span comes before those inside it."""
        spans: list[Span] = []
        around: list[int] = []
        ordered = sorted(self.segment.markup, key=lambda markup: markup.start)
        for markup, tokens in zip(ordered, self.segment.tokens_of(ordered), strict=True):
            while around and not _holds(spans[around[-1]].markup, markup):
                around.pop()
            spans.append(Span(markup, tokens, around[-1] if around else None))
            around.append(len(spans) - 1)
        return spans

    def strongest(
        self, chosen: NDArray[np.bool_], size: int, only_core: bool = False
    ) -> NDArray[np.float64]:
        """For each of the translation's tokens, its best link with a `chosen` one of the source."""
        first, second, scores, is_core = self._columns
        kept = chosen[first] & is_core if only_core else chosen[first]
        best = np.zeros(size)
        np.maximum.at(best, second[kept], scores[kept])
        return best

    def mask(self, *ranges: range) -> NDArray[np.bool_]:
        """Which of the source's tokens lie in any of the ranges."""
        chosen = np.zeros(len(self.segment.tokens), np.bool_)
        for tokens in ranges:
            chosen[tokens.start : tokens.stop] = True
        return chosen

    @cached_property
    def offsets(self) -> list[tuple[int, int]]:
        return self.segment.offsets

    @cached_property
    def is_linked(self) -> NDArray[np.bool_]:
        return np.isin(np.arange(len(self.segment.tokens)), self._columns[0])

    @cached_property
    def _columns(
        self,
    ) -> tuple[NDArray[np.int64], NDArray[np.int64], NDArray[np.float64], NDArray[np.bool_]]:
        first, second, kinds, scores = np.array(self.links, np.float64).reshape(-1, 4).T
        # The scores of some methods are no probabilities.
        scores = np.clip(scores, 0, 1)
        return first.astype(int), second.astype(int), scores, ~np.isin(kinds, ATTACHED_KINDS)


def _holds(outer: Markup, inner: Markup) -> bool:
    if outer.start == outer.end:
        return bool(outer.closing) and inner.end == outer.end
    return inner.start < outer.end and inner.end <= outer.end
