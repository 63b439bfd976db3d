"""`mpwa-db fetch`."""

import shlex
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Option

from ..options import Books

if TYPE_CHECKING:
    from mpwa_graphdb.workflows.texts.fetch import Fetched


app = typer.Typer()
fetch = typer.Typer(no_args_is_help=True, help="Download real Bibles as files to load.")
app.add_typer(fetch, name="fetch")
Folder = Annotated[Path, Option("--output", "-o", help="The folder to write to.")]


@fetch.command()
def helfi(folder: Folder = Path("helfi"), books: Books = None) -> None:
    """Fetch HELFI: Finnish, Hebrew and Greek, with annotations and gold links."""
    from mpwa_graphdb.text.books import parse_books
    from mpwa_graphdb.workflows.texts.fetch import fetch_helfi

    _print_fetched(fetch_helfi(folder, parse_books(books) if books else None))


@fetch.command()
def ebible(names: list[str], folder: Folder = Path("ebible")) -> None:
    """Fetch editions of the eBible corpus by name, such as eng-engwebp."""
    from mpwa_graphdb.workflows.texts.fetch import fetch_ebible

    _print_fetched(fetch_ebible(names, folder))


def _print_fetched(fetched: "Fetched") -> None:
    commands = [["load", *fetched.texts]]
    commands += [["annotate", edition, path] for edition, path in fetched.annotations.items()]
    commands += [["import", path, "--pair", p, "--as", "gold"] for p, path in fetched.gold.items()]
    print(*fetched.licences, sep="\n")
    print("\nTo store it:")
    for command in commands:
        print(f"  mpwa-db {shlex.join(map(str, command))}")
