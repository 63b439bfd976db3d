"""Fetch HELFI, the annotated Greek New Testament and Glottolog. eBible is in `ebible.py`."""

from collections.abc import Collection
from pathlib import Path

from mpwa_graphdb.errors import InputError, MpwaError
from mpwa_graphdb.formats import helfi
from mpwa_graphdb.formats.conllu import write_conllu
from mpwa_graphdb.formats.links.pharaoh import spell_lines
from mpwa_graphdb.formats.texts import text_fabric
from mpwa_graphdb.formats.texts.pbc import write_pbc
from mpwa_graphdb.outputs import as_bytes
from mpwa_graphdb.workflows.shared.glottolog import keep_glottolog
from mpwa_graphdb.workflows.texts.repositories import (
    Fetched,
    Repository,
    fetch_each,
    write_fetched,
)

N1904_COMMIT = "3f53a5a9075cbca5c3001a000a7b004cdee251b6"
GLOTTOLOG_RELEASE = "v5.1"
_N1904_LICENCE = (
    "N1904: Center of Biblical Languages and Computing, MIT, over MACULA Greek "
    "(Clear Bible and Biblica, CC BY 4.0)."
)
# HELFI's tables were committed in batches. For each folder: the last book of each batch, and the
# commit that last changed it.
_HELFI_COMMITS = {
    "Finnish1938": {
        19: "58e792d24afe58d2237fb5bb8defdb6e602acf71",
        39: "895b77201782fb3be0bcd7f00c65a16e4f3f4eb5",
        66: "089c452840110b2d83d4c3c99dfe219668b32a2b",
    },
    "Hebrew1008": {39: "87b4c6b58b2058bead11bf817f6572d468d07a59"},
    "Greek1904": {66: "f4a9195ad489fa5820ebbee8035764a939a6f330"},
}


def fetch_helfi(folder: Path, books: Collection[int] | None = None) -> Fetched:
    """Write HELFI's editions, annotations and gold links, for `books` or all 66, under `folder`."""
    wanted = [book for book in helfi.BOOKS if books is None or book in books]
    if not wanted:
        raise MpwaError("HELFI has only the 66 books from Genesis to Revelation.")
    commits = {path: _helfi_commit(path, b) for b in helfi.BOOKS for path in helfi.book_files(b)}
    repository = Repository("amikael/HELFI", commits, "MPWA_HELFI_URL")
    paths = [path for book in wanted for path in helfi.book_files(book)]
    fetch_each("HELFI", repository.get, paths)
    try:
        corpus = helfi.read_helfi(repository.root, wanted)
    except InputError as error:
        Path(error.file).unlink()  # or a proxy's error message would stay in the cache for good
        raise
    texts = {folder / "texts" / f"{text.name}.txt": write_pbc(text) for text in corpus.texts}
    annotations = {name: folder / "annotations" / f"{name}.conllu" for name in corpus.annotations}
    gold = {pair: folder / "gold" / f"{pair}.gold" for pair in corpus.gold}
    files = (
        texts
        | {path: write_conllu(corpus.annotations[name]) for name, path in annotations.items()}
        | {path: spell_lines(corpus.gold[pair]) for pair, path in gold.items()}
    )
    write_fetched({path: as_bytes(lines) for path, lines in files.items()})
    return Fetched(tuple(texts), annotations, gold, helfi.LICENCES)


def _helfi_commit(path: str, book: int) -> str:
    commits = _HELFI_COMMITS[path.partition("/")[0]]
    return next(commit for last, commit in commits.items() if book <= last)


def fetch_n1904(folder: Path) -> Fetched:
    """Write Nestle's Greek New Testament, with its annotations, as a folder that `load` reads."""
    repository = Repository("CenterBLC/N1904", N1904_COMMIT, "MPWA_N1904_URL")
    paths = [f"tf/1.0.0/{name}" for name in text_fabric.FILES]
    cached = fetch_each("N1904", repository.get, paths)
    write_fetched({folder / path: file for path, file in zip(paths, cached, strict=True)})
    return Fetched((folder,), {}, {}, (_N1904_LICENCE,))


def fetch_glottolog() -> None:
    """Keep Glottolog's names, families and coordinates in the cache, for `load` to use."""
    repository = Repository("glottolog/glottolog-cldf", GLOTTOLOG_RELEASE, "MPWA_GLOTTOLOG_URL")
    cached = repository.get("cldf/languages.csv")
    try:
        keep_glottolog(cached)
    except InputError:
        cached.unlink()
        raise
