"""The methods of `predict`, behind one interface, wherever they do their scoring."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import asdict, dataclass, replace
from functools import partial
from inspect import signature
from itertools import chain, islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.aligners.symmetrisation import symmetrise
from mpwa_graphdb.errors import MpwaError, unknown
from mpwa_graphdb.parallel import batches, threads, workers
from mpwa_graphdb.predictors.consensus import Consensus
from mpwa_graphdb.predictors.decoding import add_to_base, mutual_argmax
from mpwa_graphdb.predictors.network.network import shipped
from mpwa_graphdb.predictors.nmf import Nmf
from mpwa_graphdb.predictors.nmf_dense import DenseNmf
from mpwa_graphdb.predictors.predictor import Predictor
from mpwa_graphdb.predictors.pretrained import Pretrained
from mpwa_graphdb.predictors.trained import Trained
from mpwa_graphdb.predictors.vote import Vote
from mpwa_graphdb.store import scoring
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.links import make_edges
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.links import Kind, Links
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.predict.encoded import with_encoder
from mpwa_graphdb.workflows.predict.train import encoder_of, find_model, load_model
from mpwa_graphdb.workflows.shared.encoders import choose_encoder
from mpwa_graphdb.workflows.shared.evidence import Evidence

# A context whose value yields the links of batches of verses, in any order.
Batches = AbstractContextManager[Iterator[Links]]
ENGINES = (
    "adad has the engines cypher and gds, and nmf has native and surprise. "
    "wadad has only cypher, since the Adamic-Adar of GDS takes no weights."
)


class Method(ABC):
    """One way to turn the evidence around a pair into its links."""

    # Whether it reads the links between two bridges, and whether it is no good without them.
    uses_bridge_links = needs_bridge_links = False

    @abstractmethod
    def parameters(self, pair: Sequence[str]) -> dict[str, Any]:
        """Its options for these two editions, with the defaults filled in."""

    def checked(self, pair: Pair) -> Pair:
        """The pair in the order that this method needs. Fails early if it cannot be predicted."""
        return pair

    def completed(self, evidence: Evidence) -> Evidence:
        """The evidence with the encoder that this method uses for its pair, if any."""
        return evidence

    def with_inputs(self, run: Run, evidence: Evidence) -> Run:
        """`run` with whatever this method reads beside the evidence."""
        return run

    @abstractmethod
    def predicting(
        self, evidence: Evidence, verses: Sequence[str], base: str, scheduler: str | None
    ) -> Batches: ...


class OnArrays(Method):
    """Runs a `Predictor` on batches of verses, here or on a cluster."""

    def __init__(self, predictor: Predictor) -> None:
        self._predictor = predictor
        self.uses_bridge_links = predictor.uses_bridge_links
        self.needs_bridge_links = predictor.needs_bridge_links

    def parameters(self, pair: Sequence[str]) -> dict[str, Any]:
        return asdict(self._predictor)

    @contextmanager
    def predicting(
        self, evidence: Evidence, verses: Sequence[str], base: str, scheduler: str | None
    ) -> Iterator[Iterator[Links]]:
        holds_gil = self._predictor.holds_gil
        parts = list(evidence.batches(verses, 20 if holds_gil else 500))
        with threads(4) as readers, workers(scheduler, holds_gil) as pool:
            fitting = readers.executor.submit(self._fitted, evidence)
            graphs = readers.map(evidence.graphs, parts)
            # The first batches are read while the sample is.
            graphs = chain(list(islice(graphs, 1)), graphs)
            yield pool.map(partial(_predict_graphs, fitting.result(), base), graphs)

    def _fitted(self, evidence: Evidence) -> Predictor:
        size = self._predictor.sample_size
        return self._predictor.fitted(evidence.sample(size)) if size else self._predictor


def _predict_graphs(predictor: Predictor, base: str, graphs: Graphs) -> Links:
    return predictor.predict(graphs, symmetrise(graphs.links[0, 1], base))


class WithNetwork(Method):
    """Runs one of the shipped networks: with an encoder's similarities, or without."""

    def __init__(
        self,
        coverage: str = Pretrained.coverage,
        encoder: bool | None = None,
        encoder_model: str | None = None,
    ) -> None:
        self._predictor, self._wanted = Trained(coverage), encoder
        self._encoder = choose_encoder(encoder, encoder_model)

    def parameters(self, pair: Sequence[str]) -> dict[str, Any]:
        own: dict[str, Any] = {"coverage": self._predictor.coverage}
        if self._encoder and self._encoder.is_required:
            return own | {"encoder_asked": self._encoder.model}
        return own | ({"encoder_asked": False} if self._wanted is False else {})

    def completed(self, evidence: Evidence) -> Evidence:
        return with_encoder(evidence, self._encoder)

    def predicting(
        self, evidence: Evidence, verses: Sequence[str], base: str, scheduler: str | None
    ) -> Batches:
        predictor = replace(self._predictor, network=shipped(encoded=bool(evidence.encoder)))
        return OnArrays(predictor).predicting(evidence, verses, base, scheduler)


