"""`mpwa-db load`."""

from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

import mpwa_graphdb as mpwa

from ..options import Books, Encoding, Json, Yes, confirmed, opened
from ..output import print_rows

if TYPE_CHECKING:
    from mpwa_graphdb.workflows.texts.load import Loaded


app = typer.Typer()
Name = Annotated[str | None, Option(help="The edition's name; several with commas.")]

Paths = Annotated[list[Path], Argument(help="Files, which may be compressed, folders or .zip.")]
Language = Annotated[str | None, Option(help="Its ISO 639 code; several with commas.")]
Format = Annotated[str | None, Option(help="The format, if it is not recognised.")]
Columns = Annotated[
    str | None,
    Option(help="A table's texts, by title or number: en,de or 2,4 or id=sura+aya,text."),
]
Tokenised = Annotated[
    bool | None, Option("--tokenised/--raw", help="Whether spaces already separate all tokens.")
]
Versification = Annotated[
    str | None, Option(help="The verse numbering: a tradition's name, none, or a .vrs file.")
]
Words = Annotated[
    str | None,
    Option(
        help="Overrule how raw text is split into words: letters=MARKS, punctuation=MARKS, "
        "characters, standard."
    ),
]


@app.command()
def load(
    context: typer.Context,
    paths: Paths,
    edition: Name = None,
    language: Language = None,
    books: Books = None,
    format: Format = None,
    columns: Columns = None,
    encoding: Encoding = None,
    tokenised: Tokenised = None,
    versification: Versification = None,
    words: Words = None,
    yes: Yes = False,
    as_json: Json = False,
) -> None:
    """Load editions. The same file changes nothing, and a new draft keeps its links."""
    store = opened(context)

    def work(yes: bool) -> "list[Loaded]":
        return mpwa.load(
            store,
            paths,
            edition=edition,
            language=language,
            books=books,
            format=format,
            columns=columns,
            encoding=encoding,
            tokenised=tokenised,
            versification=versification,
            words=words,
            yes=yes,
        )

    print_loaded(confirmed(work, yes), as_json)


def print_loaded(loaded: "Sequence[Loaded]", as_json: bool) -> None:
    rows = [
        {key: getattr(each.edition, key) for key in ("name", "language", "verses", "tokens")}
        | {"remapped": each.remapped, "status": each.status}
        | ({"changed": each.changed, "lost": list(map(asdict, each.lost))} if as_json else {})
        for each in loaded
    ]
    print_rows(rows, as_json)
