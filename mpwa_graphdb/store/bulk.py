"""The same graph that the other modules write, as CSV for Neo4j's bulk importer.

Editions and runs are imported unfinished, and published once the server is up. The importer's
arrays have no way to escape their separator, so that is a space, and they hold no text but tokens.
Unless a text holds a line break, the importer parses on all cores.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import accumulate, chain, repeat
from pathlib import Path

import msgspec
import numpy as np
from numpy.typing import ArrayLike, NDArray

from mpwa_graphdb.progress import progress
from mpwa_graphdb.store import editions, runs
from mpwa_graphdb.store.connection import Store, Transaction
from mpwa_graphdb.store.corpora import write_corpus
from mpwa_graphdb.store.derived.counts import values_of
from mpwa_graphdb.store.derived.derivation import Derivation, LinkedPair
from mpwa_graphdb.store.derived.words import lexeme_properties
from mpwa_graphdb.store.edges import Edges, best_edges_of, edges_of
from mpwa_graphdb.store.links import counted
from mpwa_graphdb.store.packing import Packed, pack
from mpwa_graphdb.store.pending import Task, strike_off
from mpwa_graphdb.store.schema import finish_indexes
from mpwa_graphdb.store.segments import segment_properties, write_annotations
from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.text.lexemes.renderings import WordPair, count_renderings
from mpwa_graphdb.text.lexemes.wording import Wording
from mpwa_graphdb.text.references import reference
from mpwa_graphdb.values.corpora import Corpus
from mpwa_graphdb.values.editions import Edition, Outline, Pair
from mpwa_graphdb.values.groups import Cell, by_cells, cells_of
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.values.texts import AnnotatedVerse, Segment

# In the order of their node ids.
_NODES = {
    "HiddenEdition": ":ID,id:long,name,verses:long",
    "Verse": ":ID,id,reference",
    "Segment": ":ID,edition,edition_id:long,verse,size:long,text,tokenised,through,markup"
    ",bounds:long[]",
    "Token": ":ID,position:long,start:long,end:long,form,word,edition",
    "Lexeme": ":ID,form,forms:string[],edition,language,count:long,gloss",
    "Run": ":ID,id,status,editions:string[]",
}
# An edge between tokens has its weight first, and then the properties of its `Edge`.
_RELATIONSHIPS = {
    "FROM": "",
    "OF": "",
    "IN": "",
    "PAIRED": ",run,verse,links:long[],weights:double[],shift:long",
    "ALIGNED": ",weight:double,run",
    "PREDICTED": ",score:double,added:boolean,core:boolean,method,run",
    "BEST": ",run",
    "LINK": "",
    "ATTACHED": "",
    "FORM_OF": "",
    "RENDERED_AS": ",count:long,share:double,occurrences:long[],reverse_share:double,linked:long[]"
    ",phrase,reverse_phrase",
}


class BulkFiles:
    """Writes the files in `folder`. Every edition must be added, in the given order."""

    def __init__(self, folder: Path, outlines: Mapping[Edition, Outline]) -> None:
        self.folder, self.outlines = folder, outlines
        self._lexemes: dict[Edition, int] = {}  # the node id of each one's first
        self._runs: list[tuple[Run, tuple[Edition, Edition], list[Packed]]] = []
        self._has_line_breaks = False
        headers = _NODES | {
            name: f":START_ID,:END_ID{more}" for name, more in _RELATIONSHIPS.items()
        }
        for name, header in headers.items():
            self._append(name, [f"{header}\n"])
        verses = {v: e.references for e, outline in self.outlines.items() for v in outline.shared}
        self._verses = {verse: node for node, verse in enumerate(verses, len(self.outlines))}
        counts = [e.verses for e in self.outlines] + [e.tokens for e in self.outlines]
        *starts, self._next_node = accumulate(counts, initial=len(self.outlines) + len(verses))
        self._starts = {
            edition: (node, starts[node], starts[len(self.outlines) + node])
            for node, edition in enumerate(self.outlines)
        }
        self._table(
            "HiddenEdition", ((n, e.id, e.name, e.verses) for n, e in enumerate(self.outlines))
        )
        self._table("Verse", ((n, v, reference(v, verses[v])) for v, n in self._verses.items()))

    @property
    def arguments(self) -> list[str]:
        """What `neo4j-admin database import full` needs, when run in the folder."""
        return [
            *("--id-type=actual", "--normalize-types=false", "--input-encoding=UTF-8"),
            "--array-delimiter=U+0020",
            f"--multiline-fields={_cell(self._has_line_breaks)}",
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
        self._has_line_breaks |= any("\n" in each.text or "\r" in each.text for each in text)
        self._numbers("FROM", segments, [node] * len(segments))
        self._numbers("OF", segments, [self._verses[verse] for verse in outline.shared])
        tokens = np.arange(first_token, first_token + edition.tokens)
        self._numbers("IN", tokens, np.repeat(segments, outline.sizes))
        forms = list(chain.from_iterable(segment.tokens for segment in text))
        name = _quoted(edition.name)
        cells = {f: f",{_quoted(f)},{_quoted(fold(f))},{name}\n".encode() for f in set(forms)}
        positions = tokens - np.repeat(np.cumsum([first_token, *outline.sizes[:-1]]), outline.sizes)
        starts, ends = np.array([ends for segment in text for ends in segment.offsets]).T
        numbers = _digits(tokens, positions, starts, ends).tolist()
        lines = zip(numbers, map(cells.__getitem__, forms), strict=True)
        self._write("Token", b"".join(chain.from_iterable(lines)))

    def add_run(self, run: Run, pair: Pair, links: Links) -> Run:
        """Add an alignment or a prediction, and return its run as it will be published."""
        run = counted(runs.stamped(run, len(self.outlines) + len(self._runs) + 1), links)
        packed = list(pack(pair, links))
        (a, _), (b, _) = self._nodes(pair, packed)
        self._append(
            "PAIRED",
            (
                f"{first},{second},{run.id},{_quoted(verse)},"
                f"{_joined(codes)},{_joined(weights)},{_cell(shift)}\n"
                for first, second, (verse, _, _, codes, weights, shift) in zip(
                    a, b, packed, strict=True
                )
                if codes
            ),
        )
        if not run.packed:
            self._edges(pair, links, edges_of(run))
        # The importer reads an empty array as no property, so these are written later.
        empty = [each for each in packed if not each.codes]
        self._runs.append((run, pair.editions, empty))
        return run

    def add_derived(self, derivation: Derivation) -> None:
        """Add the words, the best links and their counts, once all else has been added."""
        wordings: dict[Edition, Wording] = {}
        waiting = derivation.pairs()
        with progress("Finding the words", len(self.outlines)) as advance:
            # Each pair is added once both its editions are. Sources come first, and are kept.
            for edition in sorted(self.outlines, key=lambda e: -len(derivation.pairs(e.name))):
                wordings[edition] = derivation.learnt(edition)
                self._add_words(edition, wordings[edition])
                for linked in [p for p in waiting if wordings.keys() >= {p.source, p.target}]:
                    self._add_best(
                        derivation, linked, wordings[linked.source], wordings[linked.target]
                    )
                    waiting.remove(linked)
                needed = {each for pair in waiting for each in (pair.source, pair.target)}
                wordings = {each: words for each, words in wordings.items() if each in needed}
                advance(1)

    def add_runs(self) -> None:
        """Add the runs' own nodes, whose ids come last."""
        runs = enumerate(self._runs, self._next_node)
        self._append("Run", (f"{node},{run.id},running,unknown\n" for node, (run, _, _) in runs))

    def _add_words(self, edition: Edition, wording: Wording) -> None:
        first = self._lexemes[edition] = self._next_node
        self._next_node += len(wording.lexemes)
        properties = (lexeme_properties(edition, lexeme).values() for lexeme in wording.lexemes)
        self._table("Lexeme", ((node, *values) for node, values in enumerate(properties, first)))
        tokens = np.flatnonzero(wording.lexeme >= 0)
        self._numbers("FORM_OF", self._starts[edition][2] + tokens, first + wording.lexeme[tokens])

    def _add_best(
        self, derivation: Derivation, linked: LinkedPair, source: Wording, target: Wording
    ) -> None:
        pair = derivation.pair(linked)
        for run, links in derivation.best(linked):
            cells = [cell for verse in links.verses for cell in cells_of(pair, verse)]
            (a, _), (b, _) = self._nodes(pair, cells)
            self._numbers("BEST", a, b, end=f",{run.id}\n")
            self._edges(pair, links, best_edges_of(run))
        xs, ys = (
            {lexeme.form: node for node, lexeme in enumerate(words.lexemes, self._lexemes[edition])}
            for edition, words in zip(pair.editions, (source, target), strict=True)
        )
        found = count_renderings(pair, source, target, derivation.core(linked, linked.source))
        self._append(
            "RENDERED_AS", (f"{xs[r.source]},{ys[r.target]},{_counts(r)}\n" for r in found)
        )

    def _edges(self, pair: Pair, links: Links, edges: Edges) -> None:
        cells, links = by_cells(pair, links)
        (_, xs), (_, ys) = self._nodes(pair, cells)
        for kind, edge in edges.items():
            own = links.of_kind(kind)
            ends = xs[own.rows] + own.first, ys[own.rows] + own.second
            rest = "".join(f",{_cell(value)}" for value in edge.properties.values()) + "\n"
            if edge.weight:
                weights = msgspec.json.encode(own.weight.tolist())[1:-1].split(b",")
                lines = zip(_digits(*ends, end=",").tolist(), weights, repeat(rest.encode()))
                self._write(edge.type, b"".join(chain.from_iterable(lines)))
            else:
                self._numbers(edge.type, *ends, end=rest)

    def publish(
        self,
        store: Store,
        annotations: Callable[[str], Sequence[AnnotatedVerse]] = lambda _: (),
        corpus: Corpus | None = None,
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
            part = {
                "run": run.id,
                "first": first.id,
                "second": second.id,
                "rows": [*map(list, empty)],
            }
            if empty:
                store.write("store/pair_segments", parts=[part])

        def work(tx: Transaction) -> list[Run]:
            for edition in self.outlines:
                editions.publish(tx, edition)
            published = [runs.publish(tx, run) for run, _, _ in self._runs]
            if corpus:
                write_corpus(tx, corpus)
            # The import has done these already.
            strike_off(tx, (Task.of("words", edition.name) for edition in self.outlines))
            strike_off(tx, (Task.of("links", *run.editions) for run in published))
            return published

        return store.transact(work)

    def _nodes(
        self, pair: Pair, cells: Sequence[Cell | Packed]
    ) -> Iterator[tuple[list[int], NDArray[np.int64]]]:
        """For each edition, the node ids of the cells' segments, and of their first tokens."""
        sides = [cell.first for cell in cells], [cell.second for cell in cells]
        for edition, verses in zip(pair.editions, sides, strict=True):
            _, first_segment, first_token = self._starts[edition]
            outline = self.outlines[edition]
            row = {verse: row for row, verse in enumerate(outline.verses)}
            rows = np.array([row[verse] for verse in verses], np.int64)
            yield (first_segment + rows).tolist(), np.cumsum([first_token, *outline.sizes])[rows]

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


def _counts(pair: WordPair) -> str:
    """The cells of a `RENDERED_AS` edge, which are too many to ask each for its type."""
    count, share, (tokens, others), back, (linked, other_linked), *phrases = values_of(pair)
    numbers = f"{count},{share},{tokens} {others},{back},{linked} {other_linked}"
    return ",".join([numbers, *(_quoted(phrase) if phrase else "" for phrase in phrases)])


def _joined(numbers: Sequence[float] | None) -> str:
    return msgspec.json.encode(numbers or []).decode()[1:-1].replace(",", " ")


def _cell(value: object) -> str:
    if isinstance(value, str | tuple):
        return _quoted(value if isinstance(value, str) else " ".join(map(str, value)))
    return "" if value is None else str(value).lower()


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'
