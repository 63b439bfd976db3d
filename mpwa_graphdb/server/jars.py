"""The jars of Neo4j, its Browser and GDS: pinned in jars.tsv, and cached once for all homes."""

import hashlib
import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from mpwa_graphdb.download import download
from mpwa_graphdb.files import cache_folder
from mpwa_graphdb.parallel import threads
from mpwa_graphdb.progress import log, progress
from mpwa_graphdb.server.locks import locked

JAR_LIST = Path(__file__).with_name("jars.tsv")
_PARALLEL_DOWNLOADS = 8
_MIRROR = "MPWA_MAVEN_REPOSITORY"


@dataclass(frozen=True)
class Jar:
    """One row of the list. `path` is the jar's place in any Maven repository."""

    path: str
    size: int
    sha256: str

    @property
    def file(self) -> Path:
        """Its place in an installation. Names repeat between groups, so the group is kept."""
        *group, _artifact, _version, name = self.path.split("/")
        folder = "plugins" if self.path.startswith("org/neo4j/gds/") else "lib"
        return Path(folder, ".".join([*group, name]))


@dataclass(frozen=True)
class Installation:
    """The folder of one list's jars."""

    folder: Path

    @property
    def plugins(self) -> Path:
        return self.folder / "plugins"

    def class_path(self, gds: bool) -> str:
        folders = [self.folder / "lib", self.plugins] if gds else [self.folder / "lib"]
        return os.pathsep.join(str(folder / "*") for folder in folders)


def installation(jar_list: Path = JAR_LIST) -> Installation:
    """Where the jars belong: one folder a list, so that two releases never mix theirs."""
    digest = hashlib.sha256(jar_list.read_bytes()).hexdigest()
    return Installation(cache_folder() / "neo4j" / digest[:12])


def install(jar_list: Path = JAR_LIST) -> Installation:
    """Fetch the jars that the cache lacks."""
    rows = (line.split("\t") for line in jar_list.read_text(encoding="utf-8").splitlines())
    jars = [Jar(path, int(size), sha256) for path, size, sha256 in rows]
    folder = installation(jar_list).folder
    if _missing(jars, folder):
        with locked(folder / "install.lock", "Waiting for another command to download Neo4j."):
            if missing := _missing(jars, folder):
                _fetch(missing, folder)
    return Installation(folder)


def _missing(jars: list[Jar], folder: Path) -> list[Jar]:
    def is_whole(jar: Jar) -> bool:
        file = folder / jar.file
        return file.is_file() and file.stat().st_size == jar.size

    return [jar for jar in jars if not is_whole(jar)]


def _fetch(jars: list[Jar], folder: Path) -> None:
    repository, size = _repository(), sum(jar.size for jar in jars)
    log.info("Downloading Neo4j (%.0f MB) into %s. This happens once.", size / 1e6, folder)

    def fetch(jar: Jar, advance: Callable[[float], None]) -> None:
        (folder / jar.file).unlink(missing_ok=True)
        download(f"{repository}/{jar.path}", folder / jar.file, jar.sha256, advance, _MIRROR)

    with (
        progress("Downloading Neo4j", size) as advance,
        threads(_PARALLEL_DOWNLOADS, idle=True) as pool,
    ):
        list(pool.map(lambda jar: fetch(jar, advance), jars))


def _repository() -> str:
    """MPWA_MAVEN_REPOSITORY, or else what jgo calls `central`, by the user's setting or its own."""
    from jgo.config import GlobalSettings
    from jgo.constants import MAVEN_CENTRAL_URL

    central = GlobalSettings.load().repositories.get("central", MAVEN_CENTRAL_URL)
    return str(os.environ.get(_MIRROR) or central).rstrip("/")
