"""The connection to Neo4j: managed transactions, bookmarks, and errors that a user can act on."""

import re
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Self, TypeVar

import neo4j
from neo4j.exceptions import AuthError, ConfigurationError, DriverError, Neo4jError

from mpwa_graphdb.errors import ServerError
from mpwa_graphdb.store.interrupts import cancelling, interruptible, postponing
from mpwa_graphdb.store.statements import statement

T = TypeVar("T")
Row = dict[str, Any]

# Deadlocks and dropped connections are retried for this long.
RETRY_SECONDS = 20
# What Neo4j answers when its disk fills up, and from then on. Neither names the cause.
_HALTED = re.compile("Could not append transaction|needs to be restarted")


@dataclass(frozen=True)
class Login:
    """Where a server is, and how to get in."""

    uri: str
    username: str = "neo4j"
    password: str | None = field(default=None, repr=False)
    database: str | None = None

    def __str__(self) -> str:
        return re.sub(r"(?<=//).*@", "", self.uri)


class Refused(ServerError):
    """Neo4j rejected a statement, with this status `code`."""

    def __init__(self, message: str, code: str = "") -> None:
        super().__init__(message)
        self.code = code


@dataclass(frozen=True)
class Transaction:
    """Runs statements inside one managed transaction."""

    managed: neo4j.ManagedTransaction

    def run(self, name: str, /, **parameters: Any) -> list[Row]:
        """Run a statement from cypher/."""
        return self.run_text(statement(name), parameters)

    def run_text(self, text: str, parameters: Mapping[str, Any]) -> list[Row]:
        result = self.managed.run(text, dict(parameters))
        keys = result.keys()
        return [dict(zip(keys, record, strict=True)) for record in result]


class Store:
    """An alignment store. It connects on first use, and may be shared between threads.

    `locate` says where the server is, starting it if need be; `prepare` then readies the database.
    `home` is the folder of a local store, and None for any other server.
    """

    def __init__(
        self, locate: Callable[[], Login], prepare: Callable[["Store"], None], home: Path | None
    ) -> None:
        self.home = home
        self.writer = threading.RLock()
        self.is_locked = self.is_writing = False
        self._locate, self._prepare = locate, prepare
        self._connecting = threading.RLock()
        self._connection: tuple[Login, neo4j.Driver] | None = None
        self._borrowed: list[neo4j.Driver] = []  # once for each transaction under way
        self._bookmarks = neo4j.GraphDatabase.bookmark_manager()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Close the connection. A local server keeps running."""
        with self._connecting:
            if self._connection:
                driver, self._connection = self._connection[1], None
                self._close_if_unused(driver)
                # A bulk import may replace the database, which would never reach these bookmarks.
                self._bookmarks = neo4j.GraphDatabase.bookmark_manager()

    @property
    def login(self) -> Login:
        return self._connected()[0]

    def require_reachable(self) -> None:
        """Fail at once if the server has gone, where a transaction would go on trying."""
        with self._borrowing() as (login, driver), _translated(login):
            driver.verify_connectivity()

    def read(self, name: str, /, **parameters: Any) -> list[Row]:
        """Run one statement from cypher/ in a transaction that cannot write."""
        return self.transact(lambda tx: tx.run(name, **parameters), write=False)

    def write(self, name: str, /, **parameters: Any) -> list[Row]:
        """Run one statement from cypher/ in a transaction of its own."""
        return self.transact(lambda tx: tx.run(name, **parameters))

    def transact(
        self, work: Callable[[Transaction], T], *, write: bool = True, tag: str | None = None
    ) -> T:
        """Run `work` in one transaction. It is run again after a failure that may pass.

        Others can find the transaction by its `tag`.
        """
        committing = ExitStack()

        # The server's own time limit would end the transaction that holds the writer's lock.
        @neo4j.unit_of_work(timeout=0, metadata={"mpwa": tag} if tag else None)
        def unit(tx: neo4j.ManagedTransaction) -> T:
            committing.close()  # an earlier attempt's
            result = work(Transaction(tx))
            # The sweep that follows Ctrl-C must not race a commit that is still under way.
            committing.enter_context(postponing())
            return result

        with (
            self._borrowing() as (login, driver),
            _translated(login),
            interruptible(),
            self._session(login, driver) as session,
            cancelling(),
            committing,
        ):
            result: T = (session.execute_write if write else session.execute_read)(unit)
        return result

    def _session(self, login: Login, driver: neo4j.Driver) -> neo4j.Session:
        with postponing():  # A half-made session would print a traceback when it is freed.
            return driver.session(database=login.database, bookmark_manager=self._bookmarks)

    @contextmanager
    def _borrowing(self) -> Iterator[tuple[Login, neo4j.Driver]]:
        with self._connecting:
            login, driver = self._connected()
            self._borrowed.append(driver)
        try:
            yield login, driver
        finally:
            with self._connecting:
                self._borrowed.remove(driver)
                self._close_if_unused(driver)

    def _close_if_unused(self, driver: neo4j.Driver) -> None:
        """A driver must not be closed under another thread, such as one waiting for the lock."""
        if driver not in self._borrowed and driver not in (self._connection or ()):
            driver.close()

    def _connected(self) -> tuple[Login, neo4j.Driver]:
        with self._connecting:
            if self._connection is None:
                login = self._locate()
                self._connection = login, _driver(login)
                try:
                    with _translated(login):
                        self._connection[1].verify_connectivity()
                    self._prepare(self)
                except BaseException:
                    self.close()
                    raise
            return self._connection


def _driver(login: Login) -> neo4j.Driver:
    try:
        return neo4j.GraphDatabase.driver(
            login.uri,
            auth=(login.username, login.password) if login.password else None,
            connection_timeout=10,
            max_transaction_retry_time=RETRY_SECONDS,
            notifications_min_severity="OFF",
            telemetry_disabled=True,
        )
    except (ConfigurationError, ValueError):
        raise ServerError(
            f"Cannot use '{login}' as NEO4J_URI. It should look like bolt://localhost:7687 or "
            "neo4j+s://host, with the login in NEO4J_USERNAME and NEO4J_PASSWORD."
        ) from None


@contextmanager
def _translated(login: Login) -> Iterator[None]:
    try:
        yield
    except AuthError as error:
        raise ServerError(
            f"Neo4j at {login} refused the password for user '{login.username}'. "
            "Check NEO4J_USERNAME and NEO4J_PASSWORD."
        ) from error
    except Neo4jError as error:
        if _HALTED.search(error.message or ""):
            raise ServerError(
                f"Neo4j at {login} has stopped working, most likely because its disk is full. "
                "Free some space, restart it (a local one: mpwa-db server stop; any other: kill it "
                "and start it), and try again."
            ) from error
        raise Refused(f"Neo4j at {login} answered: {error.message}", error.code or "") from error
    except DriverError as error:
        cause = str(error).splitlines()[0].rstrip(":.")
        raise ServerError(
            f"Cannot reach Neo4j at {login}: {cause}. Check that it is running, then try again."
        ) from error
