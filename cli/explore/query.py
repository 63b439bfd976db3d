"""`mpwa-db query`."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

import mpwa_graphdb as mpwa
from mpwa_graphdb.progress import log

from ..options import Csv, Json, Params, opened, parameters
from ..output import print_json, print_rows, write_lines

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


def _described(query: "Query") -> Iterator[str]:
    yield f"{query.name}: {query.description}"
    for parameter in query.parameters:
        usage = f"{parameter.name}={parameter.default or parameter.type.split()[-1].upper()}"
        yield f"  {usage if parameter.required else f'[{usage}]':27} {parameter.description}"
    yield ""
