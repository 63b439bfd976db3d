"""The local Neo4j of one home folder. It needs neither Docker nor an installed Java."""

import json
import shutil
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path

import psutil

from mpwa_graphdb.errors import ServerError
from mpwa_graphdb.files import atomic_write, shell_line
from mpwa_graphdb.progress import log, waiting
from mpwa_graphdb.server import console, java
from mpwa_graphdb.server.class_archive import build_in_background, class_options
from mpwa_graphdb.server.databases import DATABASE, SYSTEM, Databases
from mpwa_graphdb.server.home import claim_home, default_home, is_home
from mpwa_graphdb.server.jars import Installation, install, installation
from mpwa_graphdb.server.locks import locked
from mpwa_graphdb.server.login import Reply, try_login
from mpwa_graphdb.server.password import USERNAME, create_password, read_password
from mpwa_graphdb.server.ports import LOOPBACK, reserved_ports
from mpwa_graphdb.server.settings import (
    STORAGE,
    Memory,
    memory,
    read_ports,
    write_conf,
    write_settings,
)

# Generous, because a start after a crash replays the transaction log, and a stop flushes it.
START_SECONDS = 600
STOP_SECONDS = 120
USUAL_START_SECONDS = 10
LEAST_FREE_BYTES = 1 << 20
WATCH_SECONDS = 5


@dataclass(frozen=True)
class Address:
    """Where a running local server is, and how to log in."""

    uri: str
    browser: str
    username: str
    password: str = field(repr=False)
    password_file: Path
    pid: int


class _PortTaken(ServerError):
    """Another program bound a port between our choosing it and Java's binding it."""


