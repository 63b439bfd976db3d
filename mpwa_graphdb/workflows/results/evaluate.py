"""Scores stored results against gold."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from mpwa_graphdb.errors import InputError, MpwaError
from mpwa_graphdb.evaluation.metrics import Score, score
from mpwa_graphdb.formats.links import read_links
from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import retry_if_swept
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, choose_verses
from mpwa_graphdb.workflows.shared.results import PairRuns, Result, read_gold


@dataclass(frozen=True)
class Evaluation:
    """The score of a run or a baseline, without the `left_out` gold verses it was trained on."""

    run: str
    method: str
    pair: str
    score: Score
    left_out: int = 0
    stale: bool = False

    def __str__(self) -> str:
        return f"{self.run} ({self.method}): {self.score}"


@retry_if_swept
def evaluate(
    store: Store,
    pair: str,
    *,
    gold: str | Path | None = None,
    run: str | None = None,
    books: str | None = None,
    verses: str | Path | Sequence[str] | None = None,
) -> list[Evaluation]:
    """Score one `run`, or the bilingual baselines and every prediction, in that order.

    Without a `gold` file the stored gold is used. Each result is scored on the gold verses that
    it covers and was not trained on.
    """
    target = Catalogue.of(store).pair(pair)
    runs = PairRuns.of(store, target)
    results = [runs.result(run)] if run else runs.results() or [runs.result()]
    truth, _ = read_gold(store, target, gold)
    chosen = set(choose_verses(target, books, verses))
    wanted = [verse for verse in truth.verses if verse in chosen]
    evaluations = []
    for result in results:
        seen = set(result.run.trained_on).intersection(wanted)
        links = result.read(store, target, [verse for verse in wanted if verse not in seen])
        if seen:
            log.info(
                "%s: left out %d gold verse(s) that it was trained on.", result.name, len(seen)
            )
        if lacking := len(wanted) - len(seen) - len(links.verses):
            log.info("%s: left out %d gold verse(s) that it does not cover.", result.name, lacking)
        if links.verses:
            figures = score(links, truth.select(links.verses))
            evaluations.append(
                Evaluation(
                    result.name, _method(result), str(target), figures, len(seen), result.run.stale
                )
            )
    if not evaluations:
        raise MpwaError(f"No gold verse of {target} is left to score against.")
    return evaluations


def _method(result: Result) -> str:
    return f"{result.run.method} {result.baseline}" if result.baseline else result.run.method


def evaluate_files(links: str | Path, gold: str | Path) -> Score:
    """Score `links` on the verses of `gold`. A file without verse ids is matched line by line."""
    system = read_links(Path(links), gold=False)
    truth = read_links(Path(gold), gold=True)
    found, wanted = system.links, truth.links
    if (system.numbered or truth.numbered) and not (system.sparse or truth.sparse):
        if len(found.verses) != len(wanted.verses):
            raise InputError(
                links,
                f"it has {len(found.verses):,} verses, but {gold} has {len(wanted.verses):,}. "
                "Files without verse ids must be equally long.",
            )
        found = found.renamed(dict(zip(found.verses, wanted.verses, strict=True)))
    lacking = len(set(wanted.verses).difference(found.verses))
    if lacking == len(wanted.verses):
        raise InputError(links, f"it has none of the verses of {gold}.")
    if lacking:
        log.warning("%s lacks %d gold verse(s), which count as having no links.", links, lacking)
    if system.looks_one_based != truth.looks_one_based and len(wanted.verses) >= 20:
        log.warning("%s seems to count from 1.", links if system.looks_one_based else gold)
    return score(found, wanted)
