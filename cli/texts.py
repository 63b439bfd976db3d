"""Commands that bring texts in."""

import shlex
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

import mpwa_graphdb as mpwa
from mpwa_graphdb.progress import log

from .options import Books, Encoding, Json, Yes, confirmed, opened
from .output import print_rows

if TYPE_CHECKING:
    from mpwa_graphdb.workflows.fetching import Fetched
    from mpwa_graphdb.workflows.loading import Loaded

app = typer.Typer()
fetch = typer.Typer(no_args_is_help=True, help="Download real Bibles as files to load.")
app.add_typer(fetch, name="fetch")

Paths = Annotated[list[Path], Argument(help="Files, folders, .gz or .zip.")]
Name = Annotated[str | None, Option(help="The edition's name; several with commas.")]
Language = Annotated[str | None, Option(help="Its ISO 639 code; several with commas.")]
Format = Annotated[str | None, Option(help="The format, if it is not recognised.")]
Tokenised = Annotated[
    bool | None, Option("--tokenised/--raw", help="Whether spaces already separate all tokens.")
]
Versification = Annotated[
    str | None, Option(help="The verse numbering: a tradition's name, none, or a .vrs file.")
]
Folder = Annotated[Path, Option("--output", "-o", help="The folder to write to.")]


@app.command()
def load(
    context: typer.Context,
    paths: Paths,
    edition: Name = None,
    language: Language = None,
    books: Books = None,
    format: Format = None,
    encoding: Encoding = None,
    tokenised: Tokenised = None,
    versification: Versification = None,
    yes: Yes = False,
    as_json: Json = False,
) -> None:
    """Load editions. Loading the same file again changes nothing."""
    store = opened(context)

    def work(yes: bool) -> "list[Loaded]":
        return mpwa.load(
            store,
            paths,
            edition=edition,
            language=language,
            books=books,
            format=format,
            encoding=encoding,
            tokenised=tokenised,
            versification=versification,
            yes=yes,
        )

    _print_loaded(confirmed(work, yes), as_json)


@app.command()
def annotate(context: typer.Context, edition: str, file: Path, encoding: Encoding = None) -> None:
    """Put the lemmas, parts of speech, features and heads of a CoNLL-U file on an edition."""
    verses = mpwa.annotate(opened(context), edition, file, encoding=encoding)
    log.info("Annotated %s verses.", f"{verses:,}")


@app.command()
def translate(
    context: typer.Context,
    edition: str,
    to: Annotated[str, Option(help="Language codes, as in deu,fra.")],
    model: Annotated[str | None, Option(help="A Hugging Face model, or its folder.")] = None,
    yes: Yes = False,
    as_json: Json = False,
) -> None:
    """Add machine translations of an edition, to serve as bridges."""
    store = opened(context)
    loaded = confirmed(lambda yes: mpwa.translate(store, edition, to, model=model, yes=yes), yes)
    _print_loaded(loaded, as_json)


@fetch.command()
def helfi(folder: Folder = Path("helfi"), books: Books = None) -> None:
    """Fetch HELFI: Finnish, Hebrew and Greek, with annotations and gold links."""
    from mpwa_graphdb.text.books import parse_books
    from mpwa_graphdb.workflows.fetching import fetch_helfi

    _print_fetched(fetch_helfi(folder, parse_books(books) if books else None))


@fetch.command()
def ebible(names: list[str], folder: Folder = Path("ebible")) -> None:
    """Fetch editions of the eBible corpus by name, such as eng-engwebp."""
    from mpwa_graphdb.workflows.fetching import fetch_ebible

    _print_fetched(fetch_ebible(names, folder))


def _print_loaded(loaded: "Sequence[Loaded]", as_json: bool) -> None:
    rows = [
        {key: getattr(each.edition, key) for key in ("name", "language", "verses", "tokens")}
        | {"remapped": each.remapped, "status": each.status}
        for each in loaded
    ]
    print_rows(rows, as_json)


def _print_fetched(fetched: "Fetched") -> None:
    commands = [["load", *fetched.texts]]
    commands += [["annotate", edition, path] for edition, path in fetched.annotations.items()]
    commands += [["import", path, "--pair", p, "--as", "gold"] for p, path in fetched.gold.items()]
    print(*fetched.licences, sep="\n")
    print("\nTo store it:")
    for command in commands:
        print(f"  mpwa-db {shlex.join(map(str, command))}")
