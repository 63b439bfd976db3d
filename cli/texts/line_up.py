"""`mpwa-db line-up`."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

import mpwa_graphdb as mpwa
from mpwa_graphdb.progress import log

from ..options import Encoder, EncoderModel, Encoding

app = typer.Typer()


@app.command("line-up")
def line_up(
    files: Annotated[list[Path], Argument(help="Plain texts that translate each other.")],
    output: Annotated[Path, Option("--output", "-o", help="The folder to write to.")],
    sentences: Annotated[
        bool, Option("--sentences", help="Each line is a sentence already.")
    ] = False,
    encoding: Encoding = None,
    encoder: Encoder = None,
    encoder_model: EncoderModel = None,
) -> None:
    """Find which sentences of some documents correspond, and write them line by line."""
    groups = mpwa.line_up(
        files,
        output,
        sentences=sentences,
        encoding=encoding,
        encoder=encoder,
        encoder_model=encoder_model,
    )
    log.info("Wrote %s line(s) for each document to %s.", f"{len(groups):,}", output)
    if partial := sum(not all(group.numbers) for group in groups):
        log.info("In %s of them, some document has nothing.", f"{partial:,}")
