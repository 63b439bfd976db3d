"""Files and folders, on disk or in a zip archive."""

import io
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache, partial
from pathlib import Path, PurePath, PurePosixPath
from typing import NamedTuple

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.decoding import check_size, decode, read_bytes, unpack
from mpwa_graphdb.formats.texts.declarations import declared_encoding
from mpwa_graphdb.formats.texts.source import DecodedFile

ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)
_HEAD = 2048
_MAX_DEPTH = 50
_COMPRESSED = re.compile(r"\.(gz|bz2|xz)$")
_HIDDEN = re.compile(r"\..*|__MACOSX|__pycache__|~\$.*|.*~|Thumbs\.db|desktop\.ini")


class File(NamedTuple):
    """A file of which only the `head` is read so far."""

    path: PurePath
    head: bytes
    load: Callable[[], bytes]

    @property
    def name(self) -> str:
        """Its base name without the ending of a compression."""
        return _COMPRESSED.sub("", self.path.name)

    @property
    def start(self) -> bytes:
        """The head, gunzipped, and without NULs so that a pattern sees through UTF-16."""
        head = self.head
        with suppress(zlib.error):
            head = zlib.decompressobj(wbits=31).decompress(head, _HEAD)
        return head.replace(b"\0", b"")

    @property
    def is_zip(self) -> bool:
        return self.head.startswith((b"PK\x03\x04", b"PK\x05\x06"))

    def read(self, encoding: str | None, books: frozenset[int] | None = None) -> DecodedFile:
        data = self.load()
        text = decode(data, self.path, encoding or declared_encoding(data))
        return DecodedFile(str(self.path), self.name, text, books)


class Folder(NamedTuple):
    """A folder's visible files, and the way to its subfolders, which are listed only on demand."""

    path: PurePath
    name: str
    files: Sequence[File]
    folders: Callable[[], list["Folder"]]

    def file(self, name: str) -> File | None:
        """The file of this name in lower case, however it is capitalised, compressed or not."""
        return next((file for file in self.files if file.name.lower() == name), None)

    def walk(self) -> Iterator["Folder"]:
        yield self
        for folder in self.folders():
            yield from folder.walk()


def disk_file(path: Path) -> File:
    head = b""
    # A pipe can be read only once, and a file that cannot be read says so when its turn comes.
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as stream:
                head = stream.read(_HEAD)
    return File(path, head, partial(read_bytes, path))


def disk_folder(folder: Path, seen: dict[Path, Path] | None = None) -> Folder:
    """`seen` has the path by which each folder was first reached, so that a link cannot loop."""
    reached = {folder.resolve(): folder} if seen is None else seen
    try:
        paths = sorted(path for path in folder.iterdir() if not _HIDDEN.fullmatch(path.name))
    except OSError as error:
        raise InputError(folder, f"cannot be read: {error.strerror}.") from error

    @cache
    def folders() -> list[Folder]:
        fresh = (p for p in paths if p.is_dir() and reached.setdefault(p.resolve(), p) == p)
        return [disk_folder(path, reached) for path in fresh]

    files = [disk_file(path) for path in paths if not path.is_dir()]
    return Folder(folder, folder.resolve().name, files, folders)


def zip_folder(file: File, name: str) -> Folder:
    """Members are read in memory and never extracted, so their names cannot reach the disk."""
    try:
        with zipfile.ZipFile(io.BytesIO(file.load())) as archive:
            if {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
                cause = "this office document is no .xlsx workbook. Save it as CSV, .xlsx or text."
                raise InputError(file.path, cause)
            check_size(sum(member.file_size for member in archive.infolist()), file.path)
            members = [(parts, _member(file, archive, each)) for parts, each in _visible(archive)]
    except ZIP_ERRORS as error:
        raise damaged(file, error) from error
    return _nested(file.path, name, sorted(members, key=lambda member: member[0]))


def damaged(file: File, error: Exception) -> InputError:
    return InputError(file.path, f"the zip archive is damaged or encrypted ({error}).")


def _nested(path: PurePath, name: str, members: list[tuple[list[str], File]]) -> Folder:
    inner: dict[str, list[tuple[list[str], File]]] = {}
    for (first, *rest), file in members:
        if rest:
            inner.setdefault(first, []).append((rest, file))
    folders = [_nested(path / each, each, below) for each, below in inner.items()]
    return Folder(path, name, [file for parts, file in members if len(parts) == 1], lambda: folders)


def _visible(archive: zipfile.ZipFile) -> Iterator[tuple[list[str], zipfile.ZipInfo]]:
    for member in archive.infolist():
        parts = [part for part in member.filename.split("/") if part not in {"", ".", ".."}]
        if parts and not member.is_dir() and not any(map(_HIDDEN.fullmatch, parts)):
            yield parts[-_MAX_DEPTH:], member


def _member(file: File, archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> File:
    path = PurePosixPath(f"{file.path}/{member.filename}")
    check_compression(member, path)

    def load() -> bytes:
        try:
            with zipfile.ZipFile(Path(file.path)) as again, again.open(member) as stream:
                return unpack(stream.read(member.file_size + 1), path)
        except ZIP_ERRORS as error:
            raise damaged(file, error) from error

    with archive.open(member) as stream:
        return File(path, stream.read(_HEAD), load)


def check_compression(member: zipfile.ZipInfo, path: PurePath) -> None:
    """Refuse the methods that cannot be stopped at a size limit."""
    if member.compress_type not in {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
        raise InputError(path, "its compression method is not supported. Unpack the archive first.")
