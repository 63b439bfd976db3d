"""The options that `typology`, `wordlist` and `map` share."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

from typer import Option

import mpwa_graphdb as mpwa
from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.progress import log

Source = Annotated[str | None, Option(help="The edition or language to start from, such as grc.")]
Targets = Annotated[
    str | None, Option("--targets", "--target", help="Only these languages or editions: A,B,...")
]
Cldf = Annotated[Path | None, Option(help="Write a CLDF dataset into this folder.")]
Links = Annotated[str | None, Option("--run", help="best (the default), aligned, latest or gold.")]


def source_or_default(store: "mpwa.Store", source: str | None) -> str:
    from mpwa_graphdb.workflows.explore.query_values import Checker

    if source is None:
        if not (source := Checker(store).only_source()):
            raise MpwaError("Name the edition or language to start from, as in --source grc.")
        log.info("The source is %s.", source)
    return source


def check_outputs(paths: Sequence[Path], suffixes: Sequence[str]) -> None:
    """Refuse a file that could not be written, before any work is done."""
    for path in paths:
        if path.suffix.lower() not in suffixes:
            raise MpwaError(f"Cannot write {path}: its name must end in {', '.join(suffixes)}.")
        if not path.parent.is_dir():
            raise MpwaError(f"Cannot write {path}: there is no folder {path.parent}.")
