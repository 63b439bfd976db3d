"""SimAlign (Jalili Sabet et al., 2020): links between the subwords whose embeddings are closest.

The matchings are the simalign package's. The embeddings are made here, because the package embeds
both sentences anew for every pair, and truncates long ones.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.errors import MpwaError, import_extra
from mpwa_graphdb.pretrained import HubModel, by_length, max_length, padded
from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.values.links import Kind, Link, Links

DEFAULT_MODEL = "google-bert/bert-base-multilingual-cased"
_BATCH_SUBWORDS = 2048


@dataclass(frozen=True, eq=False)
class Embedding:
    """A segment's subwords: the vector of each, and the position of the token it belongs to."""

    vectors: NDArray[np.float32]
    positions: NDArray[np.int32]


class Embedder:
    """A multilingual encoder, cut off after `layer`."""

    def __init__(self, model: str = DEFAULT_MODEL, layer: int = 8) -> None:
        import_extra("simalign", "simalign")  # Fail before the download, not after it.
        pretrained = HubModel(model, "simalign")
        config = pretrained.load("AutoConfig")
        if config.is_encoder_decoder or not hasattr(config, "num_hidden_layers"):
            raise MpwaError(f"SimAlign needs an encoder such as {DEFAULT_MODEL}, not '{model}'.")
        if not 1 <= layer <= config.num_hidden_layers:
            raise MpwaError(f"'{model}' has layers 1 to {config.num_hidden_layers}, not {layer}.")
        config.num_hidden_layers = layer
        self._tokenizer = pretrained.load("AutoTokenizer", add_prefix_space=True)
        if not self._tokenizer.is_fast or self._tokenizer.pad_token is None:
            raise MpwaError(
                f"The tokenizer of '{model}' cannot pad, or cannot trace subwords to their tokens. "
                f"Choose another model, such as {DEFAULT_MODEL}."
            )
        self._network = pretrained.network("AutoModel", config=config)
        self.max_length = max_length(config, self._tokenizer)

    def embed(self, sentences: Sequence[Sequence[str]]) -> list[Embedding | None]:
        """Each sentence's embedding, or None if it has more than `max_length` subwords."""
        if not sentences:
            return []
        words = [list(map(self._legible, sentence)) for sentence in sentences]
        encoded = self._tokenizer(words, is_split_into_words=True, verbose=False)
        ids = encoded["input_ids"]
        embeddings: list[Embedding | None] = [None] * len(ids)
        for rows in by_length(ids, self.max_length, _BATCH_SUBWORDS):
            inputs = padded([ids[row] for row in rows], self._tokenizer, self._network)
            states = self._network(**inputs).last_hidden_state.cpu().numpy()
            for row, vectors in zip(rows, states, strict=True):
                embeddings[row] = _without_markers(vectors, encoded.word_ids(row))
        return embeddings

    def _legible(self, form: str) -> str:
        """Fold a form that the model cannot read, like most pointed Hebrew and polytonic Greek."""
        unknown = self._tokenizer.unk_token in self._tokenizer.tokenize(form)
        return fold(form) if unknown else form


def align(
    verses: Sequence[str], first: Sequence[Embedding | None], second: Sequence[Embedding | None]
) -> Links:
    """Argmax's links as `BOTH`, and those that Itermax adds as `LOOSE`.

    A link weighs (1 + cosine) / 2 of its closest matched subwords. A verse that lacks an embedding
    is listed without links.
    """
    sides = zip(verses, first, second, strict=True)
    return Links.from_dict({verse: _match(x, y) if x and y else [] for verse, x, y in sides})


def _without_markers(vectors: NDArray[np.float32], positions: Sequence[int | None]) -> Embedding:
    """Drop the padding, and the subwords such as [CLS] that belong to no token."""
    kept = [row for row, position in enumerate(positions) if position is not None]
    return Embedding(vectors[kept], np.array([positions[row] for row in kept], np.int32))


def _match(first: Embedding, second: Embedding) -> list[Link]:
    """A link for each matched pair of subwords, best first, since `Links` keeps the earlier."""
    if not (first.positions.size and second.positions.size):
        return []
    matcher = import_extra("simalign", "simalign").SentenceAligner
    similarity = matcher.get_similarity(first.vectors, second.vectors).clip(0, 1)
    forward, reverse = matcher.get_alignment_matrix(similarity)
    kinds = np.where(forward * reverse, Kind.BOTH, Kind.LOOSE)
    links = [
        Link(first.positions[i], second.positions[j], kinds[i, j], similarity[i, j])
        for i, j in np.argwhere(matcher.iter_max(similarity))
    ]
    return sorted(links, key=lambda link: (link.kind != Kind.BOTH, -link.weight))
