"""Backs a store up into one file, and restores it on any server."""

import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import partial
from importlib.metadata import version
from itertools import chain
from pathlib import Path
from typing import Any

from mpwa_graphdb.errors import ConfirmationNeeded, MpwaError, listed
from mpwa_graphdb.files import PRIVATE, atomic_write
from mpwa_graphdb.formats.archive import Damaged, Member, digest, open_archive, write_archive
from mpwa_graphdb.formats.backup import EDITIONS, RUNS, Backup, file_of, link_rows
from mpwa_graphdb.parallel import batches
from mpwa_graphdb.progress import log, progress, waiting
from mpwa_graphdb.store import runs, schema, segments
from mpwa_graphdb.store.concept_copies import restore_concepts
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.corpora import recover_corpora
from mpwa_graphdb.store.derived.updating import DAMAGE
from mpwa_graphdb.store.editions import begin_edition, publish_edition, retire_everything
from mpwa_graphdb.store.isolation import exclusive, writing
from mpwa_graphdb.store.links import write_run
from mpwa_graphdb.store.mending import delete_orphans
from mpwa_graphdb.values.editions import Edition, Outline, Pair
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.admin.backup_losses import lacking
from mpwa_graphdb.workflows.admin.backup_size import count, describe_size
from mpwa_graphdb.workflows.admin.backup_sources import Holdings, Selection, Stored
from mpwa_graphdb.workflows.admin.old_models import retrain_old_models
from mpwa_graphdb.workflows.admin.old_predictions import MarkedBackup

Item = Edition | Run

_DAMAGE = (Damaged, *DAMAGE)


class DamagedStore(MpwaError):
    """The store has lost something that a backup needs."""

    def __init__(self, detail: str) -> None:
        super().__init__(
            f"No backup was made, since the store is damaged{detail}. Run: mpwa-db check"
        )
        self.detail = detail


@dataclass(frozen=True)
class Contents:
    """What an archive holds, and how many nodes and relationships that makes in a store."""

    editions: Sequence[Edition]
    runs: Sequence[Run]
    nodes: int = 0
    relationships: int = 0

    def __str__(self) -> str:
        return f"{len(self.editions):,} edition(s) and {len(self.runs):,} run(s)"

    @property
    def items(self) -> list[Item]:
        return [*self.editions, *self.runs]


def backup(
    store: Store,
    path: str | Path,
    *,
    books: str | None = None,
    editions: str | Sequence[str] | None = None,
    dry_run: bool = False,
    yes: bool = False,
) -> Contents:
    """Write all finished work to one file, which appears only once it has been read back whole.

    `books`, such as `MRK,JHN`, and `editions` choose a part, with the runs among those editions.
    `dry_run` only counts.

    Args:
        store: What `connect` returns.
        path: The archive to write.
        books: Only these books, as in `MAT-REV` or `GEN,PSA`.
        editions: Only these editions.
        dry_run: Only count what would be written.
        yes: Replace an earlier backup even if it has work that this one lacks.

    >>> len(mpwa.backup(store, "demo.mpwa").editions)
    5
    """
    path = Path(path)
    if path.exists() and not (path.is_file() and _may_replace(path)):
        raise MpwaError(f"{path} exists, and is not a backup. Choose another name.")
    with exclusive(store):
        source: Holdings = Stored(store, books)
        if not (source.editions or source.runs):
            raise MpwaError("The store is empty, so there is nothing to back up.")
        with _explaining_damage():
            source, contents = _chosen(source, books, editions)
        if not dry_run:
            if not yes and path.exists() and path.stat().st_size:
                _confirm_replacing(path, source)
            write_backup(store, source, path)
    return contents


def write_backup(store: Store, source: Holdings, path: Path) -> None:
    """Write `source`, which is all or part of the store, as an archive of the store's format."""
    state = schema.read_state(store)
    header = {"format": state.format, "version": version("mpwa-db"), "created": runs.now()}
    with _explaining_damage(), atomic_write(path, None if path.exists() else PRIVATE) as file:
        write_archive(file, _all_members(source), serial=state.serial, **header)
        file.flush()
        with _verified(Path(file.name)):
            pass


