"""The queries about whole pairs: `coverage`, `language-distance` and `run-diff`.

They read the packed links, which is many times quicker than following edges, and reaches hubs too.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from mpwa_graphdb.text.references import reference, verse_order
from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.texts import MAX_TOKENS
from mpwa_graphdb.workflows.explore.queries.question import Question, Row
from mpwa_graphdb.workflows.shared.results import PairRuns, Parts, joined


def coverage(question: Question) -> list[Row]:
    rows = []
    for pair in _pairs(question):
        parts = _parts(question, pair, pair.common)
        parts.sort(key=lambda part: (-len(part[1].verses), part[0].run.id))
        runs, links = [result.run.id for result, _ in parts], joined(parts, pair.common)
        for side, positions in enumerate((links.first, links.second) if runs else ()):
            tokens = sum(pair.sizes(verse)[side] for verse in links.verses)
            _, counts = np.unique(links.rows * MAX_TOKENS + positions, return_counts=True)
            rows.append(
                {
                    "edition": pair.names[side],
                    "against": pair.names[1 - side],
                    "run": runs[0],
                    "verses": len(links.verses),
                    "tokens": tokens,
                    "unaligned": (tokens - len(counts)) / tokens,
                    "one_to_many": int(np.sum(counts > 1)) / tokens,
                    "runs": runs,
                }
            )
    return sorted(rows, key=lambda row: (row["edition"], row["against"]))


def language_distance(question: Question) -> list[Row]:
    rows = []
    for pair in _pairs(question):
        links = joined(_parts(question, pair, pair.common), sorted(pair.common)).core()
        count = min(len(links.verses), question.values["sample"])
        sample = links.select([links.verses[k * len(links.verses) // count] for k in range(count)])
        crossed, ordered = _crossings(sample)
        if ordered:
            source, edition = pair.editions
            rows.append(
                {"source": source.name, "edition": edition.name, "language": edition.language}
                | {"distance": crossed / ordered, "verses": count}
            )
    return sorted(rows, key=lambda row: (row["distance"], row["source"], row["edition"]))


def run_diff(question: Question) -> list[Row]:
    rows: list[Row] = []
    for pair in _pairs(question, by_name=False):
        asked = question.values["verse"] and pair.containing(question.values["verse"])
        verses = [verse for verse in pair.common if asked in (None, verse)]
        verses.sort(key=lambda verse: (verse_order(verse), verse))
        new = joined(_parts(question, pair, verses), verses)
        old = joined(_parts(question, pair, new.verses, "against"), new.verses)
        rows += _changes(question, pair, new.within(old.verses), old)
    return rows


def _pairs(question: Question, by_name: bool = True) -> Iterator[Pair]:
    """Those that the chosen links join: the source first, or else by name or as the newest run."""
    source, catalogue = question.values["source"], question.catalogue
    newest = {frozenset(run.editions): run.editions for run in question.reaches["links"].runs}
    ordered = (sorted(names) if by_name else names for names in newest.values())
    pairs = sorted(sorted(names, key=lambda name: name != source) for names in ordered)
    return (catalogue.pair_of(*map(catalogue.edition, names)) for names in pairs)


def _parts(question: Question, pair: Pair, verses: Sequence[str], choice: str = "links") -> Parts:
    reach = question.reaches[choice]
    runs = PairRuns.among(reach.runs, pair)
    return runs.parts(question.store, reach.links, verses) if runs.runs and verses else []


def _crossings(links: Links) -> tuple[int, int]:
    """How many pairs of links within a verse cross, and how many share no token."""
    crossed = ordered = 0
    for start, end in pairwise(links.offsets.tolist()):
        i, j = links.first[start:end], links.second[start:end]
        products = np.subtract.outer(i, i) * np.subtract.outer(j, j)
        crossed += int(np.sum(products < 0)) // 2
        ordered += int(np.count_nonzero(products)) // 2
    return crossed, ordered


def _changes(question: Question, pair: Pair, new: Links, old: Links) -> Iterator[Row]:
    texts = (question.catalogue.tokens(edition, old.verses, pair) for edition in pair.editions)
    for (verse, ours), (_, theirs), xs, ys in zip(new.items(), old.items(), *texts, strict=True):
        added = {link[:2] for link in ours}
        for i, j in sorted(added ^ {link[:2] for link in theirs}):
            yield (
                {"verse": verse, "reference": reference(verse, pair.editions[0].references)}
                | {"change": "added" if (i, j) in added else "removed"}
                | {"source": pair.names[0], "word": xs[i], "position": i}
                | {"target": pair.names[1], "target_word": ys[j], "target_position": j}
            )
