"""`mpwa-db query`."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

import mpwa_graphdb as mpwa
from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.progress import log

from ..options import Csv, Json, Params, opened, parameters
from ..output import print_json, print_lines, print_rows

if TYPE_CHECKING:
    from mpwa_graphdb.store.library import Query


app = typer.Typer()


@app.command()
def query(
    context: typer.Context,
    name: Annotated[str | None, Argument(help="Leave it out to list the queries.")] = None,
    values: Annotated[
        list[str] | None, Argument(help="The values that it needs, in order, such as a word.")
    ] = None,
    param: Params = None,
    run: Annotated[str | None, Option(help="best, aligned, gold, latest or a run id.")] = None,
    as_json: Json = False,
    as_csv: Csv = False,
) -> None:
    """Run a query of the library: translations, concordance, word order and more."""
    from mpwa_graphdb.store.library import list_queries

    if name is not None:
        given = _given(name, values or [], [*(param or ()), *([f"run={run}"] if run else ())])
        rows = mpwa.query(opened(context), name, **given)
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
        print_lines(line for each in list_queries() for line in _described(each))


def _given(name: str, values: list[str], params: list[str]) -> dict[str, str]:
    """The `--param` options, and bare values for the required parameters that those leave open."""
    from mpwa_graphdb.store.library import find_query

    given = parameters(params)
    needed = [p.name for p in find_query(name).parameters if p.required and p.name not in given]
    if len(values) > len(needed):
        raise MpwaError(
            f"{name} has no use for '{values[len(needed)]}'. "
            "Put a phrase in quotes, and give other parameters as --param KEY=VALUE."
        )
    return given | dict(zip(needed, values, strict=False))


def _described(query: "Query") -> Iterator[str]:
    yield f"{query.name}: {query.description}"
    for parameter in query.parameters:
        usage = f"{parameter.name}={parameter.default or parameter.type.split()[-1].upper()}"
        yield f"  {usage if parameter.required else f'[{usage}]':27} {parameter.description}"
    yield ""
