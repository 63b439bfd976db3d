"""Runs the engine of `typology` on editions, and keeps what it finds in the graph."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from importlib.metadata import version
from typing import Any, TypeVar

from mpwa_graphdb.garbage import rarely_collected
from mpwa_graphdb.parallel import threads
from mpwa_graphdb.progress import progress
from mpwa_graphdb.store.connection import Store, Transaction
from mpwa_graphdb.store.derived.languages import read_features, write_features
from mpwa_graphdb.store.isolation import Busy, is_being_written, whole_version, writing
from mpwa_graphdb.text.references import reference
from mpwa_graphdb.typology.catalogue import FEATURES, describe
from mpwa_graphdb.typology.findings import Verdict
from mpwa_graphdb.typology.source import Source
from mpwa_graphdb.typology.translation import Translation
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.values.groups import by_segments
from mpwa_graphdb.values.texts import Annotation
from mpwa_graphdb.workflows.explore.query_reach import Reach
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from mpwa_graphdb.workflows.shared.results import PairRuns, joined
from mpwa_graphdb.workflows.shared.words import read_lexemes, read_wording

T = TypeVar("T")
Row = dict[str, Any]
# By edition and by the id of a feature, what was found.
Described = dict[Edition, dict[str, Row]]

EXAMPLES = 3
_COLUMNS = (
    *("value", "meaning", "evidence", "share", "count", "low", "high"),
    *("markers", "marker_kinds", "examples", "verses", "positions", "counted"),
)


@dataclass(frozen=True)
class Describer:
    """Looks at editions through the links of `reach`, which lead from `origin`."""

    store: Store
    catalogue: Catalogue
    origin: Edition
    reach: Reach

    @cached_property
    def source(self) -> Source:
        store, origin = self.store, self.origin
        if origin.annotated:
            with rarely_collected():
                rows = store.read("typology/source", edition=origin.name)
                return Source.of({r["verse"]: [Annotation(*t) for t in r["tokens"]] for r in rows})
        verses = sorted(self.catalogue.outline(origin).shared)
        words = zip(verses, read_wording(store, origin).forms_in(verses), strict=True)
        return Source.of({verse: list(map(Annotation, own)) for verse, own in words})

    def each(
        self, editions: Sequence[Edition], work: Callable[[Translation], T]
    ) -> Iterator[tuple[Edition, T]]:
        """What `work` makes of each edition, in any order."""
        if editions:
            _ = self.source  # read here once, and not by each thread
        with progress("Describing languages", len(editions)) as advance, threads(2) as pool:
            for found in pool.map(lambda edition: (edition, work(self._read(edition))), editions):
                advance(1)
                yield found

    def features(self, editions: Sequence[Edition], ids: Sequence[str]) -> Described:
        """At least the features `ids`. Those that the graph has are not looked for again."""
        found = self._stored(editions, ids) if self.reach.links == "best" else {}
        lacking = [edition for edition in editions if edition not in found]
        for edition, findings in self.each(lacking, lambda text: describe(self.source, text, ids)):
            found[edition] = {id: self._row(id, finding) for id, finding in findings.items()}
        return found

    def keep(self, described: Described, ids: Sequence[str], seen: object) -> None:
        """Give each language the features of its default edition, unless the graph has changed.

        `seen` is its `whole_version` from before they were looked for.
        """
        defaults = list(filter(self._speaks_for_its_language, described))
        stored = self._stored(defaults, ids)
        lacking = [edition for edition in defaults if edition not in stored]

        def work(tx: Transaction) -> None:
            for edition in lacking:
                rows = [self._stored_form(edition, id, described[edition][id]) for id in ids]
                write_features(tx, edition, rows)

        # An answer does not wait for another command. It is only slower next time.
        if lacking and self.reach.links == "best" and not is_being_written(self.store):
            with suppress(Busy), writing(self.store, patience=30):
                if whole_version(self.store) == seen:
                    self.store.transact(work)

    def _speaks_for_its_language(self, edition: Edition) -> bool:
        """Whether it is the default among the language's editions that the links reach."""
        own = self.catalogue.of_language(edition.language)
        return edition == next(each for each in own if each.name in self.reach.reached)

    def _read(self, edition: Edition) -> Translation:
        store, source = self.store, self.source
        pair = self.catalogue.pair_of(self.origin, edition)
        parts = PairRuns.among(self.reach.runs, pair).parts(store, self.reach.links, pair.verses)
        links = joined(parts, pair.verses).core()
        texts = map(" ".join, self.catalogue.tokens(edition, links.verses, pair))
        linked = dict(zip(links.verses, texts, strict=True))
        # Each of the source's verses in a group has all of the group's translation.
        links = by_segments(pair, links)
        linked = {verse: linked[pair.containing(verse)] for verse in links.verses}
        return Translation.of(source, linked, links, read_lexemes(store, edition))

    def _row(self, id: str, finding: Verdict) -> Row:
        verses, positions = self._examples(finding)
        low, high = finding.interval
        return {
            "value": finding.value and FEATURES[id].written(finding.value),
            "meaning": finding.value,
            "evidence": finding.evidence,
            "share": finding.share,
            "count": finding.count,
            "low": low,
            "high": high,
            "markers": [form for form, _ in finding.markers],
            "marker_kinds": [kind for _, kind in finding.markers],
            "examples": [reference(verse, self.origin.references) for verse in verses],
            "verses": verses,
            "positions": positions,
            "counted": finding.sentence,
        }

    def _examples(self, finding: Verdict) -> tuple[list[str], list[int]]:
        """The verses of the best examples, and where in each the best stands."""
        source, found = self.source, dict[str, int]()
        rows = source.verse_of(finding.examples)
        positions = finding.examples - source.offsets[rows]
        for row, position in zip(rows.tolist(), positions.tolist(), strict=True):
            found.setdefault(source.verses[row], position)
        return list(found)[:EXAMPLES], list(found.values())[:EXAMPLES]

    def _stored(self, editions: Sequence[Edition], ids: Sequence[str]) -> Described:
        """Those of the editions for which the graph has all these features."""
        stored = read_features(self.store, self.origin.name, version("mpwa-db"))
        return {
            edition: {id: _as_found(edge) for id, edge in stored[edition.name].items()}
            for edition in editions
            if stored.get(edition.name, {}).keys() >= set(ids)
        }

    def _stored_form(self, edition: Edition, id: str, row: Row) -> Row:
        made = {"edition": edition.name, "source": self.origin.name, "version": version("mpwa-db")}
        return {"id": id, "name": FEATURES[id].name, "properties": row | made}


def _as_found(edge: Mapping[str, Any]) -> Row:
    return {name: edge.get(name) for name in _COLUMNS}
