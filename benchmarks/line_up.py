"""Strict F1 of `line-up` on novels with manual groups, beside Gale and Church's method.

python -m benchmarks.line_up DOCUMENTS
"""

import argparse
import tempfile
import time
from itertools import pairwise
from pathlib import Path

import numpy as np
from scipy.stats import norm

import mpwa_graphdb as mpwa
from benchmarks.bitexts import encipher
from benchmarks.corpus import print_table
from mpwa_graphdb.formats.decoding import read_lines
from mpwa_graphdb.lining.lengths import Lengths
from mpwa_graphdb.lining.pairs import diagonal
from mpwa_graphdb.lining.path import SHAPES, Band, best_path

Groups = set[tuple[tuple[int, ...], ...]]
# Gale and Church's (1993) shares of each shape, and variance for each character.
SHARES, OMISSION, VARIANCE = (
    {(1, 1): 0.89, (1, 2): 0.089, (2, 1): 0.089, (2, 2): 0.011},
    0.0099,
    6.8,
)
OMITTED = range(300, 450)


def strict_f1(found: Groups, gold: Groups) -> float:
    found, gold = ({group for group in each if all(group)} for each in (found, gold))
    return 2 * len(found & gold) / (len(found) + len(gold))


def gale_church(files: list[Path]) -> Groups:
    """With the documents' own ratio of lengths, and one cost for omitting a sentence of any."""
    xs, ys = (np.array(list(map(len, read_lines(file))), float) for file in files)
    ys *= xs.sum() / ys.sum()
    band = Band.around(diagonal(Lengths(xs, ys)), 150)
    i = np.repeat(np.arange(len(band.low)), np.diff(band.starts))
    j = np.arange(len(i)) - band.starts[i] + band.low[i]
    x_sums, y_sums = np.cumsum([0, *xs]), np.cumsum([0, *ys])
    scores = np.full((len(i), len(SHAPES)), -np.inf, np.float32)
    for (m, n), share in SHARES.items():
        x, y = x_sums[i] - x_sums[(i - m).clip(0)], y_sums[j] - y_sums[(j - n).clip(0)]
        deviation = np.abs(x - y) / np.sqrt((x + y + 1) / 2 * VARIANCE)
        scores[:, SHAPES.tolist().index([m, n])] = np.log(2 * share) + norm.logsf(deviation)
    omission = np.log(2 * OMISSION) + norm.logsf(np.sqrt(2 * np.median(xs) / VARIANCE))
    path = best_path(band, scores, omission, omission).tolist()
    steps = (zip(start, end, strict=True) for start, end in pairwise(path))
    return {tuple(tuple(range(a + 1, b + 1)) for a, b in step) for step in steps}


def ours(files: list[Path], encoder: bool = False) -> Groups:
    return {group.numbers for group in mpwa.line_up(files, sentences=True, encoder=encoder)}


def with_an_omission(files: list[Path], gold: Groups, folder: Path) -> float:
    """F1 where the second document lacks 150 sentences in a row."""
    lines = read_lines(files[1])
    kept = [number for number in range(1, len(lines) + 1) if number not in OMITTED]
    (folder / files[1].name).write_text("\n".join(lines[n - 1] for n in kept), encoding="utf-8")
    found = {
        (xs, tuple(kept[n - 1] for n in ys)) for xs, ys in ours([files[0], folder / files[1].name])
    }
    return strict_f1(found, {group for group in gold if set(group[1]).isdisjoint(OMITTED)})


def enciphered(files: list[Path], folder: Path) -> list[Path]:
    """The same documents, with the second in a language that no model knows."""
    text = encipher({str(n): tuple(line.split()) for n, line in enumerate(read_lines(files[1]))})
    (folder / files[1].name).write_text("\n".join(map(" ".join, text.values())), encoding="utf-8")
    return [files[0], folder / files[1].name]


def seconds_for(files: list[Path], copies: int, folder: Path) -> float:
    for file in files:
        (folder / file.name).write_bytes(file.read_bytes() * copies)
    start = time.perf_counter()
    ours([folder / file.name for file in files])
    return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("documents", type=Path, help="a folder for each book, with its .groups")
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for path in sorted(parser.parse_args().documents.glob("*/*.groups")):
            files = [path.with_name(f"{language}.txt") for language in path.stem.split("-")]
            cells = (line.split("\t") for line in read_lines(path))
            gold = {tuple(tuple(map(int, side.split())) for side in row) for row in cells}
            rows.append(
                {"Book": f"{path.parent.name}, {path.stem}"}
                | {"Gale and Church": strict_f1(gale_church(files), gold)}
                | {"`line-up`": strict_f1(ours(files), gold)}
                | {"`--encoder`": strict_f1(ours(files, encoder=True), gold)}
                | {"With an omission": with_an_omission(files, gold, Path(folder))}
            )
        print_table("Strict F1", rows)
        once, often = (seconds_for(files, copies, Path(folder)) for copies in (1, 10))
        unread = enciphered(files, Path(folder))
        plain, encoded = (strict_f1(ours(unread, encoder), gold) for encoder in (False, True))
    print(f"\nThe last book, enciphered, has {plain:.3f}, and with the encoder {encoded:.3f}.")
    print(f"The last book takes {once:.1f} s, and ten copies of it {often / once:.1f} times that.")


if __name__ == "__main__":
    main()
