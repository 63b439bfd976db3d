"""Everything that links the tokens of a verse, read without trusting any of it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import repeat
from typing import Any, Literal, NamedTuple

from mpwa_graphdb.parallel import threads
from mpwa_graphdb.store.connection import Row, Store
from mpwa_graphdb.store.edges import edges_of
from mpwa_graphdb.values.links import Kind, Link
from mpwa_graphdb.values.runs import KINDS, Run
from mpwa_graphdb.values.texts import MAX_TOKENS

SEGMENTS_A_BATCH = 2000
# The properties of an edge that are compared, as `read_verses.cypher` lists them.
_SAID = "weight", "score", "added", "core", "sure"

Flaw = Literal["stray", "malformed", "duplicate", "misplaced", "mismatch"]
# An edge: two token ids, and then each of `_SAID` or None.
SeenEdge = list[Any]
# Two editions in alphabetical order, and a link between them.
GoldLink = tuple[tuple[str, str], Link]


class Paired(NamedTuple):
    """A `PAIRED` relationship. `second` is None if it ends outside the verse and has no `shift`.

    In a group of verses, `far` has the ids of the tokens of a second segment in another verse.
    """

    id: str
    run: str
    verse: Any
    first: str
    second: str | None
    codes: Any
    weights: Any
    shift: Any
    far: Sequence[str] | None


@dataclass(frozen=True)
class VerseLinks:
    """One verse: sizes and token ids by edition, and links by run ('' where they name none)."""

    verse: str
    sizes: Mapping[str, int]
    tokens: Mapping[str, Sequence[str]]
    packed: Mapping[str, Sequence[Paired]]
    edges: Mapping[str, Mapping[str, list[SeenEdge]]]

    @property
    def runs(self) -> set[str]:
        return self.packed.keys() | self.edges.keys()

    def sound(self, run: Run) -> list[Paired]:
        """The run's packed links here that are well formed, once for each second segment."""
        fitting = [each for each in self.packed.get(run.id, ()) if self._fits(each, run)]
        return list({tuple(each.far or ()): each for each in reversed(fitting)}.values())

    def begins(self, run: Run) -> bool:
        """Whether one of the run's verses begins here, and is not only continued."""
        return any(not each.shift for each in self.sound(run))

    def has_tokens(self, run: Run) -> bool:
        return all(
            len(self.tokens.get(name, ())) == self.sizes.get(name, 0) for name in run.editions
        )

    def examine(self, run: Run) -> tuple[Flaw | None, int | None]:
        """What is wrong with a finished run here, and how many edges it packs, if it is packed."""
        packed, found = self.sound(run), self.edges.get(run.id, {})
        if not packed:
            return "malformed" if run.id in self.packed else self._edge_flaw(run), None
        kinds = edges_of(run)
        if not self.has_tokens(run):
            return "mismatch", sum(code % 10 in kinds for each in packed for code in each.codes)
        wanted = [edge for each in packed for edge in self._edges(each, run)]
        if len(self.packed[run.id]) > len(packed):
            return "malformed", len(wanted)
        if run.packed and not found:
            return None, len(wanted)
        edges = found.get(next(iter(kinds.values())).type, [])
        agree = len(found) == bool(edges) and sorted(edges, key=_ends) == sorted(wanted, key=_ends)
        return None if agree else self._edge_flaw(run), len(wanted)

    def gold(self, run: str) -> Iterator[GoldLink]:
        """Whatever of a run can be read as gold between two editions within the verse."""
        for packed in self.packed.get(run, ()):
            yield from self.packed_gold(packed)
        if edges := self.edges.get(run, {}).get("GOLD"):
            at = {t: (name, i) for name, ids in self.tokens.items() for i, t in enumerate(ids)}
            for x, y, *_, sure in edges:
                if y in at and at[x][0] != at[y][0]:
                    yield _gold_link(at[x], at[y], Kind.POSSIBLE if sure is False else Kind.SURE)

    def packed_gold(self, packed: Paired) -> Iterator[GoldLink]:
        if packed.second and packed.second != packed.first and _all(packed.codes, int):
            for code in packed.codes if packed.far is None else ():
                if self._is_link(code, packed, KINDS["gold"]):
                    i, j = divmod(code // 10, MAX_TOKENS)
                    yield _gold_link((packed.first, i), (packed.second, j), code % 10)

    def _fits(self, packed: Paired, run: Run) -> bool:
        _, _, verse, first, second, codes, weights, shift, _ = packed
        if not (second and run.kind in KINDS and _all(codes, int)):
            return False
        kinds = KINDS[run.kind]
        return (
            (first, second) == run.editions
            and (verse == self.verse if shift is None else type(shift) is int)
            and (weights is None or (_all(weights, float) and len(weights) == len(codes)))
            and len({code // 10 for code in codes}) == len(codes)
            and all(self._is_link(code, packed, kinds) for code in codes)
        )

    def _is_link(self, code: int, packed: Paired, kinds: Sequence[Kind]) -> bool:
        i, j = divmod(code // 10, MAX_TOKENS)
        width = self.sizes[str(packed.second)] if packed.far is None else len(packed.far)
        return 0 <= i < self.sizes[packed.first] and j < width and code % 10 in kinds

    def _edges(self, packed: Paired, run: Run) -> list[SeenEdge]:
        """The edges that these packed links should have."""
        xs, ys = self.tokens[packed.first], packed.far or self.tokens[run.editions[1]]
        edges, found = edges_of(run), []
        for code, weight in zip(packed.codes, packed.weights or repeat(1.0), strict=False):
            if edge := edges.get(code % 10):
                i, j = divmod(code // 10, MAX_TOKENS)
                said = {**edge.properties, edge.weight or "": weight}
                found.append([xs[i], ys[j], *map(said.get, _SAID)])
        return found

    def _edge_flaw(self, run: Run) -> Flaw:
        ends = [_ends(edge) for edges in self.edges.get(run.id, {}).values() for edge in edges]
        if len(set(map(frozenset, ends))) < len(ends):
            return "duplicate"
        xs, ys = (set(self.tokens.get(name, ())) for name in (run.editions[0], run.editions[-1]))
        ys.update(token for each in self.packed.get(run.id, ()) for token in each.far or ())
        return "mismatch" if all(x in xs and y in ys for x, y in ends) else "misplaced"


def verse_batches(store: Store, only: set[str] | None = None) -> Iterator[list[str]]:
    """The shared ids, in batches of about equally many segments."""
    batch, segments = [], 0
    for row in store.read("check/list_verses"):
        if only is None or row["verse"] in only:
            batch.append(row["verse"])
            segments += row["segments"]
        if segments >= SEGMENTS_A_BATCH:
            yield batch
            batch, segments = [], 0
    if batch:
        yield batch


def read_verses(store: Store, verses: Sequence[str]) -> list[VerseLinks]:
    return list(map(_verse_links, store.read("check/read_verses", verses=verses)))


def read_all_verses(store: Store) -> Iterator[VerseLinks]:
    """Every verse, in any order."""
    with threads(4) as pool:
        for found in pool.map(lambda batch: read_verses(store, batch), verse_batches(store)):
            yield from found


def _verse_links(row: Row) -> VerseLinks:
    packed = defaultdict(list)
    for each in map(Paired._make, row["packed"]):
        packed[each.run].append(each)
    edges: dict[str, dict[str, list[SeenEdge]]] = defaultdict(dict)
    for run, kind, found in row["edges"]:
        edges[run].setdefault(kind, []).extend(found)
    sizes = {name: size if type(size) is int else len(ids) for name, size, ids in row["segments"]}
    tokens = {name: ids for name, _, ids in row["segments"]}
    return VerseLinks(row["verse"], sizes, tokens, dict(packed), dict(edges))


def _gold_link(x: tuple[str, int], y: tuple[str, int], kind: int) -> GoldLink:
    (first, i), (second, j) = sorted((x, y))
    return (first, second), Link(i, j, kind)


def _ends(edge: SeenEdge) -> SeenEdge:
    return edge[:2]


def _all(values: Any, kind: type) -> bool:
    """Whether this is an array of `kind`. Neo4j's arrays hold one type, so the first tells."""
    return isinstance(values, list) and (not values or type(values[0]) is kind)