@dataclass(frozen=True)
class WithModel(Method):
    """Runs a model that `train` stored: the run `model`, or the pair's latest."""

    store: Store
    model: str | None = None
    coverage: str = Pretrained.coverage
    encoder: bool | None = None
    encoder_model: str | None = None

    def parameters(self, pair: Sequence[str]) -> dict[str, Any]:
        ids = [run.id for run in list_runs(self.store, *pair, kind="model")]
        return {"model": self.model or next(reversed(ids), None), "coverage": self.coverage}

    def checked(self, pair: Pair) -> Pair:
        return pair if self._model(pair.names).editions == pair.names else pair.reversed()

    def completed(self, evidence: Evidence) -> Evidence:
        model = self._model(evidence.pair.names)
        return replace(evidence, encoder=encoder_of(model, self.encoder, self.encoder_model))

    def with_inputs(self, run: Run, evidence: Evidence) -> Run:
        model = self._model(run.editions)
        return replace(run.extended({}, [model.id]), trained_on=model.trained_on)

    def predicting(
        self, evidence: Evidence, verses: Sequence[str], base: str, scheduler: str | None
    ) -> Batches:
        predictor = load_model(self.store, self._model(evidence.pair.names))
        method = OnArrays(replace(predictor, coverage=self.coverage))
        return method.predicting(evidence, verses, base, scheduler)

    def _model(self, pair: Sequence[str]) -> Run:
        return find_model(self.store, pair, self.model)


@dataclass(frozen=True)
class InDatabase(Method):
    """Runs a statement of cypher/predict/."""

    name: str
    store: Store
    engine: str = "cypher"

    def __post_init__(self) -> None:
        if self.engine not in scoring.STATEMENTS[self.name]:
            raise MpwaError(f"--method {self.name} has no engine '{self.engine}'. {ENGINES}")

    def parameters(self, pair: Sequence[str]) -> dict[str, Any]:
        return {"engine": self.engine}

    def checked(self, pair: Pair) -> Pair:
        if self.engine == "gds":
            scoring.require_gds(self.store, "--engine gds")
        return pair

    def with_inputs(self, run: Run, evidence: Evidence) -> Run:
        # Any alignment of a bridge adds to its tokens' degrees, and so to the scores.
        found = (list_runs(self.store, name, kind="alignment") for name in run.bridges)
        return run.extended({}, [each.id for each in chain.from_iterable(found)])

    @contextmanager
    def predicting(
        self, evidence: Evidence, verses: Sequence[str], base: str, scheduler: str | None
    ) -> Iterator[Iterator[Links]]:
        if evidence.has_named_bridges and self.engine == "gds":
            raise MpwaError("--engine gds always uses every bridge. Leave out --bridges.")
        make_edges(self.store, evidence.runs.values(), evidence.stored_verses(verses))
        statement = scoring.STATEMENTS[self.name][self.engine]
        bridges = evidence.names[2:] if evidence.has_named_bridges else None

        def score(batch: Sequence[str]) -> Links:
            cells = scoring.score(self.store, statement, evidence.pair, batch, bridges)
            kept = symmetrise(evidence.direct(batch), base)
            return add_to_base(cells, _mutual_bests(evidence.pair, cells), kept)

        with threads() as pool:
            yield pool.map(score, batches(verses, evidence.batch_size(250)))


def _mutual_bests(pair: Pair, cells: Links) -> NDArray[np.bool_]:
    """The database has marked those of each two segments, and a group has more than two."""
    is_grouped = np.array([verse in pair.groups for verse in cells.verses])[cells.rows]
    marked = np.asarray(cells.kind == Kind.ADDED)
    if is_grouped.any():
        sizes = np.array(list(map(pair.sizes, cells.verses)), np.int32).T
        marked[is_grouped] = mutual_argmax(cells, sizes)[is_grouped]
    return marked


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
    "pretrained": WithNetwork,
    "adad": partial(InDatabase, "adad"),
    "wadad": partial(InDatabase, "wadad"),
    "trained": WithModel,
}


def make_method(name: str, options: Mapping[str, Any], store: Store | None, seed: int) -> Method:
    """The method of this name. An option that is None was not given; any other must be its own."""
    if name not in METHODS:
        raise unknown("method", name, METHODS)
    accepted = signature(METHODS[name]).parameters
    options = {option: value for option, value in options.items() if value is not None}
    if option := min(options.keys() - accepted, default=None):
        hint = f" {ENGINES}" if option == "engine" else ""
        raise MpwaError(f"--{option.replace('_', '-')} does not apply to --method {name}.{hint}")
    if "store" in accepted and store is None:
        raise MpwaError(f"--method {name} needs a store. Load the texts, and use --pair.")
    offered = {"store": store, "seed": seed}
    made = METHODS[name](**options, **{key: offered[key] for key in offered.keys() & accepted})
    return OnArrays(made) if isinstance(made, Predictor) else made
