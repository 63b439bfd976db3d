"""How well the two ends of a span fit each gap between the words of a translation.

In "the [Alps] provide", "bieten die Alpen", the span gains by *Alpen*, which is linked with a word
inside it, and would lose by *die*, which is linked with one outside. A span's score is the sum of
such gains over its tokens, and of what speaks for or against its first and its last token. So it is
the sum of one score for the gap where it opens, and one for the gap where it closes.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.spans.chain import IMPOSSIBLE, Scores
from mpwa_graphdb.spans.voters import Span, SpanVoter
from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.text.punctuation import is_word
from mpwa_graphdb.values.texts import Segment

Flags = NDArray[np.bool_]
Features = Mapping[str, Scores | Flags]

# Log-odds, which `benchmarks.spans --only weights` fits.
WEIGHTS = {
    # For each token inside the span.
    "word": -0.5,
    "word linked inside": 2.4,
    "word linked inside by a core link": 1.5,
    "word linked outside": -2.0,
    "word spelt like one inside": 1.7,
    "word that may render an unlinked one": 0.9,
    "word that is inside spans elsewhere": 0.9,
    "mark": -1.0,
    "mark linked inside": 2.8,
    "mark linked outside": -1.8,
    # For the first and for the last token.
    "mark where the source has a word": -0.9,
    "mark where the source has a mark": 2.3,
    "mark left out where the source has a mark": 2.0,
    "clause ends here": 3.0,
    "no space where the source has one after its mark": -4.8,
    "small letter where the source has a capital": -1.8,
    "short word where the source has a long one": -0.8,
}
_SHORT = 3
# A span that is the whole source surely has a counterpart, whatever its links.
_CERTAIN = 20.0


class Ends(NamedTuple):
    """The scores of a span's opening and closing in each gap, from before the first token on.

    `gained` is the sum of the tokens' gains up to each gap, without what is said of the edges.
    """

    opening: Scores
    closing: Scores
    gained: Scores


@dataclass(frozen=True)
class Shapes:
    """What is looked at in a verse's tokens. `is_joined` is for gaps, so it has one entry more."""

    forms: NDArray[np.object_]
    is_word: Flags
    is_small: Flags
    is_capital: Flags
    is_short: Flags
    is_joined: Flags

    @classmethod
    def of(cls, segment: Segment) -> "Shapes":
        tokens, is_joined = segment.tokens, ~np.array([True, *segment.spaced[:-1], True])
        is_lettered = np.array(list(map(is_word, tokens)))
        # Where words meet without a space, as in Chinese, the lack of one means nothing.
        is_unspaced = (is_joined[1:-1] & is_lettered[:-1] & is_lettered[1:]).any()
        return cls(
            np.array(list(map(fold, tokens)), object),
            is_lettered,
            np.array([token[0].islower() for token in tokens]),
            np.array([token[0].isupper() for token in tokens]),
            np.array([len(token) <= _SHORT for token in tokens]),
            is_joined & ~is_unspaced,
        )

    def __len__(self) -> int:
        return len(self.forms)

    def backwards(self) -> "Shapes":
        return Shapes(*(column[::-1] for column in vars(self).values()))

    @property
    def parts_clauses(self) -> Flags:
        """Which gaps are beside a punctuation mark, or at an end of the verse."""
        is_mark = np.array([True, *~self.is_word, True])
        return np.asarray(is_mark[:-1] | is_mark[1:])

    def spelt_like(self, forms: NDArray[np.object_]) -> Scores:
        known = set(forms)
        return np.array([form in known for form in self.forms], np.float64)