@contextmanager
def _explaining_damage() -> Iterator[None]:
    try:
        yield
    except _DAMAGE as error:
        raise DamagedStore(f" ({error.detail})" if isinstance(error, Damaged) else "") from error


def _confirm_replacing(path: Path, new: Holdings) -> None:
    try:
        with _opened(path) as old:
            lost = lacking(old, new)
    except MpwaError as error:
        raise ConfirmationNeeded(f"This replaces a backup that cannot be read. {error}") from error
    if lost:
        heading = "It has these, which the new one lacks"
        raise ConfirmationNeeded(f"This replaces the backup {path}." + listed(heading, lost))


def restore(
    store: Store,
    path: str | Path,
    *,
    yes: bool = False,
    books: str | None = None,
    editions: str | Sequence[str] | None = None,
    dry_run: bool = False,
) -> Contents:
    """Make the store what it was at a backup. A faulty archive is refused before any change.

    With `yes`, everything in the store is deleted first. Without it, the store may hold only
    what the archive has too, as an interrupted restore leaves it, and gets the rest.
    `books`, `editions` and `dry_run` are as in `backup`.

    Args:
        store: What `connect` returns.
        path: What `backup` wrote.
        yes: Go ahead even if that destroys something.
        books: Only these books, as in `MAT-REV` or `GEN,PSA`.
        editions: Only these editions.
        dry_run: Only count what would be restored.

    >>> _ = mpwa.backup(store, "demo.mpwa")
    >>> len(mpwa.restore(store, "demo.mpwa").editions)
    5
    """
    with _verified(Path(path)) as archived:
        if archived.archive.manifest.format < schema.FORMAT:
            archived = MarkedBackup(archived.archive)
        source, wanted = _chosen(archived, books, editions)
        if dry_run:
            return wanted
        with writing(store):
            if yes:
                retire_everything(store)
                delete_orphans(store, [])
            stored = Stored(store)
            present: list[Item] = [*stored.editions, *stored.runs]
            if others := [item for item in present if not _is_in(source, stored, item)]:
                raise ConfirmationNeeded(_losses(others, path))
            if present:
                log.info("The store has %d of the editions and runs already.", len(present))
            store.write("store/reserve_serials", serial=archived.archive.manifest.serial)
            ids = {item.id for item in present}
            _restore(store, source, [item for item in wanted.items if item.id not in ids])
            recover_corpora(store)
            retrain_old_models(store)
    return wanted


def _chosen(
    whole: Holdings, books: str | None, names: str | Sequence[str] | None
) -> tuple[Holdings, Contents]:
    """The chosen part of a source, whose size the user is told."""
    source = whole if books is None and names is None else Selection(whole, books, names)
    nodes, edges, verses = count(source)
    log.info("%s", describe_size(nodes, edges, verses))
    return source, Contents(source.editions, source.runs, nodes, edges)


def _may_replace(path: Path) -> bool:
    if not zipfile.is_zipfile(path):
        return not path.stat().st_size
    with suppress(zipfile.BadZipFile), zipfile.ZipFile(path) as archive:
        return EDITIONS in archive.namelist()
    return False


@contextmanager
def _opened(path: Path) -> Iterator[Backup]:
    with open_archive(path, partial(schema.check_format, what=f"The backup {path}")) as archive:
        yield Backup(archive)


@contextmanager
def _verified(path: Path) -> Iterator[Backup]:
    with _opened(path) as source:
        with waiting("Verifying", path.stat().st_size / 2e6):
            source.verify()
        yield source


def _all_members(source: Holdings) -> Iterator[Member]:
    yield EDITIONS, source.editions
    yield RUNS, source.runs
    items: list[Item] = [*source.editions, *source.runs]
    with progress("Backing up", len(items)) as advance:
        for item in items:
            yield from _members(source, item)
            if isinstance(item, Run) and item.kind == "gold":
                yield file_of(item, "earlier"), source.earlier(item)
            advance(1)


