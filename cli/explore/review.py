"""`mpwa-db review`."""

from dataclasses import asdict
from typing import Annotated

import typer
from typer import Argument, Option

import mpwa_graphdb as mpwa
from mpwa_graphdb.errors import MpwaError, some

from ..options import Books, Csv, Json, Pair, Run, opened
from ..output import print_rows

app = typer.Typer()
_KINDS = "Only these: omission, addition, inconsistency, misplaced."


@app.command()
def review(
    context: typer.Context,
    pair: Pair,
    term: Annotated[
        str | None, Argument(help="A source lemma or word, to list its renderings instead.")
    ] = None,
    limit: Annotated[int, Option(min=1, help="How many findings to list.")] = 50,
    kinds: Annotated[str | None, Option(help=_KINDS)] = None,
    books: Books = None,
    run: Run = "best",
    as_json: Json = False,
    as_csv: Csv = False,
) -> None:
    """List what to check in a translation: omissions, additions, odd names, misplaced verses."""
    if term and kinds:
        raise MpwaError("--kinds chooses among findings, and does not go with a term.")
    store, is_table = opened(context), not (as_json or as_csv)
    if term:
        rows = list(map(asdict, mpwa.review_term(store, pair, term, run=run, books=books)))
        for row in rows if is_table else ():
            row["stem"], row["forms"] = row["stem"] or "(not rendered)", some(row["forms"], 5)
            row["verses"] = some(list(dict.fromkeys(row.pop("references"))), 4)
            del row["positions"]
    else:
        rows = list(map(asdict, mpwa.review(store, pair, limit, run=run, books=books, kinds=kinds)))
        if is_table:
            rows = [
                {key: row[key] for key in ("reference", "kind", "score", "reason")} for row in rows
            ]
    if is_table and not rows:
        print("Nothing was found.")
    print_rows(rows, as_json, as_csv)
