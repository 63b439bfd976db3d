"""Finding the files of each edition among paths, folders and zip archives."""

import io
import os
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import groupby
from pathlib import Path, PurePath, PurePosixPath
from typing import NamedTuple

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.decoding import check_size, decode, read_bytes, unpack
from mpwa_graphdb.formats.texts.source import Source
from mpwa_graphdb.progress import log

_HEAD = 2048
_EXTENSIONS = re.compile(
    r"(?<=.)(\.(gz|zip|txt|text|pbc|csv|tsv|tab|xml|osis|zefania|ces|usf[mx]|sfm|usx|tmx|bitext))+$",
    re.IGNORECASE,
)
_BOOK_NAME = re.compile(r".*\.(usfm|sfm|usx)(\.gz)?", re.IGNORECASE)
_BOOK_HEAD = re.compile(rb"\A\W*\\id\s|<usx[\s>]")
_HIDDEN = re.compile(r"\..*|__MACOSX|~\$.*|.*~|Thumbs\.db|desktop\.ini")
_NO_EDITION = re.compile(
    r"(readme|licen[cs]e|copying|copyright|notice|changelog|vref|booknames)(\W.*)?"
    r"|.*(metadata|parms|styles)\.xml"
    r"|.*\.(md|rst|pdf|html?|css|json|ya?ml|asc|bak|ldml|lds|sty|vrs|png|jpe?g|ttf|docx?|xlsx?|py"
    r"|gold|align|links|conllu)(\.gz)?",
    re.IGNORECASE,
)
_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)


class File(NamedTuple):
    """A file on disk or in an archive, of which only the `head` is read so far."""

    path: PurePath
    head: bytes
    load: Callable[[], bytes]

    def read(self, encoding: str | None) -> Source:
        name = self.path.name.removesuffix(".gz")
        return Source(str(self.path), name, decode(self.load(), self.path, encoding))


class Bundle(NamedTuple):
    """Files that are read together: one file, or the books of an edition.

    `folder` and `beside` are set for books: the name of their folder, and its other files.
    """

    path: PurePath
    name: str
    files: Sequence[File]
    folder: str = ""
    beside: Sequence[File] = ()


def find_bundles(paths: Sequence[Path]) -> list[Bundle]:
    """The bundles in `paths`, in order. Books that are named one by one make a single bundle."""
    bundles: list[Bundle] = []
    books: list[File] = []
    place_of_books = 0
    for path in paths:
        if not os.path.exists(path):  # noqa: PTH110 (Path.exists raises on an overlong name)
            raise InputError(path, "there is no such file or folder.")
        file = _on_disk(path)
        if path.is_dir() or _is_zip(file):
            found = list(_in_folder(path, set()) if path.is_dir() else _in_zip(file))
            if not found:
                raise InputError(path, "there is no text file in it.")
            bundles += found
        elif _is_book(file):
            place_of_books = place_of_books if books else len(bundles)
            books.append(file)
        else:
            bundles.append(_alone(file))
    if books:
        bundles.insert(place_of_books, _loose_books(books))
    return bundles


def _stem(name: str) -> str:
    return _EXTENSIONS.sub("", name)


def _alone(file: File) -> Bundle:
    return Bundle(file.path, _stem(file.path.name), [file])


def _loose_books(books: list[File]) -> Bundle:
    parent = Path(books[0].path).parent
    folder = parent.resolve().name
    beside = [_on_disk(path) for name in ("Settings.xml", "*.vrs") for path in parent.glob(name)]
    if len(books) == 1:
        return _alone(books[0])._replace(folder=folder, beside=beside)
    return Bundle(parent, folder, books, folder, beside)


def _on_disk(path: Path) -> File:
    head = b""
    # A pipe can be read only once, and a file that cannot be read says so when its turn comes.
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as stream:
                head = stream.read(_HEAD)
    return File(path, head, partial(read_bytes, path))


