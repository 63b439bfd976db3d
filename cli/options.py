"""The options that several commands share, and what they do."""

import json
import re
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Annotated, Any, TypeVar

import typer
from typer import Option

import mpwa_graphdb as mpwa
from mpwa_graphdb.errors import ConfirmationNeeded, MpwaError

from .output import printable

T = TypeVar("T")

_PAIR = "Two language codes (fin-heb), or two edition names (NAME:NAME)."
Pair = Annotated[str, Option("--pair", help=_PAIR)]
OptionalPair = Annotated[str | None, Option("--pair", help=_PAIR)]
_RUN = "best, a run id, latest, intersection, union, gdfa, itermax or gold."
Run = Annotated[str, Option("--run", help=_RUN)]
OptionalRun = Annotated[str | None, Option("--run", help=_RUN)]
Bridges = Annotated[str, Option(help="all, or editions or languages: NAME,NAME,...")]
Books = Annotated[str | None, Option(help="Only these books, as in MAT-REV or GEN,PSA.")]
Editions = Annotated[str | None, Option(help="Only these editions or languages: NAME,NAME,...")]
Verses = Annotated[Path | None, Option(help="Only the verses in this file's first column.")]
Gold = Annotated[Path | None, Option(help="A file of gold links, instead of the stored ones.")]
Encoding = Annotated[str | None, Option(help="The files' encoding, if it is not Unicode.")]
_ENCODER = "Have a pretrained encoder help. By default it does if it is installed and of use."
Encoder = Annotated[bool | None, Option("--encoder/--no-encoder", help=_ENCODER)]
EncoderModel = Annotated[str | None, Option(help="Another encoder: its name, or its folder.")]
Seed = Annotated[int, Option(min=0, help="Makes random choices repeatable.")]
Scheduler = Annotated[str | None, Option(help="Compute on the Dask cluster at this address.")]
Params = Annotated[list[str] | None, Option("--param", metavar="KEY=VALUE", help="A parameter.")]
Output = Annotated[Path | None, Option("--output", "-o", help="Write to this file.")]
Json = Annotated[bool, Option("--json", help="Print JSON.")]
Csv = Annotated[bool, Option("--csv", help="Print CSV.")]
Yes = Annotated[bool, Option("--yes", "-y", help="Do not ask before destroying anything.")]


def opened(context: typer.Context) -> "mpwa.Store":
    """The store that the user means, closed when the command ends."""
    return context.with_resource(mpwa.connect(context.obj))


def confirmed(work: Callable[[bool], T], yes: bool) -> T:
    """Call `work(yes)`. If it would destroy something, ask, where there is someone to ask."""
    try:
        return work(yes)
    except ConfirmationNeeded as question:
        if not sys.stdin.isatty():
            raise MpwaError(f"{question}\nAdd --yes to go ahead.") from None
        typer.confirm(f"{printable(str(question), lines=True)}\nGo ahead?", abort=True, err=True)
    return work(True)


def parameters(given: Sequence[str] | None) -> dict[str, str]:
    """`--param KEY=VALUE` options as text."""
    found: dict[str, str] = {}
    for parameter in given or ():
        key, equals, value = parameter.partition("=")
        if not equals:
            raise MpwaError(f"--param takes KEY=VALUE, not '{parameter}'.")
        if found.setdefault(key, value) != value:
            raise MpwaError(
                f"--param {key} is given twice, as '{found[key]}' and '{value}'. Give it once."
            )
    return found


def typed(value: str) -> Any:
    """A number, list or the like where `value` is JSON. A Bible's verse id stays text."""
    try:
        return value if re.fullmatch(r"\d{8}|\d{19,}|NaN|Infinity", value) else json.loads(value)
    except (RecursionError, ValueError):
        return value
