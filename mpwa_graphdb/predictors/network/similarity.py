"""Compares the tokens of a pair's verses by their vectors from a pretrained encoder.

Each subword spreads one vote over the subwords of the other side, by a softmax of their cosines.
Two tokens are a likely link if their subwords vote for each other.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from mpwa_graphdb.values.embeddings import Embedding, Floats, Similarities, unit

# The layers that are compared, as shares of the encoder's height.
DEPTHS = {"middle": 1 / 2, "upper": 2 / 3}
# How many of a verse's bridges are read too. A second gains next to nothing.
BRIDGES = 1
_SHARPNESS = 15


class _Segment(NamedTuple):
    """Vectors of length 1 by layer, and a row for each token with a 1 for each of its subwords."""

    subwords: Floats
    tokens: Floats
    members: Floats

    @classmethod
    def of(cls, embedding: Embedding) -> "_Segment":
        vectors = embedding.vectors.astype(np.float32)
        # What all of a segment's vectors share is its language and topic. Dividing by a little
        # too much leaves something of a word that stands alone.
        centred = vectors - vectors.sum(axis=1, keepdims=True) / (vectors.shape[1] + 1)
        members = (np.arange(embedding.tokens)[:, None] == embedding.positions).astype(np.float32)
        return cls(unit(centred), unit(members @ centred), members)

    @property
    def shares(self) -> Floats:
        """The share that each subword has of its token."""
        return np.asarray(self.members / np.maximum(self.members.sum(axis=1, keepdims=True), 1))


class _Votes(NamedTuple):
    """Matrices with a row for each token of one segment, and a column for each of the other.

    `forward` has, by layer, the share of a row's votes that a column gets, and `reverse` the
    opposite. `mutual` says from 0 to 1 how much any subwords of the two vote for each other.
    """

    forward: Floats
    reverse: Floats
    mutual: Floats

    @classmethod
    def of(cls, first: _Segment, second: _Segment) -> "_Votes":
        odds = np.exp(_SHARPNESS * first.subwords @ second.subwords.mT)
        forward, reverse = (odds / odds.sum(axis=axis, keepdims=True) for axis in (2, 1))
        both = np.sqrt(forward * reverse).mean(axis=0)
        return cls(
            first.shares @ forward @ second.members.T,
            first.members @ reverse @ second.shares.T,
            np.minimum(np.sqrt(first.members @ both**2 @ second.members.T), 1),
        )


def similarities(verses: Iterable[Sequence[Embedding]]) -> Similarities:
    """From each verse's embeddings: those of the pair, and then those of any bridges."""
    found = [_compared(*map(_Segment.of, embeddings)) for embeddings in verses]
    sided, tokens = (
        [_joined([getattr(verse, table)[side] for verse in found]) for side in (0, 1)]
        for table in ("sided", "tokens")
    )
    return Similarities(_joined([verse.cells for verse in found]), sided, tokens)


def mutual_votes(first: Embedding, second: Embedding) -> Floats:
    """For each two tokens, from 0 to 1, how much they vote for each other."""
    return _Votes.of(_Segment.of(first), _Segment.of(second)).mutual


def _compared(first: _Segment, second: _Segment, *bridges: _Segment) -> Similarities:
    cosines = first.tokens @ second.tokens.mT
    forward, reverse, mutual = _Votes.of(first, second)
    paths = [_Votes.of(first, each).mutual @ _Votes.of(each, second).mutual for each in bridges]
    bridged = np.minimum(np.mean(paths, axis=0), 1) if paths else np.zeros_like(mutual)
    sided = [
        _by_layer("vote", votes)
        | _by_layer("behind_best", 2 * (cosines.max(axis=axis, keepdims=True) - cosines))
        for votes, axis in ((forward, 2), (reverse, 1))
    ]
    tokens = [
        _token_columns(first, cosines[-1], mutual, reverse[-1]),
        _token_columns(second, cosines[-1].T, mutual.T, forward[-1].T),
    ]
    cells = {"mutual": mutual, "bridged": bridged, **_by_layer("cosine", cosines)}
    return Similarities(cells, sided, tokens)


def _token_columns(
    own: _Segment, cosines: Floats, mutual: Floats, votes: Floats
) -> dict[str, Floats]:
    """The matrices have a row for each of these tokens."""
    subwords = own.members.sum(axis=1)
    alike = (own.tokens[:, :-1] * own.tokens[:, 1:]).sum(axis=2)
    columns = {
        "log_subwords": np.log1p(subwords),
        "best_cosine": cosines.max(axis=1),
        "best_mutual": mutual.max(axis=1),
        "votes_received": np.log1p(votes.sum(axis=1)),
        "verse_cosine": np.full(len(subwords), cosines.max(axis=1).mean()),
        "verse_mutual": np.full(len(subwords), mutual.max(axis=1).mean()),
    }
    for layer, row in zip(DEPTHS, alike, strict=True):
        columns[f"{layer}_cosine_before"] = np.append(0, row)
        columns[f"{layer}_cosine_after"] = np.append(row, 0)
    return columns


def _by_layer(name: str, matrices: Floats) -> dict[str, Floats]:
    return {f"{layer}_{name}": matrix for layer, matrix in zip(DEPTHS, matrices, strict=True)}


def _joined(verses: Sequence[Mapping[str, Floats]]) -> dict[str, Floats]:
    return {
        name: np.concatenate([verse[name].ravel() for verse in verses], dtype=np.float32)
        for name in verses[0]
    }
