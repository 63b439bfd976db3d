"""eflomal (Östling and Tiedemann, 2016), in both directions.

Its program is run on integer ids, not through its Python wrapper, which lowercases, splits tokens
at every Unicode space, and gives no handle for stopping the process.
"""

import math
import os
import signal
import subprocess
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from itertools import chain, islice, pairwise
from pathlib import Path
from typing import IO

import msgspec
import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.errors import MpwaError, import_extra
from mpwa_graphdb.parallel import pause
from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.values.links import Kind, Links, gather

# eflomal silently blanks anything longer.
MAX_LENGTH = 1023
_DESCRIPTORS = Path("/dev/fd")


@dataclass(frozen=True)
class Settings:
    """How tokens are reduced to words (`prefix` 0 keeps them whole), and how long to sample.

    eflomal itself takes no `seed`; its port in Thot does.
    """

    fold: bool = True
    prefix: int = 4
    samplers: int = 1
    iterations: float = 0.6
    seed: int = 0


@dataclass(frozen=True, eq=False)
class Side:
    """One language's half of a bitext: sentence s is `ids[offsets[s]:offsets[s + 1]]`."""

    ids: NDArray[np.int32]
    offsets: NDArray[np.int64]

    def take(self, sentences: Sequence[int]) -> "Side":
        """These sentences, in this order."""
        offsets, at = gather(self.offsets, np.asarray(sentences, np.int64))
        return Side(self.ids[at], offsets)

    def join(self, groups: Sequence[Sequence[int]]) -> "Side":
        """Each of these groups of sentences as one."""
        flat = self.take(list(chain.from_iterable(groups)))
        return Side(flat.ids, flat.offsets[np.cumsum([0, *map(len, groups)])])


def encode(
    sentences: Iterable[Sequence[str]],
    settings: Settings,
    lemmas: Iterable[Sequence[str]] | None = None,
) -> Side:
    """Number the words of `sentences`. A prefix only stands in for a lemma, so `lemmas` win."""
    sentences = list(sentences)
    forms = list(chain.from_iterable(sentences))
    stems = {f: (fold(f) if settings.fold else f)[: settings.prefix or None] for f in set(forms)}
    words = list(map(stems.__getitem__, forms))
    if lemmas and settings.prefix:
        # No token holds a space, so no lemma is taken for a stem.
        given = zip(words, chain.from_iterable(lemmas), strict=True)
        words = [f" {lemma}" if lemma else word for word, lemma in given]
    numbers = {word: number for number, word in enumerate(dict.fromkeys(words))}
    ids = np.fromiter(map(numbers.__getitem__, words), np.int32, len(words))
    return Side(ids, np.cumsum([0, *map(len, sentences)], dtype=np.int64))


def align(verses: Sequence[str], first: Side, second: Side, settings: Settings) -> Links:
    """Align on one core. Sentences beyond `verses` only serve as training text."""
    command = [program(), "-q", "-m", "3", "-n", str(settings.samplers), "-N", "0.2"]
    for model, passes in enumerate(schedule(len(first.offsets) - 1, settings.iterations), 1):
        command += [f"-{model}", str(passes)]
    with ExitStack() as stack:
        files = {}
        for flag in "stfr":
            files[flag], path = stack.enter_context(_scratch_file())
            command += [f"-{flag}", str(path)]
        _write(files["s"], first)
        _write(files["t"], second)
        _run(command, [file.fileno() for file in files.values()] if _DESCRIPTORS.is_dir() else [])
        return merge(_read(files["f"], verses), _read(files["r"], verses))


def program() -> str:
    """The path of eflomal's executable."""
    package = Path(str(import_extra("eflomal", "eflomal").__file__)).parent
    return str(package / "bin" / "eflomal")


def schedule(sentences: int, relative: float) -> tuple[int, int, int]:
    """eflomal's own schedule for its three models: fewer passes over a larger text."""
    passes = max(2, round(relative * 5000 / math.sqrt(sentences)))
    early = max(1, passes // 4)
    return max(2, early), early, passes


@contextmanager
def _scratch_file() -> Iterator[tuple[IO[str], Path]]:
    """A file and a child's path to it. One without a name cannot be left behind by a kill."""
    if _DESCRIPTORS.is_dir():
        with tempfile.TemporaryFile("w+", encoding="ascii") as nameless:
            yield nameless, _DESCRIPTORS / str(nameless.fileno())
    else:
        with (
            tempfile.TemporaryDirectory() as folder,
            Path(folder, "text").open("w+", encoding="ascii") as file,
        ):
            yield file, Path(file.name)


def _run(command: list[str], descriptors: list[int]) -> None:
    environment = {**os.environ, "OMP_NUM_THREADS": "1"}
    with subprocess.Popen(
        command, env=environment, pass_fds=descriptors, stderr=subprocess.PIPE, text=True
    ) as process:
        try:
            while process.poll() is None:
                pause(0.02)
        finally:
            process.kill()
        if process.returncode == -signal.SIGILL:
            raise MpwaError(
                "eflomal was compiled for another processor than this machine's. Compile it here "
                "(pip install --force-reinstall --no-cache-dir eflomal), or use --aligner thot."
            )
        if process.returncode:
            cause = process.communicate()[1].strip()
            raise MpwaError(f"eflomal failed with status {process.returncode}. {cause}")


def _write(file: IO[str], side: Side) -> None:
    print(len(side.offsets) - 1, int(side.ids.max(initial=0)) + 1, file=file)
    ids = side.ids.tolist()
    rows = [[end - start, *ids[start:end]] for start, end in pairwise(side.offsets.tolist())]
    # JSON is the quickest way from many numbers to their digits.
    print(
        msgspec.json.encode(rows)[2:-2].decode().replace("],[", "\n").replace(",", " "), file=file
    )
    file.seek(0)


def _read(file: IO[str], verses: Sequence[str]) -> Links:
    file.seek(0)
    lines = [line for line in islice(file, len(verses)) if line.endswith("\n")]
    if len(lines) < len(verses):
        raise MpwaError(f"eflomal's output is cut short. Is {tempfile.gettempdir()} full?")
    rows = np.repeat(np.arange(len(verses)), [line.count("-") for line in lines])
    ends = np.fromstring(" ".join(lines).replace("-", " ").strip(), np.int32, sep=" ")
    return Links.from_arrays(verses, rows, ends[0::2], ends[1::2])


def merge(forward: Links, reverse: Links) -> Links:
    """Both directions' links, each of the kind that says which of them found it."""
    shared = np.isin(forward.keys, reverse.keys, assume_unique=True)
    return Links.from_arrays(
        forward.verses,
        np.concatenate([forward.rows, reverse.rows]),
        np.concatenate([forward.first, reverse.first]),
        np.concatenate([forward.second, reverse.second]),
        np.concatenate(
            [np.where(shared, Kind.BOTH, Kind.FORWARD), np.full(len(reverse), Kind.REVERSE)]
        ),
    )
