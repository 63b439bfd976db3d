"""The pretrained encoder that a user has asked for, or that happens to be installed."""

import os
import threading
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property, lru_cache
from importlib.util import find_spec
from pathlib import Path
from statistics import fmean

import numpy as np

from mpwa_graphdb.aligners.eflomal import MAX_LENGTH
from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.predictors.network.similarity import DEPTHS, mutual_votes
from mpwa_graphdb.pretrained import HubModel
from mpwa_graphdb.progress import log
from mpwa_graphdb.text.encoder import Encoder
from mpwa_graphdb.text.punctuation import is_word
from mpwa_graphdb.values.embeddings import Embedding
from mpwa_graphdb.workflows.shared.catalogue import evenly

DEFAULT_MODEL = "sentence-transformers/LaBSE"
# Whether an encoder knows two languages is judged from so many verses.
SAMPLE_VERSES, _FEWEST_VERSES = 32, 8
# The share of the way from chance to a perfect match. In Bibles, LaBSE gets over .4 between two
# languages that it knows, and under .2 with any other.
_LEGIBLE = 0.25
_KEPT_BYTES = 1 << 30

Tokens = tuple[str, ...]


class ChosenEncoder:
    """One command's encoder. Unless it `is_required`, the command can do without it."""

    def __init__(self, model: str, is_required: bool) -> None:
        self.model = str(Path(model).resolve()) if Path(model).is_dir() else model
        self.is_required = is_required
        self._is_recommended = False
        self._kept: dict[Tokens, Embedding] = {}
        self._room, self._lock = _KEPT_BYTES, threading.Lock()

    @cached_property
    def is_available(self) -> bool:
        """Loads the model, and the first time downloads it."""
        if not _is_installed():
            return False
        try:
            _loaded(self.model)
        except MpwaError as error:
            log.warning("Going on without an encoder. %s", error)
            return False
        return True

    def recommend(self, reason: str) -> None:
        """Says once what to install, if that is what is missing."""
        if not (self._is_recommended or _is_installed()):
            log.warning(
                "%s A pretrained encoder does far better in the hundred languages that it knows. "
                "Install it from the mpwa-db folder with: pip install '.[encoder]'",
                reason,
            )
        self._is_recommended = True

    @cached_property
    def parameters(self) -> dict[str, str]:
        """What a run records."""
        return {"encoder": self.model, "encoder_revision": _loaded(self.model).model.revision()}

    def reads(self, verses: Sequence[tuple[Tokens, Tokens]]) -> bool:
        """Whether it matches the words of verses with their translations better than with others.

        A handful of verses cannot show that, and there is nothing else to go by in them.
        """
        short = [both for both in verses if max(map(len, both)) <= MAX_LENGTH]
        if len(short) < _FEWEST_VERSES:
            return True
        sides = zip(*evenly(short, SAMPLE_VERSES), strict=True)
        xs, ys = (list(zip(own, self.embed(own, keep=True), strict=True)) for own in sides)
        half = len(ys) // 2
        found, by_chance = (fmean(map(_matched, xs, own)) for own in (ys, ys[half:] + ys[:half]))
        return found - by_chance >= _LEGIBLE * (1 - by_chance)

    def embed(self, segments: Sequence[Tokens], keep: bool = False) -> list[Embedding]:
        """`keep` those that will be wanted again, as long as there is room."""
        with self._lock:
            new = [tokens for tokens in dict.fromkeys(segments) if tokens not in self._kept]
            made = dict(zip(new, map(_halved, _loaded(self.model).embed(new)), strict=True))
            if keep and self._room > 0:
                self._kept |= made
                self._room -= sum(each.vectors.nbytes for each in made.values())
            return [made.get(tokens) or self._kept[tokens] for tokens in segments]


def choose_encoder(wanted: bool | None, model: str | None) -> ChosenEncoder | None:
    """From `--encoder` and `--encoder-model`. Without either, whatever is at hand."""
    usual = os.environ.get("MPWA_ENCODER") or DEFAULT_MODEL
    if wanted is False and model:
        raise MpwaError("--encoder-model does not go with --no-encoder.")
    if wanted or model:
        name = model or (DEFAULT_MODEL if usual == "none" else usual)
        chosen = ChosenEncoder(name, is_required=True)
        _loaded(chosen.model)  # A refusal should not come after all the aligning.
        return chosen
    return ChosenEncoder(usual, is_required=False) if wanted is None and usual != "none" else None


def _is_installed() -> bool:
    return all(map(find_spec, ("torch", "transformers")))


@lru_cache(maxsize=1)
def _loaded(model: str) -> Encoder:
    """It stays in memory, for a program that aligns one sentence after another."""
    log.info("Loading the encoder %s, which is downloaded once. --no-encoder does without.", model)
    return Encoder(HubModel(model, "encoder"), list(DEPTHS.values()))


def _matched(first: tuple[Tokens, Embedding], second: tuple[Tokens, Embedding]) -> float:
    """The mean of the words' best votes. Punctuation matches in any language."""
    rows, columns = (list(map(is_word, tokens)) for tokens, _ in (first, second))
    votes = mutual_votes(first[1], second[1])[np.ix_(rows, columns)]
    return float(np.append(votes.max(axis=0), votes.max(axis=1)).mean()) if votes.size else 0.0


def _halved(embedding: Embedding) -> Embedding:
    return replace(embedding, vectors=embedding.vectors.astype(np.float16))
