"""Scores the parts of speech that `project` gives the Gothic New Testament.

python -m benchmarks.projection DATA WORK [--books LUK]

DATA holds corpus/ and projects/. The Gothic's own tags are read only for scoring.
"""

import argparse
import gzip
import logging
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

import mpwa_graphdb as mpwa
from benchmarks.corpus import Bench, print_table

GOTHIC = "got-x-bible-proiel"
SOURCES = {"grc-x-bible-sblgnt": "projects", "grc-x-bible-ugnt": "projects"}
SOURCES |= {"grc-x-bible-helfi": "corpus"}
BRIDGES = "eng-x-bible-web", "deu-x-bible-elberfelder1905"
# The Greek tags come from morphology, which does not make these distinctions as the treebank does.
COARSE = {"SCONJ": "CCONJ", "NUM": "ADJ", "DET": "PRON", "PART": "ADV"}


def words(lines: Iterable[str]) -> dict[tuple[str, str], tuple[str, str]]:
    """The form and part of speech of each word in CoNLL-U, by verse and number."""
    found, verse = {}, ""
    for line in lines:
        if line.startswith("# sent_id"):
            verse = line.split()[-1]
        elif len(cells := line.split("\t")) == 10:
            found[verse, cells[0]] = cells[1], cells[3]
    return found


def prepare(store: mpwa.Store, data: Path, books: str) -> None:
    """Load, align and predict, unless an earlier run has."""
    predicted = {run.editions[0] for run in mpwa.runs(store) if run.kind == "prediction"}
    folders = {GOTHIC: "projects", **SOURCES, **dict.fromkeys(BRIDGES, "corpus")}
    texts = [data / folder / "texts" / f"{name}.txt.gz" for name, folder in folders.items()]
    if len(mpwa.editions(store)) < len(texts):
        mpwa.load(store, texts, books=books)
    annotated = {edition.name for edition in mpwa.editions(store) if edition.annotated}
    for name, folder in SOURCES.items():
        if name not in annotated:
            mpwa.annotate(store, name, data / folder / "annotations" / f"{name}.conllu.gz")
        if name in predicted:
            continue
        mpwa.align(store, f"{name}:{GOTHIC}", bridges=BRIDGES)
        mpwa.predict(store, f"{name}:{GOTHIC}", bridges=BRIDGES)


def score(lines: Iterable[str], gold: dict[tuple[str, str], tuple[str, str]]) -> dict[str, object]:
    """Shares of all tokens, so an untagged token counts as wrong."""
    tags = Counter((tag, gold[key][1]) for key, (_, tag) in words(lines).items())
    coarse = sum(n for (a, b), n in tags.items() if COARSE.get(a, a) == COARSE.get(b, b))
    return {
        "Tokens": tags.total(),
        "Tagged": sum(n for (tag, _), n in tags.items() if tag != "_") / tags.total(),
        "Right": sum(n for (a, b), n in tags.items() if a == b) / tags.total(),
        "Right, coarse tags": coarse / tags.total(),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder with corpus/ and projects/")
    parser.add_argument("work", type=Path, help="a folder outside the project, for the store")
    parser.add_argument("--books", default="MRK,LUK", help="the books to load and align")
    parser.add_argument("--scored", default="LUK", help="those of them to project and score")
    given = parser.parse_args()
    logging.getLogger("mpwa_graphdb").setLevel(logging.ERROR)
    path = given.data / "projects" / "annotations" / f"{GOTHIC}.conllu.gz"
    with gzip.open(path, "rt", encoding="utf-8") as file:
        gold = words(file)
    with Bench(given.data / "corpus", given.work).store("gothic") as store:
        prepare(store, given.data, given.books)
        rows = [
            {"Sources": len(sources), "Links": run or "best"}
            | score(mpwa.project(store, GOTHIC, sources=sources, run=run, books=given.scored), gold)
            for sources in (list(SOURCES)[:1], list(SOURCES))
            for run in ("aligned", None)
        ]
    print_table(f"Parts of speech projected to the Gothic of {given.scored}", rows)


if __name__ == "__main__":
    main()
