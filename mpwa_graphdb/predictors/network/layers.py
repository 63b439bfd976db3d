"""The network's few operations, each with its gradient.

A library would bring hundreds of megabytes and seconds of importing, for 25,000 weights.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.compiled import kernel

Matrix = NDArray[np.float32]
Index = NDArray[np.int32]

# The length of every token's and cell's vector.
WIDTH = 32
# Rows are multiplied in blocks of one size, so that a row's rounding does not depend on how many
# there are. The blocks are small enough for BLAS to start no threads.
BLOCK = 32


@dataclass(eq=False)
class Node:
    """A matrix. `gradient` is None where nobody needs it."""

    value: Matrix
    gradient: Matrix | None = None


@dataclass
class Tape:
    """Computes, and if `learning`, remembers how to pass gradients back."""

    learning: bool = False
    _steps: list[tuple[Node, Callable[[Matrix], None]]] = field(default_factory=list)

    def backward(self, result: Node, gradient: Matrix) -> None:
        """Add to the gradient of everything that `result` came from."""
        result.gradient = gradient
        for node, step in reversed(self._steps):
            assert node.gradient is not None
            step(node.gradient)

    def linear(self, x: Node, weights: Node) -> Node:
        value = np.empty((len(x.value), weights.value.shape[1]), np.float32)
        _multiply(x.value, weights.value, value)
        return self._node(value, lambda gradient: _multiply_back(x, weights, gradient))

    def add(self, a: Node, b: Node) -> Node:
        def back(gradient: Matrix) -> None:
            for node in (a, b):
                if node.gradient is not None:
                    node.gradient += gradient

        return self._node(a.value + b.value, back)

    def messages(self, parts: Sequence[tuple[Node, Node]], bias: Node, index: Index) -> Node:
        """result[n] = Σ_s relu(bias + Σ_k table[index[n, s, k]]), where -1 adds nothing.

        The table is each part's input times its weights, cut into rows of WIDTH. There are
        one, three or five k.
        """
        shapes = [(len(x.value), weights.value.shape[1]) for x, weights in parts]
        ends = [0, *accumulate(rows * columns // WIDTH for rows, columns in shapes)]

        def pieces(table: Matrix) -> list[Matrix]:
            spans = zip(pairwise(ends), shapes, strict=True)
            return [table[start:end].reshape(shape) for (start, end), shape in spans]

        table = np.empty((ends[-1] + 1, WIDTH), np.float32)
        table[-1] = 0
        for (x, weights), piece in zip(parts, pieces(table), strict=True):
            _multiply(x.value, weights.value, piece)
        value = _gather(table, bias.value[0], index)

        def back(gradient: Matrix) -> None:
            assert bias.gradient is not None
            spread = _scatter(table, bias.value[0], index, gradient)
            bias.gradient += spread[-1]
            for (x, weights), piece in zip(parts, pieces(spread), strict=True):
                _multiply_back(x, weights, piece)

        return self._node(value, back)

    def largest(self, x: Node, groups: Index, count: int) -> Node:
        """For each of `count` groups, the maximum of 0 and its rows. Row n is in `groups[n]`."""
        value = _largest(x.value, groups, count)

        def back(gradient: Matrix) -> None:
            assert x.gradient is not None
            _largest_back(x.value, groups, value, gradient, x.gradient)

        return self._node(value, back)

    def plus_rows(self, x: Node, table: Node, index: Index) -> Node:
        """result[n] = x[n] + Σ_k table[index[n, k]], where -1 adds nothing."""
        value = x.value.copy()
        rows, slots = np.nonzero(index >= 0)
        chosen = index[rows, slots].astype(np.int64)
        _add_rows(table.value, chosen, value, rows)

        def back(gradient: Matrix) -> None:
            assert x.gradient is not None and table.gradient is not None
            x.gradient += gradient
            _add_rows(gradient, rows, table.gradient, chosen)

        return self._node(value, back)

    def _node(self, value: Matrix, back: Callable[[Matrix], None]) -> Node:
        if not self.learning:
            return Node(value)
        node = Node(value, np.zeros_like(value))
        self._steps.append((node, back))
        return node


def _multiply(x: Matrix, weights: Matrix, out: Matrix) -> None:
    inputs, outputs = weights.shape
    whole = len(x) - len(x) % BLOCK
    blocks = x[:whole].reshape(-1, BLOCK, inputs)
    np.matmul(blocks, weights, out=out[:whole].reshape(-1, BLOCK, outputs))
    last = np.zeros((BLOCK, inputs), np.float32)
    last[: len(x) - whole] = x[whole:]
    out[whole:] = (last @ weights)[: len(x) - whole]


def _multiply_back(x: Node, weights: Node, gradient: Matrix) -> None:
    if weights.gradient is not None:
        weights.gradient += x.value.T @ gradient
    if x.gradient is not None:
        x.gradient += gradient @ weights.value.T


@kernel
def _rows(index: Index, n: int, s: int) -> tuple[Any, ...]:
    """Always five rows, since one loop over them all is several times as fast as one for each."""
    k = index.shape[2]
    b, c = (index[n, s, 1], index[n, s, 2]) if k > 1 else (np.int32(-1), np.int32(-1))
    d, e = (index[n, s, 3], index[n, s, 4]) if k > 3 else (np.int32(-1), np.int32(-1))
    return index[n, s, 0], b, c, d, e


@kernel
def _gather(table: Matrix, bias: Matrix, index: Index) -> Matrix:
    out, zero = np.zeros((len(index), len(bias)), np.float32), np.float32(0)
    for n in range(len(index)):
        for s in range(index.shape[1]):
            a, b, c, d, e = _rows(index, n, s)
            for w in range(len(bias)):
                x = bias[w] + table[a, w] + table[b, w] + table[c, w] + table[d, w] + table[e, w]
                out[n, w] += x if x > zero else zero
    return out


@kernel
def _scatter(table: Matrix, bias: Matrix, index: Index, gradient: Matrix) -> Matrix:
    """The gradient of `_gather` for each row of the table, with the bias's in the last."""
    out, passed, zero = np.zeros_like(table), np.zeros_like(bias), np.float32(0)
    for n in range(len(index)):
        for s in range(index.shape[1]):
            a, b, c, d, e = _rows(index, n, s)
            for w in range(len(bias)):
                x = bias[w] + table[a, w] + table[b, w] + table[c, w] + table[d, w] + table[e, w]
                passed[w] = gradient[n, w] * np.float32(x > zero)
            for w in range(len(bias)):
                out[-1, w] += passed[w]
            for k in range(index.shape[2]):
                row = index[n, s, k]
                if row >= 0:
                    for w in range(len(bias)):
                        out[row, w] += passed[w]
    return out


@kernel
def _largest(x: Matrix, groups: Index, count: int) -> Matrix:
    out = np.zeros((count, WIDTH), np.float32)
    for n in range(len(x)):
        for k in range(groups.shape[1]):
            group = groups[n, k]
            for w in range(x.shape[1]):
                out[group, w] = max(out[group, w], x[n, w])
    return out


@kernel
def _largest_back(x: Matrix, groups: Index, most: Matrix, gradient: Matrix, out: Matrix) -> None:
    for n in range(len(x)):
        for k in range(groups.shape[1]):
            group = groups[n, k]
            for w in range(x.shape[1]):
                out[n, w] += gradient[group, w] * np.float32(x[n, w] == most[group, w])


@kernel
def _add_rows(
    source: Matrix, taken: NDArray[np.int64], target: Matrix, places: NDArray[np.int64]
) -> None:
    for n in range(len(taken)):
        for w in range(source.shape[1]):
            target[places[n], w] += source[taken[n], w]
