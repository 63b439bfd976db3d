"""The annotated edition in which constructions are found."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.typology.neighbours import with_guessed_heads
from mpwa_graphdb.values.texts import Annotation

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Source:
    """All tokens in one row: those of `verses[v]` lie at `offsets[v]:offsets[v + 1]`.

    `lemma` indexes `lemmas`, and `head` is a token's index in the row, or -1. `tags` lists the
    tokens that have a part of speech, a relation, a feature, or a gloss as in `gloss=hand`.
    """

    verses: tuple[str, ...]
    offsets: Ints
    lemmas: tuple[str, ...]
    lemma: Ints
    head: Ints
    tags: Mapping[str, Ints]
    _selected: dict[str, Mask] = field(default_factory=dict)

    @classmethod
    def of(cls, verses: Mapping[str, Sequence[Annotation]]) -> "Source":
        lemmas: dict[str, int] = {}
        tags: dict[str, list[int]] = {}
        lemma: list[int] = []
        head, offsets = [], [0]
        has_heads = any(token.head is not None for tokens in verses.values() for token in tokens)
        for tokens in verses.values() if has_heads else map(with_guessed_heads, verses.values()):
            for token in tokens:
                for tag in _tags(token):
                    tags.setdefault(tag, []).append(len(lemma))
                lemma.append(lemmas.setdefault(token.lemma or token.form, len(lemmas)))
                is_dependent = token.head is not None and 0 <= token.head < len(tokens)
                head.append(offsets[-1] + (token.head or 0) if is_dependent else -1)
            offsets.append(len(lemma))
        return cls(
            tuple(verses),
            np.array(offsets, np.int64),
            tuple(lemmas),
            np.array(lemma, np.int64),
            np.array(head, np.int64),
            {tag: np.array(tokens, np.int64) for tag, tokens in tags.items()},
        )

    def has(self, *tags: str) -> Mask:
        """Which tokens have one of these tags."""
        mask = np.zeros(len(self.lemma), bool)
        for tag in tags:
            if tag in self.tags:
                mask[self.tags[tag]] = True
        return mask

    def select(self, description: str) -> Mask:
        """The tokens that fit a description, such as `NOUN,PROPN & Case=Gen & head:NOUN`.

        All its terms must hold, and a comma means "or". `head:` and `child:` say the same of a
        token's head or of one of its dependents, where `+` means "and". `!` negates a term.
        """
        if description not in self._selected:
            terms = (self._term(term.strip()) for term in description.split("&"))
            self._selected[description] = np.logical_and.reduce(list(terms))
        return self._selected[description]

    def _term(self, term: str) -> Mask:
        if term.startswith("!"):
            return ~self._term(term[1:])
        if term.startswith("head:"):
            return self.depends_on(self._term(term.removeprefix("head:")))
        if term.startswith("child:"):
            return self.heads_of(self._term(term.removeprefix("child:")))
        each = [self.has(*part.split(",")) for part in term.split("+")]
        return np.asarray(np.logical_and.reduce(each))

    def depends_on(self, heads: Mask) -> Mask:
        """Which tokens have one of `heads` as their head."""
        return np.asarray((self.head >= 0) & heads[self.head])

    def heads_of(self, dependents: Mask) -> Mask:
        """Which tokens are the head of one of `dependents`."""
        mask = np.zeros(len(self.lemma), bool)
        mask[self.head[dependents & (self.head >= 0)]] = True
        return mask

    def in_verse_with(self, others: Mask) -> Mask:
        """Which tokens share their verse with one of `others`."""
        has = np.isin(np.arange(len(self.verses)), self.verse_of(np.flatnonzero(others)))
        return np.repeat(has, np.diff(self.offsets))

    def verse_of(self, tokens: Ints) -> Ints:
        """Each token's index into `verses`."""
        return np.searchsorted(self.offsets, tokens, side="right") - 1


def tags_in(description: str) -> set[str]:
    """Those that `Source.select` would look for."""
    return set(re.split(r"\s*[&+,]\s*", re.sub(r"!|\bhead:|\bchild:", "", description.strip())))


def _tags(token: Annotation) -> Iterable[str]:
    yield from token.features
    if token.upos:
        yield token.upos
    if token.deprel:
        yield from {token.deprel, token.deprel.partition(":")[0]}
    if token.upos == "NOUN":
        # An English source needs no glosses.
        meaning = (token.gloss or token.lemma or "").lower()
        yield "gloss=" + re.sub("^(the|an?) |s?([,;].*)?$", "", meaning)
