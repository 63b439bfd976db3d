"""Fills an empty local store at once, through Neo4j's bulk importer."""

import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.files import make_folder
from mpwa_graphdb.progress import log, progress, waiting
from mpwa_graphdb.server.home import claim_home
from mpwa_graphdb.server.local import LocalServer
from mpwa_graphdb.server.locks import locked
from mpwa_graphdb.store.bulk import BulkFiles
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.derived.derivation import Derivation
from mpwa_graphdb.store.derived.updating import settle
from mpwa_graphdb.store.editions import list_editions
from mpwa_graphdb.store.isolation import exclusive
from mpwa_graphdb.store.links import Part
from mpwa_graphdb.store.runs import now
from mpwa_graphdb.values.corpora import Corpus
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.predict.checkpoints import Checkpoint
from mpwa_graphdb.workflows.predict.recipe import Prediction
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from mpwa_graphdb.workflows.shared.glottolog import describe_languages
from mpwa_graphdb.workflows.texts.staging import Stage

_BYTES_A_SECOND = 18e6
INSTEAD = "Use mpwa-db load, then mpwa-db align or predict, instead."


@dataclass(frozen=True)
class Scratch:
    """Folders beside the store. `checkpoints` outlives a build that is interrupted."""

    tables: Path
    checkpoints: Path


@contextmanager
def scratch(home: Path) -> Iterator[Scratch]:
    folder = claim_home(home) / "build"
    tables, checkpoints = folder / "tables", folder / "checkpoints"
    with locked(home / "build.lock", "Waiting for another build of this store to finish."):
        shutil.rmtree(tables, ignore_errors=True)
        if any(checkpoints.glob("*.npz")):
            log.info("Going on from what an interrupted build has left in %s.", folder)
        try:
            yield Scratch(make_folder(tables), make_folder(checkpoints))
        finally:
            shutil.rmtree(tables, ignore_errors=True)
        shutil.rmtree(checkpoints, ignore_errors=True)
        with suppress(OSError):  # It stays if somebody has put other files in it.
            folder.rmdir()


class BulkImport:
    """Collects the staged editions and their runs, and then stores them all."""

    def __init__(self, stage: Stage, catalogue: Catalogue, folders: Scratch) -> None:
        outlines = {edition: catalogue.outline(edition) for edition in catalogue.editions}
        self._stage, self._checkpoints = stage, folders.checkpoints
        self._files = BulkFiles(folders.tables, outlines)
        self._catalogue, self._unwritten = catalogue, iter(catalogue.editions)
        self._runs: list[Run] = []

    def add_alignments(self, parts: Sequence[Part]) -> list[Run]:
        return list(map(self._add, parts))

    def add_prediction(self, prediction: Prediction) -> Run:
        run, evidence = replace(prediction.run, started=now()), prediction.evidence
        inputs = [(each.method, each.parameters) for each in evidence.runs.values()]
        editions = [*evidence.pair.editions, *evidence.bridges]
        settings = run.method, run.parameters, inputs
        checkpoint = Checkpoint.of(self._checkpoints, self._catalogue, editions, settings)
        return self._add(Part(run, evidence.pair, checkpoint.load(prediction.links)))

    def _add(self, part: Part) -> Run:
        self._runs.append(run := self._files.add_run(*part))
        if not run.packed:
            self._kept(run).save(part.links)
        return run

    def _kept(self, run: Run) -> Checkpoint:
        """Where a run's links wait until the best are chosen, so that memory stays flat."""
        return Checkpoint(self._files.folder / f"{run.id}.npz")

    def _derivation(self) -> Derivation:
        return Derivation.of_files(
            self._catalogue.editions,
            self._runs,
            self._catalogue.outline,
            lambda edition: self._stage.segments(edition.name),
            lambda edition: self._stage.annotations(edition.name),
            lambda run: [self._kept(run).read()],
        )

    def add_next_edition(self) -> bool:
        """Write one edition's text, if any is left. Done between pairs, this delays no aligner."""
        for edition in islice(self._unwritten, 1):
            outline = self._catalogue.outline(edition)
            self._files.add_edition(
                edition, list(self._catalogue.segments(edition, outline.verses))
            )
            return True
        return False

    def finish(self, store: Store, server: LocalServer, corpus: Corpus | None = None) -> list[Run]:
        with progress("Preparing", None):
            while self.add_next_edition():
                pass
        files = self._files
        files.add_derived(self._derivation())
        files.add_runs()
        seconds = (
            5 + sum(file.stat().st_size for file in files.folder.glob("*.csv")) / _BYTES_A_SECOND
        )
        with server.lock():
            if not server.is_new:
                with exclusive(store):
                    if list_editions(store):
                        raise MpwaError(f"Another command has filled the store. {INSTEAD}")
                    server.stop()
                    store.close()
            with waiting("Importing", seconds):
                server.bulk_import(files.arguments, files.folder)
            with exclusive(store):
                runs = files.publish(store, self._stage.annotations, corpus)
                describe_languages(store)
                settle(store)
                return runs
