"""`mpwa-db backup` and `mpwa-db restore`."""

from pathlib import Path

import typer

import mpwa_graphdb as mpwa
from mpwa_graphdb.progress import log

from ..options import Yes, confirmed, opened

app = typer.Typer()


@app.command()
def backup(context: typer.Context, file: Path) -> None:
    """Write the whole store to one file, which any server can restore."""
    log.info("Saved %s in %s.", mpwa.backup(opened(context), file), file)


@app.command()
def restore(context: typer.Context, file: Path, yes: Yes = False) -> None:
    """Make the store what it was at a backup."""
    store = opened(context)
    log.info("Restored %s.", confirmed(lambda yes: mpwa.restore(store, file, yes=yes), yes))
