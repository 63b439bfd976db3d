"""Precision, recall, F1 and AER of links A against sure gold links S and all gold links P.

precision = |A∩P| / |A|, recall = |A∩S| / |S|, AER = 1 - (|A∩S| + |A∩P|) / (|A| + |S|), as in
Och and Ney (2003). Only the gold's verses count, and a verse that the links lack counts as empty.
"""

import hashlib
from dataclasses import dataclass
from importlib.metadata import version

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.values.links import Kind, Links

RESAMPLES = 1000
SEED = 12345


@dataclass(frozen=True)
class Score:
    """The four metrics with their 95% intervals, over `links` links in `verses` gold verses."""

    precision: float
    recall: float
    f1: float
    aer: float
    intervals: dict[str, tuple[float, float]]
    verses: int
    links: int
    signature: str

    def __str__(self) -> str:
        low, high = self.intervals["f1"]
        return (
            f"F1 = {self.f1:.3f} [{low:.3f}, {high:.3f}], precision = {self.precision:.3f}, "
            f"recall = {self.recall:.3f}, AER = {self.aer:.3f} ({self.signature})"
        )


def score(links: Links, gold: Links) -> Score:
    """All metrics, with percentile intervals from one bootstrap over verses."""
    if not gold.verses:
        raise MpwaError("The gold has no verses to score against.")
    # One order, so that a gold file and its stored copy draw the same resamples.
    gold = gold.select(sorted(gold.verses))
    counts = _counts(links, gold)
    total = counts.sum(axis=1)
    intervals = {}
    for name, values in _metrics(_resampled(counts)).items():
        low, high = np.percentile(values, [2.5, 97.5])
        intervals[name] = (float(low), float(high))
    return Score(
        **{name: float(value) for name, value in _metrics(total).items()},
        intervals=intervals,
        verses=len(gold.verses),
        links=int(total[0]),
        signature=_signature(gold),
    )


def f1(links: Links, gold: Links) -> float:
    """F1 alone, without the cost of a bootstrap."""
    return float(_metrics(_counts(links, gold).sum(axis=1))["f1"])


def verse_f1(links: Links, gold: Links) -> NDArray[np.float64]:
    """The F1 of each of `gold.verses`."""
    return _metrics(_counts(links, gold))["f1"]


def _counts(links: Links, gold: Links) -> NDArray[np.float64]:
    """Rows |A|, |S|, |A∩S| and |A∩P|, with a column for each gold verse."""
    found = links.select(gold.verses)
    rows, sure = gold.rows, gold.kind != Kind.POSSIBLE
    hit = np.isin(gold.keys, found.keys, assume_unique=True)
    counted = found.rows, rows[sure], rows[sure & hit], rows[hit]
    return np.array([np.bincount(each, minlength=len(gold.verses)) for each in counted], np.float64)


def _metrics(counts: NDArray[np.float64]) -> dict[str, NDArray[np.float64]]:
    found, sure, sure_hits, hits = counts
    precision, recall = _ratio(hits, found), _ratio(sure_hits, sure)
    return {
        "precision": precision,
        "recall": recall,
        "f1": _ratio(2 * precision * recall, precision + recall),
        "aer": 1 - _ratio(sure_hits + hits, found + sure),
    }


def _ratio(part: NDArray[np.float64], whole: NDArray[np.float64]) -> NDArray[np.float64]:
    """`part / whole`, where 0 / 0 is 0."""
    return part / np.where(whole > 0, whole, 1)


def _resampled(counts: NDArray[np.float64]) -> NDArray[np.float64]:
    """The totals of `counts`, with a column for each draw of verses with replacement."""
    rng, verses = np.random.default_rng(SEED), counts.shape[1]
    draws = (rng.integers(verses, size=verses) for _ in range(RESAMPLES))
    return np.stack([counts @ np.bincount(draw, minlength=verses) for draw in draws], axis=1)


def _signature(gold: Links) -> str:
    digest = hashlib.sha256("\n".join(gold.verses).encode())
    digest.update(gold.keys.astype("<i8").tobytes() + (gold.kind == Kind.POSSIBLE).tobytes())
    return (
        f"gold:{digest.hexdigest()[:8]}|verses:{len(gold.verses)}|resamples:{RESAMPLES}"
        f"|seed:{SEED}|version:{version('mpwa-db')}"
    )
