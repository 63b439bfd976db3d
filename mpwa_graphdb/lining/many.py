"""Joins the paths of several documents against the first into groups of them all."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

from mpwa_graphdb.lining.path import Path


def common_groups(paths: Sequence[Path]) -> list[tuple[range, ...]]:
    """For each group, the sentences of the first document and of each other one, counted from 0.

    A group ends wherever every path has one end. What one document adds there is a group alone.
    """
    # For each path and each end in the first document, where the other arrives and where it leaves.
    stops: list[dict[int, list[int]]] = [defaultdict(list) for _ in paths]
    for own, path in zip(stops, paths, strict=True):
        for i, j in path.tolist():
            own[i].append(j)
    ends = sorted(set(stops[0]).intersection(*stops))
    groups = _added(stops, ends[0])
    for start, end in pairwise(ends):
        others = (range(own[start][-1], own[end][0]) for own in stops)
        groups += [(range(start, end), *others), *_added(stops, end)]
    return groups


def _added(stops: Sequence[dict[int, list[int]]], end: int) -> list[tuple[range, ...]]:
    return [
        (range(0), *(range(j, j + 1) if other is own else range(0) for other in stops))
        for own in stops
        for j in own[end][:-1]
    ]
