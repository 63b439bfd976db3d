"""`mpwa-db project`."""

import os
import sys
from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Argument, Option

import mpwa_graphdb as mpwa
from mpwa_graphdb.errors import MpwaError

from ..align.align import Anyway
from ..options import Books, Encoder, EncoderModel, Encoding, OptionalRun, Output, opened
from ..output import write_lines
from ..texts.load import Format, Tokenised

app = typer.Typer()

_TARGET = "The translation: a stored edition or language, or a file."
_SOURCES = "The editions or files to carry from: NAME,NAME,... By default all annotated editions."
_SPANS = "Carry the labelled spans in this IOB2 or JSON lines file. Give one for each source."
_MARKUP = "Carry the sources' own tags or USFM markers. This is the default for files."
_MARKERS = "Only these labels, tags or markers: NAME,NAME,... Also paragraphs, poetry and styles."
_INTO = "Put the markup into a copy of this USFM file or folder, or this TMX file."
_REPORT = "List every span with its confidence in this .csv, .xlsx or .json file."


@app.command()
def project(
    context: typer.Context,
    edition: Annotated[str, Argument(help=_TARGET)],
    sources: Annotated[str, Option(help=_SOURCES)] = "all",
    spans: Annotated[list[str] | None, Option(help=_SPANS, metavar="FILE")] = None,
    markup: Annotated[bool, Option("--markup", help=_MARKUP)] = False,
    markers: Annotated[str | None, Option(help=_MARKERS)] = None,
    into: Annotated[Path | None, Option(help=_INTO)] = None,
    report: Annotated[Path | None, Option(help=_REPORT)] = None,
    run: OptionalRun = None,
    books: Books = None,
    format: Format = None,
    encoding: Encoding = None,
    tokenised: Tokenised = None,
    encoder: Encoder = None,
    encoder_model: EncoderModel = None,
    anyway: Anyway = False,
    output: Output = None,
) -> None:
    """Carry names, tags, USFM markers or parts of speech into a translation.

    A stored edition gets parts of speech and trees as CoNLL-U, unless an option asks for more.
    """
    options: dict[str, Any] = {
        **{"markers": markers, "into": into, "report": report, "format": format},
        **{"encoding": encoding, "tokenised": tokenised, "anyway": anyway or None},
        **{"encoder": encoder, "encoder_model": encoder_model},
    }
    options = {name: value for name, value in options.items() if value is not None}
    is_file = any(map(_is_file, (edition, *sources.split(","))))
    if spans or markup or markers or into or is_file:
        if not output and ((into and into.is_dir()) or (is_file and Path(edition).is_dir())):
            raise MpwaError("A folder of books is written to another folder. Name it with -o.")
        options |= {"run": run, "books": books, "output": output}
        options["spans"] = spans[0] if spans and len(spans) == 1 else spans
        store = None if is_file else opened(context)
        found = mpwa.project_spans(
            edition, () if sources == "all" else sources, store=store, **options
        )
        if not output:
            sys.stdout.write(found.text)
    elif options:
        given = next(iter(options)).replace("_", "-")
        raise MpwaError(f"--{given} goes with --spans, --markup or files.")
    else:
        lines = mpwa.project(opened(context), edition, sources=sources, run=run, books=books)
        write_lines(lines, output, "a projection")


def _is_file(name: str) -> bool:
    """A folder is often named as its edition is, so it counts only with a slash."""
    return "/" in name or os.sep in name or (Path(name).is_file() and "." in name)
