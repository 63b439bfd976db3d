"""Opens the store of an earlier release: keeps a way back, and then migrates it."""

from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.files import make_folder, shell_line
from mpwa_graphdb.progress import log
from mpwa_graphdb.server.home import private_folder
from mpwa_graphdb.store import schema
from mpwa_graphdb.store.connection import Login, Store
from mpwa_graphdb.store.isolation import exclusive, writing
from mpwa_graphdb.store.migration import migrate
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.workflows.admin.backup import DamagedStore, write_backup
from mpwa_graphdb.workflows.admin.backup_sources import Stored
from mpwa_graphdb.workflows.admin.old_models import retrain_old_models


class _WithoutGlosses(Stored):
    """Format 1 has no glosses, and its release refuses a token with a column for one."""

    def annotations(self, edition: Edition) -> Iterator[Any]:
        for verse, tokens, line in super().annotations(edition):
            yield verse, [token[:-1] for token in tokens], line


def upgrade(login: Login, home: Path | None) -> None:
    """With a connection of its own: the user's keeps other threads waiting until it is ready."""
    with Store(lambda: login, lambda _store: None, home) as store, exclusive(store):
        found = schema.stored_format(store)
        if found == schema.FORMAT:  # Another command has done it meanwhile.
            return
        log.info("Updating this store to format %d, which earlier versions refuse.", schema.FORMAT)
        _keep_a_way_back(store, found)
        with writing(store):
            migrate(store, found)
            retrain_old_models(store)
            store.write("migration/set_format", format=schema.FORMAT)


def _keep_a_way_back(store: Store, found: int) -> None:
    contents = _WithoutGlosses(store) if found == 1 else Stored(store)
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
