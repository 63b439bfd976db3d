"""Thot's port of eflomal, which needs no compiler, and gives the same links for the same seed."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from mpwa_graphdb.aligners.eflomal import Settings, Side, merge, schedule
from mpwa_graphdb.values.links import Links


def align(verses: Sequence[str], first: Side, second: Side, settings: Settings) -> Links:
    """Align on one core. Sentences beyond `verses` only serve as training text."""
    reverse = _one_way(verses, second, first, settings).swapped()
    return merge(_one_way(verses, first, second, settings), reverse)


def _one_way(verses: Sequence[str], first: Side, second: Side, settings: Settings) -> Links:
    """Each token of `second` picks at most one partner."""
    from thot.alignment import EflomalAlignmentModel

    model, passes = EflomalAlignmentModel(), schedule(len(first.offsets) - 1, settings.iterations)
    model.seed, model.num_samplers = settings.seed % 2**32, settings.samplers
    model.deterministic = model.emit_training_alignments = True
    model.set_iterations(*passes)
    for sentences in zip(_sentences(first), _sentences(second), strict=True):
        model.add_sentence_pair(*sentences)
    model.start_training()
    for _ in range(sum(passes)):
        model.train()
    model.end_training()
    # Asking the model to align the same sentences would sample them anew.
    cells = [
        np.argwhere(model.get_training_alignment(row)[1].to_numpy()) for row in range(len(verses))
    ]
    rows = np.repeat(np.arange(len(verses)), list(map(len, cells)))
    return Links.from_arrays(verses, rows, *np.concatenate(cells).T)


def _sentences(side: Side) -> list[list[str]]:
    words = list(map(str, side.ids.tolist()))
    return [words[start:end] for start, end in pairwise(side.offsets.tolist())]
