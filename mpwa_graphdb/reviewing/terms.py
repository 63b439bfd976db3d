"""All renderings of one term, grouped by stem."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from mpwa_graphdb.errors import unknown
from mpwa_graphdb.reviewing.renderings import Renderings
from mpwa_graphdb.reviewing.translation import Translation
from mpwa_graphdb.text.porting import letters

# A rendering is odd if the commonest is at least this many times as common, and it is rare itself.
_ODD_RATIO = 5
_ODD_COUNT = 2


class StemGroup(NamedTuple):
    """`rows` has the verse of each occurrence. Without a stem, they are not rendered."""

    stem: str
    forms: tuple[str, ...]
    rows: tuple[int, ...]
    odd: bool


def find_terms(text: Translation, typed: str) -> set[str]:
    """The terms that a typed lemma or form means. An exact spelling wins over a folded one."""
    spellings = {
        (token.lemma or "", token.form, term)
        for tokens, terms in zip(text.source, text.terms, strict=True)
        for token, term in zip(tokens, terms, strict=True)
        if term
    }
    for folded in (False, True):
        wanted = letters(typed, folded)
        for column in (0, 1):
            found = {each[2] for each in spellings if letters(each[column], folded) == wanted}
            if wanted and found:
                return found
    raise unknown("source word", typed, (lemma or form for lemma, form, _ in spellings))


def group_renderings(renderings: Renderings, wanted: set[str], verses: set[str]) -> list[StemGroup]:
    """The groups of the terms' occurrences in these verses, commonest first."""
    text = renderings.text
    found: dict[str, list[tuple[int, str]]] = defaultdict(list)
    for row, terms in enumerate(text.terms):
        if wanted.isdisjoint(terms) or text.links.verses[row] not in verses:
            continue
        matches, explained = renderings.match(row)
        words = text.words[row]
        for i in (i for i, term in enumerate(terms) if term in wanted):
            at = renderings.rendering(row, i, matches, explained)
            if at is None:
                found[""].append((row, ""))
            else:
                stem = renderings.terms_of[words[at]].get(terms[i])
                stem = stem or renderings.stems[terms[i]][words[at]]
                found[stem.letters].append((row, text.target[row][at]))
    most = max(map(len, found.values()), default=0)
    groups = [
        StemGroup(
            _shown(stem, [letters(form) for _, form in group]),
            tuple(form for form, _ in Counter(form for _, form in group if form).most_common()),
            tuple(row for row, _ in group),
            len(group) <= _ODD_COUNT and len(group) * _ODD_RATIO <= most,
        )
        for stem, group in found.items()
    ]
    return sorted(groups, key=lambda group: -len(group.rows))


def _shown(stem: str, words: Sequence[str]) -> str:
    """The stem, grown by the letters that all of its words share, with a hyphen where they part."""
    shared = stem.strip()
    start = words[0].find(shared)
    end = start + len(shared)
    while start > 0 and all(words[0][start - 1 : end] in word for word in words):
        start -= 1
    while end < len(words[0]) and all(words[0][start : end + 1] in word for word in words):
        end += 1
    shared = words[0][start:end]
    before = "-" * any(not word.startswith(shared) for word in words)
    after = "-" * any(not word.endswith(shared) for word in words)
    return unicodedata.normalize("NFC", before + shared + after)
