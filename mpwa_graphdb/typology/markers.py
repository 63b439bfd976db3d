"""Finds the words and affixes of a translation that go with a contrast in the source.

Each lemma is compared with itself, as "house" with "houses". Otherwise the last letters of
"disciples", which is nearly always plural, would pass for a plural.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from mpwa_graphdb.typology.source import Floats, Ints, Mask, Source
from mpwa_graphdb.typology.translation import Parts, Translation

BEFORE, AFTER, PREFIX, SUFFIX = KINDS = "word before", "word after", "prefix", "suffix"
AFFIXES = PREFIX, SUFFIX
# The counterpart itself is no grammar, and a candidate only where that is asked for.
ITSELF = "word"
_ALL_KINDS = (*KINDS, ITSELF)
LONGEST_AFFIX = 4
# Thousands of candidates are tried, so a marker must lie this many standard errors from chance.
MIN_Z = 4.5
MIN_LEMMAS = 3
# At most this share of the evidence for a marker may come from one lemma.
_OF_ONE = 0.6
# The lemma of every token where no lemma is compared with itself.
POOLED = -1
_CONTENT = "NOUN", "PROPN", "VERB", "ADJ", "NUM"


@dataclass(frozen=True, eq=False)
class Marker:
    """`tokens` are the source's tokens whose counterparts have it, and no better marker.

    `strength` is the squared correlation of marker and contrast, within lemmas. `column` is its
    place in the table of `Surroundings`.
    """

    kind: str
    form: str
    strength: float
    tokens: Ints
    column: int


@dataclass(frozen=True, eq=False)
class Surroundings:
    """Which candidate markers the counterpart of each of `tokens` has: a row of `table` each.

    Unless it `is_strict`, markers are also found where they may be chance.
    """

    tokens: Ints
    lemma: Ints
    table: sparse.csr_array
    kind: Ints
    forms: Sequence[str]
    is_strict: bool = True

    @classmethod
    def of(
        cls,
        source: Source,
        text: Translation,
        wanted: Mask,
        windows: Sequence[int],
        with_itself: bool = False,
    ) -> "Surroundings":
        """The candidates are words within each of `windows`, and all that is not the stem."""
        tokens = np.flatnonzero(wanted & (text.counterpart >= 0))
        # A word that renders a content word is a neighbour by the story, and not by grammar.
        content = text.counterpart[source.has(*_CONTENT) & (text.counterpart >= 0)]
        word = text.word.copy()
        word[content] = -1
        at = text.counterpart[tokens]
        blocks = [
            (_nearby(text, word, at, side * np.arange(1, window + 1)), text.words)
            for side in (-1, 1)
            for window in windows
        ]
        parts = text.parts(tokens)
        blocks += [_affixes(parts, PREFIX), _affixes(parts, SUFFIX)]
        own = np.flatnonzero(text.word[at] >= 0) if with_itself else at[:0]
        blocks.append((_table(own, text.word[at[own]], (len(at), len(text.words))), text.words))
        table = sparse.hstack([block for block, _ in blocks], format="csr")
        kind = np.repeat([*np.repeat([0, 1], len(windows)), 2, 3, 4], [len(f) for _, f in blocks])
        forms = [form for _, forms in blocks for form in forms]
        common = np.flatnonzero(table.sum(axis=0) >= (2 if text.is_short else MIN_LEMMAS))
        lemma = source.lemma[tokens]
        return cls(tokens, lemma, table[:, common], kind[common], [forms[k] for k in common])

    def marked(self, marked: Mask, unmarked: Mask) -> Ints:
        """The marked tokens that take part in a comparison."""
        tokens = self.tokens[self._comparable(marked, unmarked)]
        return tokens[marked[tokens]]

    def having(self, marker: Marker) -> Ints:
        """All the tokens whose counterparts have a marker."""
        return np.asarray(self.tokens[self.table[:, [marker.column]].toarray()[:, 0] > 0])

    def _comparable(self, marked: Mask, unmarked: Mask) -> Ints:
        """The rows of the lemmas that occur both ways."""
        has, lacks = marked[self.tokens], (unmarked & ~marked)[self.tokens]
        both = np.intersect1d(self.lemma[has], self.lemma[lacks])
        return np.flatnonzero((has | lacks) & np.isin(self.lemma, both))

    def best(self, marked: Mask, unmarked: Mask, kinds: Sequence[str] = KINDS) -> list[Marker]:
        """The best marker of each kind that has one."""
        rows = self._comparable(marked, unmarked)
        has = marked[self.tokens[rows]]
        strength = _strengths(self.table[rows], self.lemma[rows], has, self.is_strict)
        found = (self._best(strength, rows[has], [kind]) for kind in kinds)
        return [each for each in found if each]

    def markers(self, marked: Mask, unmarked: Mask, most: int = 3) -> list[Marker]:
        """The best marker, then the best where that one is absent, and so on.

        So -lle is found once, and not again as -le and -e.
        """
        rows = self._comparable(marked, unmarked)
        total = marked[self.tokens[rows]].sum()
        found: list[Marker] = []
        while len(found) < most:
            has, table = marked[self.tokens[rows]], self.table[rows]
            strength = _strengths(table, self.lemma[rows], has, self.is_strict)
            strength *= has.sum() / max(total, 1)
            if not (best := self._best(strength, rows[has], _ALL_KINDS)):
                break
            found.append(best)
            rows = rows[table[:, [best.column]].toarray()[:, 0] == 0]
        return found

    def _best(self, strength: Floats, rows: Ints, kinds: Sequence[str]) -> Marker | None:
        strength = strength * np.isin(self.kind, [_ALL_KINDS.index(kind) for kind in kinds])
        if not strength.any():
            return None
        # Of candidates that do about as well, the longest says most.
        near = np.flatnonzero(strength >= 0.95 * strength.max()).tolist()
        column = max(near, key=lambda k: (len(self.forms[k]), strength[k]))
        tokens = self.tokens[rows[self.table[rows][:, [column]].toarray()[:, 0] > 0]]
        kind = _ALL_KINDS[self.kind[column]]
        form = {PREFIX: "{}-", SUFFIX: "-{}"}.get(kind, "{}").format(self.forms[column].strip("-"))
        return Marker(kind, form, float(strength[column]), tokens, column)


def examples_of(markers: Sequence[Marker]) -> Ints:
    """A token for each of the first two markers, and then further ones."""
    return np.array([m.tokens[len(m.tokens) * k // 4] for k in (2, 1, 3) for m in markers[:2]])


def forms_of(markers: Sequence[Marker]) -> list[tuple[str, str]]:
    """The first few forms with their kinds, without those that are far weaker than the first."""
    strong = (marker for marker in markers if marker.strength > markers[0].strength / 8)
    return list({marker.form: marker.kind for marker in strong}.items())[:5]


def _strengths(table: sparse.csr_array, lemma: Ints, has: Mask, is_strict: bool) -> Floats:
    """Each column's squared correlation with `has` within lemmas, or 0 if it may be chance."""
    is_pooled = bool(np.all(lemma == POOLED))
    _, lemma, size = np.unique(lemma, return_inverse=True, return_counts=True)
    rate = np.bincount(lemma, has) / size
    # A lemma counts only if it occurs both ways, and a frequent one must not drown the rest.
    weight = (rate * (1 - rate) > 0) / np.sqrt(size)
    residual = (has - rate[lemma]) * weight[lemma]
    if not residual.any():
        return np.zeros(table.shape[1])
    rows = np.arange(len(lemma))
    by_lemma = sparse.csr_array((np.ones(len(lemma)), (lemma, rows))) @ table
    squares = by_lemma.power(2).T
    spread = by_lemma.T @ weight - squares @ (weight / size)
    chance = weight**2 * rate * (1 - rate)
    noise = by_lemma.T @ chance - squares @ (chance / size)
    covariance = table.T @ residual
    lemmas = (by_lemma > 0).T @ (weight > 0).astype(float)
    sure = covariance > (MIN_Z if is_strict else 0.01) * np.sqrt(noise.clip(1e-9))
    # Where all tokens are pooled as one lemma, a marker cannot be asked to occur with several.
    # Stray links give "Gott-" its few lemmas, but nearly all that it shows comes from "Gottes".
    of_one_lemma = (sparse.csr_array((residual, (lemma, rows))) @ table).max(axis=0).toarray()
    sure &= ((lemmas >= MIN_LEMMAS) & (of_one_lemma.ravel() <= _OF_ONE * covariance)) | is_pooled
    return np.where(sure, covariance**2 / (spread.clip(1e-9) * (residual @ has)), 0)


