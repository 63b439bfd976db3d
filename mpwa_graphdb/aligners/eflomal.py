"""eflomal (Östling and Tiedemann, 2016), in both directions.

Its program is run on integer ids, not through its Python wrapper, which lowercases, splits tokens
at every Unicode space, and gives no handle for stopping the process.
"""

import math
import os
import subprocess
import tempfile
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.errors import MpwaError, import_extra
from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.values.links import Kind, Links

# eflomal silently blanks anything longer.
MAX_LENGTH = 1023


@dataclass(frozen=True)
class Settings:
    """How tokens are reduced to words (`prefix` 0 keeps them whole), and how long to sample."""

    fold: bool = True
    prefix: int = 4
    samplers: int = 1
    iterations: float = 0.6


@dataclass(frozen=True, eq=False)
class Side:
    """One language's half of a bitext: sentence s is `ids[offsets[s]:offsets[s + 1]]`."""

    ids: NDArray[np.int32]
    offsets: NDArray[np.int64]


def encode(sentences: Iterable[Sequence[str]], settings: Settings) -> Side:
    """Number the words of `sentences`."""
    words: dict[str, int] = {}
    forms: dict[str, int] = {}
    ids: list[int] = []
    offsets = [0]
    for sentence in sentences:
        for form in sentence:
            if form not in forms:
                word = (fold(form) if settings.fold else form)[: settings.prefix or None]
                forms[form] = words.setdefault(word, len(words))
            ids.append(forms[form])
        offsets.append(len(ids))
    return Side(np.array(ids, np.int32), np.array(offsets, np.int64))


def align(verses: Sequence[str], first: Side, second: Side, settings: Settings) -> Links:
    """Align on one core. Sentences beyond `verses` only serve as training text."""
    with tempfile.TemporaryDirectory(prefix="mpwa-eflomal-") as name:
        folder = Path(name)
        _write(folder / "first", first)
        _write(folder / "second", second)
        command = [program(), "-q", "-m", "3", "-s", "first", "-t", "second"]
        command += ["-f", "forward", "-r", "reverse", "-n", str(settings.samplers), "-N", "0.2"]
        command += _iterations(len(first.offsets) - 1, settings.iterations)
        environment = {**os.environ, "OMP_NUM_THREADS": "1"}
        done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
        if done.returncode:
            raise MpwaError(f"eflomal failed with status {done.returncode}: {done.stderr.strip()}")
        return _merge(_read(folder / "forward", verses), _read(folder / "reverse", verses))


def program() -> str:
    """The path of eflomal's executable."""
    package = Path(str(import_extra("eflomal", "eflomal").__file__)).parent
    return str(package / "bin" / "eflomal")


def _iterations(sentences: int, relative: float) -> list[str]:
    """eflomal's own schedule for its three models: fewer passes over a larger text."""
    passes = max(2, round(relative * 5000 / math.sqrt(sentences)))
    early = max(1, passes // 4)
    return ["-1", str(max(2, early)), "-2", str(early), "-3", str(passes)]


def _write(path: Path, side: Side) -> None:
    with path.open("w") as file:
        print(len(side.offsets) - 1, int(side.ids.max(initial=0)) + 1, file=file)
        for start, end in zip(side.offsets, side.offsets[1:], strict=False):
            file.write(f"{end - start} {' '.join(map(str, side.ids[start:end].tolist()))}\n")


def _read(path: Path, verses: Sequence[str]) -> Links:
    lines = path.read_text().split("\n")[: len(verses)]
    rows = np.repeat(np.arange(len(verses)), [line.count("-") for line in lines])
    ends = np.fromstring(" ".join(lines).replace("-", " ").strip(), np.int32, sep=" ")
    return Links.from_arrays(verses, rows, ends[0::2], ends[1::2])


def _merge(forward: Links, reverse: Links) -> Links:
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
