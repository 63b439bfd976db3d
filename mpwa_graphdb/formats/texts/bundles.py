"""Finding the files of each edition among paths, folders and zip archives."""

import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path, PurePath
from typing import Literal, NamedTuple

from mpwa_graphdb.errors import InputError, some
from mpwa_graphdb.formats.texts.files import File, Folder, disk_file, disk_folder, zip_folder
from mpwa_graphdb.progress import log
from mpwa_graphdb.text.books import book_number
from mpwa_graphdb.text.languages import language_in_name

_EXTENSIONS = re.compile(
    r"(?<=.)(\.(gz|bz2|xz|zip|txt|text|pbc|csv|tsv|tab|xlsx|xml|osis|zefania|ces|usf[mx]|sfm|us[xj]|json"
    r"|tmx|bitext|conllu))+$",
    re.IGNORECASE,
)
_BOOK_NAME = re.compile(r".*\.(usfm|sfm|usx|usj)", re.IGNORECASE)
_BOOK_HEAD = re.compile(rb'\A\W*\\id\s|<usx[\s>]|\A\W*\{.*"type"\s*:\s*"(USJ|book)"', re.DOTALL)
_NO_EDITION = re.compile(
    r"(readme|licen[cs]es?|copying|copyright|notice|changelog|vref|booknames|_about)(\W.*)?|groups\.tsv"
    r"|.*(metadata|parms|styles)\.xml"
    r"|.*\.(md|rst|pdf|html?|css|json|ya?ml|asc|bak|ldml|lds|sty|vrs|png|jpe?g|ttf|docx?|xls|py"
    r"|gold|align|links|conllu|ids|scores)",
    re.IGNORECASE,
)
# eBible's list of editions, in today's layout and in the one before.
_CATALOGUES = ("ebible_status.csv", "translations.csv")
_BOOK_CODE = re.compile(rb'(?:\\id\s+|code"?\s*[=:]\s*")(\w{3})')
_CHAPTER = re.compile(rb'(?:\\c\s+|number"?\s*[=:]\s*")([0-9]+)')
_WORD = re.compile(r"(?:(?<![0-9])[1-4][ _-]?)?[^\W\d_]+")
_NUMBERS = re.compile("[0-9]+")


class Bundle(NamedTuple):
    """Files that are read together.

    A `file` stands alone, and may be listed in an eBible catalogue `beside` it. The `books` of an
    edition have their project's settings beside them. A `text-fabric` dataset has a file for each
    feature. `folder` is the name of the one that they lie in. The user did not name `found` files.
    """

    kind: Literal["file", "books", "text-fabric"]
    path: PurePath
    name: str
    files: Sequence[File]
    folder: str = ""
    beside: Sequence[File] = ()
    found: bool = True


def find_bundles(paths: Sequence[Path]) -> list[Bundle | InputError]:
    """The bundles in `paths`, in order, with a fault in place of a path that cannot be searched.

    Books that are named one by one make a single bundle.
    """
    bundles: list[Bundle | InputError] = []
    books: list[File] = []
    place_of_books = 0
    for path in paths:
        file = disk_file(path)
        if _is_book(file) and path.is_file():
            place_of_books = place_of_books if books else len(bundles)
            books.append(file)
            continue
        try:
            bundles += _at(path, file)
        except InputError as fault:
            bundles.append(fault)
    if books:
        bundles[place_of_books:place_of_books] = _editions_among(_loose_books(books))
    return bundles


def is_workbook(file: File) -> bool:
    return file.is_zip and (file.name.lower().endswith(".xlsx") or b"xl/" in file.head[30:33])


def without_book(name: str, book: int) -> str | None:
    """`kjv` for `09_1Sam-kjv`. None if the name does not tell the book."""
    bare = name.lstrip("0123456789").lstrip(" _-.")
    if not bare or book in {book_number(name), book_number(bare), book_number(name[2:].strip("-"))}:
        return ""
    for word in _WORD.finditer(name):
        if book in {book_number(word[0].replace("-", "")), book_number(word[0].lstrip("1234_- "))}:
            parts = re.split(r"[\s_.-]+", f"{name[: word.start()]} {name[word.end() :]}")
            return "-".join(part for part in parts if part and not part.isdecimal())
    return None


def book_in(file: File) -> int | None:
    """The first book that a USFM, USX or USJ file declares."""
    code = _BOOK_CODE.search(file.start)
    return book_number(code[1].decode()) if code else None


def language_of_book(file: File) -> str | None:
    """The language that a book's file is named after. heb.usfm may be the letter to the Hebrews."""
    name, book = _stem(file.name), book_in(file)
    return language_in_name(name) if book and without_book(name, book) is None else None


def _at(path: Path, file: File) -> list[Bundle]:
    if not os.path.exists(path):  # noqa: PTH110 (Path.exists raises on an overlong name)
        raise InputError(path, "there is no such file or folder.")
    if path.is_dir():
        found = list(_in_folder(disk_folder(path), _catalogue_beside(path)))
    elif file.is_zip and not is_workbook(file):
        found = _in_zip(file)
    else:
        alone = _alone(file, path.parent.resolve().name, _catalogue_beside(path.parent))
        return [alone._replace(found=False)]
    if not found:
        raise InputError(path, "there is no text file in it.")
    return found


def _stem(name: str) -> str:
    return _EXTENSIONS.sub("", name)


def _alone(file: File, folder: str, catalogue: Sequence[File]) -> Bundle:
    return Bundle("file", file.path, _stem(file.path.name), [file], folder, catalogue)


