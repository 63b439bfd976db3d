"""A translation, with the one word that renders each token of the source, and that word's stem.

An aligner's links of content words are mostly right. Its links of function words are not: it
follows the source's order, and links a Greek preposition with whatever stands before the noun. So
a link is trusted only if part of its word recurs with the source's lemma. That part is the stem,
which shows where a word's affixes begin. Which forms are one word is left to the lexemes.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.text.lexemes.wording import Lexeme
from mpwa_graphdb.text.punctuation import is_word
from mpwa_graphdb.typology.source import Floats, Ints, Source
from mpwa_graphdb.values.links import Links, gather

Parts = tuple[str, str, str]

STEM_LENGTHS = (3, 4, 5, 7)
# A stem must go with its lemma this often, and with at least this Dice coefficient.
MIN_COUNT, MIN_DICE = 2, 0.1
# Among fewer links than this few stems can recur, so all are trusted, and all evidence is thin.
MIN_LINKS = 300
_LONGEST_WORD = 40


@dataclass(frozen=True, eq=False)
class Translation:
    """The translation's tokens in one row, and how the source's tokens point into it.

    `word` indexes `words`, and is -1 for punctuation and between verses. `offsets` are where the
    source's verses start. Tokens of one `stretch` have no punctuation between them. `lexemes` has
    the form of the lexeme that each of `words` belongs to.

    The rest has an entry for each token of the source. `counterpart` is a place in the row, or -1
    without a trusted link. The counterpart's stem is its letters `stem_start:stem_end`.
    """

    words: Sequence[str]
    word: Ints
    offsets: Ints
    stretch: Ints
    counterpart: Ints
    stem_start: Ints
    stem_end: Ints
    lexemes: Mapping[str, str]
    is_short: bool

    @classmethod
    def of(
        cls, source: Source, texts: Mapping[str, str], links: Links, lexemes: Sequence[Lexeme] = ()
    ) -> "Translation":
        """`texts` has each verse's tokens with spaces between them. `links` lead from `source`."""
        words, word, offsets = _numbered([texts.get(verse, "") for verse in source.verses])
        links = links.select(source.verses)
        rows = links.rows
        own, other = source.offsets[rows] + links.first, offsets[rows] + links.second
        own, other = own[word[other] >= 0], other[word[other] >= 0]
        frequency = np.bincount(word[word >= 0], minlength=len(words))
        dice, start, end = find_stems(source.lemma[own], word[other], words, frequency)
        # Of a token's several links, the best is written last.
        order = np.argsort(dice, kind="stable")
        is_short = len(own) < MIN_LINKS
        order = order[is_short | (dice[order] >= MIN_DICE)]
        columns = np.full((3, len(source.lemma)), -1)
        columns[:, own[order]] = other[order], start[order], end[order]
        rarest_first = sorted(lexemes, key=lambda lexeme: lexeme.tokens)
        known = {fold(form): lexeme.form for lexeme in rarest_first for form in lexeme.forms}
        named = {each: known.get(each, each) for each in words}
        counterpart, start, end = columns
        return cls(
            words, word, offsets, np.cumsum(word < 0), counterpart, start, end, named, is_short
        )

    def parts(self, tokens: Ints) -> list[Parts]:
        """For tokens of the source, their counterparts' letters before, in and after the stem."""
        words = (self.words[word] for word in self.word[self.counterpart[tokens]].tolist())
        cuts = zip(self.stem_start[tokens].tolist(), self.stem_end[tokens].tolist(), strict=True)
        return [(w[:i], w[i:j], w[j:]) for w, (i, j) in zip(words, cuts, strict=True)]

    def edges(self, places: Ints) -> tuple[Ints, Ints]:
        """The first and the last word of the stretch in which each of these words stands."""
        own = self.stretch[places]
        return np.searchsorted(self.stretch, own) + 1, np.searchsorted(self.stretch, own + 1) - 1

    def verse(self, row: int) -> list[str]:
        """The words of one of the source's verses."""
        words = self.word[self.offsets[row] : self.offsets[row + 1]]
        return [self.words[word] for word in words[words >= 0]]


def find_stems(
    lemma: Ints, word: Ints, words: Sequence[str], frequency: Ints
) -> tuple[Floats, Ints, Ints]:
    """For each link of a lemma with a word, the part of the word that goes best with the lemma.

    The result is Dice's coefficient of the two, and where the part starts and ends. `frequency`
    counts each of `words` in the whole text.
    """
    if not len(word):
        return np.zeros(0), word, word
    pairs, pair, count = np.unique(
        lemma * len(words) + word, return_inverse=True, return_counts=True
    )
    owner, start, end, part = _parts(words)
    part_frequency = np.bincount(part, frequency[owner])
    offsets, at = gather(np.searchsorted(owner, np.arange(len(words) + 1)), pairs % len(words))
    sizes = np.diff(offsets)
    its_lemma = np.repeat(pairs // len(words), sizes)
    _, cell = np.unique(its_lemma * len(part_frequency) + part[at], return_inverse=True)
    together = np.bincount(cell, np.repeat(count, sizes))[cell]
    dice = 2 * together / (np.bincount(lemma)[its_lemma] + part_frequency[part[at]])
    dice[together < MIN_COUNT] = 0
    # A word's parts are listed longest first, so the first of the best is the longest.
    is_best = np.flatnonzero(dice == np.repeat(np.maximum.reduceat(dice, offsets[:-1]), sizes))
    best = is_best[np.searchsorted(is_best, offsets[:-1])][pair]
    return dice[best], start[at[best]], end[at[best]]


def _parts(words: Sequence[str]) -> tuple[Ints, Ints, Ints, Ints]:
    """Each candidate stem's word, start, end, and a number that equal stems share."""
    letters = np.array(words, f"U{_LONGEST_WORD}").view(np.uint32).reshape(len(words), -1)
    lengths = np.minimum(np.fromiter(map(len, words), np.int64), _LONGEST_WORD)
    found = []
    for size in sorted(STEM_LENGTHS, reverse=True):
        # A word shorter than any stem is its own.
        starts = lengths - size + 1 if size > min(STEM_LENGTHS) else (lengths - size + 1).clip(1)
        owner, start = np.nonzero(np.arange(_LONGEST_WORD) < starts[:, None])
        hashed = np.zeros(len(owner), np.uint64)
        for step in range(size):
            hashed = hashed * np.uint64(0x9E3779B97F4A7C15) + letters[owner, start + step]
        found.append((owner, start, np.minimum(start + size, lengths[owner]), hashed))
    owner, start, end, hashed = map(np.concatenate, zip(*found, strict=True))
    order = np.argsort(owner, kind="stable")
    return owner[order], start[order], end[order], np.unique(hashed, return_inverse=True)[1][order]


def _numbered(texts: Sequence[str]) -> tuple[list[str], Ints, Ints]:
    """The folded words, each token's word, and where each verse starts."""
    # Two spaces leave an empty token between verses, which counts as punctuation.
    tokens = "  ".join(["", *texts, ""]).split(" ")
    offsets = np.cumsum([2, *(text.count(" ") + 2 for text in texts)])
    words: dict[str, int] = {}
    numbers = {
        form: words.setdefault(fold(form), len(words)) if is_word(form) else -1
        for form in dict.fromkeys(tokens)
    }
    return list(words), np.fromiter(map(numbers.__getitem__, tokens), np.int64), offsets
