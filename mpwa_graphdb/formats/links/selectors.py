"""Finds the stored tokens that Scripture Burrito selectors mean."""

import re
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from mpwa_graphdb.text.porting import find_runs, letters, match_tokens

# Book, chapter, verse, word and an optional part, after Macula's optional testament letter.
_BCVWP = re.compile(
    r"(?P<macula>[no]?)(?P<verse>[0-9]{8})(?P<word>[0-9]{3})(?P<part>[0-9]?)(?:\|(?P<form>.*))?"
)
_VERSE_TOKEN = re.compile(r"(?P<macula>)(?P<verse>.+):(?P<word>[0-9]{1,9})(?P<part>)(?P<form>)")
_BEAM = 50


class Selector(NamedTuple):
    """`word` counts from 1. An id of Macula's counts no punctuation."""

    verse: str
    word: int
    part: str
    form: str
    is_macula: bool


Places = dict[Selector, Sequence[int]]


def parse_selector(written: str) -> Selector | None:
    found = _BCVWP.fullmatch(written) or _VERSE_TOKEN.fullmatch(written)
    if found is None:
        return None
    verse, word, part, form, macula = found.group("verse", "word", "part", "form", "macula")
    return Selector(verse, int(word), part, form or "", bool(macula))


def by_number(selectors: Collection[Selector], tokens: Sequence[str]) -> Places:
    """Word numbers as positions, which may lie past the end of the verse."""
    words = [at for at, token in enumerate(tokens) if letters(token)]
    places: Places = {}
    for selector in selectors:
        at = selector.word - 1
        if selector.is_macula and at >= 0:
            at = words[at] if at < len(words) else at + len(tokens) - len(words)
        places[selector] = [at]
    return places


def by_table(
    selectors: Collection[Selector], tokens: Sequence[str], table: Mapping[str, str]
) -> Places:
    """By matching the table's verse with the stored one. Ids that it lacks are left out."""
    matches = match_tokens(list(table.values()), tokens)
    places: Places = {}
    for selector in selectors:
        word = f"{selector.verse}{selector.word:03}"
        rows = [
            row
            for row, id in enumerate(table)
            if id[:11] == word and (id[11:] in ("", selector.part) or not selector.part)
        ]
        if rows:
            places[selector] = [at for row in rows for at in matches.get(row, ())]
    return places


def by_form(selectors: Collection[Selector], tokens: Sequence[str]) -> Places:
    """By the forms that the selectors carry, keeping their order.

    Only linked words have a selector. So where a form occurs twice, its distance from the word
    before it decides, counted with or without punctuation, whichever fits better.
    """
    spellings = [letters(token) or token for token in tokens]
    words_before = [0]
    for token in tokens:
        words_before.append(words_before[-1] + bool(letters(token)))
    # Each chain is a way to place some of the selectors so far, with its score.
    chains: list[_Chain] = [_Chain(0.0, 0, range(-1, 0), None, None)]
    for selector in sorted(selectors):
        form = letters(selector.form) or selector.form
        runs = find_runs(form, spellings)
        pieces = [range(at, at + 1) for at, each in enumerate(spellings) if form in each != form]
        longer = []
        for run in runs + pieces:
            options = []
            for chain in chains:
                if run.start >= chain.run.stop or (run == chain.run and run in pieces):
                    words = words_before[run.start] - words_before[chain.run.stop] + 1
                    steps = run.start - chain.run[-1], words
                    drift = min(abs(step - (selector.word - chain.word)) for step in steps)
                    # A form inside a longer token counts only where its number agrees.
                    gain = 0.5 - drift * 0.3 if run in pieces else 1 - min(drift, 9) * 0.1
                    options.append(_Chain(chain.score + gain, selector.word, run, selector, chain))
            longer += [max(options, key=lambda option: option.score)] if options else []
        chains = sorted(chains + longer, key=lambda chain: -chain.score)[:_BEAM]
    places: Places = dict.fromkeys(selectors, ())
    best: _Chain | None = chains[0]
    while best and best.selector:
        places[best.selector], best = best.run, best.before
    return places


class _Chain(NamedTuple):
    score: float
    word: int
    run: range
    selector: Selector | None
    before: "_Chain | None"
