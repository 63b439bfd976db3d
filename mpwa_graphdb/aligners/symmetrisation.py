"""One alignment from an aligner's two directions."""

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.compiled import kernel
from mpwa_graphdb.errors import unknown
from mpwa_graphdb.values.links import Kind, Links

_KINDS = {
    "intersection": (Kind.BOTH,),
    "union": (Kind.BOTH, Kind.FORWARD, Kind.REVERSE),
    "gdfa": (Kind.BOTH, Kind.FORWARD, Kind.REVERSE),
    "itermax": (Kind.BOTH, Kind.LOOSE),
    "none": (),
}
BASES = tuple(_KINDS)


def symmetrise(links: Links, base: str) -> Links:
    """Those of an aligner's `links` that make up `base`, with their kinds and weights."""
    if base not in _KINDS:
        raise unknown("base", base, BASES)
    links = links.of_kind(*_KINDS[base])
    return _grow_diag_final_and(links) if base == "gdfa" else links


def _grow_diag_final_and(union: Links) -> Links:
    """Koehn et al. (2005), visiting links in order of position as fast_align's atools does."""
    kept = union.kind == Kind.BOTH
    length = int(max(union.first.max(initial=0), union.second.max(initial=0))) + 1
    taken = np.zeros((2, length), np.bool_)
    _grow(union.offsets, union.first, union.second, union.kind, kept, taken)
    return union.where(kept)


@kernel
def _grow(
    offsets: NDArray[np.int64],
    first: NDArray[np.int32],
    second: NDArray[np.int32],
    kind: NDArray[np.uint8],
    kept: NDArray[np.bool_],
    taken: NDArray[np.bool_],
) -> None:
    for verse in range(len(offsets) - 1):
        links = range(offsets[verse], offsets[verse + 1])
        for k in links:
            if kept[k]:
                taken[0, first[k]] = taken[1, second[k]] = True
        growing = True
        while growing:
            growing = False
            for k in links:
                if taken[0, first[k]] and taken[1, second[k]]:
                    continue
                for near in links:
                    step = max(abs(first[near] - first[k]), abs(second[near] - second[k]))
                    if kept[near] and step == 1:
                        kept[k] = taken[0, first[k]] = taken[1, second[k]] = growing = True
                        break
        for direction in (Kind.FORWARD.value, Kind.REVERSE.value):
            for k in links:
                if kind[k] == direction and not (taken[0, first[k]] or taken[1, second[k]]):
                    kept[k] = taken[0, first[k]] = taken[1, second[k]] = True
        for k in links:
            taken[0, first[k]] = taken[1, second[k]] = False
