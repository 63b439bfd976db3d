"""Commands that score, analyse and export links."""

from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
from typer import Option

import mpwa_graphdb as mpwa
from mpwa_graphdb.errors import MpwaError

from .options import (
    Books,
    Bridges,
    Gold,
    Json,
    OptionalPair,
    OptionalRun,
    Output,
    Pair,
    Run,
    Seed,
    Verses,
    opened,
)
from .output import print_json, print_rows, write_lines

if TYPE_CHECKING:
    from mpwa_graphdb.workflows.evaluating import Evaluation

app = typer.Typer()

_ANALYSES = "bridges, text, difficulty or helpful. All four by default."
_FORMATS = "pharaoh, pharaoh-plain, naacl, burrito, csv, fast_align or pbc."


@app.command()
def evaluate(
    context: typer.Context,
    pair: OptionalPair = None,
    gold: Gold = None,
    run: OptionalRun = None,
    links: Annotated[Path | None, Option(help="Score this file, with no database.")] = None,
    books: Books = None,
    verses: Verses = None,
    as_json: Json = False,
) -> None:
    """Score the bilingual baselines and each run, or one run, or a file, against gold."""
    if links and gold and not (pair or run or books or verses):
        score = mpwa.evaluate_files(links, gold)
        _print_scores([({"links_file": str(links)}, score)], as_json)
    elif pair and not links:
        store = opened(context)
        found = mpwa.evaluate(store, pair, gold=gold, run=run, books=books, verses=verses)
        print_evaluations(found, as_json)
    else:
        raise MpwaError("Give --pair to score stored links, or only --links FILE --gold FILE.")


@app.command()
def export(
    context: typer.Context,
    pair: OptionalPair = None,
    run: Run = "latest",
    format: Annotated[str | None, Option(help=_FORMATS)] = None,
    edition: Annotated[str | None, Option(help="Export this edition's text, as pbc.")] = None,
    min_score: Annotated[float | None, Option(help="Leave out links that score less.")] = None,
    scores: Annotated[bool, Option("--scores", help="Write links as i-j:score.")] = False,
    books: Books = None,
    verses: Verses = None,
    output: Output = None,
) -> None:
    """Write a run's links, as `verse<TAB>i-j ...` by default, or an edition's text."""
    store = opened(context)
    if pair and format == "pbc" and not edition:
        edition = pair.split(":" if ":" in pair else "-")[0]
    if edition and format in (None, "pbc"):
        lines = mpwa.export_text(store, edition, books=books)
    elif pair and not edition:
        lines = mpwa.export(
            store,
            pair,
            run=run,
            format=format or "pharaoh",
            min_score=min_score,
            scores=scores,
            books=books,
            verses=verses,
        )
    else:
        raise MpwaError("Give --pair to export links, or --edition to export a text as pbc.")
    write_lines(lines, output)


@app.command()
def analyse(
    context: typer.Context,
    pair: Pair,
    names: Annotated[list[str] | None, typer.Argument(help=_ANALYSES)] = None,
    gold: Gold = None,
    method: Annotated[str | None, Option(help="consensus, vote, nmf or nmf-dense.")] = None,
    bridges: Bridges = "all",
    seed: Seed = 0,
    plot: Annotated[Path | None, Option(help="Draw the tables in this .svg, .png or .pdf.")] = None,
    as_json: Json = False,
) -> None:
    """Measure how F1 depends on the bridges, the amount of text and a verse's difficulty."""
    tables = mpwa.analyse(
        opened(context),
        pair,
        names or (),
        gold=gold,
        method=method,
        bridges=bridges,
        seed=seed,
        plot=plot,
    )
    if as_json:
        print_json(tables)
        return
    for name, table in tables.items():
        print(f"\n{name}")
        print_rows(table)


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
    write_lines(dict.fromkeys(f"Signature: {score.signature}" for _, score in labelled))
