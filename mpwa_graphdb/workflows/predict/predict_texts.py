"""Predicts the links of two texts through some others, with no store and no server."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.formats.texts.sentences import Sentences
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.texts import Text
from mpwa_graphdb.workflows.align.align import aligned_parts
from mpwa_graphdb.workflows.align.plan import pairs_of
from mpwa_graphdb.workflows.predict.build import staged_catalogue
from mpwa_graphdb.workflows.predict.lesson import STORED, with_lesson
from mpwa_graphdb.workflows.predict.recipe import Recipe, predict_pair
from mpwa_graphdb.workflows.shared.aligners import Aligner, check_base, make_aligner
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, choose_verses, report_spans
from mpwa_graphdb.workflows.shared.evidence import Evidence
from mpwa_graphdb.workflows.shared.results import key
from mpwa_graphdb.workflows.shared.verses import Verse, pair_verses, verse_links
from mpwa_graphdb.workflows.texts.staging import Paths, read_given, staged

T = TypeVar("T")


def predict_texts(
    texts: Paths | Sentences,
    *,
    store: Store | None = None,
    pair: str | None = None,
    method: str | None = None,
    base: str = "intersection",
    books: str | None = None,
    edition: str | None = None,
    language: str | None = None,
    format: str | None = None,
    columns: str | None = None,
    encoding: str | None = None,
    tokenised: bool | None = None,
    words: str | None = None,
    versification: str | None = None,
    aligner: str | None = None,
    seed: int = 0,
    anyway: bool = False,
    scheduler: str | None = None,
    encoder: bool | None = None,
    encoder_model: str | None = None,
    **options: Any,
) -> list[Verse]:
    """The verses of the first two texts, with their links. Any further texts are the bridges.

    Args:
        texts: Files, or lists of parallel sentences by language.
        store: With `pair`, what `connect` returns. Nothing in it changes.
        pair: A stored pair in the texts' languages, whose verses teach their words.
        method: A method's name. By default the most accurate one that needs no gold of yours.
        base: The aligner's links to start from: `intersection`, `gdfa`, `union`, `itermax`, `none`.
        books: Only these books, as in `MAT-REV` or `GEN,PSA`.
        edition: The edition's name; several with commas.
        language: The ISO 639 code; several with commas. It may be left unknown.
        format: The files' format, if it is not recognised.
        columns: A table's columns of text, by title or number, as `--columns` takes them.
        encoding: The files' encoding, if it is not Unicode.
        tokenised: Whether spaces already separate all tokens. None detects it.
        words: Overrules how the text is split into words, as `--words` does.
        versification: The verse numbering: a tradition's name, `none`, or a .vrs file.
        aligner: `eflomal`, `thot` or `simalign`. By default eflomal, or without it Thot.
        seed: Makes random choices repeatable, except eflomal's.
        anyway: Align even texts that do not look like translations of each other.
        scheduler: The address of a Dask cluster to compute on.
        encoder: Whether a pretrained encoder helps. By default if it is installed and of use.
        encoder_model: Another encoder's name on the Hugging Face hub, or its folder.
        options: Any other option of the method, as in `predict`.

    >>> verses = mpwa.predict_texts({"fin": ["Koira nukkuu."], "eng": ["The dog sleeps."]})
    >>> verses[0].segments["fin"].tokens
    ('Koira', 'nukkuu', '.')
    """
    if bool(store) != bool(pair) or (pair and books):
        raise MpwaError("New sentences need both a store and its pair, and take no --books.")
    options |= {"encoder": encoder, "encoder_model": encoder_model}
    recipe = Recipe.of(
        None, method, options, base=base, books=books, seed=seed, scheduler=scheduler
    )
    aligning = make_aligner(aligner, seed=seed, scheduler=scheduler, anyway=anyway or bool(pair))
    check_base(base, aligning.name)
    read: Iterable[Text] = read_given(
        texts,
        edition=edition,
        language=language,
        books=books,
        format=format,
        columns=columns,
        encoding=encoding,
        tokenised=tokenised,
        words=words,
        needs_language=False,
    )
    if store and pair:
        split_again = tokenised is None and words is None
        read = with_lesson(store, pair, _at_least_two(list(read)), split_again)
    with staged(read, books, versification) as stage:
        catalogue = staged_catalogue(stage).in_memory()
        first, second, *_ = _at_least_two(catalogue.editions)
        target = catalogue.pair(f"{first.name}:{second.name}")
        verses = [verse for verse in choose_verses(target) if not verse.startswith(STORED)]
        report_spans(target)
        links = predicted(recipe, aligning, catalogue, target, verses)
        found = zip(pair_verses(catalogue, target, links.verses), links.items(), strict=True)
        return [
            replace(verse, pair=target.names, run=recipe.name, links=verse_links(own))
            for verse, (_, own) in found
        ]


def _at_least_two(texts: Sequence[T]) -> Sequence[T]:
    if len(texts) < 2:
        raise MpwaError("Give the two texts to link, and then others to serve as bridges.")
    return texts


def predicted(
    recipe: Recipe, aligner: Aligner, catalogue: Catalogue, pair: Pair, verses: Sequence[str]
) -> Links:
    """Align a pair through the catalogue's other editions, and predict some of its verses."""
    bridges, between_bridges = catalogue.bridges(pair), recipe.method.uses_bridge_links
    pairs = pairs_of(pair, bridges, "full" if between_bridges else "star")
    with aligned_parts(catalogue, pair, pairs, aligner) as found:
        parts = {key(part.pair.editions): part for part in found}
    runs = {names: part.run for names, part in parts.items()}
    evidence = Evidence.in_memory(
        catalogue, pair, bridges, runs, lambda *both: parts[key(both)].links, between_bridges
    )
    return predict_pair(recipe, evidence, verses).links()
