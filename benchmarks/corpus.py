"""What the benchmarks share: the corpus folder, stores of their own, and Markdown tables."""

import argparse
import logging
import os
import resource
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import mpwa_graphdb as mpwa
from mpwa_graphdb.server.local import LocalServer

# No figure may depend on whether the extra is installed. Benchmarks of the encoder ask for it.
os.environ["MPWA_ENCODER"] = "none"

HELFI = {language: f"{language}-x-bible-helfi" for language in ("fin", "heb", "grc")}
PAIRS = {f"fin-{other}": f"{HELFI['fin']}:{HELFI[other]}" for other in ("heb", "grc")}


@dataclass(frozen=True)
class Bench:
    """`corpus` is read in place. Stores and plots go into `work`."""

    corpus: Path
    work: Path

    @property
    def bridges(self) -> list[str]:
        return (self.corpus / "bridges-10.txt").read_text().split()

    def texts(self, *languages: str) -> list[Path]:
        """The HELFI editions of these languages, then the ten standard bridges."""
        names = [*(HELFI[language] for language in languages), *self.bridges]
        return [self.corpus / "texts" / f"{name}.txt.gz" for name in names]

    def gold(self, pair: str, split: str = "dev") -> Path:
        return self.corpus / "gold" / f"{pair}.{split}.gold"

    @contextmanager
    def store(self, name: str) -> Iterator[mpwa.Store]:
        """A store that is kept, so that a second run reuses its alignments."""
        server = LocalServer(self.work / name)
        was_running = server.status()
        try:
            with mpwa.connect(server.home) as store:
                yield store
        finally:
            if not was_running:
                server.stop()

    @contextmanager
    def testament(self) -> Iterator[mpwa.Store]:
        """The New Testament in every edition, as a star around fin-grc."""
        with self.store("testament") as store:
            mpwa.build(store, self.corpus / "texts", PAIRS["fin-grc"], books="MAT-REV")
            yield store


def parse(description: str | None, parts: Sequence[str]) -> tuple[Bench, Sequence[str]]:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("corpus", type=Path, help="the folder with texts/ and gold/")
    parser.add_argument("work", type=Path, help="a folder outside the project, for the stores")
    parser.add_argument("--only", nargs="+", choices=parts, default=parts)
    arguments = parser.parse_args()
    logging.getLogger("mpwa_graphdb").setLevel(logging.ERROR)
    arguments.work.mkdir(parents=True, exist_ok=True)
    return Bench(arguments.corpus, arguments.work), arguments.only


def run_parts(description: str | None, parts: Mapping[str, Callable[[Bench], None]]) -> None:
    """Run those of a benchmark's parts that the command line asks for."""
    bench, chosen = parse(description, list(parts))
    for name in chosen:
        parts[name](bench)


def print_table(title: str, rows: Sequence[Mapping[str, object]]) -> None:
    columns = list(dict.fromkeys(key for row in rows for key in row))
    lines = [columns, ["---"] * len(columns)]
    lines += [[_cell(row.get(column)) for column in columns] for row in rows]
    print(f"\n{title}\n", *(f"| {' | '.join(line)} |" for line in lines), sep="\n", flush=True)


def peak_megabytes() -> float:
    unit = 1e6 if sys.platform == "darwin" else 1e3
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / unit


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.3f}".replace("0.", ".", abs(value) < 1)
    return "" if value is None else f"{value:,}" if isinstance(value, int) else str(value)