class Scorer:
    """Scores the spans of one voter. `habits` are those of the translation's tokens."""

    def __init__(self, voter: SpanVoter, target: Shapes, habits: Scores) -> None:
        self._voter, self._target, self._habits = voter, target, habits
        self._source = Shapes.of(voter.segment)

    def ends(self, span: Span) -> Ends:
        """Tags around the whole source, such as <p>, go around the whole translation."""
        tokens, last = span.tokens, len(self._target)
        is_whole = len(tokens) == len(self._source)
        certainty = np.arange(last + 1) * _CERTAIN * is_whole
        if is_whole and span.markup.opening.startswith("<"):
            return Ends(self._only(0), self._only(last), certainty)
        if not tokens:
            point = self._point(tokens.start)
            return Ends(point, point, certainty)
        opening, closing, gained = _weighed(self.features(tokens))
        opening[last] = closing[0] = IMPOSSIBLE
        return Ends(opening, closing, gained + certainty)

    def features(self, tokens: range, habits: bool = True) -> dict[str, Ends]:
        """What each of the `WEIGHTS` is multiplied with."""
        source, target = self._source, self._target
        found = {}
        for name, values in self._inside(tokens, habits).items():
            so_far = np.concatenate([[0.0], np.cumsum(values)])
            found[name] = Ends(-so_far, so_far, so_far)
        is_clause = bool(source.parts_clauses[[tokens.start, tokens.stop]].all())
        first = _edge(source, tokens.start, target, is_clause)
        last = _edge(source.backwards(), len(source) - tokens.stop, target.backwards(), is_clause)
        for name in first:
            opening, closing = np.append(first[name], 0.0), np.append(last[name], 0.0)[::-1]
            found[name] = Ends(opening, closing, np.zeros_like(opening))
        return found

    def _point(self, gap: int) -> Scores:
        """A point is where the span of all before it meets that of all after it."""
        if gap in (0, len(self._source)):
            return self._only(len(self._target) if gap else 0)
        before = _weighed(self.features(range(gap), habits=False))
        after = _weighed(self.features(range(gap, len(self._source)), habits=False))
        return (before.closing + after.opening) / 2

    def _only(self, gap: int) -> Scores:
        return np.where(np.arange(len(self._target) + 1) == gap, 0.0, IMPOSSIBLE)

    def _inside(self, tokens: range, with_habits: bool) -> Features:
        voter, source, target = self._voter, self._source, self._target
        chosen, size = voter.mask(tokens), len(target)
        inside, outside = voter.strongest(chosen, size), voter.strongest(~chosen, size)
        word, mark = target.is_word, ~target.is_word
        is_free = word & (inside + outside == 0)
        has_unlinked = (chosen & source.is_word & ~voter.is_linked).any()
        alike = target.spelt_like(source.forms[chosen]) - target.spelt_like(source.forms[~chosen])
        # A word's links here say more for it than its habit, but a habit may still speak against.
        habits = np.where(is_free, self._habits, np.minimum(self._habits, 0)) * with_habits
        return {
            "word": word,
            "word linked inside": word * inside,
            "word linked inside by a core link": word * voter.strongest(chosen, size, True),
            "word linked outside": word * outside,
            "word spelt like one inside": word * alike,
            "word that may render an unlinked one": is_free & has_unlinked,
            "word that is inside spans elsewhere": word * habits,
            "mark": mark,
            "mark linked inside": mark * inside,
            "mark linked outside": mark * outside,
        }


def _edge(source: Shapes, first: int, target: Shapes, is_clause: bool) -> Features:
    """For each token of the target, how it compares with the `first` of the source's span."""
    is_mark, has_mark = ~target.is_word, ~source.is_word[first]
    is_phrase = not is_clause
    return {
        "mark where the source has a word": is_mark & ~has_mark,
        "mark where the source has a mark": is_mark & has_mark,
        "mark left out where the source has a mark": np.append(False, is_mark[:-1]) & has_mark,
        "clause ends here": target.parts_clauses[:-1] & is_clause,
        "no space where the source has one after its mark": (
            target.is_joined[:-1] & ~source.is_joined[first] & has_mark
        ),
        "small letter where the source has a capital": (
            target.is_small & source.is_capital[first] & is_phrase
        ),
        "short word where the source has a long one": (
            target.is_short & target.is_small & ~source.is_short[first] & is_phrase
        ),
    }


def _weighed(features: Mapping[str, Ends]) -> Ends:
    return Ends(*np.tensordot([WEIGHTS[name] for name in features], list(features.values()), 1))
