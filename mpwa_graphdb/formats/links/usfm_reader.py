r"""Reads aligned USFM, as translationCore saves it.

The file is the translation. A `\zaln-s` milestone names a source word by its content and by which
occurrence of that content in the verse it is, so the links need both stored texts.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import product

from mpwa_graphdb.formats.links.collector import LinkCollector
from mpwa_graphdb.formats.links.groups import Units
from mpwa_graphdb.formats.links.usfm_words import UsfmVerse, find_words
from mpwa_graphdb.formats.links.values import LinkFile, StoredPair
from mpwa_graphdb.progress import log
from mpwa_graphdb.text.porting import find_runs, letters, match_words
from mpwa_graphdb.text.references import reference
from mpwa_graphdb.values.texts import Segment

_START = re.compile(r"\s*\\(id|usfm|ide)\s")
_BETWEEN_WORDS = re.compile(r"[\s\u05be]+")  # a space or a maqaf
_SAMPLE = 30


def recognises(lines: Sequence[str]) -> bool:
    return _START.match("\n".join(lines[:20])) is not None


def read(lines: Sequence[str], found: LinkCollector) -> LinkFile:
    """The links of the verses that have milestones. Other verses are not covered."""
    text = "\n".join(lines)
    every = find_words(text, found.source)
    verses = {id: verse for id, verse in every.items() if verse.milestones}
    if not verses:
        raise found.error(r"this USFM has no \zaln milestones, so it holds no links")
    if found.stored is None or found.tables is None:
        raise found.error(
            "aligned USFM is read against the stored texts: import it, without --tokens"
        )
    side = _translation_side(verses, found.stored, found)
    places = found.stored.places[side]
    targets = found.stored.read_own(side, verses)
    sources = found.stored.read(1 - side, (places[own].verse for own in targets))
    differing, unplaced, units = [], [], dict[str, list[list[Sequence[int]]]]()
    for own, segment in targets.items():
        verse, (id, start) = verses[own], places[own]
        found.line = verse.line
        links, lost = verse_links(verse, sources[id], segment)
        source_units, target_units = _units(verse, sources[id], segment)
        known = units.setdefault(id, [[], []])
        known[1 - side] += source_units
        known[side] += [[start + at for at in unit] for unit in target_units]
        place = f"line {verse.line}, {reference(own, 'verse')}"
        differing += [place] * (not has_same_text(verse, segment))
        unplaced += [f"{place}: {word}" for word in lost]
        for link in ((i, start + j) for i, j in links):
            found.add(found.cover(id), link[1 - side], link[side], True, None)
    source, target = (found.stored.pair.names[each] for each in (1 - side, side))
    found.report(
        "verse(s) that the pair lacks were left out",
        [reference(own, "verse") for own in verses if own not in places],
    )
    found.report(f"verse(s) differ from {target}, and only the same words got links", differing)
    found.report(f"source word(s) were not found in {source}, and their links left out", unplaced)
    # Each start milestone has an end, and both are counted.
    outside = text.count(r"\zaln-s") - sum(len(verse.milestones) for verse in verses.values()) // 2
    if outside > 0:
        log.warning("%s: left out %d milestone(s) in titles and notes.", found.source, outside)
    return replace(found.finish(), names_words=True, units=units)


def has_same_text(verse: UsfmVerse, segment: Segment) -> bool:
    written = "".join(letters(word.text) for word in verse.words)
    return written == "".join(map(letters, segment.tokens))


def source_words(tokens: Sequence[str]) -> list[tuple[int, str]]:
    """The words of a source verse, each with the position of the token that holds it."""
    parts = ((at, part) for at, token in enumerate(tokens) for part in _BETWEEN_WORDS.split(token))
    return [(at, part) for at, part in parts if letters(part)]


def verse_links(
    verse: UsfmVerse, source: Segment, target: Segment
) -> tuple[set[tuple[int, int]], list[str]]:
    """The links from source to target positions, and the source words that were not found."""
    words = source_words(source.tokens)
    targets = match_words([word.text for word in verse.words], target.tokens)
    links: set[tuple[int, int]] = set()
    lost = {}
    for at, word in enumerate(verse.words):
        for milestone in word.sources:
            positions = _positions(milestone, words, source.verse)
            links.update(product(positions, targets.get(at, ())))
            if not positions:
                lost[milestone["content"], milestone.get("occurrence")] = milestone["content"][:60]
    return links, list(lost.values())


def _units(verse: UsfmVerse, source: Segment, target: Segment) -> Units:
    """Of the source, each word and each run of words that one milestone names; then the target."""
    words = source_words(source.tokens)
    milestones = (milestone for word in verse.words for milestone in word.sources)
    named = [_positions(milestone, words, source.verse) for milestone in milestones]
    written = match_words([word.text for word in verse.words], target.tokens)
    return [[at] for at, _ in words] + [run for run in named if len(run) > 1], [*written.values()]


def _positions(
    milestone: Mapping[str, str], words: Sequence[tuple[int, str]], verse: str
) -> list[int]:
    """The tokens that a milestone means, or none rather than a guess.

    Its occurrence can be trusted only where the stored verse has as many as the file says.
    """
    if "ref" in milestone and not reference(verse, "verse").endswith(f" {milestone['ref']}"):
        return []
    occurrence, total = milestone.get("occurrence", "1"), milestone.get("occurrences")
    for folded in (False, True):
        spellings = [letters(word, folded) for _, word in words]
        runs = find_runs(letters(milestone["content"], folded), spellings)
        for candidates in ([run for run in runs if len(run) == 1], runs):
            numbered = {str(number): run for number, run in enumerate(candidates, 1)}
            if total in (None, str(len(candidates))) and occurrence in numbered:
                return [words[at][0] for at in numbered[occurrence]]
    return []


def _translation_side(
    verses: Mapping[str, UsfmVerse], stored: StoredPair, found: LinkCollector
) -> int:
    """The side of the pair whose text the file holds."""
    shares = []
    for side, places in enumerate(stored.places):
        known = [id for id in verses if id in places]
        same = total = 0
        for id, segment in stored.read_own(side, known[:: len(known) // _SAMPLE + 1]).items():
            words = [word.text for word in verses[id].words]
            same, total = same + len(match_words(words, segment.tokens)), total + len(words)
        shares.append(same / total if total else 0.0)
    if max(shares) < 0.5:
        raise found.error(
            f"its text is not that of {' or '.join(stored.pair.names)}. Load the file with "
            "mpwa-db load, and name that edition and its source in --pair"
        )
    return int(shares[1] >= shares[0])
