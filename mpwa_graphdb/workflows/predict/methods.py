"""The methods of `predict`, behind one interface, wherever they do their scoring."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import asdict, dataclass, replace
from functools import partial
from inspect import signature
from itertools import chain, islice
from typing import Any

from mpwa_graphdb.aligners.symmetrisation import symmetrise
from mpwa_graphdb.errors import MpwaError, unknown
from mpwa_graphdb.parallel import batches, threads, workers
from mpwa_graphdb.predictors.consensus import Consensus
from mpwa_graphdb.predictors.decoding import add_to_base
from mpwa_graphdb.predictors.nmf import Nmf
from mpwa_graphdb.predictors.nmf_dense import DenseNmf
from mpwa_graphdb.predictors.predictor import Predictor
from mpwa_graphdb.predictors.pretrained import Pretrained
from mpwa_graphdb.predictors.vote import Vote
from mpwa_graphdb.progress import log
from mpwa_graphdb.store import scoring
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.links import make_edges
from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.links import Kind, Links
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.predict.train import find_model, load_model
from mpwa_graphdb.workflows.shared.evidence import Evidence
from mpwa_graphdb.workflows.shared.results import alignments, key

# A context whose value yields the links of batches of verses, in any order.
Batches = AbstractContextManager[Iterator[Links]]


class Method(ABC):
    """One way to turn the evidence around a pair into its links."""

    # Whether it reads the links between two bridges.
    uses_bridge_links = False

    def checked(self, store: Store, pair: Pair) -> Pair:
        """The pair in the order that this method needs. Fails early if it cannot be predicted."""
        return pair

    @abstractmethod
    def predicting(
        self, run: Run, evidence: Evidence, verses: Sequence[str], scheduler: str | None
    ) -> tuple[Run, Batches]:
        """`run` with this method's provenance added, and the predicted links."""


@dataclass(frozen=True)
class OnArrays(Method):
    """Runs a `Predictor` on batches of verses, here or on a cluster."""

    predictor: Predictor

    @property
    def uses_bridge_links(self) -> bool:  # type: ignore[override]
        return self.predictor.uses_bridge_links

    def predicting(
        self, run: Run, evidence: Evidence, verses: Sequence[str], scheduler: str | None
    ) -> tuple[Run, Batches]:
        if isinstance(self.predictor, Nmf) and all(a < 2 for a, _ in evidence.runs):
            log.warning(
                "nmf needs links between bridges, and on a star graph does worse than its input. "
                "Run mpwa-db align --pair %s --topology full, or use --method nmf-dense.",
                evidence.pair,
            )
        run = run.extended(asdict(self.predictor))
        return run, _on_arrays(self.predictor, evidence, verses, run.parameters["base"], scheduler)


@dataclass(frozen=True)
class WithModel(Method):
    """Runs a model that `train` stored: the run `model`, or the pair's latest."""

    model: str | None = None
    coverage: str | None = None

    def checked(self, store: Store, pair: Pair) -> Pair:
        return (
            pair if find_model(store, pair, self.model).editions == pair.names else pair.reversed()
        )

    def predicting(
        self, run: Run, evidence: Evidence, verses: Sequence[str], scheduler: str | None
    ) -> tuple[Run, Batches]:
        model = find_model(evidence.store, evidence.pair, self.model)
        predictor = load_model(evidence.store, model, self.coverage)
        run = run.extended({"model": model.id, "coverage": self.coverage}, [model.id])
        run = replace(run, trained_on=model.trained_on)
        return run, _on_arrays(predictor, evidence, verses, run.parameters["base"], scheduler)


@dataclass(frozen=True)
class InDatabase(Method):
    """Runs a statement of cypher/predict/."""

    name: str
    engine: str = "cypher"

    def __post_init__(self) -> None:
        if self.engine not in scoring.STATEMENTS[self.name]:
            raise unknown(f"engine of {self.name}", self.engine, scoring.STATEMENTS[self.name])

    def checked(self, store: Store, pair: Pair) -> Pair:
        if self.engine == "gds":
            scoring.require_gds(store, "--engine gds")
        return pair

    def predicting(
        self, run: Run, evidence: Evidence, verses: Sequence[str], scheduler: str | None
    ) -> tuple[Run, Batches]:
        if evidence.has_named_bridges and self.engine == "gds":
            raise MpwaError("--engine gds always uses every bridge. Leave out --bridges.")
        make_edges(evidence.store, evidence.runs.values(), verses)
        # Any alignment of a bridge adds to its tokens' degrees, and so to the scores.
        bridges = key(evidence.bridges)
        inputs = [each.id for names, each in alignments(evidence.store).items() if names & bridges]
        return run.extended({"engine": self.engine}, inputs), self._scoring(run, evidence, verses)

    @contextmanager
    def _scoring(
        self, run: Run, evidence: Evidence, verses: Sequence[str]
    ) -> Iterator[Iterator[Links]]:
        statement = scoring.STATEMENTS[self.name][self.engine]
        bridges = run.bridges if evidence.has_named_bridges else None

        def score(batch: Sequence[str]) -> Links:
            cells = scoring.score(evidence.store, statement, evidence.pair, batch, bridges)
            base = symmetrise(evidence.direct(batch), run.parameters["base"])
            return add_to_base(cells, cells.kind == Kind.ADDED, base)

        with threads() as pool:
            yield pool.map(score, batches(verses, evidence.batch_size(250)))


PREDICTORS: dict[str, type[Predictor]] = {
    "pretrained": Pretrained,
    "consensus": Consensus,
    "vote": Vote,
    "nmf": Nmf,
    "nmf-dense": DenseNmf,
}
# What makes each method. Its keyword parameters are the method's options.
METHODS: dict[str, Callable[..., Method | Predictor]] = {
    **PREDICTORS,
    "adad": partial(InDatabase, "adad"),
    "wadad": partial(InDatabase, "wadad"),
    "trained": WithModel,
}


def make_method(name: str, seed: int = 0, **options: Any) -> Method:
    """The method of this name. An option that is None was not given; any other must be its own."""
    if name not in METHODS:
        raise unknown("method", name, METHODS)
    accepted = signature(METHODS[name]).parameters
    options = {option: value for option, value in options.items() if value is not None}
    if surplus := sorted(options.keys() - accepted):
        raise MpwaError(f"--{surplus[0].replace('_', '-')} does not apply to --method {name}.")
    made = METHODS[name](**options, **({"seed": seed} if "seed" in accepted else {}))
    return OnArrays(made) if isinstance(made, Predictor) else made


@contextmanager
def _on_arrays(
    predictor: Predictor,
    evidence: Evidence,
    verses: Sequence[str],
    base: str,
    scheduler: str | None,
) -> Iterator[Iterator[Links]]:
    parts = list(evidence.batches(verses, 20 if predictor.holds_gil else 500))
    with threads(4) as readers, workers(scheduler, predictor.holds_gil) as pool:
        fitting = readers.executor.submit(_fitted, predictor, evidence)
        graphs = readers.map(evidence.graphs, parts)
        # The first batches are read while the sample is.
        graphs = chain(list(islice(graphs, 1)), graphs)
        yield pool.map(partial(_predict_graphs, fitting.result(), base), graphs)


def _fitted(predictor: Predictor, evidence: Evidence) -> Predictor:
    size = predictor.sample_size
    return predictor.fitted(evidence.sample(size)) if size else predictor


def _predict_graphs(predictor: Predictor, base: str, graphs: Graphs) -> Links:
    return predictor.predict(graphs, symmetrise(graphs.links[0, 1], base))
