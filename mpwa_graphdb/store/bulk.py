"""The same graph that the other modules write, as CSV for Neo4j's bulk importer.

Editions and runs are imported unfinished, and published once the server is up. So no user's text
has to pass through the importer's arrays, which have no way to escape their separator. No text
holds a line break, which lets the importer parse on all cores.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import accumulate, chain
from pathlib import Path

import msgspec
import numpy as np
from numpy.typing import ArrayLike, NDArray

from mpwa_graphdb.store import editions, runs
from mpwa_graphdb.store.connection import Store, Transaction
from mpwa_graphdb.store.links import Part, counted, write_verses
from mpwa_graphdb.store.packing import pack
from mpwa_graphdb.store.schema import finish_indexes
from mpwa_graphdb.store.segments import segment_properties, write_annotations
from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.text.references import reference
from mpwa_graphdb.values.editions import Edition, Outline, Pair
from mpwa_graphdb.values.links import ADDED_KINDS, ATTACHED_KINDS, Kind, Links
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.values.texts import AnnotatedVerse, Segment

# In the order of their node ids.
_NODES = {
    "HiddenEdition": ":ID,id:long,name,verses:long",
    "Verse": ":ID,id,reference",
    "Segment": ":ID,edition,edition_id:long,verse,size:long,text,tokenised,through",
    "Token": ":ID,position:long,form,word,edition",
    "Run": ":ID,id,status,editions:string[]",
}
_RELATIONSHIPS = {
    "FROM": "",
    "OF": "",
    "IN": "",
    "PAIRED": ",run,verse,links:long[],weights:double[]",
    "ALIGNED": ",weight:double,run",
    "PREDICTED": ",score:double,added:boolean,core:boolean,method,run",
}


class BulkFiles:
    """Writes the files in `folder`. Every edition must be added, in the given order."""

    def __init__(self, folder: Path, outlines: Mapping[Edition, Outline]) -> None:
        self.folder, self.outlines = folder, outlines
        self._runs: list[tuple[Run, tuple[Edition, Edition], list[str]]] = []
        headers = _NODES | {
            name: f":START_ID,:END_ID{more}" for name, more in _RELATIONSHIPS.items()
        }
        for name, header in headers.items():
            self._append(name, [f"{header}\n"])
        verses = dict.fromkeys(v for outline in self.outlines.values() for v in outline.shared)
        self._verses = {verse: node for node, verse in enumerate(verses, len(self.outlines))}
        counts = [e.verses for e in self.outlines] + [e.tokens for e in self.outlines]
        *starts, self._first_run = accumulate(counts, initial=len(self.outlines) + len(verses))
        self._starts = {
            edition: (node, starts[node], starts[len(self.outlines) + node])
            for node, edition in enumerate(self.outlines)
        }
        self._table(
            "HiddenEdition", ((n, e.id, e.name, e.verses) for n, e in enumerate(self.outlines))
        )
        self._table("Verse", ((node, v, reference(v)) for v, node in self._verses.items()))

    @property
    def arguments(self) -> list[str]:
        """What `neo4j-admin database import full` needs, when run in the folder."""
        return [
            *("--id-type=actual", "--normalize-types=false", "--input-encoding=UTF-8"),
            *(f"--nodes={label}={label}.csv" for label in _NODES),
            *(f"--relationships={kind}={kind}.csv" for kind in _RELATIONSHIPS),
        ]

    def add_edition(self, edition: Edition, text: Sequence[Segment]) -> None:
        node, first_segment, first_token = self._starts[edition]
        outline = self.outlines[edition]
        segments = range(first_segment, first_segment + edition.verses)
        properties = (segment_properties(edition, segment).values() for segment in text)
        self._table(
            "Segment", ((n, *values) for n, values in zip(segments, properties, strict=True))
        )
        self._numbers("FROM", segments, [node] * len(segments))
        self._numbers("OF", segments, [self._verses[verse] for verse in outline.shared])
        tokens = np.arange(first_token, first_token + edition.tokens)
        self._numbers("IN", tokens, np.repeat(segments, outline.sizes))
        forms = list(chain.from_iterable(segment.tokens for segment in text))
        name = _quoted(edition.name)
        cells = {f: f",{_quoted(f)},{_quoted(fold(f))},{name}\n".encode() for f in set(forms)}
        positions = tokens - np.repeat(np.cumsum([first_token, *outline.sizes[:-1]]), outline.sizes)
        lines = zip(_digits(tokens, positions).tolist(), map(cells.__getitem__, forms), strict=True)
        self._write("Token", b"".join(chain.from_iterable(lines)))

    def add_run(self, run: Run, pair: Pair, links: Links) -> Run:
        """Add an alignment or a prediction, and return its run as it will be published."""
        run = counted(runs.stamped(run, len(self.outlines) + len(self._runs) + 1), links)
        self._append("Run", [f"{self._first_run + len(self._runs)},{run.id},running,unknown\n"])
        (a, xs), (b, ys) = (self._nodes(edition, links.verses) for edition in pair.editions)
        packed = list(zip(a, b, pack(links), strict=True))
        self._append(
            "PAIRED",
            (
                f"{first},{second},{run.id},{_quoted(verse)},{_joined(codes)},{_joined(weights)}\n"
                for first, second, (verse, codes, weights) in packed
                if codes
            ),
        )
        if not run.packed:
            self._edges(
                run, links if run.kind == "prediction" else links.of_kind(Kind.BOTH), xs, ys
            )
        # The importer reads an empty array as no property, so these verses are written later.
        empty = [verse for _, _, (verse, codes, _) in packed if not codes]
        self._runs.append((run, pair.editions, empty))
        return run

    def _edges(self, run: Run, links: Links, xs: NDArray[np.int64], ys: NDArray[np.int64]) -> None:
        ends = _digits(xs[links.rows] + links.first, ys[links.rows] + links.second, end=",")
        weights = msgspec.json.encode(links.weight.tolist())[1:-1].split(b",")
        name, rest = "ALIGNED", {int(Kind.BOTH): f",{run.id}\n".encode()}
        if run.kind == "prediction":
            name, tail = "PREDICTED", f"{_quoted(run.method)},{run.id}\n"
            flags = {k: f",{k in ADDED_KINDS},{k not in ATTACHED_KINDS},".lower() for k in Kind}
            rest = {int(kind): (said + tail).encode() for kind, said in flags.items()}
        lines = zip(
            ends.tolist(), weights, map(rest.__getitem__, links.kind.tolist()), strict=False
        )
        self._write(name, b"".join(chain.from_iterable(lines)))

    def publish(
        self, store: Store, annotations: Callable[[str], Sequence[AnnotatedVerse]] = lambda _: ()
    ) -> list[Run]:
        """Finish what was imported, and publish it all at once.

        The caller holds the writer's lock, and has not swept. `annotations` has each edition's.
        """
        store.write("store/reserve_serials", serial=len(self.outlines) + len(self._runs))
        for edition, outline in self.outlines.items():
            editions.begin_edition(store, edition, outline)
        finish_indexes(store)
        for edition in self.outlines:
            if edition.annotated:
                write_annotations(store, edition, annotations(edition.name), lambda _: None)
        for run, (first, second), empty in self._runs:
            pair = Pair((first, second), (self.outlines[first], self.outlines[second]))
            if empty:
                write_verses(store, [Part(run, pair, Links.from_dict(dict.fromkeys(empty, ())))])

        def work(tx: Transaction) -> list[Run]:
            for edition in self.outlines:
                if not tx.run("store/publish_edition", edition=edition.id):
                    raise runs.lost(edition.name)
            return [runs.publish(tx, run) for run, _, _ in self._runs]

        return store.transact(work)

    def _nodes(
        self, edition: Edition, verses: Sequence[str]
    ) -> tuple[list[int], NDArray[np.int64]]:
        """The node ids of these shared verses' segments, and of their first tokens."""
        _, first_segment, first_token = self._starts[edition]
        outline = self.outlines[edition]
        row = {verse: row for row, verse in enumerate(outline.shared)}
        rows = np.array([row[verse] for verse in verses], np.int64)
        return (first_segment + rows).tolist(), np.cumsum([first_token, *outline.sizes])[rows]

    def _append(self, name: str, lines: Iterable[str]) -> None:
        self._write(name, "".join(lines).encode())

    def _numbers(self, name: str, *columns: ArrayLike, end: str = "\n") -> None:
        self._write(name, _digits(*columns, end=end).tobytes())

    def _write(self, name: str, content: bytes) -> None:
        with (self.folder / f"{name}.csv").open("ab") as file:
            file.write(content)

    def _table(self, name: str, rows: Iterable[Iterable[object]]) -> None:
        self._append(name, (",".join(map(_cell, row)) + "\n" for row in rows))


def _digits(*columns: ArrayLike, end: str = "") -> NDArray[np.bytes_]:
    """Each row's numbers with commas between them. Padded with zeros, all rows are made at once."""
    numbers = [np.asarray(column, np.int64) for column in columns]
    widths = [len(str(column.max(initial=0))) for column in numbers]
    pattern = (",".join("0" * width for width in widths) + end).encode()
    text = np.tile(np.frombuffer(pattern, np.uint8), (len(numbers[0]), 1))
    start = 0
    for column, width in zip(numbers, widths, strict=True):
        for place in range(width):
            text[:, start + width - 1 - place] += (column // 10**place % 10).astype(np.uint8)
        start += width + 1
    return text.view(f"S{len(pattern)}").ravel()


def _joined(numbers: Sequence[float] | None) -> str:
    return msgspec.json.encode(numbers or []).decode()[1:-1].replace(",", ";")


def _cell(value: object) -> str:
    return "" if value is None else _quoted(value) if isinstance(value, str) else str(value)


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'
