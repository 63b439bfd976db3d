"""The public repositories that `fetch` reads, each pinned to give the same files."""

import csv
import hashlib
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TypeVar

from mpwa_graphdb.download import NotFound, download
from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.files import atomic_write, cache_folder, make_folder
from mpwa_graphdb.formats.decoding import read_lines
from mpwa_graphdb.progress import log, progress

T = TypeVar("T")

GITHUB = "https://raw.githubusercontent.com"
# Repository, path and SHA-256. A file that is not listed is pinned by its commit alone.
CHECKSUMS = Path(__file__).with_name("checksums.tsv")
_CONNECTIONS = 4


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
        self._name, self._revision = name, revision
        self._mirror = os.environ.get(variable, "").rstrip("/")
        key = hashlib.sha256((self._mirror or f"{name} {revision}").encode()).hexdigest()
        self.root = cache_folder() / "fetch" / key[:12]

    def get(self, path: str) -> Path:
        """The cached copy of a file, after downloading it if need be."""
        revision = self._revision if isinstance(self._revision, str) else self._revision[path]
        base = self._mirror or f"{GITHUB}/{self._name}/{revision}"
        target = self.root / path
        if target.exists():
            return target
        expected = _checksums().get((self._name, path))
        # A mirror may hold another version on purpose.
        content = download(
            f"{base}/{path}", target, None if self._mirror else expected
        ).read_bytes()
        if not content.strip() or content.lstrip()[:14].lower().startswith(
            (b"<!doctype", b"<html")
        ):
            target.unlink()  # or a proxy's login page would stay in the cache for good
            found = "a web page" if content.strip() else "an empty file"
            raise MpwaError(f"The server sent {found} for {path} of {self._name}.")
        if expected and hashlib.sha256(content).hexdigest() != expected:
            log.warning("The mirror's %s is not the pinned version: its checksum differs.", path)
        return target

    def table(self, path: str) -> list[dict[str, str]]:
        """The rows of a CSV or TSV file, or none if a mirror has no such file."""
        try:
            lines = read_lines(self.get(path))
        except NotFound:
            if not self._mirror:
                raise
            return []
        # Some versions of licences.tsv are separated by commas.
        dialect = "excel-tab" if "\t" in lines[0] else "excel"
        return list(csv.DictReader(lines, dialect=dialect, restval=""))


def fetch_each(title: str, get: Callable[[str], T], names: Sequence[str]) -> list[T]:
    """`get` of each name, a few at a time, with a progress bar."""
    results = []
    with (
        progress(f"Fetching {title}", len(names)) as advance,
        ThreadPoolExecutor(_CONNECTIONS) as pool,
    ):
        for result in pool.map(get, names):
            results.append(result)
            advance(1)
    return results


def write_lines(path: Path, lines: Iterable[str]) -> Path:
    make_folder(path.parent)
    with atomic_write(path) as file:
        file.writelines(f"{line}\n".encode() for line in lines)
    return path


def copy(source: Path, target: Path) -> Path:
    make_folder(target.parent)
    with atomic_write(target) as file:
        file.write(source.read_bytes())
    return target


@cache
def _checksums() -> dict[tuple[str, str], str]:
    rows = (line.split("\t") for line in CHECKSUMS.read_text(encoding="utf-8").splitlines())
    return {(name, path): checksum for name, path, checksum in rows}