def _is_zip(file: File) -> bool:
    return file.head.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def _is_book(file: File) -> bool:
    head = file.head
    with suppress(zlib.error):
        head = zlib.decompressobj(wbits=31).decompress(head, _HEAD)
    # Dropping NULs lets the same pattern see through UTF-16.
    return bool(_BOOK_NAME.fullmatch(file.path.name) or _BOOK_HEAD.search(head.replace(b"\0", b"")))


def _in_folder(folder: Path, seen: set[Path]) -> Iterator[Bundle]:
    seen.add(folder.resolve())
    try:
        paths = sorted(path for path in folder.iterdir() if not _HIDDEN.fullmatch(path.name))
    except OSError as error:
        raise InputError(folder, f"cannot be read: {error.strerror}.") from error
    files = [_on_disk(path) for path in paths if not path.is_dir()]
    yield from _among(files, folder, folder.resolve().name)
    if not _is_project(files):
        for path in paths:
            if path.is_dir() and path.resolve() not in seen:
                yield from _in_folder(path, seen)


def _is_project(files: Sequence[File]) -> bool:
    return any(file.path.name.lower() == "settings.xml" for file in files)


def _among(files: Sequence[File], folder: PurePath, name: str) -> Iterator[Bundle]:
    """The bundles among the files of one folder."""
    wanted = [file for file in files if not _NO_EDITION.fullmatch(file.path.name)]
    if books := [file for file in wanted if _is_book(file)]:
        yield Bundle(folder, name, books, name, files)
    if _is_project(files):
        return
    for file in files:
        if _NO_EDITION.fullmatch(file.path.name):
            log.debug("Skipped %s, which is no edition.", file.path)
        elif _is_zip(file):
            yield from _in_zip(file) if isinstance(file.path, Path) else [_alone(file)]
        elif not _is_book(file):
            yield _alone(file)


def _in_zip(file: File) -> Iterator[Bundle]:
    """Members are read in memory and never extracted, so their names cannot reach the disk."""
    try:
        with zipfile.ZipFile(io.BytesIO(file.load())) as archive:
            if {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
                raise InputError(file.path, "this is an office document. Save it as CSV or text.")
            check_size(sum(member.file_size for member in archive.infolist()), file.path)
            members = [_member(file, archive, member) for member in _visible(archive)]
    except _ZIP_ERRORS as error:
        raise _damaged(file, error) from error
    members.sort(key=lambda member: (member.path.parent, member.path))
    folders = [(at, list(files)) for at, files in groupby(members, lambda each: each.path.parent)]
    projects = [at for at, files in folders if _is_project(files)]
    with_books = sum(any(map(_is_book, files)) for _, files in folders)
    for at, files in folders:
        if not any(project in at.parents for project in projects):
            yield from _among(files, at, _stem(file.path.name if with_books == 1 else at.name))


def _visible(archive: zipfile.ZipFile) -> Iterator[zipfile.ZipInfo]:
    for member in archive.infolist():
        parts = [part for part in member.filename.split("/") if part not in {".", ".."}]
        if parts and parts[-1] and not any(map(_HIDDEN.fullmatch, parts)):
            yield member


def _member(file: File, archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> File:
    path = PurePosixPath(f"{file.path}/{member.filename}")
    if member.compress_type not in {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
        # The other methods cannot be stopped at a size limit.
        raise InputError(path, "its compression method is not supported. Unpack the archive first.")

    def load() -> bytes:
        try:
            with zipfile.ZipFile(Path(file.path)) as again, again.open(member) as stream:
                return unpack(stream.read(member.file_size + 1), path)
        except _ZIP_ERRORS as error:
            raise _damaged(file, error) from error

    with archive.open(member) as stream:
        return File(path, stream.read(_HEAD), load)


def _damaged(file: File, error: Exception) -> InputError:
    return InputError(file.path, f"the zip archive is damaged or encrypted ({error}).")
