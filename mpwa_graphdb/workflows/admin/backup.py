"""Backs a store up into one file, and restores it on any server."""

import zipfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import partial
from importlib.metadata import version
from itertools import chain, zip_longest
from pathlib import Path
from typing import Any

from mpwa_graphdb.errors import ConfirmationNeeded, MpwaError, listed
from mpwa_graphdb.files import atomic_write
from mpwa_graphdb.formats.archive import Damaged, Member, digest, open_archive, write_archive
from mpwa_graphdb.formats.backup import EDITIONS, RUNS, Backup, file_of, link_rows
from mpwa_graphdb.parallel import batches
from mpwa_graphdb.progress import log, progress, waiting
from mpwa_graphdb.store import editions, runs, schema, segments
from mpwa_graphdb.store.concept_copies import dump_concepts, restore_concepts
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import exclusive, writing
from mpwa_graphdb.store.links import read_links, write_run
from mpwa_graphdb.store.mending import delete_orphans
from mpwa_graphdb.values.editions import Edition, Pair
from mpwa_graphdb.values.runs import Run

Item = Edition | Run

# What reading a damaged store raises.
_DAMAGE = (Damaged, LookupError, TypeError, ValueError)


@dataclass(frozen=True)
class Contents:
    """What an archive holds."""

    editions: Sequence[Edition]
    runs: Sequence[Run]

    def __str__(self) -> str:
        return f"{len(self.editions):,} edition(s) and {len(self.runs):,} run(s)"

    @property
    def items(self) -> list[Item]:
        return [*self.editions, *self.runs]


def backup(store: Store, path: str | Path) -> Contents:
    """Write all finished work to one file, which appears only once it has been read back whole."""
    path = Path(path)
    if path.exists() and not (path.is_file() and _may_replace(path)):
        raise MpwaError(f"{path} exists, and is not a backup. Choose another name.")
    with exclusive(store):
        contents = _contents(store)
        if not contents.items:
            raise MpwaError("The store is empty, so there is nothing to back up.")
        header = {"format": schema.FORMAT, "version": version("mpwa-db"), "created": runs.now()}
        serial = store.read("store/read_store")[0]["serial"]
        try:
            with atomic_write(path) as file:
                write_archive(file, _all_members(store, contents), serial=serial, **header)
                file.flush()
                with _verified(Path(file.name)):
                    return contents
        except _DAMAGE as error:
            detail = f": {error.detail}" if isinstance(error, Damaged) else ""
            raise MpwaError(
                f"No backup was made, since the store is damaged{detail}. Run: mpwa-db check"
            ) from error


def restore(store: Store, path: str | Path, *, yes: bool = False) -> Contents:
    """Make the store what it was at a backup. A faulty archive is refused before any change.

    With `yes`, everything in the store is deleted first. Without it, the store may hold only
    what the archive has too, as an interrupted restore leaves it, and gets the rest.
    """
    with _verified(Path(path)) as source, writing(store):
        wanted = Contents(source.editions, source.runs)
        if yes:
            store.write("store/retire_everything")
            delete_orphans(store, [])
        present = _contents(store).items
        if others := [item for item in present if not _is_in(source, store, item)]:
            raise ConfirmationNeeded(_losses(others, path))
        if present:
            log.info("The store has %d of the editions and runs already.", len(present))
        store.write("store/reserve_serials", serial=source.archive.manifest.serial)
        ids = {item.id for item in present}
        missing = [item for item in wanted.items if item.id not in ids]
        with progress("Restoring", sum(item.verses for item in missing)) as advance:
            for item in missing:
                if isinstance(item, Edition):
                    _restore_edition(store, source, item)
                else:
                    _restore_run(store, source, item)
                advance(item.verses)
    return wanted


def _may_replace(path: Path) -> bool:
    if not zipfile.is_zipfile(path):
        return not path.stat().st_size
    with suppress(zipfile.BadZipFile), zipfile.ZipFile(path) as archive:
        return EDITIONS in archive.namelist()
    return False


@contextmanager
def _verified(path: Path) -> Iterator[Backup]:
    with open_archive(path, partial(schema.check_format, what=f"The backup {path}")) as archive:
        source = Backup(archive)
        with waiting("Verifying", path.stat().st_size / 2e6):
            source.verify()
        yield source


