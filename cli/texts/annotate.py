"""`mpwa-db annotate`."""

from pathlib import Path

import typer

import mpwa_graphdb as mpwa
from mpwa_graphdb.progress import log

from ..options import Encoding, opened

app = typer.Typer()


@app.command()
def annotate(context: typer.Context, edition: str, file: Path, encoding: Encoding = None) -> None:
    """Put the lemmas, parts of speech, features and heads of a CoNLL-U file on an edition."""
    verses = mpwa.annotate(opened(context), edition, file, encoding=encoding)
    log.info("Annotated %s verses.", f"{verses:,}")
