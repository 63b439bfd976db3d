"""`mpwa-db backup` and `mpwa-db restore`."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Option

import mpwa_graphdb as mpwa
from mpwa_graphdb.progress import log

from ..options import Books, Editions, Yes, confirmed, opened

app = typer.Typer()

DryRun = Annotated[bool, Option("--dry-run", help="Only count the nodes and relationships.")]


@app.command()
def backup(
    context: typer.Context,
    file: Path,
    yes: Yes = False,
    books: Books = None,
    editions: Editions = None,
    dry_run: DryRun = False,
) -> None:
    """Write the store to one file, which any server can restore."""
    store = opened(context)

    def work(yes: bool) -> object:
        return mpwa.backup(store, file, yes=yes, books=books, editions=editions, dry_run=dry_run)

    log.info("%s %s in %s.", "Would save" if dry_run else "Saved", confirmed(work, yes), file)


@app.command()
def restore(
    context: typer.Context,
    file: Path,
    yes: Yes = False,
    books: Books = None,
    editions: Editions = None,
    dry_run: DryRun = False,
) -> None:
    """Make the store what it was at a backup."""
    store = opened(context)

    def work(yes: bool) -> object:
        return mpwa.restore(store, file, yes=yes, books=books, editions=editions, dry_run=dry_run)

    log.info("%s %s.", "Would restore" if dry_run else "Restored", confirmed(work, yes))
