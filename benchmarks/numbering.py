"""False and missed moves of verse numbering, on real New Testaments with seeded changes.

python -m benchmarks.numbering WIDE --editions 12
"""

import argparse
import random
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from time import process_time

from benchmarks.corpus import print_table
from mpwa_graphdb.formats.texts import read_texts
from mpwa_graphdb.text.numbering import Profile, number, out_of_step
from mpwa_graphdb.text.numbering.traditions import tradition
from mpwa_graphdb.text.references import reference
from mpwa_graphdb.values.texts import Segment, Text

CHANGES = ("join", "split", "join and split", "padding")
CHAPTERS_A_CHANGE = 5
# The verse that a text belongs with, and its tokens.
Verse = tuple[str, tuple[str, ...]]


def changed(
    verses: list[Verse], change: str, filler: Sequence[Segment], rng: random.Random
) -> list[Verse]:
    """A chapter's verses after a change. Only padding leaves every verse its number."""
    first = rng.randrange(1, len(verses) - 12)
    if "split" in change:
        at = first + rng.randint(4, 10) * ("join" in change)
        id, tokens = verses[at]
        half = max(1, len(tokens) // 2)
        verses[at : at + 1] = [(id, tokens[:half]), (id, tokens[half:] or tokens)]
    if "join" in change:
        (id, tokens), (_, more) = verses[first : first + 2]
        verses[first : first + 2] = [(id, tokens + more)]
    if change == "padding":
        # The worst case for lengths: commentary makes each verse as long as the next would be.
        sizes = [len(tokens) for _, tokens in verses]
        scale = max(1.0, sorted(sizes[i] / sizes[i + 1] for i in range(first, first + 10))[-3])
        for at in range(first, first + 10):
            note = [token for segment in rng.sample(filler, 20) for token in segment.tokens]
            lacking = max(0, round(scale * sizes[at + 1]) - sizes[at])
            verses[at] = verses[at][0], (*verses[at][1], "[", *note[:lacking], "]")
    return verses


def disturbed(text: Text, rng: random.Random) -> tuple[Profile, dict[str, tuple[str, str]]]:
    """The changed edition, and for each verse of a changed chapter its change and right id."""
    chapters = {id: list(found) for id, found in groupby(text.segments, lambda s: s.verse[:5])}
    english, original = tradition("english").last, tradition("original").last
    plain = [
        id
        for id, found in chapters.items()
        if 16 < len(found) == english.get(int(id)) == original.get(int(id))
    ]
    truth = {}
    plan = CHANGES * CHAPTERS_A_CHANGE
    for chapter, change in zip(rng.sample(plain, min(len(plan), len(plain))), plan, strict=False):
        verses = changed(
            [(s.verse, s.tokens) for s in chapters[chapter]], change, text.segments, rng
        )
        chapters[chapter] = []
        for place, (right, tokens) in enumerate(verses, 1):
            chapters[chapter].append(Segment(f"{chapter}{place:03}", "", tokens))
            truth[f"{chapter}{place:03}"] = change, right
    segments = [segment for chapter in chapters.values() for segment in chapter]
    lengths = {s.verse: len(" ".join(s.tokens)) for s in segments}
    spans = [(s.verse, s.through) for s in segments if s.through]
    return Profile(
        text.name, lengths, text.versification, spans=spans, read=lambda: segments
    ), truth


def measure(wide: Path, editions: int, seed: int) -> list[dict[str, object]]:
    rng = random.Random(seed)
    paths = rng.sample(sorted((wide / "corpus").iterdir()), editions)
    cases = [disturbed(text, rng) for text in read_texts(paths, books="NT")]
    rows: list[dict[str, object]] = []
    for evidence in ("lengths", "lengths and words"):
        profiles = [p if "words" in evidence else replace(p, read=None) for p, _ in cases]
        start = process_time()
        mappings = number(profiles)
        print(f"{evidence}: {(process_time() - start) / editions:.2f} core-seconds an edition")
        listed = {s[:2] for s in out_of_step([(p, mappings[p.name]) for p in profiles])}
        counts: dict[str, Counter[str]] = defaultdict(Counter)
        for profile, truth in cases:
            mapping = mappings[profile.name]
            counts["none"]["wrong"] += len(mapping.keys() - truth.keys())
            for own, (change, right) in truth.items():
                found, count = mapping.get(own, own)[:8], counts[change]
                count["displaced"] += right != own
                count["right"] += found == right != own
                count["wrong"] += found not in (right, own)
                if found == own != right:
                    count["missed"] += 1
                    count["of which listed"] += (
                        profile.name,
                        reference(own).split(":")[0],
                    ) in listed
        columns = ("displaced", "right", "wrong", "missed", "of which listed")
        rows += [
            {"evidence": evidence, "change": change} | {key: counts[change][key] for key in columns}
            for change in (*CHANGES, "none")
        ]
    return rows


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wide", type=Path, help="a folder with eBible's corpus/ and metadata/")
    parser.add_argument("--editions", type=int, default=12)
    parser.add_argument("--seed", type=int, default=0)
    print_table("Verses", measure(**vars(parser.parse_args())))