def _members(source: Holdings, item: Item) -> Iterator[Member]:
    if isinstance(item, Edition):
        yield file_of(item, "outline"), [source.outline(item)]
        yield file_of(item, "segments"), source.segments(item)
        if item.annotated:
            yield file_of(item, "annotations"), source.annotations(item)
    elif item.kind == "model":
        yield file_of(item, "model"), [source.model(item)]
    elif item.kind == "concepts":
        yield file_of(item, "concepts"), source.concepts(item)
    else:
        yield file_of(item, "links"), chain.from_iterable(map(link_rows, source.links(item)))


def _is_in(source: Holdings, stored: Holdings, item: Item) -> bool:
    """Whether `source` has exactly this. Gold and annotations change under the same record."""
    if isinstance(item, Edition):
        twins: list[Item] = [each for each in source.editions if _record(each) == _record(item)]
    elif item.kind == "model":  # It never changes, except that an old one is trained again.
        return any((run.id, run.started) == (item.id, item.started) for run in source.runs)
    else:
        twins = [run for run in source.runs if run == item]
    with suppress(*_DAMAGE):
        return bool(twins) and _checksums(source, twins[0]) == _checksums(stored, item)
    return False


def _checksums(source: Holdings, item: Item) -> list[str]:
    # An outline of format 1 lists no spans, which its segments give anyway.
    return [
        digest(replace(row, spans=()) if isinstance(row, Outline) else row for row in rows)
        for _, rows in _members(source, item)
    ]


def _record(edition: Edition) -> Edition:
    """An edition without what Glottolog says of its language, which is nobody's work."""
    place: dict[str, Any] = dict.fromkeys(("macroarea", "latitude", "longitude"))
    return replace(edition, glottocode=None, language_name=None, family=None, **place)


def _losses(items: Sequence[Item], path: str | Path) -> str:
    gold_first = sorted(items, key=lambda item: not (isinstance(item, Run) and item.kind == "gold"))
    lines = [f"edition {i.name}" if isinstance(i, Edition) else f"run {i}" for i in gold_first]
    heading = f"These would go, since {path} lacks them as they are"
    return "This replaces the whole store." + listed(heading, lines)


def _restore(store: Store, source: Holdings, items: Sequence[Item]) -> None:
    with progress("Restoring", sum(item.verses for item in items)) as advance:
        for item in items:
            if isinstance(item, Edition):
                _restore_edition(store, source, item)
            else:
                _restore_run(store, source, item)
            advance(item.verses)
    # Also for a run that is there already, since a restore may have been cut short just here.
    for run in (run for run in source.runs if run.kind == "gold"):
        for verse, earlier in source.earlier(run):
            store.write("store/write_earlier_gold", run=run.id, verse=verse, earlier=earlier)


def _restore_edition(store: Store, source: Holdings, edition: Edition) -> None:
    outline = source.outline(edition)
    begin_edition(store, edition, outline)
    for text in batches(source.segments(edition), 8000):
        segments.write_segments(store, edition, outline, text, _unreported)
    if edition.annotated:
        for verses in batches(source.annotations(edition), 4000):
            segments.write_annotations(store, edition, verses, _unreported)
    publish_edition(store, edition)


def _restore_run(store: Store, source: Holdings, run: Run) -> None:
    if run.kind in ("model", "concepts"):
        runs.begin(store, run)
        if run.kind == "model":
            runs.write_model(store, run, source.model(run))
        else:
            restore_concepts(store, run, source.concepts(run))
        runs.finish(store, run)
    else:
        named = {edition.name: edition for edition in source.editions}
        first, second = (named[name] for name in run.editions)
        pair = Pair((first, second), (source.outline(first), source.outline(second)))
        write_run(store, run, pair, source.links(run))


def _unreported(_amount: float) -> None:
    """The progress bar moves by whole editions and runs."""
