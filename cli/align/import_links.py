"""`mpwa-db import`."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Option

import mpwa_graphdb as mpwa

from ..admin.runs import print_new_run
from ..options import Encoding, Json, Pair, Yes, confirmed, opened

app = typer.Typer()
_KINDS = "aligned: an aligner's. gold: a person's, to score by. corrections: a person's, to use."
_TOKENS = "What the links count: stored, spaces, a bitext, or twice for a file a side."
_FORMATS = "pharaoh, pharaoh-plain, naacl, burrito or usfm."


@app.command("import")
def import_links(
    context: typer.Context,
    file: Path,
    pair: Pair,
    kind: Annotated[str, Option("--as", help=_KINDS)],
    format: Annotated[str | None, Option(help=_FORMATS)] = None,
    encoding: Encoding = None,
    one_based: Annotated[bool, Option("--one-based", help="Positions count from 1.")] = False,
    tokens: Annotated[
        list[Path] | None,
        Option(help=_TOKENS),
    ] = None,
    yes: Yes = False,
    as_json: Json = False,
) -> None:
    """Import another aligner's links, or a person's."""
    store = opened(context)

    def work(yes: bool) -> "mpwa.Run":
        return mpwa.import_links(
            store,
            file,
            pair,
            kind=kind,
            format=format,
            encoding=encoding,
            one_based=one_based,
            tokens=tokens or (),
            yes=yes,
        )

    print_new_run(confirmed(work, yes), as_json)
