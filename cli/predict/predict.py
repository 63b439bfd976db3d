"""`mpwa-db predict`."""

from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Argument, Option

import mpwa_graphdb as mpwa
from mpwa_graphdb.errors import MpwaError

from ..admin.runs import print_new_run
from ..align.align import Aligner, Anyway, DryRun, Hubs, Source, count_or_names, print_job
from ..explore.show import verse_record
from ..options import (
    Books,
    Bridges,
    Encoder,
    EncoderModel,
    Encoding,
    Json,
    OptionalPair,
    Output,
    Scheduler,
    Seed,
    Verses,
    opened,
)
from ..output import json_text, write_lines
from ..texts.load import Columns, Format, Language, Name, Tokenised, Versification, Words

app = typer.Typer()

_METHODS = "pretrained (the default), consensus, vote, adad, wadad, nmf, nmf-dense or trained."
_COVERAGE = "How much to link: core, phrases (the default) or all."
_FILES = (
    "Two texts and their bridges, whose links are printed and not stored. "
    "With --pair, that stored pair teaches their words."
)
_KIND = "links"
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
    encoder: Encoder = None,
    encoder_model: EncoderModel = None,
    bridges: Bridges = "all",
    books: Books = None,
    verses: Verses = None,
    aligner: Aligner = None,
    seed: Seed = 0,
    factors: Annotated[int | None, Option(help="NMF's rank.")] = None,
    epochs: Annotated[int | None, Option(help="NMF's passes.")] = None,
    negatives: Annotated[int | None, Option(help="NMF's negative samples a link.")] = None,
    model: Annotated[str | None, Option(help="For trained: the model's run id.")] = None,
    edition: Name = None,
    language: Language = None,
    format: Format = None,
    columns: Columns = None,
    encoding: Encoding = None,
    tokenised: Tokenised = None,
    words: Words = None,
    versification: Versification = None,
    output: Output = None,
    anyway: Anyway = False,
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
        **{"aligner": aligner, "seed": seed, "scheduler": scheduler, "anyway": anyway},
        **{"encoder": encoder, "encoder_model": encoder_model},
    }
    reading: dict[str, Any] = {
        **{"edition": edition, "language": language, "format": format, "encoding": encoding},
        **{"tokenised": tokenised, "words": words, "versification": versification},
        "columns": columns,
    }
    given = [name for name, value in (reading | {"output": output}).items() if value is not None]
    if given and not files:
        raise MpwaError(f"--{given[0]} goes only with files. In a store, see load and export.")
    if files and not (source or hubs or dry_run or verses) and bridges == "all":
        options |= {"store": opened(context), "pair": pair} if pair else {}
        _predict_files(files, options | reading, output, as_json)
    elif pair and not (files or source or hubs or dry_run):
        run = mpwa.predict(opened(context), pair, bridges=bridges, verses=verses, **options)
        print_new_run(run, as_json)
    elif source and not (files or pair or verses) and bridges == "all":
        options |= {"hubs": hubs and count_or_names(hubs), "dry_run": dry_run}
        print_job(mpwa.predict_corpus(opened(context), source, **options), dry_run, as_json)
    else:
        raise MpwaError(
            "Give files, perhaps with --pair; or --pair, which --bridges and --verses go with, "
            "or --source, which --hubs and --dry-run go with."
        )


def _predict_files(
    files: list[Path], options: dict[str, Any], output: Path | None, as_json: bool
) -> None:
    from mpwa_graphdb.outputs import check_output

    if output:  # A refusal should not come after all the work.
        check_output(output, _KIND)
    verses = mpwa.predict_texts(files, **options)
    lines = [json_text(list(map(verse_record, verses)))] if as_json else map(_line, verses)
    write_lines(lines, output, _KIND)


def _line(verse: "mpwa.Verse") -> str:
    first, _ = verse.segments.values()
    return f"{first.verse}\t{verse.pharaoh}"
