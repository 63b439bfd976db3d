"""The shipped network, trained further on a project's own gold to learn its conventions."""

import base64
import json
import zlib
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from zipfile import BadZipFile

import numpy as np

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.predictors.network.adapting import Gain, adapted, cross_validated
from mpwa_graphdb.predictors.network.fitting import Labelled
from mpwa_graphdb.predictors.network.network import Network, shipped
from mpwa_graphdb.predictors.network.seen import were_seen
from mpwa_graphdb.predictors.network.statistics import Statistics
from mpwa_graphdb.predictors.pretrained import FittedNetwork, Pretrained
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.links import Links

# Raise this whenever the layers change, and have the older models trained again.
FORMAT = 2


@dataclass(frozen=True)
class Trained(Pretrained):
    """It holds nothing about bridges, so it goes on working when editions are added."""

    network: Network = field(default_factory=shipped)

    def fitted(self, sample: Graphs) -> FittedNetwork:
        return replace(super().fitted(sample), network=self.network)

    def dumps(self) -> str:
        """As JSON. Loading it runs no code."""
        weights = base64.b64encode(self.network.dumps()).decode()
        return json.dumps({"format": FORMAT, "weights": weights})


def holds_trees(text: str) -> bool:
    """Whether a stored model is of format 1: boosted trees, which nothing here can run."""
    return text.startswith('{"format": 1,')


def loads(text: str) -> Trained:
    """The model that `dumps` wrote."""
    try:
        stored = json.loads(text)
        if stored["format"] != FORMAT:
            raise MpwaError("The model is from another version of mpwa-db. Train it again.")
        network = Network.loads(base64.b64decode(stored["weights"]))
        network.check_shapes(shipped())
        return Trained(network=network)
    except (BadZipFile, EOFError, KeyError, TypeError, ValueError, zlib.error) as error:
        raise MpwaError(f"The stored model is damaged ({error}). Train it again.") from error


def train(
    batches: Iterable[tuple[Graphs, Links]], sample: Graphs, seed: int, start: Network
) -> tuple[Trained, Gain | None]:
    """A model from batches of verses with their gold, and its gain if that can be measured.

    Where training would do harm, the model is the network at the `start`.
    """
    statistics = Statistics.of(sample)
    parts, is_new = [], []
    for graphs, links in batches:
        part = Labelled.of(graphs, statistics, links)
        # A verse without links is far more often unfinished than meant.
        finished = np.flatnonzero(part.sure)
        parts.append(part.take(finished))
        is_new.append(~were_seen(*graphs.words)[finished])
    if not any(part.linked.any() for part in parts):
        raise MpwaError(
            "Too little gold to train on: training needs a verse with sure links. "
            "Correct some verses; mpwa-db suggest lists the most useful."
        )
    gold = Labelled.concatenate(parts)
    gain = cross_validated(start, gold, np.concatenate(is_new), seed)
    if gain and gain.after < gain.before:
        return Trained(network=start), gain
    # What is returned is what is stored, which has half the precision.
    return Trained(network=Network.loads(adapted(start, gold, seed).dumps())), gain
