"""The markers of any contrast that a user names, with their counts."""

from dataclasses import dataclass, replace

import numpy as np

from mpwa_graphdb.typology.markers import AFFIXES, ITSELF, POOLED, Surroundings
from mpwa_graphdb.typology.source import Ints, Mask, Source
from mpwa_graphdb.typology.translation import Translation

# Each lemma is compared with itself if this share of the marked tokens allows it. That is so for an
# inflection, and not for a word or a part of speech.
_COMPARABLE = 0.25
_MOSTLY = 0.8


@dataclass(frozen=True)
class Counted:
    """A marker, which `count` and so the `share` of the marked tokens have, and some others."""

    kind: str
    marker: str
    score: float
    count: int
    share: float
    other_share: float


def find_markers(
    source: Source, marked: Mask, unmarked: Mask, sample: int, most: int, text: Translation
) -> list[Counted]:
    """The `most` best markers, judged on at most `sample` linked tokens of either kind."""
    linked = text.counterpart >= 0
    marked, unmarked = (_evenly(side & linked, sample) for side in (marked, unmarked))
    if not (marked.any() and unmarked.any()):
        return []
    words = Surroundings.of(source, text, marked | unmarked, windows=(1,), with_itself=True)
    if text.is_short or len(words.marked(marked, unmarked)) < _COMPARABLE * marked.sum():
        words = replace(words, lemma=np.full_like(words.lemma, POOLED), is_strict=not text.is_short)
    of_one_lemma = _of_one_lemma(source, np.flatnonzero(marked))
    found: dict[tuple[str, str], Counted] = {}
    for marker in words.markers(marked, unmarked, most):
        having = words.having(marker)
        count, others = int(marked[having].sum()), int(unmarked[having].sum())
        shares = count / int(marked.sum()), others / int(unmarked.sum())
        counted = Counted(marker.kind, marker.form, marker.strength**0.5, count, *shares)
        # Where all lemmas are pooled, the letters of "Gottes" would pass for a genitive's affix.
        is_one_word = _of_one_lemma(source, having[marked[having]]) and not of_one_lemma
        if count > 1 and not (is_one_word and marker.kind in (*AFFIXES, ITSELF)):
            found.setdefault((marker.kind, marker.form), counted)
    return sorted(found.values(), key=lambda each: -each.score)


def _of_one_lemma(source: Source, tokens: Ints) -> bool:
    return bool(np.bincount(source.lemma[tokens]).max(initial=0) > _MOSTLY * len(tokens))


def _evenly(tokens: Mask, most: int) -> Mask:
    all_of_them = np.flatnonzero(tokens)
    count = min(most, len(all_of_them))
    chosen = np.zeros_like(tokens)
    chosen[all_of_them[np.arange(count) * len(all_of_them) // max(count, 1)]] = True
    return chosen
