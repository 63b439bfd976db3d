"""One verse, with the links of a pair."""

from collections.abc import Mapping
from dataclasses import dataclass

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import steady
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.text.references import parse_reference, reference
from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.links import Kind, Link
from mpwa_graphdb.values.texts import Segment
from mpwa_graphdb.workflows.catalogue import Catalogue
from mpwa_graphdb.workflows.results import PairRuns


@dataclass(frozen=True)
class VerseLink:
    """Two token positions. `origin` is `base` or `added` in a prediction, else the link's kind."""

    first: int
    second: int
    score: float
    origin: str


@dataclass(frozen=True)
class Verse:
    """A shared verse: its segments by edition, and the links of `pair` in `run`."""

    id: str
    reference: str
    segments: Mapping[str, Segment]
    pair: tuple[str, str] | None = None
    run: str | None = None
    links: tuple[VerseLink, ...] = ()


@steady
def show(store: Store, verse: str, pair: str | None = None, *, run: str | None = None) -> Verse:
    """A verse such as `John 3:16`, with the latest prediction's links or else the aligner's.

    With `pair`, the verse is numbered as its first edition numbers it. Without, the numbering is
    the shared one, every edition is shown, and the links are those of the pair last worked on.
    """
    catalogue = Catalogue.of(store)
    target = catalogue.pair(pair) if pair else None
    shared = _shared_id(verse, target)
    segments = {
        edition.name: segment
        for edition in (target.editions if target else catalogue.editions)
        if (own := catalogue.outline(edition).to_own.get(shared))
        for segment in catalogue.segments(edition, [own])
    }
    if not segments or (target and len(segments) < 2):
        raise MpwaError(
            f"{target or 'The store'} has no verse '{verse}'. "
            "Name one as in 'John 3:16', 'JHN 3.16' or 43003016, or by its line number."
        )
    target = target or _last_pair(store, catalogue, segments)
    if target:
        runs = PairRuns.of(store, target)
        for result in [runs.result(run)] if run else runs.best_first():
            for _, links in result.read(store, target, [shared]).items():
                found = tuple(map(_link, links))
                return Verse(shared, reference(shared), segments, target.names, result.name, found)
    return Verse(shared, reference(shared), segments)


def _shared_id(verse: str, pair: Pair | None) -> str:
    typed = parse_reference(verse) or verse
    return pair.outlines[0].to_shared.get(typed, "") if pair else typed


def _last_pair(store: Store, catalogue: Catalogue, segments: Mapping[str, Segment]) -> Pair | None:
    runs = [run for run in list_runs(store) if set(run.editions) <= segments.keys()]
    for kind in ("prediction", "alignment", "gold"):
        for run in reversed(runs):
            if run.kind == kind:
                return catalogue.pair_of(*map(catalogue.edition, run.editions))
    return None


def _link(link: Link) -> VerseLink:
    return VerseLink(link.first, link.second, link.weight, Kind(link.kind).name.lower())
