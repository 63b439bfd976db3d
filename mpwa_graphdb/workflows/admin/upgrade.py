"""Opens the store of an earlier release: keeps a way back, and then migrates it."""

from collections.abc import Iterator
from datetime import UTC, datetime
from typing import Any

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.files import make_folder, shell_line
from mpwa_graphdb.progress import log
from mpwa_graphdb.server.home import private_folder
from mpwa_graphdb.store import migration, schema
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.corpora import recover_corpora
from mpwa_graphdb.store.derived.derivation import Derivation
from mpwa_graphdb.store.derived.updating import settle
from mpwa_graphdb.store.isolation import exclusive
from mpwa_graphdb.store.sweeping import sweep
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.workflows.admin.backup import DamagedStore, write_backup
from mpwa_graphdb.workflows.admin.backup_sources import Stored
from mpwa_graphdb.workflows.admin.old_models import retrain_old_models
from mpwa_graphdb.workflows.admin.old_predictions import is_unmarked, mark_stored


class _WithoutMarkup(Stored):
    """Earlier formats keep no markup, and their releases refuse a segment with a column for it."""

    def segments(self, edition: Edition) -> Iterator[Any]:
        return (segment[:4] for segment in super().segments(edition))


class _WithoutGlosses(_WithoutMarkup):
    """Format 1 has no glosses, and its release refuses a token with a column for one."""

    def annotations(self, edition: Edition) -> Iterator[Any]:
        for verse, tokens, line in super().annotations(edition):
            yield verse, [token[:-1] for token in tokens], line


def upgrade(store: Store) -> None:
    """Migrate the texts and runs. The derived graph is then made as after any other change."""
    with exclusive(store):
        state = schema.read_state(store)
        if not state.old_format:  # Another command has done it meanwhile.
            return
        log.info("Updating this store to format %d, which earlier versions refuse.", schema.FORMAT)
        if state.format < schema.FORMAT:
            _keep_a_way_back(store, state.format)
            stored = Derivation.of(store)
            migration.begin(store, [run for run in stored.runs() if is_unmarked(stored, run)])
        schema.create_missing(store)
        sweep(store)
        migration.update_texts(store)
        for run in migration.unmarked_runs(store):
            mark_stored(store, run)
        recover_corpora(store)
        retrain_old_models(store)
        migration.end(store)
        settle(store)


def _keep_a_way_back(store: Store, found: int) -> None:
    contents = _WithoutGlosses(store) if found == 1 else _WithoutMarkup(store)
    if not contents.editions:
        return
    folder = make_folder(private_folder(store.home) / "backups")
    path = folder / f"format-{found}-{datetime.now(UTC):%Y%m%d-%H%M%S}.mpwa"
    try:
        write_backup(store, contents, path)
    except DamagedStore as damage:
        raise MpwaError(
            f"This store was not updated, since it is damaged{damage.detail} and cannot be backed "
            "up first. With the version of mpwa-db that wrote it, run: mpwa-db check --repair"
        ) from damage
    log.info(
        "It has been backed up as it was. To go back, install the earlier version and run: %s",
        shell_line(["mpwa-db", "restore", path, "--home", "NEW_FOLDER"]),
    )
