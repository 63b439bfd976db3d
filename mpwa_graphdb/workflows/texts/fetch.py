"""Fetch public Bibles, and write them as files that `load`, `annotate` and `import` read."""

import csv
import hashlib
import os
import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from mpwa_graphdb.download import NotFound, download
from mpwa_graphdb.errors import InputError, MpwaError, unknown
from mpwa_graphdb.files import atomic_write, cache_folder, make_folder
from mpwa_graphdb.formats import helfi
from mpwa_graphdb.formats.conllu import write_conllu
from mpwa_graphdb.formats.decoding import read_lines
from mpwa_graphdb.formats.links.pharaoh import spell_lines
from mpwa_graphdb.formats.texts.pbc import write_pbc
from mpwa_graphdb.progress import progress

HELFI_URL = "https://raw.githubusercontent.com/amikael/HELFI/HEAD"
EBIBLE_URL = "https://raw.githubusercontent.com/BibleNLP/ebible/main"

_CONNECTIONS = 4
_EBIBLE_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,99}")
_LICENCE_COLUMNS = ("Licence Type", "CC Licence Link", "Copyright Holder", "Copyright Years")


@dataclass(frozen=True)
class Fetched:
    """The files written: texts, annotations by edition and gold by pair; and their licences."""

    texts: tuple[Path, ...]
    annotations: Mapping[str, Path]
    gold: Mapping[str, Path]
    licences: tuple[str, ...]


class _Repository:
    """A remote repository, of which the cache keeps each file that was asked for."""

    def __init__(self, variable: str, default: str) -> None:
        self.url = (os.environ.get(variable) or default).rstrip("/")
        self.root = cache_folder() / "fetch" / hashlib.sha256(self.url.encode()).hexdigest()[:12]

    def get(self, path: str) -> Path:
        return download(f"{self.url}/{path}", self.root / path)

    def table(self, path: str) -> list[dict[str, str]]:
        """The rows of a CSV or TSV file, or none if the repository has no such file."""
        try:
            lines = read_lines(self.get(path))
        except NotFound:
            return []
        # Some versions of licences.tsv are separated by commas.
        dialect = "excel-tab" if lines and "\t" in lines[0] else "excel"
        return list(csv.DictReader(lines, dialect=dialect, restval=""))


def fetch_helfi(folder: Path, books: Collection[int] | None = None) -> Fetched:
    """Write HELFI's editions, annotations and gold links, for `books` or all 66, under `folder`."""
    wanted = [book for book in helfi.BOOKS if books is None or book in books]
    if not wanted:
        raise MpwaError("HELFI has only the 66 books from Genesis to Revelation.")
    repository = _Repository("MPWA_HELFI_URL", HELFI_URL)
    _get_all(repository, [path for book in wanted for path in helfi.book_files(book)])
    try:
        corpus = helfi.read_helfi(repository.root, wanted)
    except InputError as error:
        Path(error.file).unlink()  # or a proxy's error page would stay in the cache for good
        raise
    return Fetched(
        tuple(_write(folder / "texts" / f"{t.name}.txt", write_pbc(t)) for t in corpus.texts),
        {
            edition: _write(folder / "annotations" / f"{edition}.conllu", write_conllu(verses))
            for edition, verses in corpus.annotations.items()
        },
        {
            pair: _write(folder / "gold" / f"{pair}.gold", spell_lines(links))
            for pair, links in corpus.gold.items()
        },
        helfi.LICENCES,
    )


def fetch_ebible(names: Sequence[str], folder: Path) -> Fetched:
    """Write eBible translations, named like `eng-engwebp`, under `folder`: all of them or none."""
    repository = _Repository("MPWA_EBIBLE_URL", EBIBLE_URL)
    cached = {}
    with progress("Fetching eBible", len(names)) as advance:
        for name in (name.removesuffix(".txt") for name in names):
            cached[name] = _get_translation(repository, name)
            advance(1)
    listed = {_key(row.get("ID", "")): row for row in repository.table("metadata/licences.tsv")}
    texts = tuple(
        _write(folder / "texts" / f"{name}.txt", read_lines(path)) for name, path in cached.items()
    )
    return Fetched(texts, {}, {}, tuple(_licence(name, listed) for name in cached))


def _get_all(repository: _Repository, paths: Sequence[str]) -> None:
    with (
        progress("Fetching HELFI", len(paths)) as advance,
        ThreadPoolExecutor(_CONNECTIONS) as pool,
    ):
        for _ in pool.map(repository.get, paths):
            advance(1)


def _get_translation(repository: _Repository, name: str) -> Path:
    if _EBIBLE_NAME.fullmatch(name):
        # The repository has spelt the hyphens within a translation's id both ways.
        language, hyphen, own = name.partition("-")
        for spelling in dict.fromkeys([own, own.replace("-", "_"), own.replace("_", "-")]):
            try:
                return _checked(repository.get(f"corpus/{language}{hyphen}{spelling}.txt"), name)
            except NotFound:
                continue
    catalogue = {
        f"{row.get('languageCode')}-{row.get('translationId')}": row.get("Redistributable")
        for row in repository.table("metadata/translations.csv")
    }
    if name in catalogue:
        raise MpwaError(f"eBible lists '{name}', but its corpus does not hold the text.")
    free = (listed for listed, redistributable in catalogue.items() if redistributable != "False")
    raise unknown("eBible translation", name, free)


def _checked(path: Path, name: str) -> Path:
    """`path`, unless it holds no Bible; then it must not stay in the cache."""
    content = path.read_bytes().lstrip()
    if not content or content[:14].lower().startswith((b"<!doctype", b"<html")):
        path.unlink()
        found = "a web page" if content else "an empty file"
        raise MpwaError(f"The server sent {found} for the eBible translation '{name}'.")
    return path


def _key(name: str) -> str:
    return name.replace("_", "-")


def _licence(name: str, listed: Mapping[str, Mapping[str, str]]) -> str:
    row = listed.get(_key(name)) or listed.get(_key(name.partition("-")[2])) or {}
    terms = ", ".join(dict.fromkeys(filter(None, map(row.get, _LICENCE_COLUMNS))))
    return f"{name}: {terms or 'no licence is listed; look it up at ebible.org before any use'}."


def _write(path: Path, lines: Iterable[str]) -> Path:
    make_folder(path.parent)
    with atomic_write(path) as file:
        file.writelines(f"{line}\n".encode() for line in lines)
    return path
