"""Checks `typology` against WALS and Grambank, and times it and a map.

python -m benchmarks.typology WIDE --home HOME

WIDE holds wals.tsv, grambank.tsv and glottolog/. The store must hold N1904, linked with WIDE's
editions. The rules were chosen on one half of the families, and the other half is held out.
"""

import argparse
import csv
import tempfile
import time
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from mpwa_graphdb.cli.output import print_rows

import mpwa_graphdb as mpwa
from mpwa_graphdb.formats.decoding import read_lines
from mpwa_graphdb.typology.catalogue import FEATURES
from mpwa_graphdb.workflows.typology import features
from mpwa_graphdb.workflows.typology.maps import semantic_map

ORDERS = "82A", "83A", "85A", "86A", "87A", "88A", "89A"
MAPS = ["ὅτε", "ὅταν"], ["ἔρχομαι", "πορεύομαι", "ἀπέρχομαι", "ὑπάγω"]


@dataclass(frozen=True)
class Cell:
    """What a database says of a language, and what was found in its edition."""

    language: str
    feature: str
    expected: str
    found: str | None
    evidence: str


def table(path: Path) -> list[dict]:
    return list(csv.DictReader(read_lines(path), delimiter="\t", quoting=csv.QUOTE_NONE))


def cells(
    rows: Sequence[dict], wals: Sequence[dict], editions: Sequence[mpwa.Edition]
) -> list[Cell]:
    """The cells of the stored editions. Of WALS's orders, only those with a plain value count."""
    answers = {(row["edition"], row["feature"]): row for row in rows}
    languages = {edition.name: edition.language for edition in editions}
    found = []
    for each in wals:
        name, feature, value = each["edition"], each["feature"], each["value"]
        is_plain = feature not in ORDERS or value in FEATURES[feature].values
        if name in languages and feature in FEATURES and is_plain:
            row = answers.get((name, feature), {"value": None, "evidence": "thin"})
            found.append(Cell(languages[name], feature, value, row["value"], row["evidence"]))
    return found


def score(found: Sequence[Cell], guess: bool = False) -> str:
    """How many cells are right, or would be if each feature's commonest value among them were."""
    right = sum(cell.expected == cell.found for cell in found)
    if guess:
        counts = Counter((cell.feature, cell.expected) for cell in found)
        right = sum({feature: n for (feature, _), n in reversed(counts.most_common())}.values())
    return f"{right}/{len(found)} {right / len(found):.0%}" if found else ""


def held_out(wide: Path, wals: Sequence[dict]) -> set[str]:
    """The languages of the second and third of every four families, from the largest down."""
    [path] = (wide / "glottolog" / "cldf").glob("languages.csv*")
    glottolog = csv.DictReader(read_lines(path))
    family = {row["ISO639P3code"]: row["Family_ID"] or row["ID"] for row in glottolog}
    languages = {row["language"] for row in wals}
    sizes = Counter(family.get(language, language) for language in languages)
    ranked = sorted(sizes, key=lambda name: (-sizes[name], name))
    return {each for each in languages if ranked.index(family.get(each, each)) % 4 in (1, 2)}


def report(found: Sequence[Cell], held: set[str]) -> None:
    groups = {
        "Orders": [cell for cell in found if cell.feature in ORDERS],
        "Other WALS": [c for c in found if c.feature not in ORDERS and c.feature[0].isdigit()],
        "Grambank": [cell for cell in found if cell.feature.startswith("GB")],
    }
    groups |= {
        f"{name}, {evidence}": [cell for cell in own if cell.found and cell.evidence == evidence]
        for name, own in groups.items()
        for evidence in ("clear", "likely", "split", "thin")
    }
    groups |= {name: [cell for cell in found if cell.feature == name] for name in FEATURES}
    lines = []
    for name, own in groups.items():
        tuning, others = ([c for c in own if (c.language in held) == is_held] for is_held in (0, 1))
        lines.append(
            {"": name, "tuning": score(tuning), "its guess": score(tuning, guess=True)}
            | {"held out": score(others), "guess": score(others, guess=True)}
        )
    print_rows(lines)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wide", type=Path, help="the folder that holds wals.tsv")
    parser.add_argument("--home", type=Path, help="the local store's folder")
    parser.add_argument("--run", help="the links: best, or aligned")
    arguments = parser.parse_args()
    wals, grambank = (table(arguments.wide / f"{name}.tsv") for name in ("wals", "grambank"))
    with mpwa.connect(arguments.home) as store, tempfile.TemporaryDirectory() as folder:
        editions = mpwa.editions(store)
        # Without the features of an earlier run, the time is that of a first one.
        mpwa.run_cypher(store, "MATCH (f:Feature {mpwa: true}) DETACH DELETE f", write=True)
        start = time.perf_counter()
        rows = features.find_features(store, "grc", features="all", run=arguments.run)
        seconds = time.perf_counter() - start
        report(cells(rows, wals + grambank, editions), held_out(arguments.wide, wals))
        print(f"\ntypology of {len({row['edition'] for row in rows})} editions: {seconds:.0f} s")
        for words in MAPS:
            start = time.perf_counter()
            found = semantic_map(store, words, "grc", run=arguments.run)
            found.draw(Path(folder, "map.svg"))
            seconds = time.perf_counter() - start
            print(f"map of {' '.join(words)}, {len(found.points)} points: {seconds:.1f} s")


if __name__ == "__main__":
    main()
