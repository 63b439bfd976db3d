"""Chooses the bridges to align."""

from collections.abc import Sequence

from mpwa_graphdb.predictors.bridges import SAMPLE_SIZE, promise
from mpwa_graphdb.progress import log, progress
from mpwa_graphdb.values.editions import Edition, Pair
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, evenly


def choose_bridges(
    catalogue: Catalogue, pair: Pair, bridges: int | str | Sequence[str]
) -> list[Edition]:
    """The bridges `all`, `none`, those named, or so many of the most promising."""
    if not isinstance(bridges, int):
        return catalogue.bridges(pair, bridges)
    candidates = catalogue.bridges(pair) if bridges > 0 else []
    if bridges >= len(candidates) or not candidates:
        return candidates
    best = ranked(catalogue, pair, candidates)[:bridges]
    log.info("Chose the bridges %s.", ", ".join(bridge.name for bridge in best))
    return [bridge for bridge in candidates if bridge in best]


def ranked(catalogue: Catalogue, pair: Pair, bridges: Sequence[Edition]) -> list[Edition]:
    """The most promising first, judged from a sample of the texts alone."""
    verses = evenly(pair.verses, SAMPLE_SIZE)
    first, second = (list(catalogue.tokens(edition, verses, pair)) for edition in pair.editions)
    promises = {}
    with progress("Choosing bridges", len(bridges)) as advance:
        for bridge in bridges:
            own = [verse for verse in verses if verse in catalogue.outline(bridge).to_own]
            tokens = dict(zip(own, catalogue.tokens(bridge, own), strict=True))
            promises[bridge] = promise(first, second, [tokens.get(verse, ()) for verse in verses])
            advance(1)
    return sorted(bridges, key=lambda bridge: -promises[bridge])
