"""Checks `word-order` against WALS, and `colexification` on a known case.

python -m benchmarks.typology CORPUS --home HOME

The store must hold the New Testament, with Greek annotated and aligned with the other editions.
"""

import argparse
import csv
from dataclasses import dataclass
from pathlib import Path

from mpwa_graphdb.cli.output import print_rows

import mpwa_graphdb as mpwa

SOURCE = "grc"
TREE, WOOD = "δένδρον", "ξύλον"
# Short enough to see through the case endings of puu, träd and дерево.
STEM = 3


@dataclass(frozen=True)
class Cell:
    """What WALS says of a language, and what `word-order` finds in one of its editions."""

    language: str
    feature: str
    edition: str
    expected: str
    found: str | None
    share: float | None
    count: int


def word_order(store: mpwa.Store, wals: Path) -> list[Cell]:
    """Every filled cell, for each edition of its language. No edition, or no answer, is a miss."""
    rows = mpwa.query(store, "word-order", source=SOURCE)
    answers = {(row["edition"], row["feature"]): row for row in rows}
    editions = sorted(mpwa.editions(store), key=lambda each: (not each.preferred, each.rank))
    cells = []
    with wals.open(encoding="utf-8", newline="") as file:
        for orders in csv.DictReader(file, delimiter="\t"):
            language = orders.pop("language")
            for name in [each.name for each in editions if each.language == language] or [""]:
                for feature, expected in orders.items():
                    row = answers.get((name, feature), {})
                    found = row.get("order"), row.get("share"), row.get("count", 0)
                    cells.append(Cell(language, feature, name, expected, *found))
    return [cell for cell in cells if cell.expected != "-"]


def agreement(cells: list[Cell]) -> tuple[int, int]:
    """How many of WALS's cells all the language's editions agree with, and how many there are."""
    filled = {(cell.language, cell.feature) for cell in cells}
    missed = {(cell.language, cell.feature) for cell in cells if cell.found != cell.expected}
    return len(filled - missed), len(filled)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="the folder that holds wals.tsv")
    parser.add_argument("--home", type=Path, help="the local store's folder")
    arguments = parser.parse_args()
    with mpwa.connect(arguments.home) as store:
        cells = word_order(store, arguments.corpus / "wals.tsv")
        agreed, filled = agreement(cells)
        print(f"word-order agrees with {agreed} of {filled} cells ({agreed / filled:.1%}). Misses:")
        print_rows([vars(cell) for cell in cells if cell.found != cell.expected])
        print(f"\ncolexification of {TREE} (tree) and {WOOD} (wood), by {STEM} first letters:")
        words = {"word": TREE, "other": WOOD, "source": SOURCE}
        print_rows(mpwa.query(store, "colexification", **words, stem=STEM))


if __name__ == "__main__":
    main()
