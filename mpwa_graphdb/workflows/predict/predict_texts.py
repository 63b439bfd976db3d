"""Predicts the links of two texts through some others, with no store and no server."""

from typing import Any

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.formats.texts.sentences import Sentences
from mpwa_graphdb.text.references import reference
from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.workflows.align.align import aligned_parts
from mpwa_graphdb.workflows.align.plan import pairs_of
from mpwa_graphdb.workflows.predict.build import staged_catalogue
from mpwa_graphdb.workflows.predict.recipe import Recipe, predict_pair
from mpwa_graphdb.workflows.shared.aligners import Aligner, check_base, make_aligner
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, choose_verses, report_spans
from mpwa_graphdb.workflows.shared.evidence import Evidence
from mpwa_graphdb.workflows.shared.results import key
from mpwa_graphdb.workflows.shared.verses import Verse, verse_links
from mpwa_graphdb.workflows.texts.staging import Paths, read_given, staged


def predict_texts(
    texts: Paths | Sentences,
    *,
    method: str | None = None,
    base: str = "intersection",
    books: str | None = None,
    edition: str | None = None,
    language: str | None = None,
    format: str | None = None,
    encoding: str | None = None,
    tokenised: bool | None = None,
    words: str | None = None,
    versification: str | None = None,
    aligner: str | None = None,
    seed: int = 0,
    scheduler: str | None = None,
    **options: Any,
) -> list[Verse]:
    """The verses of the first two texts, with their links. Any further texts are the bridges.

    Args:
        texts: Files, or lists of parallel sentences by language.
        method: A method's name. By default the most accurate one that needs no gold of yours.
        base: The aligner's links to start from: `intersection`, `gdfa`, `union`, `itermax`, `none`.
        books: Only these books, as in `MAT-REV` or `GEN,PSA`.
        edition: The edition's name; several with commas.
        language: The ISO 639 code; several with commas. It may be left unknown.
        format: The files' format, if it is not recognised.
        encoding: The files' encoding, if it is not Unicode.
        tokenised: Whether spaces already separate all tokens. None detects it.
        words: Overrules how the text is split into words, as `--words` does.
        versification: The verse numbering: a tradition's name, `none`, or a .vrs file.
        aligner: `eflomal`, `thot` or `simalign`. By default eflomal, or without it Thot.
        seed: Makes random choices repeatable, except eflomal's.
        scheduler: The address of a Dask cluster to compute on.
        options: Any other option of the method, as in `predict`.

    >>> verses = mpwa.predict_texts({"fin": ["Koira nukkuu."], "eng": ["The dog sleeps."]})
    >>> verses[0].segments["fin"].tokens
    ('Koira', 'nukkuu', '.')
    """
    recipe = Recipe.of(
        None, method, options, base=base, books=books, seed=seed, scheduler=scheduler
    )
    aligning = make_aligner(aligner, seed=seed, scheduler=scheduler)
    check_base(base, aligning.name)
    read = read_given(
        texts,
        edition=edition,
        language=language,
        books=books,
        format=format,
        encoding=encoding,
        tokenised=tokenised,
        words=words,
        needs_language=False,
    )
    with staged(read, books, versification) as stage:
        catalogue = staged_catalogue(stage).in_memory()
        if len(catalogue.editions) < 2:
            raise MpwaError("Give the two texts to link, and then others to serve as bridges.")
        pair = catalogue.pair(":".join(each.name for each in catalogue.editions[:2]))
        verses = choose_verses(pair)
        report_spans(pair)
        evidence = _aligned(catalogue, pair, aligning, recipe.method.uses_bridge_links)
        links = predict_pair(recipe, evidence, verses).links()
        return _as_verses(catalogue, pair, links, recipe.name)


def _aligned(catalogue: Catalogue, pair: Pair, aligner: Aligner, between_bridges: bool) -> Evidence:
    bridges = catalogue.bridges(pair)
    pairs = pairs_of(pair, bridges, "full" if between_bridges else "star")
    with aligned_parts(catalogue, pair, pairs, aligner) as found:
        parts = {key(part.pair.editions): part for part in found}
    runs = {names: part.run for names, part in parts.items()}
    return Evidence.in_memory(
        catalogue, pair, bridges, runs, lambda *both: parts[key(both)].links, between_bridges
    )


def _as_verses(catalogue: Catalogue, pair: Pair, links: Links, method: str) -> list[Verse]:
    sides = (
        catalogue.segments(edition, [outline.to_own[verse] for verse in links.verses])
        for edition, outline in zip(pair.editions, pair.outlines, strict=True)
    )
    segments = (dict(zip(pair.names, both, strict=True)) for both in zip(*sides, strict=True))
    return [
        Verse(verse, reference(verse), both, pair.names, method, verse_links(own))
        for (verse, own), both in zip(links.items(), segments, strict=True)
    ]
