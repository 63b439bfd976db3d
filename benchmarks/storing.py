"""Times the ways of storing one aligned graph, each into a new server."""

import shutil
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import mpwa_graphdb as mpwa
from mpwa_graphdb.parallel import batches
from mpwa_graphdb.server.home import claim_home
from mpwa_graphdb.server.local import LocalServer
from mpwa_graphdb.store.bulk import BulkFiles
from mpwa_graphdb.store.editions import write_edition
from mpwa_graphdb.store.isolation import exclusive, writing
from mpwa_graphdb.store.links import Part, write_together
from mpwa_graphdb.store.schema import expect_tokens, finish_indexes
from mpwa_graphdb.values.links import Kind, Links
from mpwa_graphdb.workflows.align.align import WRITTEN_TOGETHER
from mpwa_graphdb.workflows.shared.aligners import Editions
from mpwa_graphdb.workflows.shared.catalogue import Catalogue

Seconds = tuple[float, float]

PLAIN_SCHEMA = [
    *(f"DROP INDEX mpwa_{name}" for name in ("token_word", "segment_key", "segment_verse")),
    *(f"CREATE INDEX FOR (n:{label}) ON (n.id)" for label in ("Token", "Segment")),
    "CALL db.awaitIndexes()",
]
PLAIN_SEGMENTS = """UNWIND $rows AS row
MERGE (verse:Verse {id: row.verse})
CREATE (:Segment {id: row.id, edition: row.edition, verse: row.verse, text: row.text})
  -[:OF]->(verse)"""
PLAIN_TOKENS = """UNWIND $rows AS row
MATCH (segment:Segment {id: row.segment})
CREATE (:Token {id: row.id, form: row.form, position: row.position, edition: row.edition})
  -[:IN]->(segment)"""
PLAIN_EDGES = """UNWIND $rows AS row
MATCH (x:Token {id: row.first}) MATCH (y:Token {id: row.second})
CREATE (x)-[:ALIGNED {weight: 1.0, run: row.run}]->(y)"""


@dataclass(frozen=True)
class Graph:
    """Editions and their links, not yet stored."""

    catalogue: Catalogue
    aligned: Sequence[tuple[Editions, Links]]

    def texts(self) -> Iterator[tuple[mpwa.Edition, list]]:
        for edition in self.catalogue.editions:
            verses = self.catalogue.outline(edition).verses
            yield edition, list(self.catalogue.segments(edition, verses))

    def parts(self) -> Iterator[Part]:
        for editions, links in self.aligned:
            pair = self.catalogue.pair_of(*editions)
            yield Part(mpwa.Run("alignment", "eflomal", pair.names), pair, links)


class Bulk(NamedTuple):
    """The seconds of each step, and the store's bytes with indexes but no transaction log."""

    csv: float
    importing: float
    starting: float
    indexing: float
    size: int


def timed(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


@contextmanager
def scratch_server(home: Path, keep: bool = False) -> Iterator[LocalServer]:
    """The server of a home that starts empty."""
    server = LocalServer(home)
    server.stop()
    shutil.rmtree(home, ignore_errors=True)
    try:
        yield server
    finally:
        server.stop()
        if not keep:
            shutil.rmtree(home, ignore_errors=True)


def plain(graph: Graph, home: Path) -> Seconds:
    """One thread of UNWIND ... CREATE, matching by indexed ids. It keeps no one-way links."""
    with scratch_server(home), mpwa.connect(home) as store:

        def write(statement: str, rows: Sequence[dict]) -> None:
            for batch in batches(rows, 10_000):
                store.transact(lambda tx, batch=batch: tx.run_text(statement, {"rows": batch}))

        def tokens() -> None:
            for edition, text in graph.texts():
                shared, name = graph.catalogue.outline(edition).to_shared, edition.name
                segments = [
                    {"id": f"{edition.id}:{shared[s.verse]}", "verse": shared[s.verse]}
                    | {"edition": name, "text": s.text}
                    for s in text
                ]
                write(PLAIN_SEGMENTS, segments)
                rows = [
                    {"id": f"{row['id']}:{at}", "segment": row["id"]}
                    | {"form": form, "position": at, "edition": name}
                    for row, segment in zip(segments, text, strict=True)
                    for at, form in enumerate(segment.tokens)
                ]
                write(PLAIN_TOKENS, rows)

        def edges() -> None:
            for number, ((a, b), links) in enumerate(graph.aligned):
                rows = [
                    {"first": f"{a.id}:{v}:{i}", "second": f"{b.id}:{v}:{j}", "run": f"r{number}"}
                    for v, found in links.of_kind(Kind.BOTH).items()
                    for i, j, _, _ in found
                ]
                write(PLAIN_EDGES, rows)

        for statement in PLAIN_SCHEMA:
            mpwa.run_cypher(store, statement, write=True)
        return timed(tokens), timed(edges)


def live(graph: Graph, home: Path) -> Seconds:
    """What `load` and `align` do once they have the texts and links."""
    with scratch_server(home), mpwa.connect(home) as store, writing(store):
        catalogue = graph.catalogue

        def tokens() -> None:
            expect_tokens(store, sum(edition.tokens for edition in catalogue.editions), 0)
            for edition, text in graph.texts():
                write_edition(store, edition, catalogue.outline(edition), text, lambda _: None)
            finish_indexes(store)

        def edges() -> None:
            for group in batches(graph.parts(), WRITTEN_TOGETHER):
                write_together(store, group, [None] * len(group))

        return timed(tokens), timed(edges)


def bulk(graph: Graph, home: Path) -> Bulk:
    """What `build` does once it has the texts and links."""
    with scratch_server(home) as server, mpwa.connect(home) as store:
        catalogue, folder = graph.catalogue, claim_home(home) / "build"
        folder.mkdir()
        start = time.perf_counter()
        files = BulkFiles(folder, {each: catalogue.outline(each) for each in catalogue.editions})
        for edition, text in graph.texts():
            files.add_edition(edition, text)
        for part in graph.parts():
            files.add_run(*part)
        files.add_runs()
        csv = time.perf_counter() - start
        importing = timed(lambda: server.bulk_import(files.arguments, folder))
        starting = timed(server.start)
        start = time.perf_counter()
        with exclusive(store):
            files.publish(store)
        indexing = time.perf_counter() - start
        server.stop()
        return Bulk(csv, importing, starting, indexing, stored_bytes(home))


def stored_bytes(home: Path) -> int:
    files = (home / "data" / "databases" / "neo4j").rglob("*")
    return sum(file.stat().st_size for file in files if file.is_file())
