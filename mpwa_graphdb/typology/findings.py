"""What was found of one feature in one translation, and how sure it is."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from mpwa_graphdb.typology.source import Ints

Evidence = Literal["clear", "likely", "split", "thin"]
MIN_COUNT = 10
# WALS calls an order dominant if it is twice as common as the other.
DOMINANT = 2 / 3


@dataclass(frozen=True, eq=False)
class Verdict:
    """`share` of `count` observations speak for `value`, which is None without any.

    `examples` are tokens of the source, the best first. `markers` are forms with their kinds.
    `counted` ends a sentence that begins "90% of 200".
    """

    value: str | None = None
    share: float | None = None
    count: int = 0
    evidence: Evidence = "thin"
    examples: Ints = field(default_factory=lambda: np.zeros(0, np.int64))
    markers: Sequence[tuple[str, str]] = ()
    counted: str = ""

    def counting(self, counted: str) -> "Verdict":
        return replace(self, counted=counted)

    @property
    def sentence(self) -> str | None:
        """What `share` and `count` are of."""
        return None if self.share is None else f"{self.share:.0%} of {self.count:,} {self.counted}."

    @property
    def interval(self) -> tuple[float, float] | tuple[None, None]:
        return (None, None) if self.share is None else wilson(self.share, self.count)


def judge(count: int, split: bool) -> Evidence:
    return "thin" if count < MIN_COUNT else "split" if split else "clear"


def judge_majority(share: float, count: int) -> Evidence:
    """A majority is clear if it is dominant, and its interval lies above a half."""
    return judge(count, share < DOMINANT or wilson(share, count)[0] <= 0.5)


def wilson(share: float, count: int, z: float = 1.96) -> tuple[float, float]:
    """Wilson's 95% interval of a share."""
    middle = (share + z**2 / (2 * count)) / (1 + z**2 / count)
    half = z * math.sqrt(share * (1 - share) / count + z**2 / (4 * count**2)) / (1 + z**2 / count)
    return max(0.0, min(share, middle - half)), min(1.0, max(share, middle + half))
