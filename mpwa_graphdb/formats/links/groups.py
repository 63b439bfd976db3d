"""Links as groups of words, which is how translationCore and ClearAligner hold them."""

from collections.abc import Iterable, Sequence
from itertools import product
from typing import NamedTuple

from mpwa_graphdb.progress import log

# For each side of a verse, the words that a file has, each as the stored tokens that it covers.
Units = Sequence[Sequence[Sequence[int]]]


class Group(NamedTuple):
    """Each of `sources` is linked with each of `targets`. Both ascend."""

    sources: tuple[int, ...]
    targets: tuple[int, ...]


class Grouper:
    """Makes the groups of one verse after another, and counts the links that they add."""

    def __init__(self) -> None:
        self.added = 0
        self.dropped = 0

    def groups(self, links: Iterable[tuple[int, int]]) -> list[Group]:
        """The connected sets of words, since a word may be in only one group."""
        distinct = set(links)
        found: list[tuple[set[int], set[int]]] = []
        for source, target in distinct:
            sources, targets = {source}, {target}
            for joined in [each for each in found if source in each[0] or target in each[1]]:
                found.remove(joined)
                sources, targets = sources | joined[0], targets | joined[1]
            found.append((sources, targets))
        self.added += sum(len(sources) * len(targets) for sources, targets in found) - len(distinct)
        return sorted(Group(tuple(sorted(a)), tuple(sorted(b))) for a, b in found)

    def report(self) -> None:
        if self.added:
            log.info(
                "This format links whole groups of words, which adds %s link(s).", f"{self.added:,}"
            )
        if self.dropped:
            log.info(
                "Left out %s link(s) to punctuation, or to words that the file or tables lack.",
                f"{self.dropped:,}",
            )


def regrouped(links: Iterable[tuple[int, int]], units: Units) -> set[tuple[int, int]]:
    """Links between stored tokens, as they come back from a file that groups these units."""
    firsts, seconds = units

    def covering(side: Sequence[Sequence[int]], token: int) -> list[int]:
        return [at for at, tokens in enumerate(side) if token in tokens]

    ends = (product(covering(firsts, i), covering(seconds, j)) for i, j in links)
    return {
        link
        for group in Grouper().groups(link for each in ends for link in each)
        for a, b in product(group.sources, group.targets)
        for link in product(firsts[a], seconds[b])
    }
