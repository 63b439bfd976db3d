"""Loads, aligns and predicts into an empty local store, by the fastest road."""

from collections.abc import Iterator, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, replace
from functools import partial

from mpwa_graphdb.errors import InputError, MpwaError
from mpwa_graphdb.formats.texts import read_texts
from mpwa_graphdb.garbage import rarely_collected
from mpwa_graphdb.progress import log
from mpwa_graphdb.server.local import LocalServer
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.editions import list_editions
from mpwa_graphdb.store.isolation import writing
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.values.texts import Segment
from mpwa_graphdb.workflows.align.align import align_pairs, aligned_parts
from mpwa_graphdb.workflows.align.bridges import choose_bridges
from mpwa_graphdb.workflows.align.hubs import Hubs
from mpwa_graphdb.workflows.align.plan import Alignments, CorpusJob, estimate, pairs_of
from mpwa_graphdb.workflows.predict.bulk_import import INSTEAD, BulkImport, Scratch, scratch
from mpwa_graphdb.workflows.predict.checkpoints import Checkpointed
from mpwa_graphdb.workflows.predict.corpus import CorpusWork
from mpwa_graphdb.workflows.predict.predict_corpus import finish_corpus
from mpwa_graphdb.workflows.predict.recipe import Recipe
from mpwa_graphdb.workflows.shared.aligners import Aligner, Eflomal, make_aligner
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, report_spans
from mpwa_graphdb.workflows.texts.load import report_numbering, store_stage
from mpwa_graphdb.workflows.texts.numbering import numbered_stage
from mpwa_graphdb.workflows.texts.staging import Paths, Stage, as_paths, staged


def build(
    store: Store,
    paths: Paths,
    pair: str | None = None,
    *,
    source: str | None = None,
    hubs: Hubs = None,
    bridges: int | str | Sequence[str] = "all",
    topology: str = "star",
    books: str | None = None,
    language: str | None = None,
    format: str | None = None,
    columns: str | None = None,
    encoding: str | None = None,
    tokenised: bool | None = None,
    words: str | None = None,
    versification: str | None = None,
    aligner: str | None = None,
    seed: int = 0,
    fold: bool = True,
    prefix: int = Eflomal.prefix,
    samplers: int = Eflomal.samplers,
    anyway: bool = False,
    dry_run: bool = False,
    scheduler: str | None = None,
    encoder: bool | None = None,
    encoder_model: str | None = None,
) -> Alignments | CorpusJob:
    """Fill an empty local store from files, faster than `load` and what follows it.

    With `pair` it goes on as `align` does, and with `source` as `predict_corpus` does, leaving out
    any file that cannot be read. After an interruption, the same call goes on from where it was.

    Args:
        store: What `connect` returns.
        paths: Files, folders or archives.
        pair: Two language codes, `fin-heb`, or two edition names, `NAME:NAME`.
        source: The edition that the others are compared with.
        hubs: The hubs' names, or how many to choose. By default those used before, or five.
        bridges: With `pair`: `all`, `none`, names, or how many good ones to pick.
        topology: With `pair`: `star`, or `full` to align the bridges with each other too.
        books: Only these books, as in `MAT-REV` or `GEN,PSA`.
        language: The ISO 639 code; several with commas.
        format: The files' format, if it is not recognised.
        columns: A table's columns of text, by title or number, as `--columns` takes them.
        encoding: The files' encoding, if it is not Unicode.
        tokenised: Whether spaces already separate all tokens. None detects it.
        words: Overrules how the text is split into words, as `--words` does.
        versification: The verse numbering: a tradition's name, `none`, or a .vrs file.
        aligner: `eflomal`, `thot` or `simalign`. By default eflomal, or without it Thot.
        seed: Makes random choices repeatable, except eflomal's.
        fold: Whether the aligner ignores case, Hebrew and Arabic pointing, and Greek accents.
        prefix: How many first letters of a word the aligner compares; 0 for all.
        samplers: The aligner's samplers for the pair itself. Other pairs get one.
        anyway: Align even texts that do not look like translations of each other.
        dry_run: Only estimate the size of the job.
        scheduler: The address of a Dask cluster to compute on.
        encoder: Whether a pretrained encoder helps. By default if it is installed and of use.
        encoder_model: Another encoder's name on the Hugging Face hub, or its folder.

    >>> mpwa.build(store, ["fin-x-demo.txt", "heb-x-demo.txt"], "fin-heb", dry_run=True).pairs
    1
    """
    if store.home is None:
        raise MpwaError(f"build works on a local store only, and NEO4J_URI is set. {INSTEAD}")
    is_for_a_pair = bridges != "all" or topology != "star"
    is_for_a_source = hubs is not None or encoder or encoder_model
    if bool(pair) == bool(source) or (is_for_a_source if pair else is_for_a_pair):
        raise MpwaError(
            "Give --pair, perhaps with --bridges and --topology; "
            "or --source, perhaps with --hubs and --encoder."
        )
    options = {"encoder": encoder, "encoder_model": encoder_model}
    recipe = Recipe.of(store, None, options, seed=seed, scheduler=scheduler)
    chosen = make_aligner(
        aligner,
        fold=fold,
        prefix=prefix,
        samplers=samplers,
        seed=seed,
        scheduler=scheduler,
        anyway=anyway,
    )
    unreadable: dict[str, str] = {}

    def leave_out(fault: InputError) -> None:
        log.warning("Left out %s", fault)
        unreadable[fault.file] = fault.cause

    texts = read_texts(
        as_paths(paths),
        format=format,
        columns=columns,
        language=language,
        encoding=encoding,
        tokenised=tokenised,
        words=words,
        books=books,
        on_fault=leave_out if source else None,
    )
    with staged(texts, books, versification, as_paths(paths)) as stage, rarely_collected():
        job = _Build(
            store, LocalServer(store.home), stage, staged_catalogue(stage), chosen, dry_run
        )
        if pair:
            return job.for_pair(pair, bridges, topology)
        done = job.for_source(str(source), hubs, recipe)
        return replace(done, unusable={**unreadable, **done.unusable})


