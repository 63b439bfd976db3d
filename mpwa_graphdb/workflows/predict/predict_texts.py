"""Predicts the links of two texts through some others, with no store and no server."""

from collections.abc import Iterable, Mapping
from typing import Any, NoReturn

from mpwa_graphdb.errors import InputError, MpwaError
from mpwa_graphdb.formats.texts import read_texts
from mpwa_graphdb.formats.texts.sentences import Sentences, read_sentences
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.text.references import reference
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.runs import DEFAULT_METHOD, Run
from mpwa_graphdb.values.texts import Text
from mpwa_graphdb.workflows.align.align import aligned_parts
from mpwa_graphdb.workflows.align.plan import pairs_of
from mpwa_graphdb.workflows.predict.build import staged_catalogue
from mpwa_graphdb.workflows.predict.methods import make_method
from mpwa_graphdb.workflows.shared.aligners import check_base, make_aligner
from mpwa_graphdb.workflows.shared.catalogue import choose_verses, report_spans
from mpwa_graphdb.workflows.shared.evidence import Evidence
from mpwa_graphdb.workflows.shared.results import key
from mpwa_graphdb.workflows.shared.verses import Verse, verse_links
from mpwa_graphdb.workflows.texts.staging import Paths, as_paths, staged


def predict_texts(
    texts: Paths | Sentences,
    *,
    method: str | None = None,
    base: str = "intersection",
    books: str | None = None,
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
        aligner: `eflomal`, `thot` or `simalign`. By default eflomal, or without it Thot.
        seed: Makes random choices repeatable, except eflomal's.
        scheduler: The address of a Dask cluster to compute on.
        options: Any other option of the method, as in `predict`.

    >>> verses = mpwa.predict_texts({"fin": ["Koira nukkuu."], "eng": ["The dog sleeps."]})
    >>> verses[0].segments["fin"].tokens
    ('Koira', 'nukkuu', '.')
    """

    def refuse(*_arguments: object) -> NoReturn:
        raise MpwaError(f"--method {name} needs a store. Load the texts, and use --pair.")

    name, no_store = method or DEFAULT_METHOD, Store(refuse, refuse, None)
    chosen = make_method(name, seed, **options)
    aligning = make_aligner(aligner, seed=seed, scheduler=scheduler)
    check_base(base, aligning.name)
    with staged(_read(texts), books) as stage:
        catalogue = staged_catalogue(stage).in_memory()
        if len(catalogue.editions) < 2:
            raise MpwaError("Give the two texts to link, and then others to serve as bridges.")
        pair = catalogue.pair(":".join(edition.name for edition in catalogue.editions[:2]))
        pair, bridges = chosen.checked(no_store, pair), catalogue.bridges(pair)
        verses = choose_verses(pair)
        report_spans(pair)
        pairs = pairs_of(pair, bridges, "full" if chosen.uses_bridge_links else "star")
        with aligned_parts(catalogue, pair, pairs, aligning) as found:
            parts = {key(part.pair.editions): part for part in found}
        runs = {names: part.run for names, part in parts.items()}
        evidence = Evidence.among(no_store, catalogue, pair, bridges, runs, between_bridges=True)
        evidence = evidence.in_memory(lambda *editions: parts[key(editions)].links)
        run = Run("prediction", name, pair.names, {"base": base})
        with chosen.predicting(run, evidence, verses, scheduler)[1] as batches:
            links = Links.concatenate(batches).select(verses)
        sides = (
            catalogue.segments(edition, [outline.to_own[verse] for verse in verses])
            for edition, outline in zip(pair.editions, pair.outlines, strict=True)
        )
        segments = (dict(zip(pair.names, both, strict=True)) for both in zip(*sides, strict=True))
        return [
            Verse(verse, reference(verse), both, pair.names, name, verse_links(own))
            for (verse, own), both in zip(links.items(), segments, strict=True)
        ]


def _read(texts: Paths | Sentences) -> Iterable[Text]:
    if isinstance(texts, Mapping):
        return read_sentences(texts)
    paths = as_paths(texts)
    try:
        return list(read_texts(paths))
    except InputError:
        # No language matters here, so files that name none get the codes kept for private use.
        codes = (f"q{chr(97 + n // 26)}{chr(97 + n % 26)}" for n in range(len(paths)))
        return read_texts(paths, language=",".join(codes))
