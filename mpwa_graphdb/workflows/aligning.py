"""Aligns a pair and its bridges, and stores the links."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import replace

from mpwa_graphdb.aligners import simalign
from mpwa_graphdb.aligners.eflomal import Settings
from mpwa_graphdb.errors import MpwaError, unknown
from mpwa_graphdb.parallel import batches
from mpwa_graphdb.progress import log, progress
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import writing
from mpwa_graphdb.store.links import Part, write_together
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.store.sweeping import sweep
from mpwa_graphdb.values.editions import Edition, Pair
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.bitexts import Aligned, Editions, Eflomal, SimAlign
from mpwa_graphdb.workflows.bridging import choose_bridges
from mpwa_graphdb.workflows.catalogue import Catalogue
from mpwa_graphdb.workflows.planning import Alignments, estimate, pairs_of

SAMPLERS = 3
POOL_LIMIT = 150_000
# More pairs at once are hardly quicker to write, and an interruption would lose more aligning.
WRITTEN_TOGETHER = 7


def align(
    store: Store,
    pair: str,
    *,
    bridges: int | str | Sequence[str] = "all",
    topology: str = "star",
    aligner: str = "eflomal",
    fold: bool = True,
    prefix: int = Settings.prefix,
    samplers: int = SAMPLERS,
    pool: bool = False,
    pool_limit: int = POOL_LIMIT,
    model: str | None = None,
    force: bool = False,
    dry_run: bool = False,
    scheduler: str | None = None,
) -> Alignments:
    """Align the pair, and each of its editions with each bridge; if `full`, the bridges too.

    `bridges` is `all`, `none`, names, or how many to pick. Pairs that are aligned already are
    skipped, or with `force` replaced. `samplers` applies to the pair itself; the others get one.
    """
    with nullcontext() if dry_run else writing(store):
        catalogue = Catalogue.of(store)
        target = catalogue.pair(pair)
        chosen: Eflomal | SimAlign
        if aligner == "simalign":
            if pool or scheduler:
                raise MpwaError("--pool and --scheduler work with eflomal only.")
            chosen = SimAlign(model or simalign.DEFAULT_MODEL)
        elif aligner == "eflomal":
            chosen = make_eflomal(target, fold, prefix, samplers, scheduler)
            chosen = replace(chosen, pool=pool_limit if pool else None)
        else:
            raise unknown("aligner", aligner, ("eflomal", "simalign"))
        editions = choose_bridges(catalogue, target, bridges)
        return align_pairs(store, catalogue, target, editions, chosen, topology, force, dry_run)


def make_eflomal(
    pair: Pair,
    fold: bool = True,
    prefix: int = Settings.prefix,
    samplers: int = SAMPLERS,
    scheduler: str | None = None,
) -> Eflomal:
    if prefix < 0 or not 1 <= samplers <= 64:
        raise MpwaError("--prefix must be 0 or more, and --samplers from 1 to 64.")
    return Eflomal(Settings(fold, prefix), pair.editions, samplers, scheduler=scheduler)


def align_pairs(
    store: Store,
    catalogue: Catalogue,
    target: Pair,
    bridges: Sequence[Edition],
    aligner: Eflomal | SimAlign,
    topology: str = "star",
    force: bool = False,
    dry_run: bool = False,
) -> Alignments:
    existing = alignments(store)
    wanted = pairs_of(target, bridges, topology)
    pairs = [editions for editions in wanted if force or key(editions) not in existing]
    plan = estimate(target, bridges, pairs, skipped=len(wanted) - len(pairs))
    if plan.skipped:
        log.info("Skipped %d pair(s) already aligned; --force replaces them.", plan.skipped)
    if dry_run or not pairs:
        return plan
    log.info("%s", plan)
    runs = []
    with aligned_parts(catalogue, target, pairs, aligner) as parts:
        for group in batches(parts, WRITTEN_TOGETHER):
            old = [existing.get(key(part.pair.editions)) for part in group]
            runs += write_together(store, group, old)
            if any(old):
                sweep(store)
    return replace(plan, runs=tuple(runs))


@contextmanager
def aligned_parts(
    catalogue: Catalogue, target: Pair, pairs: Sequence[Editions], aligner: Eflomal | SimAlign
) -> Iterator[Iterator[Part]]:
    """A context whose value yields each pair's run and links, while the next are being aligned."""

    def parts() -> Iterator[Part]:
        for editions, links in _last(target.editions, found):
            pair = catalogue.pair_of(*editions)
            run = Run("alignment", aligner.name, pair.names, aligner.parameters(editions))
            yield Part(run, pair, links.select(pair.verses))
            advance(1)

    with aligner.aligning(catalogue, pairs) as found, progress("Aligning", len(pairs)) as advance:
        yield parts()


def alignments(store: Store) -> dict[frozenset[str], Run]:
    """The alignment run of each pair of edition names."""
    return {frozenset(run.editions): run for run in list_runs(store) if run.kind == "alignment"}


def key(editions: Iterable[Edition]) -> frozenset[str]:
    return frozenset(edition.name for edition in editions)


def _last(target: Editions, found: Iterable[Aligned]) -> Iterator[Aligned]:
    """Hold the target back, so that `predict` sees an interrupted job as not aligned yet."""
    held = []
    for aligned in found:
        if aligned[0] == target:
            held.append(aligned)
        else:
            yield aligned
    yield from held
