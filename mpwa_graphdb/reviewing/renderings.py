"""How the translation renders each term, and which word renders it in each verse.

An aligner links a term whose rendering is missing with whatever is left over, and misses some
renderings that are there. So the links only teach the usual renderings, which are then looked for.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from mpwa_graphdb.reviewing.translation import Reviewed

# A word is a usual rendering of a term if it is at least this strong.
USUAL = 0.1
_STEM_LENGTHS = range(3, 8)
_WEAKEST = 0.03
_LINKED_BONUS = 2.0


class Stem(NamedTuple):
    """Letters that `links` of a term's partners have. A space marks the edge of the word."""

    letters: str
    links: int
    scale: float

    def strength(self, is_linked: bool = False) -> float:
        """The cosine of term and stem, from 0 to 1. A link is no evidence for itself."""
        return min((self.links - is_linked) / self.scale, 1)


class Match(NamedTuple):
    """The word at `position` renders a term, as strongly as the rest of the text says."""

    position: int
    strength: float


class TermRenderings:
    """A word's stem, for one term, is the part of it that goes best with that term."""

    def __init__(self, text: Reviewed) -> None:
        self.text = text
        self.partners: dict[str, Counter[str]] = defaultdict(Counter)
        for terms, words, links in zip(text.terms, text.words, text.word_links, strict=True):
            for i, j in sorted(links):
                self.partners[terms[i]][words[j]] += 1
        self._parts = {word: _parts(word) for word in text.word_counts}
        self._part_counts: Counter[str] = Counter()
        for word, count in text.word_counts.items():
            for part in self._parts[word]:
                self._part_counts[part] += count
        terms_of: dict[str, dict[str, Stem]] = defaultdict(dict)
        self.stems = {term: self._stems(term) for term in self.partners}
        for term, stems in self.stems.items():
            for stem in stems.values():
                if stem.strength() >= _WEAKEST:
                    terms_of[stem.letters][term] = stem
        # For each word, the terms that it may render, whether or not it was ever linked with them.
        self.terms_of: dict[str, dict[str, Stem]] = {"": {}}
        for word, parts in self._parts.items():
            found = [pair for part in parts if part in terms_of for pair in terms_of[part].items()]
            self.terms_of[word] = dict(sorted(found, key=lambda pair: pair[1].strength()))

    def candidates(
        self, terms: Sequence[str], words: Sequence[str]
    ) -> Iterator[tuple[int, int, Stem]]:
        """The positions of each term and each word that may render it."""
        places = defaultdict(list)
        for i, term in enumerate(terms):
            places[term].append(i)
        for j, word in enumerate(words):
            known = self.terms_of[word]
            for term in known.keys() & places.keys():
                yield from ((i, j, known[term]) for i in places[term])

    def match(self, row: int) -> tuple[dict[int, Match], list[float]]:
        """In one verse, each term's rendering, and how strongly each word renders some term.

        A word serves one term only, so that a name that the source has twice is needed twice.
        """
        words, links = self.text.words[row], self.text.word_links[row]
        cells = []
        for i, j, stem in self.candidates(self.text.terms[row], words):
            is_linked = (i, j) in links
            strength = stem.strength(is_linked)
            cells.append((-strength * (_LINKED_BONUS if is_linked else 1), i, j, strength))
        matches: dict[int, Match] = {}
        explained, taken = [0.0] * len(words), set()
        for _, i, j, strength in sorted(cells):
            if i not in matches and j not in taken:
                matches[i] = Match(j, strength)
                taken.add(j)
            # A term may take several words, as in "high priest", but not one word twice.
            if i in matches and (
                matches[i].position == j or words[matches[i].position] != words[j]
            ):
                explained[j] = max(explained[j], strength)
        return matches, explained

    def rendering(
        self, row: int, i: int, matches: Mapping[int, Match], explained: Sequence[float]
    ) -> int | None:
        """The position of a term's rendering: a usual one, or a linked word that is free for it."""
        if i in matches and matches[i].strength >= USUAL:
            return matches[i].position
        words = self.text.words[row]
        free = [j for at, j in self.text.word_links[row] if at == i and explained[j] < USUAL]
        return min(free, key=lambda j: (self.text.word_counts[words[j]], j), default=None)

    def _stems(self, term: str) -> dict[str, Stem]:
        """The stem of each word that is linked with a term."""
        links: Counter[str] = Counter()
        for word, count in self.partners[term].items():
            for part in self._parts[word]:
                links[part] += count
        others = max(self.text.term_counts[term] - 1, 1)

        def fit(part: str) -> float:
            return links[part] ** 2 / self._part_counts[part]

        best = {word: max(self._parts[word], key=fit) for word in self.partners[term]}
        return {
            word: Stem(part, links[part], math.sqrt(others * max(self._part_counts[part] - 1, 1)))
            for word, part in best.items()
        }


def _parts(word: str) -> list[str]:
    """The whole word and its substrings, the longest first, so that the longest wins a tie."""
    edged = f" {word} "
    parts = (
        edged[start : start + length]
        for length in reversed(_STEM_LENGTHS)
        for start in range(len(edged) - length + 1)
    )
    return list(dict.fromkeys([edged, *(part for part in parts if len(part.strip()) >= 3)]))
