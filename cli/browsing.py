"""Commands for looking at verses."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument

import mpwa_graphdb as mpwa

from .options import Json, OptionalPair, OptionalRun, opened
from .output import print_json, print_record, print_rows

if TYPE_CHECKING:
    from mpwa_graphdb.workflows.showing import Verse

app = typer.Typer()


@app.command()
def show(
    context: typer.Context,
    verse: Annotated[list[str], Argument(help="As in John 3:16, JHN 3.16 or 43003016.")],
    pair: OptionalPair = None,
    run: OptionalRun = None,
    as_json: Json = False,
) -> None:
    """Print a verse and its links, marking with + those that the graph added."""
    found = mpwa.show(opened(context), " ".join(verse), pair, run=run)
    if as_json:
        segments = {name: segment._asdict() for name, segment in found.segments.items()}
        print_json(asdict(found) | {"segments": segments})
    else:
        print_verse(found)


def print_verse(verse: "Verse") -> None:
    print(verse.reference if verse.reference != verse.id else f"Verse {verse.id}")
    print_record({name: segment.text for name, segment in verse.segments.items()})
    if verse.pair:
        first, second = (verse.segments[name].tokens for name in verse.pair)
        print(f"\nLinks of {verse.run}; + marks those that the graph added, ? possible ones.")
        rows = [
            {
                "": {"added": "+", "possible": "?"}.get(link.origin, ""),
                "link": f"{link.first}-{link.second}",
                "score": link.score,
                verse.pair[0]: first[link.first],
                verse.pair[1]: second[link.second],
            }
            for link in verse.links
        ]
        print_rows(rows)
