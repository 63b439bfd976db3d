"""One verse across editions, and what its gold was before a person corrected it."""

import json
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import accumulate
from typing import NamedTuple

from mpwa_graphdb.store.connection import Store, Transaction
from mpwa_graphdb.store.packing import unpack
from mpwa_graphdb.store.segments import segment_of
from mpwa_graphdb.text.references import is_bible_id
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.values.links import Link
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.values.texts import Segment


class EarlierGold(NamedTuple):
    """A verse before one save: whether it was a correction, and its gold if it had any.

    A link is two positions, in the order of the run's editions, and its kind.
    """

    corrected: bool
    links: Sequence[Sequence[int]] | None


def read_verse(store: Store, first: str, last: str | None = None) -> dict[str, list[Segment]]:
    """By edition, the segments that hold a shared verse, or any up to `last`."""
    # A span may begin in the chapter before.
    earliest = f"{max(int(first[:5]) - 1, 0):05}000" if is_bible_id(first) else first
    found = defaultdict(list)
    for row in store.read("store/read_verse", first=first, last=last or first, earliest=earliest):
        found[row["edition"]].append(segment_of(row["verse"], row["segment"]))
    return dict(found)


def read_links_among(
    store: Store, runs: Sequence[Run], shown: Mapping[Edition, Sequence[Segment]]
) -> dict[str, tuple[str, list[Link]]]:
    """By a run's id, a verse that it covers here, and its links among the segments `shown`.

    An edition's positions count on through its segments.
    """
    starts, segments = {}, []
    for edition, own in shown.items():
        positions = accumulate((len(segment.tokens) for segment in own), initial=0)
        starts[edition.name] = {s.verse: at for s, at in zip(own, positions, strict=False)}
        segments += [[edition.id, segment.verse] for segment in own]
    named = {run.id: run.editions for run in runs}
    found: dict[str, tuple[str, list[Link]]] = {}
    for row in store.read("store/read_between", segments=segments, runs=list(named)):
        xs, ys = (starts.get(name, {}) for name in named[row["run"]])
        if row["second"] in ys:
            i, j = xs[row["first"]], ys[row["second"]]
            [(verse, links)] = unpack([row["verse"]], [row["links"]], [row["weights"]]).items()
            moved = [link._replace(first=link.first + i, second=link.second + j) for link in links]
            found[row["run"]] = verse, sorted(found.get(row["run"], ("", []))[1] + moved)
    return found


def read_earlier_gold(store: Store, run: Run, verse: str) -> list[EarlierGold]:
    """Oldest first. Whatever rewrites the gold run, such as an import, forgets them."""
    rows = store.read("store/read_earlier_gold", run=run.id, verse=verse)
    return [EarlierGold(*each) for row in rows[:1] for each in json.loads(row["earlier"] or "[]")]


def write_earlier_gold(
    tx: Transaction, run: Run, verse: str, earlier: Sequence[EarlierGold]
) -> None:
    text = json.dumps(earlier) if earlier else None
    tx.run("store/write_earlier_gold", run=run.id, verse=verse, earlier=text)
