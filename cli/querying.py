"""Commands that answer a linguist's questions."""

import json
from collections.abc import Iterator
from dataclasses import asdict, fields
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

import mpwa_graphdb as mpwa
from mpwa_graphdb.progress import log

from .options import Books, Csv, Json, OptionalRun, Output, Pair, Params, opened, parameters
from .output import print_json, print_record, print_rows, printable, write_lines

if TYPE_CHECKING:
    from mpwa_graphdb.store.library import Query

app = typer.Typer()


@app.command()
def query(
    context: typer.Context,
    name: Annotated[str | None, Argument(help="Leave it out to list the queries.")] = None,
    param: Params = None,
    run: Annotated[str | None, Option(help="aligned, gold, latest or a run id.")] = None,
    as_json: Json = False,
    as_csv: Csv = False,
) -> None:
    """Run a query of the library: translations, concordance, word order and more."""
    from mpwa_graphdb.store.library import list_queries

    if name is not None:
        rows = mpwa.query(opened(context), name, **{"run": run} | parameters(param))
        if not rows:
            log.info("Nothing matches.")
        print_rows(rows, as_json, as_csv)
    elif as_json:
        print_json([asdict(each) for each in list_queries()])
    elif as_csv:
        rows = [
            asdict(each) | {"parameters": " ".join(p.name for p in each.parameters)}
            for each in list_queries()
        ]
        print_rows(rows, as_csv=True)
    else:
        write_lines(line for each in list_queries() for line in _described(each))


@app.command()
def concepts(
    context: typer.Context,
    passage: Annotated[str, Argument(help="Such as 'John 3:16-18', or line numbers: 1-20.")],
    as_json: Json = False,
    as_csv: Csv = False,
) -> None:
    """Group a passage's words into concepts across all editions, and store them as a run."""
    store = opened(context)
    run = mpwa.find_concepts(store, passage)
    log.info("Run %s holds the concepts of %d verse(s).", run.id, run.verses)
    rows = mpwa.query(store, "concepts", run=run.id)
    if as_json or as_csv:
        print_rows(rows, as_json, as_csv)
        return
    for (reference, number, name), held in groupby(
        rows, itemgetter("reference", "concept", "name")
    ):
        print(printable(f"{reference}, concept {number}: {name}"))
        print_record({f"  {row['edition']}": row["words"] for row in held})


@app.command()
def lexicon(
    context: typer.Context,
    pair: Pair,
    run: OptionalRun = None,
    lemmas: Annotated[bool, Option("--lemmas", help="Use an annotated edition's lemmas.")] = False,
    min_count: Annotated[int, Option(min=1, help="Leave out entries seen less often.")] = 1,
    books: Books = None,
    output: Output = None,
    as_json: Json = False,
    as_csv: Csv = False,
) -> None:
    """Write a scored bilingual dictionary. A file is CSV, unless --json is given."""
    from mpwa_graphdb.formats.tables import write_csv
    from mpwa_graphdb.workflows.lexicon import Entry

    store = opened(context)
    entries = mpwa.lexicon(store, pair, run=run, lemmas=lemmas, min_count=min_count, books=books)
    rows = [vars(entry) for entry in entries]
    if as_json:
        _write_json(rows, output)
    elif as_csv or output:
        write_lines(write_csv(rows, [field.name for field in fields(Entry)]), output)
    else:
        print_rows(rows)


@app.command()
def project(
    context: typer.Context,
    edition: Annotated[str, Argument(help="The edition or language to annotate.")],
    sources: Annotated[str, Option(help="all, or annotated editions: NAME,NAME,...")] = "all",
    run: OptionalRun = None,
    books: Books = None,
    output: Output = None,
) -> None:
    """Carry annotations to an edition by a vote of the annotated ones, and write CoNLL-U."""
    lines = mpwa.project(opened(context), edition, sources=sources, run=run, books=books)
    write_lines(lines, output)


@app.command()
def bloom(
    context: typer.Context,
    style: Annotated[bool, Option("--style", help="Write Neo4j Browser's style sheet.")] = False,
    output: Output = None,
) -> None:
    """Write a Neo4j Bloom perspective for this store, or a style sheet for Neo4j Browser."""
    from mpwa_graphdb.workflows.bloom import perspective, style_sheet

    if style:
        write_lines(style_sheet().splitlines(), output)
    else:
        _write_json(perspective(opened(context)), output)


def _write_json(value: object, output: Path | None) -> None:
    write_lines([json.dumps(value, ensure_ascii=False, indent=2)], output)


def _described(query: "Query") -> Iterator[str]:
    yield f"{query.name}: {query.description}"
    for parameter in query.parameters:
        usage = f"{parameter.name}={parameter.default or parameter.type.split()[-1].upper()}"
        yield f"  {usage if parameter.required else f'[{usage}]':27} {parameter.description}"
    yield ""
