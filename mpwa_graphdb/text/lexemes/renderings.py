"""Counts how the words of one edition are rendered by those of another."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeVar

import numpy as np

from mpwa_graphdb.text.folding import plain
from mpwa_graphdb.text.lexemes.wording import Ints, Wording
from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.links import Links

Word = TypeVar("Word", bound=Hashable)
# The words that one token is linked with, in their order, and their forms there.
Phrase = tuple[tuple[Word, ...], tuple[str, ...]]


class OneWay(NamedTuple):
    """A pair of words, seen from one of them.

    Of its `occurrences` in the verses that the links cover, so many are `linked` with any word, and
    so many `tokens` with the other of the pair. Most of these may be rendered by a `phrase`.
    """

    tokens: int
    linked: int
    occurrences: int
    phrase: str | None

    @property
    def share(self) -> float:
        return self.tokens / self.occurrences


class WordPair(NamedTuple):
    """Two words by their `form`, the links between their tokens, and the view from either."""

    source: str
    target: str
    links: int
    forward: OneWay
    reverse: OneWay


def count_renderings(pair: Pair, source: Wording, target: Wording, links: Links) -> list[WordPair]:
    """Every two words that the links of a pair join, whose first edition is `source`."""
    source, target = source.in_pair(pair, 0), target.in_pair(pair, 1)
    xs, ys = source.tokens_of(links, links.first), target.tokens_of(links, links.second)
    between_words = (source.lexeme[xs] >= 0) & (target.lexeme[ys] >= 0)
    xs, ys = xs[between_words], ys[between_words]
    forward = _sides(source, target, xs, ys, links.verses)
    reverse = _sides(target, source, ys, xs, links.verses)
    return [
        WordPair(source.lexemes[x].form, target.lexemes[y].form, n, forward[x, y], reverse[y, x])
        for (x, y), n in _pairs(source.lexeme[xs], target.lexeme[ys]).items()
    ]


def fixed_phrases(
    uses: Mapping[Phrase[Word], int], tokens: Mapping[Word, int], linked: int
) -> dict[Word, str]:
    """Of one word's renderings, those that mostly stand in one phrase, as "tax" in "tax collector".

    `uses` counts its `linked` tokens by their counterparts, and `tokens` by each of those words. A
    phrase must recur, unless the word has no other rendering.
    """
    phrases: dict[tuple[Word, ...], dict[tuple[str, ...], int]] = defaultdict(dict)
    for (words, forms), count in uses.items():
        if len(words) > 1:
            phrases[words][forms] = count
    found: dict[Word, str] = {}
    for words, counts in phrases.items():
        total = sum(counts.values())
        if total >= min(2, linked) and (fixed := [w for w in words if 2 * total > tokens[w]]):
            spellings: Counter[str] = Counter()
            for forms, count in counts.items():
                spellings[" ".join(map(plain, forms))] += count
            found |= dict.fromkeys(fixed, commonest(spellings))
    return found


def commonest(spellings: Mapping[str, int]) -> str:
    """Of equally common spellings, one in small letters."""
    return min(spellings, key=lambda form: (-spellings[form], form != form.lower(), form))


def _sides(
    own: Wording, other: Wording, xs: Ints, ys: Ints, verses: Sequence[str]
) -> dict[tuple[int, int], OneWay]:
    """By the numbers of two words, the view from the one in `own`. `xs` are its linked tokens."""
    # A token counts once for a word, however many of that word's tokens it is linked with.
    _, once = np.unique(xs * len(other.lexemes) + other.lexeme[ys], return_index=True)
    tokens: dict[int, dict[int, int]] = defaultdict(dict)
    for (x, y), count in _pairs(own.lexeme[xs[once]], other.lexeme[ys[once]]).items():
        tokens[x][y] = count
    linked = np.bincount(own.lexeme[np.unique(xs)]).tolist()
    occurrences, several = own.counts_in(verses).tolist(), _several(own, other, xs, ys)
    sides = {}
    for x, counts in tokens.items():
        phrases = fixed_phrases(several[x], counts, linked[x]) if x in several else {}
        for y, count in counts.items():
            sides[x, y] = OneWay(count, linked[x], occurrences[x], phrases.get(y))
    return sides


def _several(own: Wording, other: Wording, xs: Ints, ys: Ints) -> dict[int, Counter[Phrase[int]]]:
    """For each word, the counterparts of those of its tokens that have more than one."""
    order = np.lexsort((ys, xs))
    order = order[np.bincount(xs)[xs[order]] > 1]
    tokens, starts = np.unique(xs[order], return_index=True)
    words = other.lexeme[ys[order]].tolist()
    forms = [other.types[each].form for each in other.type[ys[order]].tolist()]
    found: dict[int, Counter[Phrase[int]]] = defaultdict(Counter)
    ends = pairwise([*starts.tolist(), len(order)])
    for word, (start, end) in zip(own.lexeme[tokens].tolist(), ends, strict=True):
        found[word][tuple(words[start:end]), tuple(forms[start:end])] += 1
    return found


def _pairs(first: Ints, second: Ints) -> dict[tuple[int, int], int]:
    """How often each two numbers stand at one place."""
    keys, counts = np.unique(first << 32 | second, return_counts=True)
    pairs = zip((keys >> 32).tolist(), (keys & 0xFFFFFFFF).tolist(), strict=True)
    return dict(zip(pairs, counts.tolist(), strict=True))
