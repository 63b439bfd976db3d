"""The `mpwa-db` command. Commands import the library only when they run."""

import logging
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.metadata import version
from pathlib import Path
from typing import Annotated

import typer

from mpwa_graphdb.errors import MpwaError

from .interrupts import stoppable
from .output import printable

# One module a group of commands, in the order of the help page.
GROUPS = (
    "demo",
    "texts",
    "aligning",
    "predicting",
    "results",
    "querying",
    "cypher",
    "browsing",
    "inventory",
    "maintenance",
    "server",
)

app = typer.Typer(no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
for group in GROUPS:
    app.add_typer(import_module(f".{group}", __package__).app)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"mpwa-db {version('mpwa-db')}")
        raise typer.Exit


@app.callback()
def options(
    context: typer.Context,
    home: Annotated[
        Path | None,
        typer.Option(help="The local store's folder. Overrides MPWA_HOME and NEO4J_URI."),
    ] = None,
    _version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version."
        ),
    ] = False,
) -> None:
    """Align one text in many languages, and let the other languages find the missing links.

    Start with `mpwa-db demo`. For your own texts, `load` and `predict` are all you need.
    """
    context.obj = home


def main(arguments: Sequence[str] | None = None) -> None:
    _set_up_messages()
    try:
        with stoppable():
            app(_home_first(sys.argv[1:] if arguments is None else arguments), prog_name="mpwa-db")
    except MpwaError as error:
        sys.exit(f"Error: {printable(str(error), lines=True)}")
    except OSError as error:
        where = f"{os.fsdecode(error.filename)}: " if error.filename else ""
        sys.exit(f"Error: {where}{error.strerror or error}")


def _home_first(arguments: Sequence[str]) -> list[str]:
    """`--home` belongs to no one command, and may stand anywhere."""
    for at, argument in enumerate(arguments):
        if argument == "--":
            break
        if argument.partition("=")[0] == "--home":
            end = at + (1 if "=" in argument else 2)
            return [*arguments[at:end], *arguments[:at], *arguments[end:]]
    return list(arguments)


class _Messages(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        # Looked up each time, since a progress bar puts its own stream in the place of stderr.
        prefix = "Warning: " if record.levelno >= logging.WARNING else ""
        print(prefix + printable(record.getMessage(), lines=True), file=sys.stderr, flush=True)


def _set_up_messages() -> None:
    log = logging.getLogger("mpwa_graphdb")
    log.handlers, log.propagate = [_Messages()], False
    log.setLevel(logging.INFO)
    # The driver reports each retry, where a user needs only the outcome.
    logging.getLogger("neo4j").addHandler(logging.NullHandler())
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(encoding="utf-8")
