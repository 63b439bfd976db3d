"""`mpwa-db fetch`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

from mpwa_graphdb.errors import MpwaError

from ..options import Books, Csv, Json, opened
from ..output import print_rows, printable

if TYPE_CHECKING:
    from mpwa_graphdb.workflows.texts.repositories import Fetched


app = typer.Typer()
fetch = typer.Typer(
    no_args_is_help=True, help="Download real Bibles as files to load, and Glottolog."
)
app.add_typer(fetch, name="fetch")
Folder = Annotated[Path, Option("--output", "-o", help="The folder to write to.")]
_NAMES = "Editions; with --list, --all, --whole-nt or --open, languages or names to search for."
_OPEN = "All in the public domain, or under CC BY or CC BY-SA."
_MOST_FILES_NAMED = 10


@fetch.command()
def helfi(folder: Folder = Path("helfi"), books: Books = None) -> None:
    """Fetch HELFI: Finnish, Hebrew and Greek, with annotations and gold links."""
    from mpwa_graphdb.text.books import parse_books
    from mpwa_graphdb.workflows.texts.fetch import fetch_helfi

    _print_fetched(fetch_helfi(folder, parse_books(books) if books else None))


@fetch.command()
def ebible(
    names: Annotated[list[str] | None, Argument(help=_NAMES, show_default=False)] = None,
    folder: Folder = Path("ebible"),
    only_list: Annotated[bool, Option("--list", help="List the matches; fetch none.")] = False,
    every: Annotated[bool, Option("--all", help="Fetch all the matches.")] = False,
    whole_nt: Annotated[bool, Option("--whole-nt", help="All with a whole New Testament.")] = False,
    open_licence: Annotated[bool, Option("--open", help=_OPEN)] = False,
    as_json: Json = False,
    as_csv: Csv = False,
) -> None:
    """Fetch editions of the eBible corpus by name, such as eng-engwebp, or search for them."""
    from mpwa_graphdb.workflows.texts.ebible import fetch_ebible, list_ebible

    if (as_json or as_csv) and not only_list:
        raise MpwaError("--json and --csv go with --list.")
    if not (only_list or every or whole_nt or open_licence):
        if not names:
            raise MpwaError("Name the editions to fetch, or pass --all. --list shows them.")
        _print_fetched(fetch_ebible(names, folder))
        return
    listed = list_ebible(names or (), whole_nt=whole_nt, open_licence=open_licence)
    if not (listed or as_json or as_csv):
        raise MpwaError("No eBible edition matches. --list alone shows them all.")
    if only_list:
        print_rows([edition._asdict() for edition in listed], as_json, as_csv)
    else:
        _print_fetched(fetch_ebible([each.name for each in listed], folder, skip_missing=True))


@fetch.command()
def n1904(folder: Folder = Path("n1904")) -> None:
    """Fetch Nestle's Greek New Testament, with lemmas, morphology, glosses and syntax."""
    from mpwa_graphdb.workflows.texts.fetch import fetch_n1904

    _print_fetched(fetch_n1904(folder))


@fetch.command()
def glottolog(context: typer.Context) -> None:
    """Give editions their language's name, family and coordinates, now and at every load."""
    from mpwa_graphdb.workflows.shared.glottolog import CREDIT, describe_languages
    from mpwa_graphdb.workflows.texts.fetch import fetch_glottolog

    fetch_glottolog()
    print(CREDIT)
    count = describe_languages(opened(context))
    print(f"Described {count} stored edition(s). mpwa-db load will describe those that it adds.")


def _print_fetched(fetched: "Fetched") -> None:
    from mpwa_graphdb.files import shell_line

    many = len(fetched.texts) > _MOST_FILES_NAMED
    commands = [["load", *([fetched.texts[0].parent] if many else fetched.texts)]]
    commands += [["annotate", edition, path] for edition, path in fetched.annotations.items()]
    commands += [["import", path, "--pair", p, "--as", "gold"] for p, path in fetched.gold.items()]
    print(*map(printable, fetched.licences), sep="\n")
    print("\nTo store it:")
    for command in commands:
        print(f"  mpwa-db {shell_line(command)}")
