"""`mpwa-db predict`."""

from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Argument, Option

import mpwa_graphdb as mpwa
from mpwa_graphdb.errors import MpwaError

from ..admin.runs import print_new_run
from ..align.align import Aligner, DryRun, Hubs, Source, count_or_names, print_job
from ..explore.show import verse_record
from ..options import Books, Bridges, Json, OptionalPair, Scheduler, Seed, Verses, opened
from ..output import print_json

app = typer.Typer()

_METHODS = "pretrained (the default), consensus, vote, adad, wadad, nmf, nmf-dense or trained."
_COVERAGE = "How much to link: core, phrases (the default) or all."
_FILES = "Two texts and their bridges. Their links are printed, and no store is used."
_ENGINES = "For adad, cypher or gds. For nmf, native or surprise."


@app.command()
def predict(
    context: typer.Context,
    files: Annotated[list[Path] | None, Argument(help=_FILES)] = None,
    pair: OptionalPair = None,
    source: Source = None,
    hubs: Hubs = None,
    method: Annotated[str | None, Option(help=_METHODS)] = None,
    engine: Annotated[str | None, Option(help=_ENGINES)] = None,
    base: Annotated[
        str, Option(help="intersection, gdfa, union, itermax or none.")
    ] = "intersection",
    coverage: Annotated[str | None, Option(help=_COVERAGE)] = None,
    bridges: Bridges = "all",
    books: Books = None,
    verses: Verses = None,
    aligner: Aligner = None,
    seed: Seed = 0,
    factors: Annotated[int | None, Option(help="NMF's rank.")] = None,
    epochs: Annotated[int | None, Option(help="NMF's passes.")] = None,
    negatives: Annotated[int | None, Option(help="NMF's negative samples a link.")] = None,
    model: Annotated[str | None, Option(help="For trained: the model's run id.")] = None,
    dry_run: DryRun = False,
    scheduler: Scheduler = None,
    as_json: Json = False,
) -> None:
    """Find the links of a pair, or of a source with every edition, by way of the others.

    Whatever is not aligned yet is aligned first.
    """
    options: dict[str, Any] = {
        **{"method": method, "engine": engine, "base": base, "books": books, "model": model},
        **{"factors": factors, "epochs": epochs, "negatives": negatives, "coverage": coverage},
        **{"aligner": aligner, "seed": seed, "scheduler": scheduler},
    }
    if files and not (pair or source or hubs or dry_run or verses) and bridges == "all":
        _print_links(mpwa.predict_texts(files, **options), as_json)
    elif pair and not (files or source or hubs or dry_run):
        run = mpwa.predict(opened(context), pair, bridges=bridges, verses=verses, **options)
        print_new_run(run, as_json)
    elif source and not (files or pair or verses) and bridges == "all":
        options |= {"hubs": hubs and count_or_names(hubs), "dry_run": dry_run}
        print_job(mpwa.predict_corpus(opened(context), source, **options), dry_run, as_json)
    else:
        raise MpwaError(
            "Give either files, or --pair, which --bridges and --verses go with, "
            "or --source, which --hubs and --dry-run go with."
        )


def _print_links(verses: "list[mpwa.Verse]", as_json: bool) -> None:
    if as_json:
        print_json(list(map(verse_record, verses)))
        return
    for verse in verses:
        first, _ = verse.segments.values()
        print(
            first.verse, " ".join(f"{link.first}-{link.second}" for link in verse.links), sep="\t"
        )
