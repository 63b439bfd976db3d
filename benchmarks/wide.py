"""The whole job on a wide corpus: the Greek New Testament against 130 others, through hubs.

python -m benchmarks.wide WIDE WORK [--against ANOTHER_MPWA_DB]
"""

import argparse
import logging
import shutil
import subprocess
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import mean

import mpwa_graphdb as mpwa
from benchmarks.corpus import print_table
from benchmarks.speed import command, eflomal_defaults, warm
from benchmarks.storing import timed
from mpwa_graphdb.parallel import cores
from mpwa_graphdb.server.local import LocalServer
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, evenly

SOURCE, BOOKS = "grc", "MAT-REV"
# With 635, 330 and 177 occurrences.
WORDS = "ἔρχομαι", "λόγος", "χείρ"
# So many editions, evenly spaced by their length, are aligned by eflomal for the baseline.
SAMPLED = 3


@dataclass(frozen=True)
class Built:
    """What one `build --source` took. The source's share is counted as the editions'."""

    editions: int
    tokens: int
    seconds: float
    megabytes: float
    peak: float

    def row(self) -> dict[str, object]:
        return {
            "Editions": self.editions,
            "Tokens each": self.tokens // self.editions,
            "Minutes": f"{self.seconds / 60:.1f}",
            "Seconds each": f"{self.seconds / self.editions:.1f}",
            "MB each": round(self.megabytes / self.editions),
            "Python's peak, MB": round(self.peak),
        }


def build(home: Path, source: Path, files: list[Path]) -> Built:
    LocalServer(home).stop()
    shutil.rmtree(home, ignore_errors=True)
    seconds, peak = command(home, "build", source, *files, "--source", SOURCE, "--books", BOOKS)
    with mpwa.connect(home) as store:
        tokens = [each.tokens for each in mpwa.editions(store) if each.language != SOURCE]
    LocalServer(home).stop()
    built = Built(len(tokens), sum(tokens), seconds, megabytes(home), peak)
    print_table("Built", [built.row()])
    return built


def megabytes(home: Path) -> float:
    return sum(file.stat().st_size for file in (home / "data").rglob("*") if file.is_file()) / 1e6


def compare(built: Built, program: Path, home: Path, source: Path, files: list[Path]) -> None:
    """The same build by another version's `mpwa-db`, whose store is deleted afterwards."""
    arguments = "build", source, *files, "--source", SOURCE, "--books", BOOKS, "--home", home
    seconds = timed(lambda: subprocess.run([program, *arguments], check=True, capture_output=True))
    LocalServer(home).stop()
    size = megabytes(home)
    shutil.rmtree(home)
    rows = [
        {"": name, "This version": round(ours), "The other": round(theirs)}
        | {"Ratio": f"{ours / theirs:.3f}"}
        for name, ours, theirs in (
            ("Seconds", built.seconds, seconds),
            ("MB", built.megabytes, size),
        )
    ]
    print_table(f"{built.editions} editions", rows)


def use(home: Path, built: Built) -> None:
    """Time eflomal on a sample, and what a user does next."""
    with mpwa.connect(home) as store:
        catalogue = Catalogue.of(store)
        source = catalogue.edition(SOURCE)
        others = sorted((e for e in catalogue.editions if e != source), key=lambda e: e.tokens)
        sample = evenly(others, SAMPLED)
        seconds = {
            f"`translations` of {word}, warm": warm(
                partial(mpwa.query, store, "translations", word=word, source=SOURCE)
            )
            for word in WORDS
        }
        seconds[f"A semantic map of {WORDS[0]}, warm"] = warm(
            partial(mpwa.semantic_map, store, WORDS[0], SOURCE)
        )
        idle = command(home, "predict", "--source", SOURCE)[0]
        seconds["`predict --source`, with nothing to do"] = idle
        pair = f"{sample[0].name}:{sample[1].name}"
        seconds["`predict --pair`, through the hubs"] = command(home, "predict", "--pair", pair)[0]
        mpwa.drop_run(store, "latest")
        baseline = mean(eflomal_defaults(catalogue, catalogue.pair_of(source, e)) for e in sample)
        seconds["eflomal's defaults on one edition"] = baseline
    print_table("Then", [{"Work": work, "Seconds": f"{s:.2f}"} for work, s in seconds.items()])
    print(
        f"\nAn edition's whole job takes {built.seconds / built.editions / baseline:.2f} of that."
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wide", type=Path, help="the folder with corpus/, metadata/ and n1904/")
    parser.add_argument("work", type=Path, help="a folder outside the project, for the stores")
    parser.add_argument("--editions", type=int, nargs="+", default=[13, 130])
    parser.add_argument("--against", type=Path, help="the mpwa-db program of another version")
    arguments = parser.parse_args()
    logging.getLogger("mpwa_graphdb").setLevel(logging.ERROR)
    files, sizes = sorted((arguments.wide / "corpus").iterdir()), arguments.editions
    homes = [arguments.work / f"wide-{size}" for size in sizes]
    builds = [
        build(home, arguments.wide / "n1904", list(evenly(files, size)))
        for home, size in zip(homes, sizes, strict=True)
    ]
    print_table(f"On {cores()} cores", [built.row() for built in builds])
    try:
        use(homes[-1], builds[-1])
    finally:
        LocalServer(homes[-1]).stop()
    if arguments.against:
        texts = arguments.wide / "n1904", list(evenly(files, sizes[-1]))
        compare(builds[-1], arguments.against, arguments.work / "wide-other", *texts)


if __name__ == "__main__":
    main()
