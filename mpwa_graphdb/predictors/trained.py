"""A gradient-boosted reranker, which learns a project's conventions from its gold links."""

import base64
import io
import json
from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple
from zipfile import BadZipFile

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.predictors import patterns
from mpwa_graphdb.predictors.consensus import Consensus, FittedConsensus
from mpwa_graphdb.predictors.features import examples
from mpwa_graphdb.predictors.lexicon import Lexicon, Totals
from mpwa_graphdb.predictors.marking import attached_by_words, labelled
from mpwa_graphdb.predictors.predictor import Predictor
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.links import Kind, Links

# Raise this whenever the features change, since older trees would misread them.
FORMAT = 1
FEWEST_VERSES = 8
# F1 peaks where a link's probability is half the F1 reached.
THRESHOLD = 0.43
# Beyond this many verses, only one in THINNING of the obvious examples is kept.
PLENTY, THINNING = 500, 6


@dataclass(frozen=True, eq=False)
class Trained(Predictor):
    """A cell's score is the probability that gold links it. `trees` is LightGBM's text format."""

    consensus: FittedConsensus
    rates: tuple[Totals, ...]
    trees: str

    def predict(self, graphs: Graphs, base: Links) -> Links:
        found = examples(graphs, self.consensus)
        if not len(found.cells):
            return found.cells
        rates = [table[kind] for table, kind in zip(self.rates, found.patterns.T, strict=True)]
        table = np.column_stack([found.numbers, np.array(rates, np.float32).T])
        odds = self._booster.predict(table, raw_score=True, num_threads=1) + _odds(found.cells)
        cells = replace(found.cells, weight=1 / (1 + np.exp(-odds)))
        links, sides = cells.where(cells.weight > THRESHOLD), self.consensus.sides(graphs)
        attached = attached_by_words(links, graphs, sides, self.consensus.lexicon)
        return labelled(links, base, attached)

    @cached_property
    def _booster(self) -> Any:
        import lightgbm

        return lightgbm.Booster(model_str=self.trees)

    def dumps(self) -> str:
        """As JSON, with the arrays in NumPy's own format. Loading it runs no code."""
        consensus, archive = self.consensus, io.BytesIO()
        tables = [(table.keys, table.sums) for table in (consensus.lexicon.pairs, *self.rates)]
        couples = [consensus.cohesions, consensus.lexicon.frequencies, *tables]
        np.savez_compressed(archive, *(array for couple in couples for array in couple))
        return json.dumps(
            {
                "format": FORMAT,
                "parameters": asdict(consensus.parameters),
                "vocabularies": consensus.vocabularies,
                "arrays": base64.b64encode(archive.getvalue()).decode(),
                "trees": self.trees,
            }
        )

    @classmethod
    def loads(cls, text: str) -> "Trained":
        """The model that `dumps` wrote."""
        try:
            stored = json.loads(text)
            if stored["format"] != FORMAT:
                raise MpwaError("The model is from another version of mpwa-db. Train it again.")
            with np.load(
                io.BytesIO(base64.b64decode(stored["arrays"])), allow_pickle=False
            ) as file:
                arrays = list(file.values())
            cohesions, frequencies, *tables = zip(arrays[::2], arrays[1::2], strict=True)
            pairs, *rates = (Totals(*table) for table in tables)
            parameters, lexicon = Consensus(**stored["parameters"]), Lexicon(pairs, frequencies)
            consensus = FittedConsensus(
                parameters, tuple(stored["vocabularies"]), lexicon, cohesions
            )
            return cls(consensus, tuple(rates), stored["trees"])
        except (BadZipFile, EOFError, KeyError, TypeError, ValueError) as error:
            raise MpwaError(f"The stored model is damaged ({error}). Train it again.") from error


class _Lesson(NamedTuple):
    """Labelled examples. `numbers` and `odds` cover only those whose weight is not 0."""

    verses: NDArray[np.int64]
    linked: NDArray[np.bool_]
    weights: NDArray[np.float32]
    patterns: NDArray[np.uint32]
    numbers: NDArray[np.float32]
    odds: NDArray[np.float64]


def train(batches: Iterable[tuple[Graphs, Links]], sample: Graphs, seed: int = 0) -> Trained:
    """Fit on batches of verses with their gold. Possible links count neither for nor against."""
    consensus = Consensus().fitted(sample)
    lessons = _lessons(batches, consensus, np.random.default_rng(seed))
    lesson = _Lesson(*map(np.concatenate, zip(*lessons, strict=True)))
    kept = lesson.weights > 0
    rates, columns = [], []
    for kind in lesson.patterns.T:
        table, held_out = patterns.learn(kind, lesson.linked, lesson.verses)
        rates.append(table)
        columns.append(held_out[kept])
    trees = _boost(np.column_stack([lesson.numbers, *columns]), lesson, seed)
    return Trained(consensus, tuple(rates), trees)


def _lessons(
    batches: Iterable[tuple[Graphs, Links]], consensus: FittedConsensus, random: np.random.Generator
) -> Iterator[_Lesson]:
    seen = useful = 0
    for graphs, gold in batches:
        found = examples(graphs, consensus)
        cells = found.cells
        linked = np.isin(cells.keys, gold.of_kind(Kind.SURE).keys)
        judged = ~np.isin(cells.keys, gold.of_kind(Kind.POSSIBLE).keys)
        verses = seen + cells.rows
        thinned = (verses >= PLENTY) & np.where(linked, cells.weight > 0.7, cells.weight < 0.03)
        weights = np.where(thinned, THINNING * (random.integers(THINNING, size=len(cells)) == 0), 1)
        kept = judged & (weights > 0)
        yield _Lesson(
            verses[judged],
            linked[judged],
            weights[judged].astype(np.float32),
            found.patterns[judged],
            found.numbers[kept],
            _odds(cells)[kept],
        )
        seen += len(graphs.verses)
        useful += len(np.unique(verses[linked]))
    if useful < FEWEST_VERSES:
        raise MpwaError(
            f"Too little gold to train on: training needs {FEWEST_VERSES} verses with sure links, "
            f"and found {useful}. Correct more verses; mpwa-db suggest lists some."
        )


def _odds(cells: Links) -> NDArray[np.float64]:
    """The trees correct these log odds, so that with little gold they stay close to consensus."""
    return np.asarray(1.5 * np.log((cells.weight + 0.02) / 0.25), np.float64)


def _boost(table: NDArray[np.float32], lesson: _Lesson, seed: int) -> str:
    import lightgbm

    kept, verses = lesson.weights > 0, int(lesson.verses.max()) + 1
    parameters = {
        "objective": "binary",
        "learning_rate": 0.12,
        "num_leaves": int(np.clip(2 * np.sqrt(verses), 6, 63)),
        "min_data_in_leaf": 10,
        "lambda_l2": 10,
        "feature_fraction": 0.4,
        "max_bin": 127,
        "seed": seed % 2**31,
        "deterministic": True,
        "force_row_wise": True,
        "num_threads": 1,
        "verbose": -1,
    }
    data = lightgbm.Dataset(
        table, lesson.linked[kept], weight=lesson.weights[kept], init_score=lesson.odds
    )
    rounds = int(min(30 * np.log(verses), 250))
    return str(lightgbm.train(parameters, data, rounds).model_to_string())
