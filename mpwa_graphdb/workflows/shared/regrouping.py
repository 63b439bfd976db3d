"""Cuts the links of a pair's bridges as the pair divides its verses.

Each two editions have groups of their own. To a pair, a bridge's verse is all that the bridge has
of the pair's verse, be it several segments, or a span that holds other verses too.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

from mpwa_graphdb.values.editions import Outline, Pair
from mpwa_graphdb.values.groups import recut
from mpwa_graphdb.values.links import Links

# The shared ids of an edition's segments in those verses of a pair that are not simply its own.
Members = Mapping[str, Sequence[str]]


def members_in(pair: Pair, bridge: Outline) -> Members:
    plain = pair.outlines[0]
    doubtful = {verse for stretch in bridge.irregular for verse in plain.between(*stretch)}
    doubtful.update(pair.groups, (first for first, _ in pair.own[0].irregular))
    verses = (verse for verse in doubtful if verse in plain.size and verse in pair.outlines[1].size)
    return {verse: bridge.covering(*pair.stretch(verse)) for verse in verses}


@dataclass(frozen=True)
class Regrouping:
    """Takes the links of the `stored` pair to the verses of another, which has these `members`."""

    stored: Pair
    members: tuple[Members, Members]

    def needed(self, verses: Sequence[str]) -> list[str]:
        """The stored pair's verses that hold these."""
        others = (self._stored_in(verse) for verse in verses if self._differs(verse))
        return list(dict.fromkeys([*verses, *(each for own in others for each in own)]))

    def covered(self, links: Links, verses: Sequence[str]) -> list[str]:
        """Those of the verses of which the links cover any part."""
        stored = set(links.verses)
        held = ((v, self._stored_in(v) if self._differs(v) else [v]) for v in verses)
        return [verse for verse, own in held if not stored.isdisjoint(own)]

    def applied(self, links: Links, verses: Sequence[str]) -> Links:
        """From links that cover what is `needed`, those of exactly these verses."""
        differing = list(filter(self._differs, verses))
        if not differing:
            return links.select(verses)
        held = dict.fromkeys(each for verse in differing for each in self._stored_in(verse))
        old = links.within(held)
        first, second = self.stored.own
        new = [(first.window(self._own(0, v)), second.window(self._own(1, v))) for v in differing]
        cut = recut(old, list(map(self.stored.windows, old.verses)), differing, new)
        # Of two verses with one id, `select` takes the later.
        return Links.concatenate([links.select(verses), cut]).select(verses)

    def _differs(self, verse: str) -> bool:
        return verse in self._differing

    @cached_property
    def _differing(self) -> set[str]:
        grouped = (chain(*group.members) for group in self.stored.groups.values())
        return set(self.stored.left_out).union(*self.members, *grouped)

    def _own(self, side: int, verse: str) -> Sequence[str]:
        """One edition's segments in a verse."""
        return self.members[side].get(verse, [verse] * (verse in self.stored.own[side].size))

    def _stored_in(self, verse: str) -> list[str]:
        verses = map(self.stored.containing, self._own(0, verse))
        first, second = (outline.size for outline in self.stored.outlines)
        return [v for v in verses if v in first and v in second and v not in self.stored.left_out]
