"""Which concepts one word of a translation expresses."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, product
from typing import NamedTuple

from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.typology.wordlist import ConceptWord, share_stem

# A word must render each concept so often in verses that lack the other.
_FEWEST = 2


class Attested(NamedTuple):
    """A concept in the source: its lemmas, its tokens, their verses, and those of a sample."""

    lemmas: frozenset[str]
    tokens: frozenset[str]
    verses: frozenset[str]
    sampled_verses: Sequence[str]


def may_colexify(first: Attested, second: Attested) -> bool:
    """Not if they have occurrences in common, or the source derives one from the other.

    Two senses of one lemma may, since many languages part what the source joins.
    """
    others = product(first.lemmas - second.lemmas, second.lemmas - first.lemmas)
    # Without their endings, in which most lemmas of a class agree.
    is_derived = any(share_stem(fold(one)[:-2], fold(other)[:-2]) for one, other in others)
    return first.tokens.isdisjoint(second.tokens) and not is_derived


def colexified(
    words: Mapping[int, Sequence[ConceptWord]], concepts: Sequence[Attested]
) -> Iterator[tuple[int, int, str]]:
    """Two concepts by their numbers, and a word of one edition that renders both by itself."""
    users: dict[str, list[tuple[int, ConceptWord]]] = defaultdict(list)
    for number, own in words.items():
        for word in own:
            if not word.companion:
                users[word.form].append((number, word))

    def apart(number: int, word: ConceptWord, other: int) -> bool:
        verses = {concepts[number].sampled_verses[at] for at in word.occurrences}
        return len(verses - concepts[other].verses) >= _FEWEST

    for form, uses in users.items():
        for (first, one), (second, other) in combinations(uses, 2):
            if apart(first, one, second) and apart(second, other, first):
                yield first, second, form
