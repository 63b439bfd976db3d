"""What an edition costs among 60 and among 600: the Greek against four short books of each.

python -m benchmarks.hundreds WIDE WORK

Sixty of WIDE's editions are used, each under several names.
"""

import argparse
import shutil
from itertools import cycle, islice
from pathlib import Path

from benchmarks.corpus import print_table
from benchmarks.speed import command
from mpwa_graphdb.server.local import LocalServer

SOURCE, BOOKS = "grc", "PHP,COL,TIT,JAS"
ADDED = 3


def copies(wide: Path, folder: Path, count: int) -> list[Path]:
    """So many editions. Every 60 in a row are the same ones, so that each size has like work."""
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    originals = sorted((wide / "corpus").iterdir())[::2][:60]
    files = []
    for number, original in enumerate(islice(cycle(originals), count)):
        name, _, endings = original.name.partition(".")
        files.append(folder / f"{name[:3]}-x-{number}.{endings}")
        shutil.copy(original, files[-1])
    return files


def measure(wide: Path, work: Path, count: int) -> dict[str, float]:
    home, files = work / f"among-{count}", copies(wide, work / "texts", count + ADDED)
    LocalServer(home).stop()
    shutil.rmtree(home, ignore_errors=True)
    jobs = {
        "`build`": (count, "build", wide / "n1904", *files[:count], "--source", SOURCE),
        "`load` of a few more": (ADDED, "load", *files[count:]),
        "`predict --source` of those": (ADDED, "predict", "--source", SOURCE),
        "`translations`": (count, "query", "translations", "λόγος"),
        "`check`": (count, "check"),
        "`backup`": (count, "backup", work / f"among-{count}.mpwa", "--yes"),
    }
    figures, peak = {}, 0.0
    try:
        for name, (editions, verb, *arguments) in jobs.items():
            books = ["--books", BOOKS] if verb in ("build", "load") else []
            seconds, megabytes = command(home, verb, *arguments, *books)
            figures[name], peak = seconds / editions, max(peak, megabytes)
            print(f"{name} among {count}: {seconds:.1f} s, {megabytes:.0f} MB", flush=True)
    finally:
        LocalServer(home).stop()
    return figures | {"Python's peak, MB": peak}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wide", type=Path, help="the folder with corpus/ and n1904/")
    parser.add_argument("work", type=Path, help="a folder outside the project, for the stores")
    parser.add_argument("--editions", type=int, nargs=2, default=[60, 600])
    arguments = parser.parse_args()
    few, many = (measure(arguments.wide, arguments.work, size) for size in arguments.editions)
    among_few, among_many = (f"Among {size}" for size in arguments.editions)
    rows = [
        {"": name, among_few: f"{few[name]:.2f}", among_many: f"{many[name]:.2f}"}
        | {"Ratio": f"{many[name] / few[name]:.2f}"}
        for name in few
    ]
    print_table("Seconds for each edition", rows)


if __name__ == "__main__":
    main()
