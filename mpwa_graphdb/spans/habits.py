"""What a whole text tells about words whose links in one verse tell too little."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

import numpy as np

from mpwa_graphdb.spans.chain import Scores
from mpwa_graphdb.spans.scoring import Flags, Shapes
from mpwa_graphdb.spans.voters import SpanVoter

# Every word counts as having had so many links like those of all words together.
_PRIOR_LINKS = 2
# A quotative has no link where it ends so many spans, and at least this share of them all.
_FEWEST_ENDINGS, _SHARE_OF_ENDINGS = 5, 0.03
# At the stops within spans, it is so many times rarer than at their ends.
_RARER_WITHIN = 4


class Habits:
    """How much more often each word is linked into a span than words in general, as a logarithm."""

    def __init__(self, verses: Iterable[tuple[Shapes, SpanVoter]]) -> None:
        self._inside: dict[str, float] = defaultdict(float)
        self._all: dict[str, float] = defaultdict(float)
        for target, voter in verses:
            chosen = voter.mask(*(span.tokens for span in voter.spans))
            links = (voter.strongest(side, len(target)).tolist() for side in (chosen, ~chosen))
            for form, inside, outside in zip(target.forms, *links, strict=True):
                self._inside[form] += inside
                self._all[form] += inside + outside
        self._usual = (sum(self._inside.values()) + 1) / (sum(self._all.values()) + 1)

    def of(self, target: Shapes) -> Scores:
        inside = np.array([self._inside[form] for form in target.forms])
        links = np.array([self._all[form] for form in target.forms])
        shares = (inside + _PRIOR_LINKS * self._usual) / (links + _PRIOR_LINKS)
        return np.asarray(np.log(shares / self._usual))


class Stretch(NamedTuple):
    """The tokens that a span has found in a verse, and which of the verse's have a link."""

    verse: Shapes
    is_linked: Flags
    tokens: range

    def stops(self) -> Iterator[tuple[int, str]]:
        """Each word that has a punctuation mark after it, by its position, and that mark."""
        is_word = self.verse.is_word
        for at in self.tokens[:-1]:
            if is_word[at] and not is_word[at + 1]:
                yield at, self.verse.forms[at + 1]

    @property
    def last_word(self) -> int | None:
        return next((at for at in reversed(self.tokens) if self.verse.is_word[at]), None)


def quotatives(stretches: Iterable[Stretch]) -> set[str]:
    """The words that a translation puts after a quotation, as Tamil does என்றார், "he said".

    The source has nothing there, so they have no link, and they stand before the full stop. So
    does a final auxiliary, which belongs to the span. But that also ends the sentences within one.
    """
    last, within = Counter[tuple[str, str]](), Counter[str]()
    marks_last, marks_within = Counter[str](), Counter[str]()
    for stretch in stretches:
        last_word = stretch.last_word
        for at, mark in stretch.stops():
            word = stretch.verse.forms[at]
            if at == last_word:
                last[word, mark] += not stretch.is_linked[at]
                marks_last[mark] += 1
            else:
                within[word] += 1
                marks_within[mark] += 1
    endings, expected_within = Counter[str](), defaultdict[str, float](float)
    for (word, mark), count in last.items():
        endings[word] += count
        expected_within[word] += count / marks_last[mark] * marks_within[mark]
    fewest = max(_FEWEST_ENDINGS, _SHARE_OF_ENDINGS * marks_last.total())
    return {
        word
        for word, count in endings.items()
        if count >= fewest and expected_within[word] > _RARER_WITHIN * (within[word] + 1)
    }


def without_quotative(stretch: Stretch, words: Collection[str]) -> range:
    last = stretch.last_word
    if last is not None and last > stretch.tokens.start and stretch.verse.forms[last] in words:
        return range(stretch.tokens.start, last)
    return stretch.tokens
