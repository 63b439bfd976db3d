"""`mpwa-db evaluate`."""

from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
from typer import Option

import mpwa_graphdb as mpwa
from mpwa_graphdb.errors import MpwaError

from ..options import (
    Books,
    Encoding,
    Gold,
    Json,
    OptionalPair,
    OptionalRun,
    Verses,
    opened,
)
from ..output import print_json, print_lines, print_rows

if TYPE_CHECKING:
    from mpwa_graphdb.workflows.results.evaluate import Evaluation


app = typer.Typer()


@app.command()
def evaluate(
    context: typer.Context,
    pair: OptionalPair = None,
    gold: Gold = None,
    run: OptionalRun = None,
    links: Annotated[Path | None, Option(help="Score this file, with no database.")] = None,
    books: Books = None,
    verses: Verses = None,
    punctuation: Annotated[bool, Option(help="Count the links of punctuation marks.")] = True,
    one_based: Annotated[
        bool, Option("--one-based", help="A file's positions count from 1.")
    ] = False,
    encoding: Encoding = None,
    as_json: Json = False,
) -> None:
    """Score the bilingual baselines and each run, or one run, or a file, against gold."""
    options: dict[str, Any] = {"one_based": one_based, "encoding": encoding}
    if links and not punctuation:
        raise MpwaError("--no-punctuation needs the texts. Import the links, and give --pair.")
    if links and gold and not (pair or run or books or verses):
        score = mpwa.evaluate_files(links, gold, **options)
        _print_scores([({"links_file": str(links)}, score)], as_json)
    elif pair and not links:
        options |= {"books": books, "verses": verses, "punctuation": punctuation}
        found = mpwa.evaluate(opened(context), pair, gold=gold, run=run, **options)
        print_evaluations(found, as_json)
    else:
        raise MpwaError("Give --pair to score stored links, or only --links FILE --gold FILE.")


def print_evaluations(evaluations: "Sequence[Evaluation]", as_json: bool = False) -> None:
    labelled = []
    for each in evaluations:
        labels: dict[str, Any] = {"run": each.run, "method": each.method}
        if as_json:
            labels |= {"pair": each.pair, "left_out": each.left_out, "stale": each.stale}
        elif each.stale:
            labels["method"] += " (stale)"
        labelled.append((labels, each.score))
    if not as_json:
        print(evaluations[0].pair)
    _print_scores(labelled, as_json)


def _print_scores(labelled: "Sequence[tuple[dict[str, Any], mpwa.Score]]", as_json: bool) -> None:
    if as_json:
        print_json([labels | asdict(score) for labels, score in labelled])
        return
    rows = [
        labels
        | {"precision": score.precision, "recall": score.recall, "F1": score.f1}
        | {"95% interval": "{:.3f}-{:.3f}".format(*score.intervals["f1"])}
        | {"AER": score.aer, "verses": score.verses}
        for labels, score in labelled
    ]
    print_rows(rows)
    print_lines(dict.fromkeys(f"Signature: {score.signature}" for _, score in labelled))
