"""Whether a file's positions count the stored tokens, or the words between spaces.

fast_align and its kin split at spaces alone, so in "Ja, die Katze trinkt." they count 4 where the
store has 6. Read as stored positions, such links all fit, and are wrong. What gives them away is
that they never reach a verse's last words.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from mpwa_graphdb.text.porting import Sides, letters
from mpwa_graphdb.text.tokenising import split_tokens
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.texts import Segment

Count = Literal["stored", "spaces"]

# How unlikely it must be that the last words lack links by chance: to be sure, and to be in doubt.
_CERTAIN, _SUSPECT = 0.001, 0.1
# A stray link beyond the last space does not clear a file that should have ten times as many.
_STRAY_SHARE = 0.1


@dataclass
class _Tally:
    """Stored words, and those with a link, before and beyond the number of words between spaces."""

    near: int = 0
    near_linked: int = 0
    far: int = 0
    far_linked: int = 0
    exceeds: bool = False

    def add(self, segment: Segment, linked: set[int]) -> None:
        limit = len(split_tokens(segment.text))
        self.exceeds |= any(position >= limit for position in linked)
        for position, token in enumerate(segment.tokens):
            if letters(token) and position < limit:
                self.near += 1
                self.near_linked += position in linked
            elif letters(token):
                self.far += 1
                self.far_linked += position in linked

    @property
    def rate(self) -> float:
        """The share of words that the file links."""
        return (self.near_linked + 1) / (self.near + 2)


def spaced(segments: Sequence[Segment]) -> Sides:
    """A verse's two texts, split at spaces."""
    return split_tokens(segments[0].text), split_tokens(segments[1].text)


def what_is_counted(
    links: Links, segments: Mapping[str, Sequence[Segment]], has_ids: bool
) -> Count | None:
    """What the links count, or None if either could be meant.

    A file with verse ids was made from stored tokens unless it shows otherwise. One without was as
    likely made from the lines of the original files.
    """
    tally = _Tally()
    for verse, found in links.items():
        first, second = segments[verse]
        tally.add(first, {link.first for link in found})
        tally.add(second, {link.second for link in found})
    if not tally.far:
        return "stored"
    if tally.exceeds:
        is_stray = tally.far_linked + 1 < _STRAY_SHARE * tally.rate * tally.far
        return None if is_stray else "stored"
    chance = (1 - tally.rate) ** tally.far
    if chance < _CERTAIN:
        return "spaces"
    return "stored" if has_ids and chance >= _SUSPECT else None