@dataclass(frozen=True)
class _Build:
    store: Store
    server: LocalServer
    stage: Stage
    catalogue: Catalogue
    aligner: Aligner
    dry_run: bool

    def for_pair(self, pair: str, bridges: int | str | Sequence[str], topology: str) -> Alignments:
        store, catalogue = self.store, self.catalogue
        target = catalogue.pair(pair)
        chosen = choose_bridges(catalogue, target, bridges)
        pairs = pairs_of(target, chosen, topology)
        plan = estimate(target, chosen, pairs)
        if self.dry_run:
            return plan
        with scratch(self.server.home) as folders:
            if self._is_begun():
                with writing(store):
                    store_stage(store, self.stage, yes=False)
                    stored = Catalogue.of(store)
                    target = stored.pair(str(target))
                    chosen = stored.bridges(target, plan.bridges)
                    return align_pairs(store, stored, target, chosen, self.aligner, topology)
            log.info("%s", plan)
            report_spans(target)
            bulk = self._bulk(folders)
            aligner = Checkpointed(self.aligner, folders.checkpoints)
            with aligned_parts(catalogue, target, pairs, aligner) as parts:
                for part in parts:
                    bulk.add_alignments([part])
                    bulk.add_next_edition()
            return replace(plan, runs=tuple(bulk.finish(store, self.server)))

    def for_source(self, source: str, hubs: Hubs, recipe: Recipe) -> CorpusJob:
        store = self.store
        with nullcontext() if self.dry_run else scratch(self.server.home) as folders:
            if folders and self._is_begun():
                with writing(store):
                    store_stage(store, self.stage, yes=False)
                    return finish_corpus(store, source, hubs, self.aligner, recipe)
            work = CorpusWork.of(store, self.catalogue, source, hubs, self.aligner, recipe)
            editions = work.usable([e for e in self.catalogue.editions if e != work.source])
            job = work.job(editions, is_loaded=False)
            if folders:
                log.info("%s", job)
                bulk = self._bulk(folders)
                work.aligner = Checkpointed(self.aligner, folders.checkpoints)
                for _ in work.predict(editions, bulk):
                    bulk.add_next_edition()
                job = replace(job, runs=tuple(bulk.finish(store, self.server, work.corpus)))
            return replace(job, unusable=work.unusable)

    def _bulk(self, folders: Scratch) -> BulkImport:
        for edition in self.catalogue.editions:
            report_numbering(edition.name, self.catalogue.outline(edition))
        return BulkImport(self.stage, self.catalogue, folders)

    def _is_begun(self) -> bool:
        """Whether the store holds part of this very build. If it holds anything else, refuse."""
        if self.server.is_new:
            return False
        stored = {(edition.name, edition.fingerprint) for edition in list_editions(self.store)}
        ours = {(edition.name, edition.fingerprint) for edition in self.stage.editions.values()}
        if not stored <= ours or (not stored and self.store.read("store/find_foreign")):
            home = self.server.home
            raise MpwaError(f"The store in {home} is not empty, and build needs that. {INSTEAD}")
        return bool(stored)


def staged_catalogue(stage: Stage) -> Catalogue:
    """The staged editions, numbered as loading them into an empty store would."""
    outlines = numbered_stage(stage)
    editions = [replace(e, id=n, rank=n) for n, e in enumerate(stage.editions.values(), 1)]

    def segments(edition: Edition, verses: Sequence[str]) -> Iterator[Segment]:
        by_id = {segment.verse: segment for segment in stage.segments(edition.name)}
        return (by_id[verse] for verse in verses)

    def column(name: str, edition: Edition, verses: Sequence[str]) -> Iterator[Sequence[str]]:
        found = {verse.verse: verse.tokens for verse in stage.annotations(edition.name)}
        sizes = dict(zip(outlines[edition.name].verses, outlines[edition.name].sizes, strict=True))
        for verse in verses:
            yield [getattr(token, name) or "" for token in found.get(verse, ())] or [""] * sizes[
                verse
            ]

    tags, lemmas = (partial(column, name) for name in ("upos", "lemma"))
    return Catalogue(editions, lambda edition: outlines[edition.name], segments, tags, lemmas)
