"""Loads and aligns into an empty local store, through Neo4j's bulk importer."""

import shutil
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from itertools import islice
from pathlib import Path

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.files import make_folder
from mpwa_graphdb.formats.texts import read_texts
from mpwa_graphdb.garbage import rarely_collected
from mpwa_graphdb.progress import log, progress, waiting
from mpwa_graphdb.server.local import LocalServer
from mpwa_graphdb.server.locks import locked
from mpwa_graphdb.store.bulk import BulkFiles
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.editions import list_editions
from mpwa_graphdb.store.isolation import exclusive, writing
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.values.texts import Segment
from mpwa_graphdb.workflows.align.align import align_pairs, aligned_parts
from mpwa_graphdb.workflows.align.bridges import choose_bridges
from mpwa_graphdb.workflows.align.plan import Alignments, estimate, pairs_of
from mpwa_graphdb.workflows.shared.aligners import Eflomal
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from mpwa_graphdb.workflows.texts.load import report_numbering, store_stage
from mpwa_graphdb.workflows.texts.numbering import numbered
from mpwa_graphdb.workflows.texts.staging import Paths, Stage, as_paths, staged

_BYTES_A_SECOND = 18e6
_INSTEAD = "Use mpwa-db load and mpwa-db align instead."


def build(
    store: Store,
    paths: Paths,
    pair: str,
    *,
    bridges: int | str | Sequence[str] = "all",
    topology: str = "star",
    books: str | None = None,
    language: str | None = None,
    format: str | None = None,
    encoding: str | None = None,
    tokenised: bool | None = None,
    versification: str | None = None,
    fold: bool = True,
    prefix: int = Eflomal.prefix,
    samplers: int = Eflomal.samplers,
    dry_run: bool = False,
    scheduler: str | None = None,
) -> Alignments:
    """What `load` and `align` do, faster. The store must be local, and hold nothing else."""
    if store.home is None:
        raise MpwaError(f"build works on a local store only, and NEO4J_URI is set. {_INSTEAD}")
    server = LocalServer(store.home)
    texts = read_texts(
        as_paths(paths), format=format, language=language, encoding=encoding, tokenised=tokenised
    )
    with staged(texts, books, versification, as_paths(paths)) as stage, ExitStack() as stack:
        stack.enter_context(rarely_collected())
        catalogue = staged_catalogue(stage)
        target = catalogue.pair(pair)
        chosen = choose_bridges(catalogue, target, bridges)
        pairs = pairs_of(target, chosen, topology)
        aligner = Eflomal(fold, prefix, samplers, scheduler=scheduler)
        plan = estimate(target, chosen, pairs)
        if dry_run:
            return plan
        folder = stack.enter_context(_scratch(server.home))
        if not server.is_new and _is_begun(store, stage):
            with writing(store):
                store_stage(store, stage, yes=False)
                stored = Catalogue.of(store)
                target = stored.pair(str(target))
                chosen = stored.bridges(target, plan.bridges)
                return align_pairs(store, stored, target, chosen, aligner, topology)
        log.info("%s", plan)
        files = BulkFiles(folder, {each: catalogue.outline(each) for each in catalogue.editions})
        for edition in catalogue.editions:
            report_numbering(edition.name, catalogue.outline(edition))
        editions = iter(catalogue.editions)
        with aligned_parts(catalogue, target, pairs, aligner) as parts:
            # Editions are written between pairs, so that the other cores go on aligning.
            for part in parts:
                files.add_alignment(*part)
                for edition in islice(editions, 1):
                    files.add_edition(edition, stage.segments(edition.name))
        with progress("Preparing", len(rest := list(editions))) as advance:
            for edition in rest:
                files.add_edition(edition, stage.segments(edition.name))
                advance(1)
        return replace(plan, runs=tuple(_import(store, server, files)))


def staged_catalogue(stage: Stage) -> Catalogue:
    """The staged editions, numbered as loading them into an empty store would."""
    outlines = numbered(stage.outlines, {})
    editions = [replace(e, id=n, rank=n) for n, e in enumerate(stage.editions.values(), 1)]

    def segments(edition: Edition, verses: Sequence[str]) -> Iterator[Segment]:
        by_id = {segment.verse: segment for segment in stage.segments(edition.name)}
        return (by_id[verse] for verse in verses)

    return Catalogue(editions, lambda edition: outlines[edition.name], segments)


def _import(store: Store, server: LocalServer, files: BulkFiles) -> list[Run]:
    seconds = 5 + sum(file.stat().st_size for file in files.folder.iterdir()) / _BYTES_A_SECOND
    with server.lock():
        if not server.is_new:
            with exclusive(store):
                if list_editions(store):
                    raise MpwaError(f"Another command has filled the store meanwhile. {_INSTEAD}")
                server.stop()
                store.close()
        with waiting("Importing", seconds):
            server.bulk_import(files.arguments, files.folder)
        with exclusive(store):
            return files.publish(store)


def _is_begun(store: Store, stage: Stage) -> bool:
    """Whether the store holds part of this very build. If it holds anything else, refuse."""
    stored = {(edition.name, edition.fingerprint) for edition in list_editions(store)}
    ours = {(edition.name, edition.fingerprint) for edition in stage.editions.values()}
    if not stored <= ours or (not stored and store.read("store/find_foreign")):
        raise MpwaError(f"The store in {store.home} is not empty, and build needs that. {_INSTEAD}")
    return bool(stored)


@contextmanager
def _scratch(home: Path) -> Iterator[Path]:
    """A folder beside the store, where the next build finds what a killed one left."""
    folder = home / "build"
    with locked(home / "build.lock", "Waiting for another build of this store to finish."):
        shutil.rmtree(folder, ignore_errors=True)
        try:
            yield make_folder(folder)
        finally:
            shutil.rmtree(folder, ignore_errors=True)
