"""The public repositories that `fetch` reads, each pinned to give the same files."""

import hashlib
import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TypeVar

from mpwa_graphdb.download import download, has_checksum
from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.files import cache_folder, make_folder
from mpwa_graphdb.outputs import check_output, write_outputs
from mpwa_graphdb.parallel import threads
from mpwa_graphdb.progress import progress
from mpwa_graphdb.server.locks import locked

T = TypeVar("T")

GITHUB = "https://raw.githubusercontent.com"
# Repository, path and SHA-256. A file that is not listed is pinned by its commit alone.
CHECKSUMS = Path(__file__).with_name("checksums.tsv")
_CONNECTIONS = 4
_KIND = "a download"


@dataclass(frozen=True)
class Fetched:
    """The files written: texts, annotations by edition and gold by pair; and their licences."""

    texts: tuple[Path, ...]
    annotations: Mapping[str, Path]
    gold: Mapping[str, Path]
    licences: tuple[str, ...]


class Repository:
    """A GitHub repository, or the mirror that `variable` names. The cache keeps what is fetched.

    `revision` is a commit or tag, or one for each path.
    """

    def __init__(self, name: str, revision: str | Mapping[str, str], variable: str) -> None:
        self._name, self._revision, self._variable = name, revision, variable
        self._mirror = os.environ.get(variable, "").rstrip("/")
        key = hashlib.sha256((self._mirror or f"{name} {revision}").encode()).hexdigest()
        self.root = cache_folder() / "fetch" / key[:12]

    def get(self, path: str) -> Path:
        """The cached copy of a file, after downloading it if need be."""
        revision = self._revision if isinstance(self._revision, str) else self._revision[path]
        base = self._mirror or f"{GITHUB}/{self._name}/{revision}"
        target, expected = self.root / path, _checksums().get((self._name, path))
        lock = self.root / "locks" / hashlib.sha256(path.encode()).hexdigest()[:12]
        with locked(lock, f"Waiting for another command to download {path}."):
            if expected and target.exists() and not has_checksum(target, expected):
                target.unlink()
            download(f"{base}/{path}", target, expected, mirror=self._variable)
            content = target.read_bytes().lstrip()
            if not content or content[:14].lower().startswith((b"<!doctype", b"<html")):
                target.unlink()  # or a proxy's login page would stay in the cache for good
                found = "a web page" if content else "an empty file"
                raise MpwaError(f"The server sent {found} for {path} of {self._name}.")
        return target


def fetch_each(title: str, get: Callable[[str], T], names: Sequence[str]) -> list[T]:
    """`get` of each name, a few at a time, with a progress bar."""
    found = {}
    with (
        progress(f"Fetching {title}", len(names)) as advance,
        threads(_CONNECTIONS, idle=True) as pool,
    ):
        for name, result in pool.map(lambda name: (name, get(name)), names):
            found[name] = result
            advance(1)
    return [found[name] for name in names]


def write_fetched(files: Mapping[Path, Path | bytes]) -> None:
    """Write each file with its content, or as a copy of a cached one; or refuse to write any.

    A whole corpus would not fit in memory, so they are checked in one pass and written in another.
    """

    def contents() -> Iterator[tuple[Path, bytes]]:
        for path, source in files.items():
            yield path, source if isinstance(source, bytes) else source.read_bytes()

    for path, content in contents():
        check_output(path, _KIND, content)
    for path, content in contents():
        make_folder(path.parent)
        write_outputs({path: content}, _KIND)


@cache
def _checksums() -> dict[tuple[str, str], str]:
    rows = (line.split("\t") for line in CHECKSUMS.read_text(encoding="utf-8").splitlines())
    return {(name, path): checksum for name, path, checksum in rows}