class LocalServer:
    """Installs, starts and stops the server of `home`. `gds` applies when it really starts."""

    def __init__(self, home: Path, gds: bool = True) -> None:
        self.home = home.expanduser().resolve()
        self._gds = gds
        self._databases = Databases(self.home)
        self._password_file = self.home / "password"
        self._pid_file = self.home / "server.pid"
        self._settings = self.home / "conf" / "neo4j.conf"
        self._console = self.home / "logs" / "console.log"
        self._class_list = self.home / "classes.lst"

    @property
    def is_new(self) -> bool:
        """Whether the home has no database yet, so that an import would replace nothing."""
        return self._databases.is_new()

    def start(self) -> Address:
        """Return the address of the server, first installing and starting it if need be."""
        if process := self._recorded():
            claim_home(self.home)  # An earlier version may have started it, in an open folder.
            return self._address(process)
        with self.lock():
            process = self._process()  # Perhaps left starting by an interrupted command.
            if process and self._console.exists() and not console.is_stopping(self._console):
                return self._await(process)
            limits, jars = memory(), install()
            self._announce()
            with suppress(_PortTaken):
                return self._launch(jars, limits)
            return self._launch(jars, limits)

    def status(self) -> Address | None:
        """The address of the server, or None if it is stopped or still starting."""
        process = self._process()
        return self._address(process) if process and console.has_started(self._console) else None

    def stop(self) -> bool:
        """Shut the server down, and return whether it was running."""
        if not (is_home(self.home) or self._process()):
            return False
        with self.lock():
            process = self._process()
            self._pid_file.unlink(missing_ok=True)
            if process:
                # If its home was deleted, a server has nothing to save and must write nothing.
                java.end(process, STOP_SECONDS if self._settings.exists() else 0)
            self._recover()
            return process is not None

    def bulk_import(self, arguments: Sequence[str], cwd: Path) -> None:
        """Replace the database with what `neo4j-admin database import full ARGUMENTS` builds.

        The server is stopped first and stays stopped. Whatever the database held is lost, but
        only once the new one is whole.
        """
        with self.lock():
            options = [f"-Xmx{memory().heap}m", *class_options(install())]
            self.stop()
            scratch, output = self._databases.scratch, self._console.with_name("import.log")
            write_conf(scratch / "conf" / "neo4j.conf", STORAGE)
            # Without --verbose, a failure does not say its cause.
            command = [*options, java.ADMIN, "database", "import", "full", "--verbose", *arguments]
            importer = java.launch(self.home, command, output, cwd, scratch)
            try:
                if importer.wait() != 0:
                    raise _failure("The bulk import failed", output)
                self._databases.commit_import()
            finally:
                self._recover()

    @contextmanager
    def lock(self) -> Iterator[None]:
        """Keep other commands from starting, stopping or importing. A thread may nest this."""
        message = "Waiting for another command to finish with the local Neo4j."
        with locked(claim_home(self.home) / "server.lock", message):
            try:
                yield
            except (OSError, psutil.AccessDenied) as error:
                raise ServerError(f"Cannot run the local Neo4j in {self.home}: {error}.") from error

    @contextmanager
    def watching_the_disk(self) -> Iterator[None]:
        """Kill the server if its disk fills meanwhile, for work that it would then never answer."""
        done, killed = threading.Event(), threading.Event()

        def watch() -> None:
            while not done.wait(WATCH_SECONDS):
                if _is_full(self.home) and (process := self._process()):
                    killed.set()
                    java.end(process, patience=0)

        threading.Thread(target=watch, daemon=True).start()
        try:
            yield
        except ServerError as error:
            if not killed.is_set():
                raise
            raise ServerError(
                f"The local Neo4j was stopped: the disk of {self.home} is full. Free some space."
            ) from error
        finally:
            done.set()

    def _announce(self) -> None:
        is_default = self.home == default_home().resolve()
        option = "" if is_default else f" --home {shell_line([self.home])}"
        log.info("Starting the local Neo4j. Stop it with: mpwa-db server stop%s", option)

    def _recover(self) -> None:
        """Finish or undo whatever a killed command left half done. The server is stopped."""
        if importer := java.find(java.ADMIN, self.home):
            java.end(importer, patience=0)
        started = console.has_started(self._console)
        self._databases.settle_creation(started)
        self._databases.settle_import()
        if started and self._class_list.exists():
            build_in_background(installation(), self._class_list)

    def _prepare_databases(self) -> None:
        self._console.unlink(missing_ok=True)  # Its "Started." is about an earlier start.
        if not (self._password_file.exists() and self._databases.exists(SYSTEM)):
            # The system database holds the login and nothing of the user's.
            self._databases.expect_creation(SYSTEM)
            self._databases.remove(SYSTEM)
            create_password(self._password_file, self._databases.folder)
        if not self._databases.exists(DATABASE):
            self._databases.expect_creation(DATABASE)
        self._databases.mend_logs()

    def _launch(self, jars: Installation, limits: Memory) -> Address:
        self.stop()
        self._prepare_databases()
        without_gds = ["-cp", jars.class_path(gds=False)]
        command = [
            *("-Xms256m", f"-Xmx{limits.heap}m"),
            *(class_options(jars, self._class_list) if self._gds else without_gds),
            *(java.SERVER, f"--home-dir={self.home}", f"--config-dir={self._settings.parent}"),
            "--console-mode",
        ]
        with reserved_ports() as ports:
            plugins = jars.plugins if self._gds else None
            write_settings(self._settings, ports, limits.page_cache, plugins)
            child = java.launch(self.home, command, self._console, self.home, self.home)
            return self._await(java.detach(child))

    def _await(self, process: psutil.Process) -> Address:
        if console.has_started(self._console):
            self._databases.settle_creation(started=True)  # Someone may have used it already.
        deadline = time.monotonic() + START_SECONDS
        with waiting("Starting Neo4j", USUAL_START_SECONDS):
            while not console.has_started(self._console):
                # On a full disk it may run on, unable to say how it fares.
                if not java.is_alive(process) or _is_full(self.home):
                    failure = _failure("The local Neo4j did not start", self._console)
                    java.end(process, patience=0)
                    raise failure
                if time.monotonic() > deadline:
                    raise ServerError(f"The local Neo4j is still starting. See {self._console}.")
                time.sleep(java.POLL_SECONDS)
        self._check_login(process)
        self._databases.settle_creation(started=True)
        with atomic_write(self._pid_file) as file:
            file.write(json.dumps([process.pid, process.create_time()]).encode())
        return self._address(process)

    def _check_login(self, process: psutil.Process) -> None:
        answer = try_login(read_ports(self._settings).http, read_password(self._password_file))
        if answer is Reply.ACCEPTED:
            return
        java.end(process, STOP_SECONDS)
        if answer is Reply.WRONG_PASSWORD:
            raise ServerError(
                f"The local Neo4j refused the password in {self._password_file}. "
                "Put the right one there, or delete the file to have a new one made."
            )
        self._databases.settle_creation(started=False)
        raise _failure("Neo4j cannot open its database", self._console.with_name("debug.log"))

    def _process(self) -> psutil.Process | None:
        return self._recorded() or java.find(java.SERVER, self.home)

    def _recorded(self) -> psutil.Process | None:
        """The ready server that the pid file names, unless its id is another process's by now."""
        with suppress(OSError, ValueError, TypeError, psutil.Error):
            pid, created = json.loads(self._pid_file.read_bytes())
            process = psutil.Process(pid)
            if process.create_time() == created and java.runs(process, java.SERVER, self.home):
                return process
        return None

    def _address(self, process: psutil.Process) -> Address:
        ports = read_ports(self._settings)
        return Address(
            uri=f"bolt://{LOOPBACK}:{ports.bolt}",
            browser=f"http://{LOOPBACK}:{ports.http}/browser/",
            username=USERNAME,
            password=read_password(self._password_file),
            password_file=self._password_file,
            pid=process.pid,
        )


def _is_full(folder: Path) -> bool:
    usage = shutil.disk_usage(folder)
    # Some network drives give 0 for every size.
    return usage.free < LEAST_FREE_BYTES < usage.total


def _failure(what: str, output: Path) -> ServerError:
    if output.exists() and _is_full(output.parent):
        return ServerError(f"{what}: the disk of {output.parent} is full. Free some space.")
    cause = console.cause(output)
    kind = _PortTaken if "Address already in use" in cause else ServerError
    return kind(f"{what}: {cause.rstrip('.')}. The whole log is in {output}.")
