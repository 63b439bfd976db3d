"""What the files in a backup are called and hold, and whether they agree with each other.

manifest.json                  plain JSON: the format, the highest id, and each file's SHA-256
editions.jsonl, runs.jsonl     an edition's or a run's properties, on a line each
editions/ID/outline.jsonl      the verse ids, shared ids, sizes, numbering and spans
editions/ID/segments.jsonl     [verse, text, tokens, through, markup, bounds]
editions/ID/annotations.jsonl  [verse, tokens, 0], where a token is
                               [form, lemma, upos, xpos, features, head, deprel, gloss]
runs/ID/links.jsonl            [shared verse, first positions, second positions, kinds, weights]
runs/ID/model.jsonl            the model, as a string
runs/ID/concepts.jsonl         [properties, members], each [edition, verse, position, properties]

A line may be 256 MiB long at most.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from itertools import chain, pairwise, zip_longest
from typing import Annotated, Any, NamedTuple
from unicodedata import normalize

import numpy as np
from msgspec import Meta

from mpwa_graphdb.formats.archive import Archive, Damaged
from mpwa_graphdb.parallel import batches
from mpwa_graphdb.text.references import is_bible_id, kind_of
from mpwa_graphdb.values.editions import Edition, Outline, Pair
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.runs import KINDS, Run
from mpwa_graphdb.values.texts import MAX_TOKENS, AnnotatedVerse, Segment

EDITIONS, RUNS = "editions.jsonl", "runs.jsonl"
_Small = Annotated[int, Meta(ge=0, lt=MAX_TOKENS)]
_LARGEST = 2**62


class LinkRow(NamedTuple):
    """A run's links in one shared verse, as columns. `weight` is None where all are 1."""

    verse: str
    first: list[_Small]
    second: list[_Small]
    kind: list[_Small]
    weight: list[float] | None


class ConceptRow(NamedTuple):
    """A member is an edition's name, its own verse id, a position, and the edge's properties."""

    properties: dict[str, Any]
    members: list[tuple[str, str, _Small, dict[str, Any]]]


def file_of(owner: Edition | Run, part: str) -> str:
    return f"{'runs' if isinstance(owner, Run) else 'editions'}/{owner.id}/{part}.jsonl"


def link_rows(links: Links) -> Iterator[LinkRow]:
    columns = [column.tolist() for column in (links.first, links.second, links.kind, links.weight)]
    for verse, (start, end) in zip(links.verses, pairwise(links.offsets.tolist()), strict=True):
        first, second, kind, weight = (column[start:end] for column in columns)
        yield LinkRow(verse, first, second, kind, weight if set(weight) - {1} else None)


