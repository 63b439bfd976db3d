"""Turns tokens into vectors with a pretrained multilingual encoder, such as LaBSE."""

import threading
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.pretrained import HubModel, by_length, max_length, padded
from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.values.embeddings import Embedding, Floats

_BATCH_SUBWORDS = 2048


class _Window(NamedTuple):
    """Some of a segment's subwords between the model's markers, and which of them are kept."""

    segment: int
    ids: list[int]
    kept: slice


class Encoder:
    """A model that is cut off after the last layer in use.

    `depths` say which layers those are, as shares of the model's height. Its top layers are poor
    at matching words, since they serve whatever task it was trained on.
    """

    def __init__(self, model: HubModel, depths: Sequence[float]) -> None:
        self.model, config = model, model.load("AutoConfig")
        if config.is_encoder_decoder or not hasattr(config, "num_hidden_layers"):
            raise MpwaError(f"This needs an encoder such as BERT, and '{model.name}' is none.")
        self._layers = [max(1, round(depth * config.num_hidden_layers)) for depth in depths]
        config.num_hidden_layers = max(self._layers)
        self._tokenizer = model.load("AutoTokenizer", add_prefix_space=True)
        if not self._tokenizer.is_fast or self._tokenizer.pad_token is None:
            raise MpwaError(
                f"The tokenizer of '{model.name}' cannot pad, or cannot trace subwords to their "
                "tokens. Choose another model."
            )
        self._network = model.network("AutoModel", config=config)
        self._max_length = max_length(config, self._tokenizer)
        # A tokenizer serves one thread at a time.
        self._lock = threading.Lock()
        self._legible = lru_cache(maxsize=1 << 17)(self._folded_if_unknown)

    def embed(self, segments: Sequence[Sequence[str]]) -> list[Embedding]:
        """Each segment's embedding. One that is too long for the model is read in windows."""
        with self._lock:
            return self._embed(segments) if segments else []

    def _embed(self, segments: Sequence[Sequence[str]]) -> list[Embedding]:
        words = [list(map(self._legible, tokens)) for tokens in segments]
        encoded = self._tokenizer(words, is_split_into_words=True, verbose=False)
        positions = [encoded.word_ids(row) for row in range(len(segments))]
        windows = [
            window
            for row, ids in enumerate(encoded["input_ids"])
            for window in _windows(row, ids, positions[row], self._max_length)
        ]
        parts: list[list[Floats]] = [[] for _ in segments]
        for window, vectors in zip(windows, self._vectors(windows), strict=True):
            parts[window.segment].append(vectors)
        return [
            Embedding(np.hstack(own), _of_subwords(places), len(tokens))
            for own, places, tokens in zip(parts, positions, segments, strict=True)
        ]

    def _vectors(self, windows: Sequence[_Window]) -> list[Floats]:
        ids, found = [window.ids for window in windows], dict[int, Floats]()
        for rows in by_length(ids, self._max_length, _BATCH_SUBWORDS):
            inputs = padded([ids[row] for row in rows], self._tokenizer, self._network)
            states = self._network(**inputs, output_hidden_states=True).hidden_states
            layers = np.stack([states[layer].cpu().numpy() for layer in self._layers], axis=1)
            found |= {row: layers[at][:, windows[row].kept] for at, row in enumerate(rows)}
        return [found[row] for row in range(len(windows))]

    def _folded_if_unknown(self, form: str) -> str:
        """Most models cannot read pointed Hebrew or polytonic Greek, but can without the marks."""
        unknown = self._tokenizer.unk_token in self._tokenizer.tokenize(form)
        return fold(form) if unknown else form


def _of_subwords(positions: Sequence[int | None]) -> NDArray[np.int32]:
    """Markers such as [CLS] belong to no token."""
    return np.array([at for at in positions if at is not None], np.int32)


def _windows(
    segment: int, ids: list[int], positions: Sequence[int | None], limit: int
) -> Iterator[_Window]:
    """Windows overlap, so that each subword is kept from one in which it has context."""
    inside = [at for at, position in enumerate(positions) if position is not None]
    start, end = (inside[0], inside[-1] + 1) if inside else (0, 0)
    before, subwords, after = ids[:start], ids[start:end], ids[end:]
    room = limit - len(before) - len(after)
    context = room // 8 if len(subwords) > room else 0
    step = room - 2 * context
    for first in range(0, max(len(subwords), 1), step):
        seen, last = max(first - context, 0), min(first + step, len(subwords))
        window = [*before, *subwords[seen : last + context], *after]
        yield _Window(segment, window, slice(start + first - seen, start + last - seen))
