"""Chooses the server: a local one, or any other through NEO4J_URI."""

import os
from contextlib import nullcontext
from functools import partial
from pathlib import Path

from mpwa_graphdb.errors import ServerError
from mpwa_graphdb.files import shell_line
from mpwa_graphdb.server.home import check_home, default_home
from mpwa_graphdb.server.local import LocalServer
from mpwa_graphdb.store import schema
from mpwa_graphdb.store.connection import Login, Store


def connect(
    home: str | Path | None = None,
    *,
    uri: str | None = None,
    username: str | None = None,
    password: str | None = None,
    database: str | None = None,
) -> Store:
    """Open a store. A local server is installed and started when it is first needed.

    Args:
        home: The local store's folder.
        uri: Another server's address. With neither, NEO4J_URI decides, then MPWA_HOME, then the
            user's data folder.
        username: By default NEO4J_USERNAME.
        password: By default NEO4J_PASSWORD.
        database: By default NEO4J_DATABASE.

    >>> with mpwa.connect() as store:
    ...     mpwa.stats(store)["editions"]
    5
    """
    uri = uri or (None if home else os.environ.get("NEO4J_URI"))
    if not uri:
        server = LocalServer(Path(home or default_home()))
        check_home(server.home)
        return Store(partial(_start, server), _prepare, server.home)
    login = Login(
        uri,
        username or os.environ.get("NEO4J_USERNAME") or "neo4j",
        password or os.environ.get("NEO4J_PASSWORD"),
        database or os.environ.get("NEO4J_DATABASE") or None,
    )
    return Store(lambda: login, _prepare, None)


def follow_server(store: Store) -> None:
    """For a store that stays open: find a local server that has restarted, on whatever port."""
    try:
        store.require_reachable()
    except ServerError:
        if not store.home:
            raise
        if not LocalServer(store.home).status():
            start = shell_line(["mpwa-db", "server", "start", "--home", store.home])
            raise ServerError(f"Neo4j is not running. Try again after: {start}") from None
        store.close()


def _prepare(store: Store) -> None:
    """Refuse a newer format, upgrade an older one, and finish what a killed command has left."""
    state, login = schema.read_state(store), store.login
    schema.check_format(state.format, f"The store at {login}")
    if state.old_format or state.is_behind:
        # Imported here, since they bring in most of the library.
        from mpwa_graphdb.store.isolation import finish_left_work
        from mpwa_graphdb.workflows.admin.upgrade import upgrade

        # With a connection of its own: the user's keeps other threads waiting until it is ready.
        with Store(lambda: login, lambda _store: None, store.home) as own:
            (upgrade if state.old_format else finish_left_work)(own)
    # Neo4j hangs if the disk fills while it makes a constraint.
    with LocalServer(store.home).watching_the_disk() if store.home else nullcontext():
        schema.create_missing(store)


def _start(server: LocalServer) -> Login:
    address = server.start()
    return Login(address.uri, address.username, address.password, "neo4j")