def _nearby(text: Translation, word: Ints, at: Ints, steps: Ints) -> sparse.csr_array:
    """Which words stand `steps` away from each token `at`, with no punctuation between."""
    near = np.clip(at[:, None] + steps, 0, len(word) - 1)
    found = (word[near] >= 0) & (text.stretch[near] == text.stretch[at, None])
    return _table(np.nonzero(found)[0], word[near[found]], (len(at), len(text.words)))


def _affixes(words: Sequence[Parts], kind: str) -> tuple[sparse.csr_array, list[str]]:
    """Which affixes of one kind each word has, and their letters."""
    # The stem may have taken in an affix, so a word's edge is a candidate whatever the stem.
    if kind == PREFIX:
        sides = [
            ((before + stem + after)[:-2][:LONGEST_AFFIX], before) for before, stem, after in words
        ]
    else:
        sides = [
            ((before + stem + after)[2:][-LONGEST_AFFIX:], after) for before, stem, after in words
        ]
    distinct = {side: row for row, side in enumerate(dict.fromkeys(sides))}
    columns: dict[tuple[str, bool], int] = {}
    cells = [
        (row, columns.setdefault(piece, len(columns)))
        for side, row in distinct.items()
        for piece in _pieces(*side, kind)
    ]
    rows, at = np.array(cells, np.int64).reshape(-1, 2).T
    table = _table(rows, at, (len(distinct), len(columns)))
    order = np.fromiter(map(distinct.__getitem__, sides), np.int64)
    return table[order], [letters for letters, _ in columns]


def _pieces(edge: str, remainder: str, kind: str) -> Iterator[tuple[str, bool]]:
    """Letters, and whether they are at the word's edge: ev-ler-i ends in -i, and holds -ler."""
    for size in range(1, len(edge) + 1):
        yield edge[:size] if kind == PREFIX else edge[-size:], True
    for size in range(2, LONGEST_AFFIX + 1):
        for start in range(len(remainder) - size + 1):
            yield remainder[start : start + size], False


def _table(rows: Ints, columns: Ints, shape: tuple[int, int]) -> sparse.csr_array:
    table = sparse.csr_array((np.ones(len(rows)), (rows, columns)), shape)
    table.data[:] = 1
    return table
