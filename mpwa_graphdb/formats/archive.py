"""The container of a backup: a zip of JSON-lines files, and a manifest with their checksums."""

import hashlib
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO, TypeVar

import msgspec

from mpwa_graphdb.errors import InputError

T = TypeVar("T")
# A file's name in the archive, and its rows.
Member = tuple[str, Iterable[Any]]

MANIFEST = "manifest.json"
MAX_LINE = 256 * 2**20
_FAILURES = (
    *(zipfile.BadZipFile, zlib.error, msgspec.MsgspecError),
    *(EOFError, OSError, OverflowError, RuntimeError, ValueError),
)


@dataclass(frozen=True)
class _Header:
    """All that every format's manifest has."""

    format: int


@dataclass(frozen=True)
class Manifest:
    """`serial` is the highest number given to a run or an edition; `files` has the SHA-256s."""

    format: int
    version: str
    created: str
    serial: int
    files: Mapping[str, str]


def digest(rows: Iterable[Any], write: Callable[[bytes], object] = len) -> str:
    """The checksum of a file with these rows, whose lines go to `write`."""
    checksum = hashlib.sha256()
    for row in rows:
        line = msgspec.json.encode(row) + b"\n"
        checksum.update(line)
        write(line)
    return checksum.hexdigest()


def write_archive(file: BinaryIO, members: Iterable[Member], **header: Any) -> None:
    """`header` is the manifest without its `files`."""
    files = {}
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
        for name, rows in members:
            with archive.open(name, "w", force_zip64=True) as member:
                files[name] = digest(rows, member.write)
        manifest = msgspec.json.encode(Manifest(files=files, **header))
        archive.writestr(MANIFEST, msgspec.json.format(manifest))


class Damaged(InputError):
    """An archive is not what `backup` wrote."""

    def __init__(self, path: object, detail: str) -> None:
        super().__init__(path, f"this is no backup, or a damaged one: {detail}. Use another copy.")
        self.detail = detail


class Archive:
    """An open archive whose checksums hold. Nothing is ever extracted to disk."""

    def __init__(
        self, path: Path, archive: zipfile.ZipFile, check_format: Callable[[int], None]
    ) -> None:
        self.path, self._zip = path, archive
        with self._opened(MANIFEST) as file:
            text = file.read(MAX_LINE)
            check_format(msgspec.json.decode(text, type=_Header).format)
            self.manifest = msgspec.json.decode(text, type=Manifest)
        for name, expected in self.manifest.files.items():
            with self._opened(name) as file:
                if hashlib.file_digest(file, "sha256").hexdigest() != expected:
                    raise Damaged(path, f"{name} has the wrong checksum")

    def rows(self, name: str, kind: type[T]) -> Iterator[T]:
        if name not in self.manifest.files:
            raise Damaged(self.path, f"{name} is missing")
        decoder = msgspec.json.Decoder(kind)
        with self._opened(name) as file:
            while line := file.readline(MAX_LINE):
                yield decoder.decode(line)

    def row(self, name: str, kind: type[T]) -> T:
        for row in self.rows(name, kind):
            return row
        raise Damaged(self.path, f"{name} is empty")

    @contextmanager
    def _opened(self, name: str) -> Iterator[Any]:
        try:
            if self._zip.getinfo(name).compress_type not in (
                zipfile.ZIP_STORED,
                zipfile.ZIP_DEFLATED,
            ):
                raise Damaged(self.path, f"{name} is compressed in an unknown way")
            with self._zip.open(name) as file:
                yield file
        except KeyError:
            raise Damaged(self.path, f"{name} is missing") from None
        except _FAILURES as error:
            raise Damaged(self.path, f"{name} cannot be read ({error})") from error


@contextmanager
def open_archive(path: Path, check_format: Callable[[int], None]) -> Iterator[Archive]:
    """`check_format` sees the format version before anything else is read."""
    try:
        archive = zipfile.ZipFile(path)
    except (FileNotFoundError, IsADirectoryError, PermissionError) as error:
        raise InputError(path, f"{error.strerror}.") from error
    except _FAILURES as error:
        raise Damaged(path, "it is not a whole zip file") from error
    with archive:
        yield Archive(path, archive, check_format)
