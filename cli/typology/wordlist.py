"""`mpwa-db wordlist`."""

from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Option

import mpwa_graphdb as mpwa
from mpwa_graphdb.progress import log

from ..options import Csv, Json, opened
from ..output import print_rows
from .options import Cldf, Source, Targets, check_outputs, source_or_default

app = typer.Typer()

_CONCEPTS = "Concepticon lists such as Swadesh-1952-200, files or English words: A,B,..."
_COLEXIFIED = "List the pairs of concepts that share a word, in the place of the words."
_OUTPUTS = "Write a .csv, .xlsx or .json table, a .tsv for LingPy, or a .graphml network."
# What fits a terminal. Files, --csv and --json have every column.
_WORDS = "language", "edition", "concept", "form", "evidence", "count", "linked", "examples"
_PAIRS = "first", "second", "families", "languages", "in_source"


@app.command()
def wordlist(
    context: typer.Context,
    concepts: Annotated[str, Option(help=_CONCEPTS)] = "Swadesh-1955-100",
    source: Source = None,
    targets: Targets = None,
    colexified: Annotated[bool, Option("--colexified", help=_COLEXIFIED)] = False,
    outputs: Annotated[list[Path] | None, Option("--output", "-o", help=_OUTPUTS)] = None,
    cldf: Cldf = None,
    as_json: Json = False,
    as_csv: Csv = False,
) -> None:
    """List every language's words for some concepts, and which concepts share a word."""
    from mpwa_graphdb.formats.tables import TABLE_SUFFIXES
    from mpwa_graphdb.workflows.typology.cldf import WORDLIST, check_folder, write_wordlist

    check_outputs(outputs or [], (*TABLE_SUFFIXES, ".tsv", ".graphml"))
    if cldf:
        check_folder(cldf, WORDLIST)
    store = opened(context)
    found = mpwa.wordlist(store, source_or_default(store, source), concepts, targets=targets)
    rows = found.colexifications if colexified else found.rows
    for path in outputs or ():
        _write(path, found, rows)
        log.info("Wrote %s.", path)
    if cldf:
        log.info("Wrote %s.", write_wordlist(cldf, found.rows, mpwa.editions(store), found.source))
    if as_json or as_csv:
        print_rows(rows, as_json, as_csv)
    elif not (outputs or cldf):
        print_rows([{key: row[key] for key in (_PAIRS if colexified else _WORDS)} for row in rows])


def _write(path: Path, found: "mpwa.Wordlist", rows: list[dict[str, Any]]) -> None:
    from mpwa_graphdb.formats.graphml import write_colexifications
    from mpwa_graphdb.formats.lingpy import write_lingpy
    from mpwa_graphdb.formats.tables import write_table
    from mpwa_graphdb.outputs import as_bytes, write_outputs

    match path.suffix.lower():
        case ".tsv":
            write_outputs({path: as_bytes(write_lingpy(found.rows))}, "a word list")
        case ".graphml":
            write_outputs({path: write_colexifications(found.colexifications)}, "a network")
        case _:
            write_table(path, rows, "a word list" if rows is found.rows else "a network")
