"""`mpwa-db editions`."""

import typer

import mpwa_graphdb as mpwa
from mpwa_graphdb.progress import log

from ..options import Json, Yes, confirmed, opened
from ..output import print_rows

app = typer.Typer()
_DETAILS = ("tokenisation", "language_name", "family")
editions = typer.Typer()
app.add_typer(editions, name="editions")


@editions.callback(invoke_without_command=True)
def _editions(context: typer.Context, as_json: Json = False) -> None:
    """List the editions, choose a language's default, or remove one."""
    if not context.invoked_subcommand:
        list_editions(context, as_json)


@editions.command("list")
def list_editions(context: typer.Context, as_json: Json = False) -> None:
    """List the editions, in the order of loading."""
    from mpwa_graphdb.workflows.shared.catalogue import Catalogue

    catalogue = Catalogue.of(opened(context))
    shown = ["name", "language", "verses", "tokens", "annotated", "translated_by", "title"]
    if as_json:
        shown += ["licence", "source"]
    elif not any(edition.translated_by for edition in catalogue.editions):
        shown.remove("translated_by")
    rows = [
        {key: getattr(edition, key) for key in shown}
        | {"default": edition == catalogue.of_language(edition.language)[0]}
        | {key: getattr(edition, key) for key in _DETAILS if as_json}
        for edition in catalogue.editions
    ]
    print_rows(rows, as_json)


@editions.command()
def default(context: typer.Context, name: str) -> None:
    """Make this edition the one that its language code means."""
    edition = mpwa.set_default_edition(opened(context), name)
    log.info("%s now means %s.", edition.language, edition.name)


@editions.command()
def remove(context: typer.Context, name: str, yes: Yes = False) -> None:
    """Remove an edition, with every run that links its tokens."""
    store = opened(context)
    confirmed(lambda yes: mpwa.remove_edition(store, name, yes=yes), yes)
    log.info("Removed %s.", name)
