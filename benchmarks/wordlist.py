"""Checks `wordlist` against PanLex's Swadesh lists and CLICS, and times it.

python -m benchmarks.wordlist WIDE --home HOME

WIDE and the store are those of `benchmarks.typology`, and so are the two halves of the families.
"""

import argparse
import logging
import time
import unicodedata
from collections.abc import Mapping, Sequence
from difflib import SequenceMatcher
from itertools import combinations
from pathlib import Path
from statistics import fmean

import mpwa_graphdb as mpwa
from benchmarks.corpus import print_table
from benchmarks.typology import held_out, table
from mpwa_graphdb.typology.concepts import concept_lists

LIST, NEAR = "Starostin-1991-110", 0.7
# An edition and a Concepticon id.
Cell = tuple[str, str]
_COMMONEST_FORM = """
MATCH (x:Token {lemma: $lemma})-[:LINK]-(y) WHERE x.edition = $source
WITH y.edition AS edition, toLower(y.form) AS form, count(*) AS links ORDER BY links DESC, form
RETURN edition, collect(form)[0] AS form
"""


def is_near(form: str | None, listed: str) -> bool:
    def letters(text: str) -> str:
        return "".join(filter(str.isalpha, unicodedata.normalize("NFD", text.lower())))

    ratios = (
        SequenceMatcher(None, letters(form or ""), letters(f)).ratio() for f in listed.split("|")
    )
    return bool(form) and max(ratios) >= NEAR


def baseline(store: mpwa.Store, source: str) -> dict[Cell, str]:
    """The commonest form that is linked with a concept's first stored lemma, in any sense."""
    found = {}
    for concept in concept_lists()[LIST]:
        for lemma in concept.lemmas:
            if rows := mpwa.run_cypher(
                store, _COMMONEST_FORM, {"lemma": lemma.lemma, "source": source}
            ):
                found |= {(row["edition"], str(concept.id)): row["form"] for row in rows}
                break
    return found


def words(store: mpwa.Store, halves: Mapping[str, Sequence[dict]]) -> None:
    found = mpwa.wordlist(store, "grc", LIST)
    best = {(row["edition"], str(row["concepticon_id"])): row for row in reversed(found.rows)}
    plain, rows = baseline(store, found.source), []
    for half, cells in halves.items():
        listed = {(cell["edition"], cell["concepticon_id"]): cell["forms"] for cell in cells}
        near = {cell: is_near(best[cell]["form"], forms) for cell, forms in listed.items()}
        row = {"Families": half, "Languages": len({cell[0] for cell in listed}), "Cells": len(near)}
        row["Baseline"] = fmean(is_near(plain.get(cell), forms) for cell, forms in listed.items())
        row["`wordlist`"] = fmean(near.values())
        for evidence in ("clear", "split", "thin"):
            own = [near[cell] for cell in near if best[cell]["evidence"] == evidence]
            row[evidence] = f"{fmean(own):.2f} of {len(own):,}"
        rows.append(row)
    print_table("Cells near PanLex's word", rows)


def colexifications(store: mpwa.Store, wide: Path, editions: Sequence[str]) -> None:
    """Only concepts that CLICS has in some pair count."""
    clics = {frozenset((r["first_gloss"], r["second_gloss"])) for r in table(wide / "clics.tsv.gz")}
    known = {concept.name for concept in concept_lists()["all"]} & set().union(*clics)
    found = mpwa.wordlist(store, "grc", "all", targets=editions).colexifications
    families = {frozenset((row["first"], row["second"])): row["families"] for row in found}
    possible = {frozenset(pair) for pair in combinations(known, 2)}
    rows = []
    for least in (0, 1, 2, 3, 5, 10):
        pairs = {pair for pair in possible if families.get(pair, 0) >= least}
        rows.append(
            {"Families, at least": least, "Pairs": len(pairs)}
            | {"In CLICS": len(pairs & clics) / len(pairs)}
            | {"Of CLICS's": len(pairs & clics) / len(possible & clics)}
        )
    print_table(f"Colexifications among {len(known)} concepts", rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wide", type=Path, help="the folder that holds swadesh.tsv")
    parser.add_argument("--home", type=Path, help="the local store's folder")
    arguments = parser.parse_args()
    logging.getLogger("mpwa_graphdb").setLevel(logging.ERROR)
    held = held_out(arguments.wide, table(arguments.wide / "wals.tsv"))
    cells = table(arguments.wide / "swadesh.tsv")
    with mpwa.connect(arguments.home) as store:
        start = time.perf_counter()
        rows = mpwa.wordlist(store, "grc", "Swadesh-1952-200").rows
        seconds, editions = time.perf_counter() - start, {row["edition"] for row in rows}
        print(f"200 concepts in {len(editions)} editions: {seconds:.0f} s")
        stored = [cell for cell in cells if cell["edition"] in editions]
        halves = {
            "Tuning": [cell for cell in stored if cell["language"] not in held],
            "Held out": [cell for cell in stored if cell["language"] in held],
        }
        words(store, halves)
        others = sorted({row["edition"] for row in rows if row["language"] in held})
        colexifications(store, arguments.wide, others)


if __name__ == "__main__":
    main()
