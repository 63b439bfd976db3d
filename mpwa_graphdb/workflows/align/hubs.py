"""Hubs: the few editions with which, beside the source, every edition of a corpus is aligned."""

from collections.abc import Iterable, Sequence
from itertools import chain

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.predictors.bridges import SAMPLE_SIZE, literalness
from mpwa_graphdb.progress import log, progress
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.links import Part, write_together
from mpwa_graphdb.values.editions import Edition, Pair
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.shared.aligners import Aligner, Editions
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, evenly, split_names
from mpwa_graphdb.workflows.shared.results import alignments, key

HUBS = 5

Hubs = int | str | Sequence[str] | None


def choose_hubs(
    catalogue: Catalogue, source: Edition, hubs: Hubs, earlier: Sequence[str] = ()
) -> list[Edition]:
    """The hubs named, or so many of the most literal editions, the `earlier` hubs first."""
    if hubs is not None and not isinstance(hubs, int):
        return _named(catalogue, source, split_names(hubs))
    count = hubs if hubs is not None else len(earlier) or HUBS
    if count < 1:
        raise MpwaError("--hubs must be at least 1.")
    others = {edition.name: edition for edition in catalogue.editions if edition != source}
    chosen = [others.pop(name) for name in earlier[:count] if name in others]
    if len(chosen) < count:
        ranked = _ranked(catalogue, source, list(others.values()))
        while ranked and len(chosen) < count:
            # Two editions of one language make the same mistakes.
            languages = {edition.language for edition in (source, *chosen)}
            chosen.append(min(ranked, key=lambda edition: edition.language in languages))
            ranked.remove(chosen[-1])
        if not chosen:
            raise MpwaError(f"No edition has a verse in common with {source.name}.")
        log.info("Chose the hubs %s.", ", ".join(hub.name for hub in chosen))
    return chosen


def hub_alignment(aligner: Aligner, pair: Pair, links: Links, source: str | None) -> Part:
    """The run of a pair that serves as evidence. Unless it has the source, it stays packed."""
    packed = source not in pair.names
    run = Run("alignment", aligner.name, pair.names, aligner.parameters(False), packed=packed)
    return Part(run, pair, links.select(pair.verses))


def align_as_evidence(
    store: Store,
    catalogue: Catalogue,
    pairs: Iterable[Editions],
    aligner: Aligner,
    source: str | None = None,
) -> None:
    """Align as a corpus aligns its hubs those of these pairs that can be, and are not yet."""
    wanted = {key(each): each for each in pairs if each[0] != each[1]}
    aligned = alignments(store, chain.from_iterable(wanted.values()))
    missing = [
        editions
        for names, editions in wanted.items()
        if names not in aligned and catalogue.pair_of(*editions).verses
    ]
    if not missing:
        return
    log.info("Aligning %d more pair(s) first, which this prediction needs.", len(missing))
    quick = aligner.quick()
    with quick.aligning(catalogue, missing) as found, progress("Aligning", len(missing)) as advance:
        for editions, links in found:
            part = hub_alignment(quick, catalogue.pair_of(*editions), links, source)
            write_together(store, [part], [None])
            advance(1)


def _named(catalogue: Catalogue, source: Edition, names: Sequence[str]) -> list[Edition]:
    hubs = list(dict.fromkeys(map(catalogue.edition, names)))
    for hub in hubs:
        if hub == source:
            raise MpwaError(f"{hub.name} is the source, so it cannot be a hub.")
        if not catalogue.pair_of(source, hub).verses:
            raise MpwaError(f"{hub.name} shares no verse with {source.name}, so it is no hub.")
    return hubs


def _ranked(catalogue: Catalogue, source: Edition, editions: Sequence[Edition]) -> list[Edition]:
    """Those that share verses with the source, the most literal first, judged from the texts."""
    verses = evenly(catalogue.outline(source).shared, SAMPLE_SIZE)
    original = dict(zip(verses, catalogue.tokens(source, verses), strict=True))
    scores = {}
    with progress("Choosing hubs", len(editions)) as advance:
        for edition in editions:
            pair = catalogue.pair_of(source, edition)
            if shared := pair.verses:
                sample = [
                    verse for verse in shared if verse in original and verse not in pair.groups
                ]
                texts = [original[v] for v in sample], list(catalogue.tokens(edition, sample))
                scores[edition] = literalness(*texts) * len(shared)
            advance(1)
    return sorted(scores, key=lambda edition: -scores[edition])
