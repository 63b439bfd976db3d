"""Measures what a method's accuracy depends on. Nothing is written to the store."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from mpwa_graphdb.errors import MpwaError, unknown
from mpwa_graphdb.evaluation import analyses, plots
from mpwa_graphdb.evaluation.analyses import Table
from mpwa_graphdb.formats.figures import check_figure, write_figure
from mpwa_graphdb.predictors.network.seen import NETWORK_METHODS, seen_verses
from mpwa_graphdb.predictors.predictor import Predictor
from mpwa_graphdb.progress import log, progress
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import retry_if_swept
from mpwa_graphdb.values.editions import Edition, Outline
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.links import Kind, Links
from mpwa_graphdb.values.runs import DEFAULT_METHOD
from mpwa_graphdb.workflows.align.bridges import ranked
from mpwa_graphdb.workflows.predict.methods import PREDICTORS
from mpwa_graphdb.workflows.shared.aligners import make_aligner
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, evenly
from mpwa_graphdb.workflows.shared.evidence import Evidence
from mpwa_graphdb.workflows.shared.results import read_gold

# More gold than this would add time and memory, and little certainty.
MOST_VERSES = 2500
SMALLEST_TEXT = 250


@dataclass(frozen=True)
class _Study:
    evidence: Evidence
    predictor: Predictor
    gold: Links
    seed: int

    def bridges(self) -> Table:
        best = ranked(self.evidence.catalogue, self.evidence.pair, self.evidence.bridges)
        names = [bridge.name for bridge in best]
        return analyses.by_bridge_count(self._through, names, self.gold, self.seed)

    def text(self) -> Table:
        """Aligns again on ever more verses, each time including those that are scored."""
        everything = self.evidence.pair.verses
        gold = self.gold.select(
            evenly(self.gold.verses, min(SMALLEST_TEXT, len(everything) // 4 + 1))
        )
        scored = set(gold.verses)
        others = [verse for verse in everything if verse not in scored]
        sizes = [len(scored) * 4**step for step in range(12)]
        rows = []
        for size in [*(size for size in sizes if 1.5 * size < len(everything)), len(everything)]:
            verses = [*gold.verses, *evenly(others, size - len(scored))]
            evidence = replace(self.evidence, links=self._realigned(set(verses)))
            graphs = evidence.graphs(gold.verses)
            sample = evidence.graphs(evenly(verses, self.predictor.sample_size or 1))
            predicted = self._predict(graphs, sample)
            rows.append({"verses": size} | analyses.gain(_base(graphs), predicted, gold))
        return rows

    def difficulty(self) -> Table:
        graphs, sample = self._graphs
        return analyses.by_difficulty(_base(graphs), self._predict(graphs, sample), self.gold)

    def helpful(self) -> Table:
        base = _base(self._graphs[0])
        return analyses.by_bridge(self._through, self.evidence.names[2:], base, self.gold)

    @cached_property
    def _graphs(self) -> tuple[Graphs, Graphs]:
        sample = self.evidence.sample(self.predictor.sample_size or 1)
        return self.evidence.graphs(self.gold.verses), sample

    def _through(self, bridges: Sequence[str]) -> Links:
        return self._predict(*(graphs.through(bridges) for graphs in self._graphs))

    def _predict(self, graphs: Graphs, sample: Graphs) -> Links:
        return self.predictor.fitted(sample).predict(graphs, _base(graphs))

    def _realigned(self, verses: Collection[str]) -> dict[tuple[int, int], Links]:
        evidence = self.evidence
        editions = *evidence.pair.editions, *evidence.bridges
        pairs = {(editions[a], editions[b]): (a, b) for a, b in evidence.runs}

        def outline(edition: Edition) -> Outline:
            return evidence.catalogue.outline(edition).within(verses)

        catalogue = replace(evidence.catalogue, outline=outline)
        aligner = make_aligner(seed=self.seed)
        with aligner.aligning(catalogue, list(pairs), evidence.pair.editions) as found:
            return {pairs[pair]: links for pair, links in found}


ANALYSES: dict[str, Callable[[_Study], Table]] = {
    "bridges": _Study.bridges,
    "text": _Study.text,
    "difficulty": _Study.difficulty,
    "helpful": _Study.helpful,
}


@retry_if_swept
def analyse(
    store: Store,
    pair: str,
    names: Sequence[str] = (),
    *,
    gold: str | Path | None = None,
    method: str | None = None,
    bridges: str | Sequence[str] = "all",
    seed: int = 0,
    plot: str | Path | None = None,
) -> dict[str, Table]:
    """Tables of how F1 depends on the bridges, the amount of text and a verse's difficulty.

    Args:
        store: What `connect` returns.
        pair: Two language codes, `fin-heb`, or two edition names, `NAME:NAME`.
        names: Of `bridges`, `text` (which aligns again, and is slow), `difficulty` and `helpful`.
            By default all.
        gold: A file of gold links, instead of the stored ones.
        method: A method's name. By default the most accurate one that needs no gold of yours.
        bridges: `all`, or the editions or languages to go through.
        seed: Makes random choices repeatable, except eflomal's.
        plot: A .svg, .png or .pdf to draw the tables in.

    >>> list(mpwa.analyse(store, "fin-heb", ["difficulty"]))
    ['difficulty']
    """
    for name in names:
        if name not in ANALYSES:
            raise unknown("analysis", name, ANALYSES)
    if (method := method or DEFAULT_METHOD) not in PREDICTORS:
        raise unknown("method to analyse", method, PREDICTORS)
    if plot:
        check_figure(Path(plot))
    catalogue = Catalogue.of(store)
    target = catalogue.pair(pair)
    truth, _ = read_gold(store, target, gold)
    predictor = PREDICTORS[method]()
    evidence = Evidence.of(store, catalogue, target, bridges, predictor.uses_bridge_links)
    if (0, 1) not in evidence.runs:
        raise MpwaError(
            f"{target} is linked only through hubs, so there is no aligner's baseline to compare "
            f"with. Run: mpwa-db align --pair {target} --bridges none"
        )
    truth = evidence.comparable(truth)
    if method in NETWORK_METHODS:
        truth = _unseen(evidence, truth)
    study = _Study(evidence, predictor, truth.select(evenly(truth.verses, MOST_VERSES)), seed)
    tables = {}
    with progress("Analysing", len(names or ANALYSES)) as advance:
        for name in names or ANALYSES:
            tables[name] = ANALYSES[name](study)
            advance(1)
    if plot:
        write_figure(Path(plot), lambda figure: plots.draw(figure, tables))
    return tables


def _unseen(evidence: Evidence, gold: Links) -> Links:
    """Without the verses that the shipped network was trained on."""
    pair = evidence.pair
    texts = (evidence.catalogue.tokens(each, gold.verses, pair) for each in pair.editions)
    seen = seen_verses(gold.verses, *texts)
    if len(seen) == len(gold.verses):
        raise MpwaError("The network was trained on all of this gold. Choose another --method.")
    if seen:
        log.info("Left out %d gold verse(s) that the network was trained on.", len(seen))
    return gold.select([verse for verse in gold.verses if verse not in seen])


def _base(graphs: Graphs) -> Links:
    return graphs.links[0, 1].of_kind(Kind.BOTH)
