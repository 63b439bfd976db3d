"""Whether a translation has one word for two meanings, or two for one.

Rare words and pronouns are badly aligned, so these look at whole verses and not at links.
"""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from mpwa_graphdb.typology.findings import Verdict, judge
from mpwa_graphdb.typology.source import Mask, Source
from mpwa_graphdb.typology.translation import Translation

MAIN_WORD = 0.12
MIN_VERSES = 300
# A word for "we" has this much of its uses in verses where the source has "we". It is inclusive
# if its verses have "you" this much less often than the others, and all such are in so many.
OF_WE, WITHOUT_YOU, INCLUSIVE = 0.45, 0.2, 0.18


def same_word(
    source: Source,
    text: Translation,
    common: Mask,
    rare: Mask,
    needed: float,
    values: Sequence[str],
) -> Verdict:
    """The first of `values` if `common`'s word is in the share `needed` of `rare`'s verses."""
    linked = text.counterpart[common & (text.counterpart >= 0)]
    counts = Counter(text.lexemes[text.words[word]] for word in text.word[linked].tolist())
    main = [word for word, count in counts.most_common() if count >= MAIN_WORD * len(linked)]
    tokens = np.flatnonzero(rare & ~source.in_verse_with(common))
    rows = zip(source.verse_of(tokens).tolist(), tokens.tolist(), strict=True)
    verses = {token: words for row, token in dict(rows).items() if (words := text.verse(row))}
    if not (main and verses):
        return Verdict()
    has_it = np.array([any(text.lexemes[w] in main for w in words) for words in verses.values()])
    agrees = has_it if (same := has_it.mean() >= needed) else ~has_it
    share, count = float(agrees.mean()), len(verses)
    examples = np.array(list(verses))[agrees]
    markers = [(word, "word") for word in main]
    return Verdict(values[not same], share, count, judge(count, share < 0.8), examples, markers)


def clusivity(source: Source, text: Translation, values: Sequence[str]) -> Verdict:
    """The first of `values` if some words for "we" avoid the verses that also have "you".

    Whoever says "we" and "you" in one breath mostly leaves the hearer out, so the inclusive forms
    are rare there. The share is that of the verses with "we" that have such a word, or lack one.
    """
    tokens = np.flatnonzero(source.has("Person=1") & source.has("Number=Plur"))
    rows = dict(zip(source.verse_of(tokens).tolist(), tokens.tolist(), strict=True))
    verses = {token: words for row, token in rows.items() if (words := text.verse(row))}
    if len(verses) < MIN_VERSES:
        return Verdict()
    you = source.in_verse_with(source.has("Person=2"))
    uses = Counter(word for words in verses.values() for word in words)
    present = Counter(word for words in verses.values() for word in set(words))
    with_you = Counter(word for at, words in verses.items() if you[at] for word in set(words))
    everywhere = dict(zip(text.words, np.bincount(text.word[text.word >= 0]), strict=True))
    usual = you[list(verses)].mean()
    we = [w for w, n in present.most_common() if n >= 25 and uses[w] > OF_WE * everywhere[w]]
    if not we:
        return Verdict()
    inclusive = [word for word in we if with_you[word] / present[word] < usual - WITHOUT_YOU]
    has = np.array([not set(inclusive).isdisjoint(words) for words in verses.values()])
    found = has.mean() >= INCLUSIVE
    agrees = has if found else ~has
    evidence = judge(len(verses), INCLUSIVE / 2 < has.mean() < INCLUSIVE * 1.5)
    markers = [(word, "word") for word in (inclusive if found else we)[:5]]
    examples = np.array(list(verses))[agrees]
    return Verdict(
        values[not found], float(agrees.mean()), len(verses), evidence, examples, markers
    )