class Backup:
    """The contents of an archive, read as they are asked for."""

    def __init__(self, archive: Archive) -> None:
        self.archive = archive
        self._outline = lru_cache(maxsize=16)(partial(archive.row, kind=Outline))
        self.editions = list(archive.rows(EDITIONS, Edition))
        if archive.manifest.format < 3:
            self.editions = [
                replace(each, references=kind_of(self.outline(each).verses))
                for each in self.editions
            ]
        self.runs = list(archive.rows(RUNS, Run))
        self.named = {edition.name: edition for edition in self.editions}

    def outline(self, edition: Edition) -> Outline:
        return self._outline(file_of(edition, "outline"))

    def segments(self, edition: Edition) -> Iterator[Segment]:
        return self.archive.rows(file_of(edition, "segments"), Segment)

    def annotations(self, edition: Edition) -> Iterator[AnnotatedVerse]:
        rows = self.archive.rows(file_of(edition, "annotations"), AnnotatedVerse)
        return map(_composed, rows) if self.archive.manifest.format == 1 else rows

    def links(self, run: Run) -> Iterator[Links]:
        for rows in batches(self.archive.rows(file_of(run, "links"), LinkRow), 500):
            verses, first, second, kind, weight = zip(*rows, strict=True)
            weight = tuple(w or [1.0] * len(i) for w, i in zip(weight, first, strict=True))
            counts = [list(map(len, column)) for column in (first, second, kind, weight)]
            self._require(counts.count(counts[0]) == 4, f"the links of {run.id} are uneven")
            columns = (np.array(list(chain(*column))) for column in (first, second, kind, weight))
            yield Links.from_arrays(verses, np.repeat(range(len(rows)), counts[0]), *columns)

    def earlier(self, run: Run) -> list[tuple[str, str]]:
        """Verses of a gold run, each with what it was before its saves in the viewer, as JSON."""
        name = file_of(run, "earlier")
        has_any = name in self.archive.manifest.files
        return list(self.archive.rows(name, tuple[str, str])) if has_any else []

    def model(self, run: Run) -> str:
        return self.archive.row(file_of(run, "model"), str)

    def concepts(self, run: Run) -> Iterator[ConceptRow]:
        return self.archive.rows(file_of(run, "concepts"), ConceptRow)

    def verify(self) -> None:
        """Read everything, so that a restore that begins can also end."""
        serial = self.archive.manifest.serial
        numbered = all(re.fullmatch("r[0-9]{1,18}", run.id) for run in self.runs)
        self._require(numbered and 0 <= serial < _LARGEST, "an id is malformed")
        ids = [edition.id for edition in self.editions], [int(run.id[1:]) for run in self.runs]
        self._require(all(0 <= id <= serial for id in chain(*ids)), "an id is out of range")
        self._require(all(map(_distinct, ids)), "an id is used twice")
        self._require(len(self.named) == len(self.editions), "an edition's name is used twice")
        for edition in self.editions:
            self._verify_edition(edition)
        for run in self.runs:
            known = bool(run.editions) and all(name in self.named for name in run.editions)
            self._require(known, f"an edition of {run.id} is missing")
            self._require(_storable(run.verses, run.links), f"{run.id} has impossible counts")
            if run.kind == "model":
                self.model(run)
            elif run.kind == "concepts":
                self._verify_concepts(run)
            else:
                self._verify_links(run)
                self.earlier(run)

    def _verify_edition(self, edition: Edition) -> None:
        outline, fault = self.outline(edition), f"{edition.name} differs from its outline"
        columns = outline.verses, outline.shared, outline.sizes, outline.lengths
        self._require(
            all(len(column) == edition.verses > 0 for column in columns)
            and sum(outline.sizes) == edition.tokens
            and _distinct(outline.verses)
            and _distinct(outline.shared)
            and all(_is_span(outline, *span) for span in outline.spans)
            and _storable(edition.rank, edition.lines, max(map(abs, outline.lengths))),
            fault,
        )
        expected = list(zip(outline.verses, outline.sizes, strict=True))
        for segment, wanted in zip_longest(self.segments(edition), expected):
            self._require(segment and (segment.verse, len(segment.tokens)) == wanted, fault)
            is_placed = len(segment.bounds) in (0, 2 * len(segment.tokens))
            self._require(is_placed and _storable(*segment.bounds), fault)
        if edition.annotated:
            for verse, wanted in zip_longest(self.annotations(edition), expected):
                self._require(verse and (verse.verse, len(verse.tokens)) == wanted, fault)
                self._require(_storable(*(token.head for token in verse.tokens)), fault)

    def _verify_links(self, run: Run) -> None:
        fault = f"the links of {run.id} do not fit its editions"
        self._require(len(run.editions) == len(set(run.editions)) == 2, fault)
        first, second = (self.named[name] for name in run.editions)
        outlines = Pair((first, second), (self.outline(first), self.outline(second))).outlines
        verses: list[str] = []
        for links in self.links(run):
            verses += links.verses
            self._require(np.isin(links.kind, KINDS[run.kind]).all(), fault)
            for outline, positions in zip(outlines, (links.first, links.second), strict=True):
                sizes = np.array([outline.size.get(verse, 0) for verse in links.verses])
                self._require(sizes.all() and (positions < sizes[links.rows]).all(), fault)
        whole = _distinct(verses) and len(verses) == run.verses
        self._require(whole, f"{run.id} does not have the verses that it records")

    def _verify_concepts(self, run: Run) -> None:
        fault = f"the concepts of {run.id} do not fit its editions"
        outlines = {name: self.outline(self.named[name]) for name in run.editions}
        sizes = {name: dict(zip(o.verses, o.sizes, strict=True)) for name, o in outlines.items()}
        links = 0
        for properties, members in self.concepts(run):
            links += len(members)
            self._require(_plain(properties), fault)
            for name, verse, position, more in members:
                self._require(position < sizes.get(name, {}).get(verse, 0) and _plain(more), fault)
        self._require(links == run.links, fault)

    def _require(self, holds: object, fault: str) -> None:
        if not holds:
            raise Damaged(self.archive.path, fault)


def _composed(verse: AnnotatedVerse) -> AnnotatedVerse:
    """With lemmas in Unicode's form NFC, which format 1 did not ensure."""
    tokens = (t._replace(lemma=t.lemma and normalize("NFC", t.lemma)) for t in verse.tokens)
    return verse._replace(tokens=tuple(tokens))


def _is_span(outline: Outline, first: str, last: str) -> bool:
    return all(map(is_bible_id, (first, last, outline.to_shared.get(first, ""))))


def _distinct(values: Sequence[object]) -> bool:
    return len(set(values)) == len(values)


def _storable(*values: object) -> bool:
    """Whether each is a single value that Neo4j can hold."""
    return all(
        abs(value) < _LARGEST if isinstance(value, int) else not isinstance(value, list | dict)
        for value in values
    )


def _plain(properties: Mapping[str, Any]) -> bool:
    """Whether Neo4j takes these as properties: single values, or arrays of one type."""
    arrays = [value if isinstance(value, list) else [value] for value in properties.values()]
    return all(properties) and all(
        _storable(*array) and None not in array and len(set(map(type, array))) < 2
        for array in arrays
    )