def _contents(store: Store) -> Contents:
    return Contents(editions.list_editions(store), runs.list_runs(store))


def _all_members(store: Store, contents: Contents) -> Iterator[Member]:
    yield EDITIONS, contents.editions
    yield RUNS, contents.runs
    with progress("Backing up", len(contents.items)) as advance:
        for item in contents.items:
            yield from _members(store, item)
            advance(1)


def _members(store: Store, item: Item) -> Iterator[Member]:
    if isinstance(item, Edition):
        outline = editions.read_outline(store, item)
        yield file_of(item, "outline"), [outline]
        yield file_of(item, "segments"), segments.read_segments(store, item, outline.verses)
        if item.annotated:
            annotations = segments.read_annotations(store, item, outline.verses)
            yield file_of(item, "annotations"), annotations
    elif item.kind == "model":
        yield file_of(item, "model"), [runs.read_model(store, item)]
    elif item.kind == "concepts":
        yield file_of(item, "concepts"), dump_concepts(store, item)
    else:
        verses = sorted(store.read("store/list_covered", run=item.id)[0]["verses"])
        parts = (read_links(store, item, item.editions[0], b) for b in batches(verses, 4000))
        yield file_of(item, "links"), (row for part in parts for row in link_rows(part))


def _is_in(source: Backup, store: Store, item: Item) -> bool:
    """Whether the archive has exactly this. Gold and annotations change under the same record."""
    with suppress(*_DAMAGE):
        if isinstance(item, Edition):
            return _edition_is_in(source, store, item)
        checksums = source.archive.manifest.files
        members = _members(store, item)
        return item in source.runs and all(digest(rows) == checksums[n] for n, rows in members)
    return False


def _edition_is_in(source: Backup, store: Store, edition: Edition) -> bool:
    """Compares values and not checksums, since the rows of format 1 have fewer fields."""
    if _record(edition) != _record(source.named[edition.name]):
        return False
    outline = editions.read_outline(store, edition)
    stored: list[Iterable[object]] = [segments.read_segments(store, edition, outline.verses)]
    saved: list[Iterable[object]] = [source.segments(edition)]
    if edition.annotated:
        stored.append(segments.read_annotations(store, edition, outline.verses))
        saved.append(source.annotations(edition))
    return replace(outline, spans=()) == replace(source.outline(edition), spans=()) and all(
        a == b for a, b in zip_longest(chain(*stored), chain(*saved))
    )


def _record(edition: Edition) -> Edition:
    """An edition without what Glottolog says of its language, which is nobody's work."""
    place: dict[str, Any] = dict.fromkeys(("macroarea", "latitude", "longitude"))
    return replace(edition, glottocode=None, language_name=None, family=None, **place)


def _losses(items: Sequence[Item], path: str | Path) -> str:
    gold_first = sorted(items, key=lambda item: not (isinstance(item, Run) and item.kind == "gold"))
    lines = [f"edition {i.name}" if isinstance(i, Edition) else f"run {i}" for i in gold_first]
    heading = f"These would go, since {path} lacks them as they are"
    return "This replaces the whole store." + listed(heading, lines)


def _restore_edition(store: Store, source: Backup, edition: Edition) -> None:
    outline = source.outline(edition)
    editions.begin_edition(store, edition, outline)
    for text in batches(source.segments(edition), 8000):
        segments.write_segments(store, edition, outline, text, _unreported)
    if edition.annotated:
        for verses in batches(source.annotations(edition), 4000):
            segments.write_annotations(store, edition, verses, _unreported)
    editions.publish_edition(store, edition)


def _restore_run(store: Store, source: Backup, run: Run) -> None:
    if run.kind in ("model", "concepts"):
        runs.begin(store, run)
        if run.kind == "model":
            runs.write_model(store, run, source.model(run))
        else:
            restore_concepts(store, run, source.concepts(run))
        runs.finish(store, run)
    else:
        first, second = (source.named[name] for name in run.editions)
        pair = Pair((first, second), (source.outline(first), source.outline(second)))
        write_run(store, run, pair, source.links(run))


def _unreported(_amount: float) -> None:
    """The progress bar moves by whole editions and runs."""
