"""`mpwa-db cypher`."""

from typing import Annotated

import typer

import mpwa_graphdb as mpwa

from ..options import Csv, Json, Params, opened, parameters, typed
from ..output import print_rows

app = typer.Typer()


@app.command()
def cypher(
    context: typer.Context,
    statement: str,
    param: Params = None,
    write: Annotated[bool, typer.Option("--write", help="Let it change the store.")] = False,
    as_json: Json = False,
    as_csv: Csv = False,
) -> None:
    """Run a Cypher statement. A parameter is read as JSON if it can be; a verse id stays text."""
    values = {key: typed(value) for key, value in parameters(param).items()}
    print_rows(mpwa.run_cypher(opened(context), statement, values, write=write), as_json, as_csv)
