"""Aligns a pair and its bridges, and stores the links."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import replace

from mpwa_graphdb.parallel import batches
from mpwa_graphdb.progress import log, progress
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import writing
from mpwa_graphdb.store.links import Part, write_together
from mpwa_graphdb.store.sweeping import sweep
from mpwa_graphdb.values.editions import Edition, Pair
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.align.bridges import choose_bridges
from mpwa_graphdb.workflows.align.plan import Alignments, estimate, pairs_of
from mpwa_graphdb.workflows.align.realign import realign, with_unaligned_groups
from mpwa_graphdb.workflows.shared.aligners import Aligned, Aligner, Editions, Eflomal, make_aligner
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, report_spans
from mpwa_graphdb.workflows.shared.results import alignments, key

POOL_LIMIT = 150_000
# More pairs at once are hardly quicker to write, and an interruption would lose more aligning.
WRITTEN_TOGETHER = 7


def align(
    store: Store,
    pair: str,
    *,
    bridges: int | str | Sequence[str] = "all",
    topology: str = "star",
    aligner: str | None = None,
    fold: bool = True,
    prefix: int = Eflomal.prefix,
    samplers: int = Eflomal.samplers,
    pool: bool = False,
    pool_limit: int = POOL_LIMIT,
    model: str | None = None,
    force: bool = False,
    anyway: bool = False,
    dry_run: bool = False,
    scheduler: str | None = None,
    seed: int = 0,
) -> Alignments:
    """Align the pair, and each of its editions with each bridge.

    Args:
        store: What `connect` returns.
        pair: Two language codes, `fin-heb`, or two edition names, `NAME:NAME`.
        bridges: `all`, `none`, names, or how many good ones to pick.
        topology: `star`, or `full` to align the bridges with each other too.
        aligner: `eflomal`, `thot` or `simalign`. By default eflomal, or without it Thot.
        fold: Whether the aligner ignores case, Hebrew and Arabic pointing, and Greek accents.
        prefix: How many first letters of a word the aligner compares; 0 for all.
        samplers: The aligner's samplers for the pair itself. Other pairs get one.
        pool: Train on every pairing of the two languages' editions.
        pool_limit: The most verse pairs in such a pool.
        model: SimAlign's Hugging Face model.
        force: Replace the pairs that are aligned already, instead of skipping them.
        anyway: Align even texts that do not look like translations of each other.
        dry_run: Only estimate the size of the job.
        scheduler: The address of a Dask cluster to compute on.
        seed: Makes random choices repeatable, except eflomal's.

    >>> mpwa.align(store, "eng-swe", bridges="none", dry_run=True).pairs
    1
    """
    with nullcontext() if dry_run else writing(store):
        catalogue = Catalogue.of(store)
        target = catalogue.pair(pair)
        chosen = make_aligner(
            aligner,
            fold=fold,
            prefix=prefix,
            samplers=samplers,
            pool=pool_limit if pool else None,
            model=model,
            scheduler=scheduler,
            seed=seed,
            anyway=anyway,
        )
        report_spans(target)
        editions = choose_bridges(catalogue, target, bridges)
        return align_pairs(store, catalogue, target, editions, chosen, topology, force, dry_run)


def align_pairs(
    store: Store,
    catalogue: Catalogue,
    target: Pair,
    bridges: Sequence[Edition],
    aligner: Aligner,
    topology: str = "star",
    force: bool = False,
    dry_run: bool = False,
) -> Alignments:
    existing = alignments(store, [*target.editions, *bridges])
    wanted = pairs_of(target, bridges, topology)
    pairs = [editions for editions in wanted if force or key(editions) not in existing]
    plan = estimate(target, bridges, pairs, skipped=len(wanted) - len(pairs))
    if plan.skipped:
        log.info("Skipped %d pair(s) already aligned; --force replaces them.", plan.skipped)
    if not (dry_run or force):
        skipped = [existing[key(editions)] for editions in wanted if editions not in pairs]
        realign(store, catalogue.in_memory(), with_unaligned_groups(store, catalogue, skipped))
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
    catalogue: Catalogue, target: Pair, pairs: Sequence[Editions], aligner: Aligner
) -> Iterator[Iterator[Part]]:
    """A context whose value yields each pair's run and links, while the next are being aligned."""

    def parts() -> Iterator[Part]:
        for editions, links in _last(target.editions, found):
            pair = catalogue.pair_of(*editions)
            run = Run(
                "alignment",
                aligner.name,
                pair.names,
                aligner.parameters(editions == target.editions),
            )
            yield Part(run, pair, links.select(pair.verses))
            advance(1)

    with (
        aligner.aligning(catalogue, pairs, target.editions) as found,
        progress("Aligning", len(pairs)) as advance,
    ):
        yield parts()


def _last(target: Editions, found: Iterable[Aligned]) -> Iterator[Aligned]:
    """Hold the target back, so that `predict` sees an interrupted job as not aligned yet."""
    held = []
    for aligned in found:
        if aligned[0] == target:
            held.append(aligned)
        else:
            yield aligned
    yield from held
