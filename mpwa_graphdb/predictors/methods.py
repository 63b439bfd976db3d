"""The methods that need only a pair's graphs, by name."""

from mpwa_graphdb.predictors.consensus import Consensus
from mpwa_graphdb.predictors.nmf import Nmf
from mpwa_graphdb.predictors.nmf_dense import DenseNmf
from mpwa_graphdb.predictors.predictor import Predictor
from mpwa_graphdb.predictors.vote import Vote

METHODS: dict[str, type[Predictor]] = {
    "consensus": Consensus,
    "vote": Vote,
    "nmf": Nmf,
    "nmf-dense": DenseNmf,
}
DEFAULT = "consensus"
