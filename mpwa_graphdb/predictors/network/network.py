"""A graph network over a verse's tokens and candidate cells.

Each token and each cell has a vector. In each round, a token hears from its cells and from the
tokens beside it, and a cell from its two tokens and from the cells beside it. So "will" learns
that "have" has joined "been", which has joined "saved".
"""

import io
import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.predictors.network import wiring
from mpwa_graphdb.predictors.network.examples import Examples, Names
from mpwa_graphdb.predictors.network.layers import WIDTH, Index, Matrix, Node, Tape
from mpwa_graphdb.predictors.network.spelling import END, START, STEM, WORD

SHIPPED = Path(__file__).with_name("weights.npz")
# The network that also hears an encoder.
SHIPPED_ENCODED = Path(__file__).with_name("encoded.npz")
# The columns of the models in stores of format 2, which were kept without their names.
_FIRST_NAMES = Path(__file__).with_name("first_names.json")
ROUNDS = 2
# F1 peaks where a link's probability is about half the F1 reached.
THRESHOLD = 0.38
# So many verses' vectors fit in the processor's cache.
VERSES_AT_ONCE = 24
_MIX = np.uint32(0x9E3779B1)


@dataclass(frozen=True, eq=False)
class Network:
    """`weights["memory"]` has a vector for each of the ascending `keys`: hashes of the words and
    pairs of words that `train` has seen. The shipped network has none.

    The weights "token", "cell" and "sided" have a row for each of that table's `names`.
    """

    weights: Mapping[str, Matrix]
    keys: NDArray[np.uint32]
    names: Names

    @classmethod
    def untrained(cls, found: Examples, random: np.random.Generator) -> "Network":
        in_a_row, by_side = len(wiring.IN_A_ROW), len(wiring.BY_SIDE)
        # Each layer's inputs, and the roles in which they are heard.
        shapes = {
            "token": (len(found.names.token), 1),
            "cell": (len(found.names.cell), 1),
            "sided": (len(found.names.sided), by_side),
            "to cell": (WIDTH, by_side),
            "last": (WIDTH, 1),
        }
        for n in range(ROUNDS + 1):
            shapes[f"tokens {n}"] = WIDTH, in_a_row
        for n in range(1, ROUNDS + 1):
            shapes |= {f"cells {n}": (WIDTH, in_a_row), f"to cells {n}": (WIDTH, by_side)}
        weights = {
            name: random.normal(0, (3 * inputs * roles) ** -0.5, (inputs, roles * WIDTH))
            for name, (inputs, roles) in shapes.items()
        }
        biased = [name for name in shapes if not name.startswith(("to ", "sided"))]
        weights |= {f"{name} bias": np.zeros((1, WIDTH)) for name in biased}
        weights |= {"out": random.normal(0, 0.1, (WIDTH, 1)), "memory": np.zeros((0, WIDTH))}
        single = {name: matrix.astype(np.float32) for name, matrix in weights.items()}
        return cls(single, np.zeros(0, np.uint32), found.names)

    def dumps(self) -> bytes:
        """Plain arrays in NumPy's own format, with the weights at half precision."""
        file = io.BytesIO()
        arrays: dict[str, Any] = {name: w.astype(np.float16) for name, w in self.weights.items()}
        names = json.dumps(self.names._asdict())
        np.savez_compressed(file, keys=self.keys, names=names, **arrays)
        return file.getvalue()

    @classmethod
    def loads(cls, data: bytes) -> "Network":
        """The network that `dumps` wrote. Loading it runs no code."""
        with np.load(io.BytesIO(data), allow_pickle=False) as file:
            arrays = dict(file)
        keys, written = arrays.pop("keys").astype(np.uint32), arrays.pop("names", None)
        names = json.loads(_FIRST_NAMES.read_bytes() if written is None else str(written))
        weights = {name: array.astype(np.float32) for name, array in arrays.items()}
        return cls(weights, keys, Names(*(tuple(names[table]) for table in Names._fields)))

    def check_shapes(self, like: "Network") -> None:
        """The compiled layers trust their sizes, so a stored network must be built as `like`."""
        wanted = {name: w.shape for name, w in like.weights.items()}
        wanted |= {name: (len(own), wanted[name][1]) for name, own in self.names._asdict().items()}
        wanted["memory"] = *self.keys.shape, WIDTH
        if self.keys.ndim != 1 or {name: w.shape for name, w in self.weights.items()} != wanted:
            raise ValueError("its weights have the wrong shapes")

    def reading(self, names: Names) -> "Network":
        """The same network for these columns. One that it has never seen gets no weight."""
        weights = dict(self.weights)
        for table, own, given in zip(Names._fields, self.names, names, strict=True):
            if gone := sorted(set(own).difference(given)):
                raise MpwaError(
                    f"The model needs the feature '{gone[0]}', which this version of mpwa-db "
                    "lacks. Train it again."
                )
            rows, nothing = dict(zip(own, weights[table], strict=True)), 0 * weights[table][0]
            weights[table] = np.array([rows.get(name, nothing) for name in given])
        return Network(weights, self.keys, names)

    def probabilities(self, found: Examples) -> NDArray[np.float64]:
        """For each cell, the probability that a person would link it."""
        nodes = {name: Node(matrix) for name, matrix in self.reading(found.names).weights.items()}
        verses = np.arange(len(found.counts))
        parts = np.split(verses, verses[VERSES_AT_ONCE::VERSES_AT_ONCE])
        odds = [self.log_odds(found.take(part), nodes, Tape()).value[:, 0] for part in parts]
        return sigmoid(np.concatenate(odds))

    def log_odds(self, found: Examples, w: Mapping[str, Node], tape: Tape) -> Node:
        """A column with each cell's log odds, from weights `w` that are `reading` its columns."""
        among_tokens, among_cells = wiring.among_tokens(found), wiring.among_cells(found)
        ends = found.token_rows

        def layer(name: str, x: Node, index: Index, *more: tuple[Node, Node]) -> Node:
            return tape.messages([(x, w[name]), *more], w[f"{name} bias"], index)

        tokens = layer("token", Node(found.tokens), wiring.alone(len(found.tokens)))
        if len(self.keys):
            tokens = tape.plus_rows(tokens, w["memory"], self._rows(found.spellings))
        tokens = tape.add(tokens, layer("tokens 0", tokens, among_tokens))
        sided = Node(found.sided.reshape(-1, found.sided.shape[2])), w["sided"]
        told = tokens, w["to cell"]
        cells = layer("cell", Node(found.cells), wiring.into_cells(found), sided, told)
        if len(self.keys):
            cells = tape.plus_rows(cells, w["memory"], self._rows(pair_keys(found)))
        for n in range(1, ROUNDS + 1):
            heard = tape.add(tokens, tape.largest(cells, ends, len(found.tokens)))
            tokens = tape.add(tokens, layer(f"tokens {n}", heard, among_tokens))
            told = tokens, w[f"to cells {n}"]
            cells = tape.add(cells, layer(f"cells {n}", cells, among_cells, told))
        return tape.linear(layer("last", cells, wiring.alone(len(found.cells))), w["out"])

    def _rows(self, keys: NDArray[np.uint32]) -> Index:
        rows = np.minimum(np.searchsorted(self.keys, keys), len(self.keys) - 1)
        return np.where(self.keys[rows] == keys, rows, -1).astype(np.int32)


@cache
def shipped(encoded: bool = False) -> Network:
    """A network that was trained on the gold that the README beside it names."""
    return Network.loads((SHIPPED_ENCODED if encoded else SHIPPED).read_bytes())


def sigmoid(log_odds: Matrix) -> NDArray[np.float64]:
    return 0.5 + 0.5 * np.tanh(log_odds.astype(np.float64) / 2)


def pair_keys(found: Examples) -> NDArray[np.uint32]:
    """For each cell, hashes of its two stems, and of each word with the other's start and end."""
    first, second = (found.spellings[rows] for rows in found.token_rows.T)
    ours, theirs = [STEM, WORD, WORD, START, END], [STEM, START, END, WORD, WORD]
    return np.asarray(first[:, ours] * _MIX + second[:, theirs], np.uint32)