def _loose_books(books: list[File]) -> Bundle:
    parent = Path(books[0].path).parent
    folder = parent.resolve().name
    beside = [disk_file(path) for name in ("Settings.xml", "*.vrs") for path in parent.glob(name)]
    path, name = (parent, folder) if books[1:] else (books[0].path, _stem(books[0].path.name))
    return Bundle("books", path, name, books, folder, beside, found=False)


def _editions_among(bundle: Bundle) -> list[Bundle]:
    """Books are an edition each if named like eng.usfm and deu.usfm, or if all are one passage."""
    languages = set(map(language_of_book, bundle.files))
    differ_in_language = None not in languages and len(languages) == len(bundle.files)
    passages = {(book_in(file), *_CHAPTER.findall(file.start)[:1]) for file in bundle.files}
    if len(bundle.files) == 1 or not (differ_in_language or list(map(len, passages)) == [2]):
        return [bundle]
    return [bundle._replace(path=f.path, name=_stem(f.name), files=[f]) for f in bundle.files]


def _is_book(file: File) -> bool:
    return bool(_BOOK_NAME.fullmatch(file.name) or _BOOK_HEAD.search(file.start))


def _is_edition(file: File) -> bool:
    is_usj = file.name.lower().endswith(".json") and _is_book(file)
    is_opus_links = b"cesAlign" in file.start and file.name.lower().endswith(".xml")
    return is_usj or not (is_opus_links or _NO_EDITION.fullmatch(file.name))


def _books(folder: Folder) -> list[File]:
    return [file for file in folder.files if _is_edition(file) and _is_book(file)]


def _catalogue_beside(folder: Path) -> list[File]:
    # A linked folder may have the catalogue beside the link, or beside what it points to.
    parents = Path(os.path.abspath(folder)).parent, folder.resolve().parent  # noqa: PTH100
    names = [name + ending for name in _CATALOGUES for ending in ("", ".gz")]
    paths = (parent / "metadata" / name for parent in parents for name in names)
    return [disk_file(path) for path in paths if os.path.isfile(path)][:1]  # noqa: PTH113


def _in_folder(folder: Folder, catalogue: Sequence[File] = ()) -> Iterator[Bundle]:
    metadata = folder.file("metadata.xml")
    if metadata and b"<DBLMetadata" in metadata.start:
        if books := [book for each in folder.walk() for book in _books(each)]:
            beside = [file for each in folder.walk() for file in each.files]
            yield Bundle("books", folder.path, folder.name, books, folder.name, beside)
        return
    if dataset := _text_fabric(folder):
        yield dataset
        return
    inner = {each.path.name: each for each in folder.folders()}
    about = inner.get("metadata")
    listing = [*filter(None, map(about.file, _CATALOGUES))][:1] if about else []
    if listing and "corpus" in inner:
        yield from _in_ebible(folder, listing)
        return
    if books := _books(folder):
        bundle = Bundle("books", folder.path, folder.name, books, folder.name, folder.files)
        yield from [bundle] if folder.file("settings.xml") else _editions_among(bundle)
    if folder.file("settings.xml"):
        return
    # Beside other texts, a CoNLL-U file is more likely the annotations of one of them.
    treebanks = [file for file in folder.files if file.name.lower().endswith(".conllu")]
    if treebanks and not any(map(_is_edition, folder.files)):
        yield from (_alone(file, folder.name, catalogue) for file in treebanks)
    for file in folder.files:
        if not _is_edition(file):
            log.debug("Skipped %s, which is no edition.", file.path)
        elif file.is_zip and not is_workbook(file) and isinstance(file.path, Path):
            yield from _in_zip(file)
        elif not _is_book(file):
            yield _alone(file, folder.name, catalogue)
    for name, each in inner.items():
        if not (listing and name == "metadata"):
            yield from _in_folder(each, listing)


def _in_ebible(folder: Folder, catalogue: Sequence[File]) -> Iterator[Bundle]:
    """eBible's editions are in corpus/. Beside it lie tables, and the projects they came from."""
    skipped = [file.name for file in folder.files if _is_edition(file)]
    for each in folder.folders():
        if each.path.name == "corpus":
            yield from _in_folder(each, catalogue)
        elif dataset := _text_fabric(each):
            yield dataset
        elif each.path.name != "metadata":
            skipped.append(each.path.name)
    if skipped:
        log.warning(
            "%s is laid out as eBible, whose texts are in corpus/. To load %s too, name them.",
            *(folder.path, some(skipped, 5)),
        )


def _text_fabric(folder: Folder) -> Bundle | None:
    """The dataset in `folder`, or else the newest in its `tf/VERSION`."""
    versions = [v for each in folder.folders() if each.name == "tf" for v in each.walk()]
    datasets = [each for each in (folder, *versions) if each.file("otype.tf")]
    if not datasets:
        return None
    newest = max(datasets, key=lambda each: [*map(int, _NUMBERS.findall(each.name))])
    path = folder.path.resolve() if isinstance(folder.path, Path) else folder.path
    names = (part for part in reversed(path.parts) if not re.fullmatch(r"tf|v?[0-9.]+", part))
    return Bundle("text-fabric", folder.path, _stem(next(names, "")), newest.files)


def _in_zip(file: File) -> list[Bundle]:
    name = _stem(file.path.name)
    bundles = list(_in_folder(zip_folder(file, name)))
    # An archive's only set of books is named after it, whatever folder they lie in.
    if sum(bundle.kind == "books" for bundle in bundles) == 1:
        return [b._replace(name=name, folder=name) if b.kind == "books" else b for b in bundles]
    return bundles
