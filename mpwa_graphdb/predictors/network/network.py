"""A graph network over a verse's tokens and candidate cells.

Each token and each cell has a vector. In each round, a token hears from its cells and from the
tokens beside it, and a cell from its two tokens and from the cells beside it. So "will" learns
that "have" has joined "been", which has joined "saved".
"""

import io
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.predictors.network.examples import Examples
from mpwa_graphdb.predictors.network.layers import WIDTH, Index, Matrix, Node, Tape

SHIPPED = Path(__file__).with_name("weights.npz")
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
    """

    weights: Mapping[str, Matrix]
    keys: NDArray[np.uint32]

    @classmethod
    def untrained(cls, found: Examples, random: np.random.Generator) -> "Network":
        shapes = {
            "token": (found.tokens.shape[1], 1),
            "cell": (found.cells.shape[1], 1),
            "sided": (found.sided.shape[2], 2),
            "to cell": (WIDTH, 2),
            "last": (WIDTH, 1),
        }
        for n in range(ROUNDS + 1):
            shapes[f"tokens {n}"] = WIDTH, 3
        for n in range(1, ROUNDS + 1):
            shapes |= {f"cells {n}": (WIDTH, 3), f"to cells {n}": (WIDTH, 2)}
        weights = {
            name: random.normal(0, (3 * inputs * slots) ** -0.5, (inputs, slots * WIDTH))
            for name, (inputs, slots) in shapes.items()
        }
        biased = [name for name in shapes if not name.startswith(("to ", "sided"))]
        weights |= {f"{name} bias": np.zeros((1, WIDTH)) for name in biased}
        weights |= {"out": random.normal(0, 0.1, (WIDTH, 1)), "memory": np.zeros((0, WIDTH))}
        return cls({k: v.astype(np.float32) for k, v in weights.items()}, np.zeros(0, np.uint32))

    def dumps(self) -> bytes:
        """Plain arrays in NumPy's own format, at half precision."""
        file = io.BytesIO()
        arrays: dict[str, Any] = {name: w.astype(np.float16) for name, w in self.weights.items()}
        np.savez_compressed(file, keys=self.keys, **arrays)
        return file.getvalue()

    @classmethod
    def loads(cls, data: bytes) -> "Network":
        """The network that `dumps` wrote. Loading it runs no code."""
        with np.load(io.BytesIO(data), allow_pickle=False) as file:
            weights = {name: file[name].astype(np.float32) for name in file if name != "keys"}
            return cls(weights, file["keys"].astype(np.uint32))

    def check_shapes(self, like: "Network") -> None:
        """The compiled layers trust their sizes, so a stored network must be built as `like`."""
        wanted = {name: w.shape for name, w in like.weights.items()}
        wanted["memory"] = *self.keys.shape, WIDTH
        if self.keys.ndim != 1 or {name: w.shape for name, w in self.weights.items()} != wanted:
            raise ValueError("its weights have the wrong shapes")

    def probabilities(self, found: Examples) -> NDArray[np.float64]:
        """For each cell, the probability that a person would link it."""
        nodes = {name: Node(matrix) for name, matrix in self.weights.items()}
        verses = np.arange(len(found.counts))
        parts = np.split(verses, verses[VERSES_AT_ONCE::VERSES_AT_ONCE])
        odds = [self.log_odds(found.take(part), nodes, Tape()).value[:, 0] for part in parts]
        return sigmoid(np.concatenate(odds))

    def log_odds(self, found: Examples, w: Mapping[str, Node], tape: Tape) -> Node:
        """A column with each cell's log odds, from the weights `w`."""
        wiring = _Wiring(found)

        def layer(name: str, x: Node, index: Index, *more: tuple[Node, Node]) -> Node:
            return tape.messages([(x, w[name]), *more], w[f"{name} bias"], index)

        tokens = layer("token", Node(found.tokens), _alone(len(found.tokens)))
        if len(self.keys):
            tokens = tape.plus_rows(tokens, w["memory"], self._rows(found.spellings))
        tokens = tape.add(tokens, layer("tokens 0", tokens, wiring.tokens))
        sided = Node(found.sided.reshape(-1, found.sided.shape[2])), w["sided"]
        cells = layer("cell", Node(found.cells), wiring.first, sided, (tokens, w["to cell"]))
        if len(self.keys):
            cells = tape.plus_rows(cells, w["memory"], self._rows(pair_keys(found)))
        for n in range(1, ROUNDS + 1):
            heard = tape.add(tokens, tape.largest(cells, wiring.ends, len(found.tokens)))
            tokens = tape.add(tokens, layer(f"tokens {n}", heard, wiring.tokens))
            told = tokens, w[f"to cells {n}"]
            cells = tape.add(cells, layer(f"cells {n}", cells, wiring.cells, told))
        return tape.linear(layer("last", cells, _alone(len(found.cells))), w["out"])

    def _rows(self, keys: NDArray[np.uint32]) -> Index:
        rows = np.minimum(np.searchsorted(self.keys, keys), len(self.keys) - 1)
        return np.where(self.keys[rows] == keys, rows, -1).astype(np.int32)


@cache
def shipped() -> Network:
    """The network that was trained on six projects' gold, as the README beside it says."""
    return Network.loads(SHIPPED.read_bytes())


def sigmoid(log_odds: Matrix) -> NDArray[np.float64]:
    return 0.5 + 0.5 * np.tanh(log_odds.astype(np.float64) / 2)


def pair_keys(found: Examples) -> NDArray[np.uint32]:
    """For each cell, hashes of its two stems, and of each word with the other's start and end."""
    a, b = (found.spellings[rows] for rows in found.token_rows.T)
    return np.asarray(a[:, [1, 0, 0, 2, 3]] * _MIX + b[:, [1, 2, 3, 0, 0]], np.uint32)


class _Wiring:
    """Which rows of each layer's table every token and cell sums. See `Tape.messages`."""

    def __init__(self, found: Examples) -> None:
        self.ends = ends = found.token_rows
        count, lengths = len(ends), found.sizes[found.sizes > 0]
        # A token: itself, the one before it, and the one after it.
        rows = (3 * np.arange(len(found.tokens))[:, None] + [0, -2, 5]).astype(np.int32)
        rows[np.cumsum(lengths) - lengths, 1] = rows[np.cumsum(lengths) - 1, 2] = -1
        self.tokens = rows.reshape(-1, 1, 3)
        # A cell, from each side: three rows about cells, then that side's token and the other's.
        self.first, self.cells = np.empty((2, count, 2, 5), np.int32)
        cell = np.arange(count, dtype=np.int32)
        for side in (0, 1):
            first, later = self.first[:, side], self.cells[:, side]
            first[:, 0], later[:, 0] = cell, 3 * cell
            for slot in (0, 1):
                edition, step = side ^ slot, found.neighbours[:, side, slot]
                first[:, 1 + slot] = count + 4 * cell + 2 * edition + slot
                later[:, 1 + slot] = np.where(step == 0, -1, 3 * (cell + step) + 1 + slot)
                first[:, 3 + slot] = 5 * count + 2 * ends[:, edition] + slot
                later[:, 3 + slot] = 3 * count + 2 * ends[:, edition] + slot


def _alone(count: int) -> Index:
    return np.arange(count, dtype=np.int32).reshape(-1, 1, 1)
