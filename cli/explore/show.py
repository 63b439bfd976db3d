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
    from mpwa_graphdb.workflows.shared.verses import Verse


app = typer.Typer()


@app.command()
def show(
    context: typer.Context,
    verse: Annotated[list[str], Argument(help="As in John 3:16, 43003016, John 3 or Ruth.")],
    pair: OptionalPair = None,
    run: OptionalRun = None,
    svg: Annotated[
        bool, Option("--svg", help="Draw it as SVG: to a FILE.svg that follows, to -o, or printed.")
    ] = False,
    html: Annotated[
        bool, Option("--html", help="Write an interlinear: to -o FILE.html, or printed.")
    ] = False,
    output: Output = None,
    as_json: Json = False,
) -> None:
    """Print a verse or passage and its links, or write it as an interlinear."""
    from mpwa_graphdb.workflows.explore.passages import interlinear, is_passage, show_passage

    # Typer has no option whose value is optional, so `--svg FILE` arrives among the verse's words.
    named = [word for word in verse if word.lower().endswith((".svg", ".html"))]
    if (svg or html) and named and not output:
        verse.remove(named[0])
        output = Path(named[0])
    html = html or bool(output and not svg and output.suffix.lower() == ".html")
    if svg + html + as_json > 1 or (output and not (svg or html)):
        raise MpwaError("Choose one of --svg, --html and --json. -o FILE goes with the first two.")
    store, typed = opened(context), " ".join(verse)
    if html:
        write_lines([interlinear(store, typed, pair, run=run)], output, "an interlinear")
    elif svg:
        if is_passage(typed):
            raise MpwaError("--svg draws one verse. For a passage, use --html.")
        write_lines([mpwa.show(store, typed, pair, run=run).svg()], output, "a picture")
    elif is_passage(typed):
        verses = show_passage(store, typed, pair, run=run)
        if as_json:
            print_json(list(map(verse_record, verses)))
            return
        for each in verses:
            print_verse(each)
            print()
    elif as_json:
        print_json(verse_record(mpwa.show(store, typed, pair, run=run)))
    else:
        print_verse(mpwa.show(store, typed, pair, run=run))


def verse_record(verse: "Verse") -> dict[str, object]:
    segments = {
        name: {
            key: getattr(segment, key) for key in ("verse", "text", "tokens", "through", "offsets")
        }
        | {"markup": [each._asdict() for each in segment.markup]}
        for name, segment in verse.segments.items()
    }
    return asdict(verse) | {"segments": segments, "match": verse.match}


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
