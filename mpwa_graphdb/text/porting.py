"""Carry links from one tokenisation of a text to another, by matching their characters."""

import html
import unicodedata
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from difflib import SequenceMatcher
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import regex

from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.text.references import kind_of, reference
from mpwa_graphdb.values.links import Link, Links

Sides = tuple[Sequence[str], Sequence[str]]

_PLAIN_MARKS = str.maketrans("“”„«»‘’‚`–—", '"""""\'\'\'\'--')
# Editions write an elided vowel with U+02BC, which is a letter, or with a quotation mark.
_NOT_A_LETTER = regex.compile(r"[^\p{L}\p{M}\p{N}\p{Co}]|\u02bc")


class Unmapped(NamedTuple):
    """A link that could not be carried over, with its positions as its file had them."""

    verse: str
    first: int
    second: int
    cause: str

    def __str__(self) -> str:
        verse = reference(self.verse, kind_of([self.verse]))
        return f"{verse}, link {self.first}-{self.second}: {self.cause}"


def port(
    links: Links, theirs: Mapping[str, Sides], ours: Mapping[str, Sides]
) -> tuple[Links, list[Unmapped]]:
    """`links`, which index `theirs`, as links between `ours`, and those that had to be dropped.

    Each piece of a split token gets its links, and a merged token gets those of all its pieces.
    A verse that loses every link is left out, since empty gold would count against an aligner.
    """
    ported: dict[str, list[Link]] = {}
    unmapped: list[Unmapped] = []
    for verse, own in links.items():
        if verse not in theirs or verse not in ours:
            cause = f"the verse is not {'stored' if verse in theirs else 'among the given tokens'}"
            unmapped += [Unmapped(verse, link.first, link.second, cause) for link in own]
            continue
        kept, lost = _port_verse(verse, own, theirs[verse], ours[verse])
        unmapped += lost
        if kept or not lost:
            # Where links merge the earlier stays: sure before possible, then the heavier.
            ported[verse] = sorted(kept, key=lambda link: (link.kind, -link.weight))
    return Links.from_dict(ported), unmapped


def match_tokens(theirs: Sequence[str], ours: Sequence[str]) -> dict[int, list[int]]:
    """For each position in `theirs` that has a match, the matching positions in `ours`.

    Two tokens match when they share half the letters of the shorter, and neither is mostly
    unmatched. Nothing matches in a verse that is mostly another text.
    """
    if tuple(theirs) == tuple(ours):
        return {position: [position] for position in range(len(ours))}
    (their_text, their_owners), (our_text, our_owners) = _spell_out(theirs), _spell_out(ours)
    pairs = list(_same_characters(their_text, our_text))
    if 2 * len(pairs) < min(len(their_text), len(our_text)):
        return {}
    owners = ((their_owners[a], our_owners[b]) for a, b in pairs)
    shared = [(i, j) for i, j in owners if i >= 0 and j >= 0]
    their_size, their_hits = Counter(their_owners), Counter(i for i, _ in shared)
    our_size, our_hits = Counter(our_owners), Counter(j for _, j in shared)
    matches: dict[int, list[int]] = {}
    for (i, j), overlap in Counter(shared).items():
        covered = 2 * their_hits[i] >= their_size[i] and 2 * our_hits[j] >= our_size[j]
        if covered and 2 * overlap >= min(their_size[i], our_size[j]):
            matches.setdefault(i, []).append(j)
    return matches


@lru_cache(maxsize=1 << 16)
def letters(form: str, folded: bool = True) -> str:
    """`form` without punctuation, spaces and joiners. It is empty unless `form` is a word."""
    return unicodedata.normalize("NFD", _NOT_A_LETTER.sub("", fold(form) if folded else form))


def match_words(theirs: Sequence[str], ours: Sequence[str]) -> dict[int, list[int]]:
    """As `match_tokens`, but without punctuation, and only where the letters are the same."""
    first, second = list(map(letters, theirs)), list(map(letters, ours))
    same_text = "".join(first) == "".join(second)
    matches = {
        i: [j for j in found if second[j] and (same_text or first[i] == second[j])]
        for i, found in match_tokens(first, second).items()
    }
    return {i: found for i, found in matches.items() if found}


def find_runs(wanted: str, spellings: Sequence[str]) -> list[range]:
    """Each run of one or more `spellings` that together spell `wanted`."""
    runs = []
    for start, spelling in enumerate(spellings):
        end, spelt = start + 1, spelling
        while spelt and spelt != wanted and wanted.startswith(spelt) and end < len(spellings):
            end, spelt = end + 1, spelt + spellings[end]
        if spelt and spelt == wanted:
            runs.append(range(start, end))
    return runs


def _port_verse(
    verse: str, links: Sequence[Link], theirs: Sides, ours: Sides
) -> tuple[list[Link], list[Unmapped]]:
    firsts, seconds = map(match_tokens, theirs, ours)
    kept, lost = [], []
    for link in links:
        ends = product(firsts.get(link.first, ()), seconds.get(link.second, ()))
        kept += [link._replace(first=first, second=second) for first, second in ends]
        if link.first not in firsts or link.second not in seconds:
            side = int(link.first in firsts)
            tokens, position = theirs[side], int(link[side])
            token = repr(tokens[position]) if position < len(tokens) else f"position {position}"
            cause = f"{token} matches no token of the {('first', 'second')[side]} edition"
            lost.append(Unmapped(verse, link.first, link.second, cause))
    return kept, lost


def _spell_out(tokens: Sequence[str]) -> tuple[str, list[int]]:
    """The tokens as one folded string, and the position of each character's token.

    Punctuation and accents within a word belong to no token (-1), so that a link to "said," does
    not spread to a stored comma.
    """
    # Moses escapes quotes as entities, and the Penn Treebank doubles them.
    plain = (html.unescape(token).translate(_PLAIN_MARKS).replace("''", '"') for token in tokens)
    spellings = [unicodedata.normalize("NFD", fold(token)) for token in plain]
    owners = []
    for position, spelling in enumerate(spellings):
        word = any(map(str.isalnum, spelling))
        owners += [position if letter.isalnum() or not word else -1 for letter in spelling]
    return "".join(spellings), owners


def _same_characters(first: str, second: str) -> Iterator[tuple[int, int]]:
    if first == second:
        yield from ((index, index) for index in range(len(first)))
        return
    for a, b, size in SequenceMatcher(None, first, second, autojunk=False).get_matching_blocks():
        yield from zip(range(a, a + size), range(b, b + size), strict=True)
