"""The one road from evidence to a pair's links, and what tells whether a run is what was asked.

A pair, a corpus, a new draft and plain files all call `predict_pair`. They differ only in where
their evidence comes from, and in what they do with the links.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.values.corpora import Corpus
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.runs import DEFAULT_METHOD, Run
from mpwa_graphdb.workflows.predict.methods import Batches, Method, make_method
from mpwa_graphdb.workflows.shared.aligners import SimAlign, check_base
from mpwa_graphdb.workflows.shared.catalogue import in_books
from mpwa_graphdb.workflows.shared.evidence import Evidence


@dataclass(frozen=True)
class Recipe:
    """All that a user chooses of a prediction. `verses` only describes a list of them."""

    name: str
    method: Method
    base: str
    books: str | None
    verses: str | None
    scheduler: str | None
    corpus: Corpus | None = None

    @classmethod
    def of(
        cls,
        store: Store | None,
        method: str | None = None,
        options: Mapping[str, Any] = {},
        *,
        base: str = "intersection",
        books: str | None = None,
        verses: str | Path | Sequence[str] | None = None,
        seed: int = 0,
        scheduler: str | None = None,
    ) -> "Recipe":
        """Check what a user asks for, before any work is done. `options` are the method's own."""
        name = method or DEFAULT_METHOD
        made = make_method(name, options, store, seed)
        check_base(base, SimAlign.name)
        in_books(books)
        return cls(name, made, base, books, _described(verses), scheduler)

    def parameters(self, pair: Sequence[str]) -> dict[str, Any]:
        """What a run of these two editions records."""
        own: dict[str, Any] = {"base": self.base, "books": self.books, "verses": self.verses}
        if self.corpus:
            own |= {"source": self.corpus.source, "hubs": list(self.corpus.hubs)}
        return own | self.method.parameters(pair)

    def made(self, runs: Sequence[Run]) -> Run | None:
        """Among one pair's runs, the one that this recipe made, unless a later one hides it."""
        scopes = (self.books, self.verses), (None, None)
        rivals = [
            run
            for run in runs
            if (run.kind, run.method) == ("prediction", self.name)
            and (run.parameters.get("books"), run.parameters.get("verses")) in scopes
        ]
        if not rivals:
            return None
        latest = rivals[-1]
        wanted = self.parameters(latest.editions)
        # A pair that was predicted again on its own is still part of its corpus.
        recorded = {key: wanted.get(key) for key in ("source", "hubs")} | dict(latest.parameters)
        return latest if wanted.items() <= recorded.items() else None


@dataclass(frozen=True)
class Prediction:
    """The links that `run` is to have in these verses. They are worked out when asked for."""

    run: Run
    recipe: Recipe
    evidence: Evidence
    verses: Sequence[str]

    def batches(self) -> Batches:
        recipe = self.recipe
        return recipe.method.predicting(self.evidence, self.verses, recipe.base, recipe.scheduler)

    def links(self) -> Links:
        """All of them, in the order of the verses."""
        with self.batches() as found:
            return Links.concatenate(found).select(self.verses)


def predict_pair(recipe: Recipe, evidence: Evidence, verses: Sequence[str]) -> Prediction:
    """Predict those of a pair's shared `verses` for which there is any evidence."""
    check_base(recipe.base, next(iter(evidence.runs.values())).method)
    evidence = recipe.method.completed(evidence)
    pair, bridges = evidence.names[:2], evidence.names[2:]
    run = Run("prediction", recipe.name, pair, recipe.parameters(pair), bridges, evidence.inputs)
    run = recipe.method.with_inputs(run.extended(evidence.parameters), evidence)
    return Prediction(run, recipe, evidence, _reached(evidence, verses))


def _reached(evidence: Evidence, verses: Sequence[str]) -> Sequence[str]:
    reached = evidence.reached(verses)
    if len(reached) < len(verses):
        problem = (
            f"No hub has {len(verses) - len(reached):,} verse(s) of {evidence.pair}. To predict "
            f"those too, run: mpwa-db align --pair {evidence.pair} --bridges 5"
        )
        if not reached:
            raise MpwaError(problem)
        log.warning("%s", problem)
    return reached


def _described(verses: str | Path | Sequence[str] | None) -> str | None:
    if isinstance(verses, str | Path):
        return Path(verses).name
    return None if verses is None else f"{len(verses)} listed"
