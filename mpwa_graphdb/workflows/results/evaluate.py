"""Scores stored results against gold."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from mpwa_graphdb.errors import InputError, MpwaError
from mpwa_graphdb.evaluation.metrics import Score, score
from mpwa_graphdb.evaluation.punctuation import between_words, punctuation_marks
from mpwa_graphdb.formats.links import LinkFile, read_links
from mpwa_graphdb.predictors.network.seen import NETWORK_METHODS, seen_verses
from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import retry_if_swept
from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.groups import partly_linked
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, choose_verses
from mpwa_graphdb.workflows.shared.outdated import require_current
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
    punctuation: bool = True,
    one_based: bool = False,
    encoding: str | None = None,
) -> list[Evaluation]:
    """Score one `run`, or the bilingual baselines and every prediction, in that order.

    Each result is scored on the gold verses that it covers and was not trained on.

    Args:
        store: What `connect` returns.
        pair: Two language codes, `fin-heb`, or two edition names, `NAME:NAME`.
        gold: A file of gold links, instead of the stored ones.
        run: The one result to score.
        books: Only these books, as in `MAT-REV` or `GEN,PSA`.
        verses: Only these verses: the first edition's ids, or a file with them in its first column.
        punctuation: Whether links that touch a punctuation mark count.
        one_based: Whether the file's positions count from 1.
        encoding: The files' encoding, if it is not Unicode.

    >>> mpwa.evaluate(store, "fin-heb", run="latest")[0].score.f1 > 0.7
    True
    """
    catalogue = Catalogue.of(store)
    target = catalogue.pair(pair)
    runs = PairRuns.of(store, target)
    # Each system takes a verse from the first of its results that covers it.
    if run == "best":
        require_current(store, runs.runs)
        systems = {run: runs.best_first() or [runs.result()]}
    else:
        results = [runs.result(run)] if run else runs.results() or [runs.result()]
        systems = {result.name: [result] for result in results}
    truth, _ = read_gold(store, target, gold, one_based, encoding)
    chosen = set(choose_verses(target, books, verses)).difference(partly_linked(target, truth))
    truth = truth.within(sorted(chosen))
    texts = [list(catalogue.tokens(each, truth.verses, target)) for each in target.editions]
    marks, pretrained_on = list(map(punctuation_marks, texts)), seen_verses(truth.verses, *texts)
    gold_has_marks = len(between_words(truth, marks)) < len(truth)
    evaluations, unfair = [], False
    for name, results in systems.items():
        links, used, left_out = _unseen(store, target, name, results, truth.verses, pretrained_on)
        if not links.verses:
            continue
        words = between_words(links.select(truth.verses), marks)
        unfair |= len(words) < len(links) and not gold_has_marks
        if punctuation:
            figures = score(links, truth.select(links.verses))
        else:
            figures = score(words, between_words(truth, marks).select(links.verses))
            figures = replace(figures, signature=f"{figures.signature}|punctuation:no")
        method = ", ".join(dict.fromkeys(map(_method, used)))
        stale = name != "best" and any(each.run.is_outdated for each in used)
        evaluations.append(Evaluation(name, method, str(target), figures, left_out, stale))
    if not evaluations:
        raise MpwaError(f"No gold verse of {target} is left to score against.")
    if punctuation and unfair:
        log.warning(
            "The gold never links punctuation, so every link of a punctuation mark counts as "
            "wrong. Add --no-punctuation to leave those out."
        )
    return evaluations


def _unseen(
    store: Store,
    pair: Pair,
    name: str,
    results: Sequence[Result],
    verses: Sequence[str],
    pretrained_on: set[str],
) -> tuple[Links, list[Result], int]:
    """The links in the verses whose gold they cannot know, their results, and how many can."""
    parts, used, seen = [], [], 0
    for result in results:
        known = set(result.run.corrected if result.corrections else result.run.trained_on)
        if result.run.method in NETWORK_METHODS:
            known |= pretrained_on
        links = result.read(store, pair, verses)
        covered = set(links.verses)
        verses = [verse for verse in verses if verse not in covered]
        seen += len(known & covered)
        if covered - known:
            parts.append(links.select([verse for verse in links.verses if verse not in known]))
            used.append(result)
    if seen:
        reason = "a person corrected or a model" if name == "best" else "it"
        log.info("%s: left out %d gold verse(s) that %s was trained on.", name, seen, reason)
    if verses:
        log.info("%s: left out %d gold verse(s) that it does not cover.", name, len(verses))
    return Links.concatenate(parts), used, seen


def _method(result: Result) -> str:
    return f"{result.run.method} {result.baseline}" if result.baseline else result.run.method


def evaluate_files(
    links: str | Path, gold: str | Path, *, one_based: bool = False, encoding: str | None = None
) -> Score:
    """Score `links` on the verses of `gold`. A file without verse ids is matched line by line.

    Args:
        links: The file to score.
        gold: The file of gold links.
        one_based: Whichever of the two files has no position 0 counts from 1.
        encoding: The files' encoding, if it is not Unicode.

    >>> mpwa.evaluate_files("fin-heb.gold", "fin-heb.gold").recall
    1.0
    """

    def read(path: str | Path, is_gold: bool) -> LinkFile:
        file = read_links(Path(path), gold=is_gold, encoding=encoding)
        if one_based and file.looks_one_based:
            log.info("Read %s as counting from 1.", path)
            return read_links(Path(path), gold=is_gold, encoding=encoding, one_based=True)
        return file

    system, truth = read(links, False), read(gold, True)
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
    differ = system.looks_one_based != truth.looks_one_based
    if differ and not one_based and len(wanted.verses) >= 20:
        suspect = links if system.looks_one_based else gold
        raise InputError(suspect, "it links no token 0, so it counts from 1. Add --one-based.")
    return score(found, wanted)
