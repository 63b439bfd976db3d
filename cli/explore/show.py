"""`mpwa-db show`."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

import mpwa_graphdb as mpwa
from mpwa_graphdb.errors import MpwaError

from ..options import Json, OptionalPair, OptionalRun, Output, opened
from ..output import print_json, print_record, print_rows, write_lines

if TYPE_CHECKING:
    from mpwa_graphdb.workflows.explore.show import Verse


app = typer.Typer()


@app.command()
def show(
    context: typer.Context,
    verse: Annotated[list[str], Argument(help="As in John 3:16, JHN 3.16 or 43003016.")],
    pair: OptionalPair = None,
    run: OptionalRun = None,
    svg: Annotated[
        bool, Option("--svg", help="Draw it as SVG: to a FILE.svg that follows, to -o, or printed.")
    ] = False,
    output: Output = None,
    as_json: Json = False,
) -> None:
    """Print a verse and its links, marking with + those that the graph added."""
    if (svg and as_json) or (output and not svg):
        raise MpwaError("--svg goes with -o FILE, and neither goes with --json.")
    # Typer has no option whose value is optional, so `--svg FILE` arrives among the verse's words.
    if svg and not output and (named := [word for word in verse if word.lower().endswith(".svg")]):
        verse.remove(named[0])
        output = Path(named[0])
    found = mpwa.show(opened(context), " ".join(verse), pair, run=run)
    if svg:
        from mpwa_graphdb.workflows.explore.pictures import draw_verse

        write_lines([draw_verse(found)], output)
    elif as_json:
        segments = {name: segment._asdict() for name, segment in found.segments.items()}
        print_json(asdict(found) | {"segments": segments})
    else:
        print_verse(found)


def print_verse(verse: "Verse") -> None:
    print(verse.title)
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
