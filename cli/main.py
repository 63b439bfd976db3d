"""The `mpwa-db` command. Commands import the library only when they run."""

import logging
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.metadata import version
from itertools import chain
from pathlib import Path
from typing import Annotated, Any

import typer
from typer.core import TyperGroup
from typer.main import get_group

from mpwa_graphdb.errors import MpwaError

from .interrupts import stoppable
from .output import printable

# The headings of the help page, and under each the modules of its commands, in the order of use.
HEADINGS = {
    "Try it": "admin.demo",
    "Get texts in": "texts.fetch texts.line_up texts.load texts.annotate texts.translate",
    "Link their words": "predict.predict predict.build align.align align.import_links",
    "Ask and look": "explore.query explore.show explore.browse explore.lexicon explore.project "
    "explore.concepts explore.cypher explore.bloom",
    "Compare languages": "typology.wordlist typology.typology typology.map",
    "Correct and learn": "explore.review predict.suggest predict.train",
    "Score and export": "results.evaluate results.analyse results.export",
    "Look after the store": "admin.editions admin.runs admin.stats admin.check admin.backup "
    "admin.server",
}
_PARTS = {
    heading: [import_module(f".{name}", __package__).app for name in modules.split()]
    for heading, modules in HEADINGS.items()
}


class _Headed(TyperGroup):
    """Lists the commands under `HEADINGS`, each with the whole first line of its help."""

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        for heading, parts in _PARTS.items():
            commands = [pair for part in parts for pair in get_group(part).commands.items()]
            with formatter.section(heading):
                formatter.write_dl([(name, (c.help or "").split("\n")[0]) for name, c in commands])


app = typer.Typer(
    cls=_Headed, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None
)
for part in chain.from_iterable(_PARTS.values()):
    app.add_typer(part)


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
    try:
        with stoppable():
            _set_up_messages()
            app(_home_first(sys.argv[1:] if arguments is None else arguments), prog_name="mpwa-db")
    except KeyboardInterrupt:  # It came while the command was ending.
        sys.exit(130)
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
