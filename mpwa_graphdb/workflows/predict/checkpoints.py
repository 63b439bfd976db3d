"""Keeps the links that a build has computed, so that an interrupted one goes on from there."""

import hashlib
import json
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, replace
from importlib.metadata import version
from itertools import chain
from pathlib import Path
from typing import Any, Self
from zipfile import BadZipFile

import numpy as np

from mpwa_graphdb.files import atomic_write
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.workflows.shared.aligners import Aligned, Aligner, Editions
from mpwa_graphdb.workflows.shared.catalogue import Catalogue


@dataclass(frozen=True)
class Checkpoint:
    """One run's links, in a file that is named after all that they were computed from."""

    path: Path

    @classmethod
    def of(
        cls, folder: Path, catalogue: Catalogue, editions: Sequence[Edition], settings: Any
    ) -> Self:
        texts = [(each.fingerprint, catalogue.outline(each).remapped) for each in editions]
        described = json.dumps([version("mpwa-db"), texts, settings], sort_keys=True)
        return cls(folder / f"{hashlib.sha256(described.encode()).hexdigest()}.npz")

    def save(self, links: Links) -> Links:
        weights = links.weight if np.any(links.weight != 1) else np.ones(1)
        columns = links.rows.astype(np.int32), links.first, links.second, links.kind, weights
        with atomic_write(self.path) as file:
            np.savez(file, np.array(links.verses, str), *columns)
        return links

    def read(self) -> Links:
        with np.load(self.path) as saved:
            verses, *columns = saved.values()
        return Links.from_arrays(verses.tolist(), *columns)

    def load(self, compute: Callable[[], Links]) -> Links:
        """The saved links. If there are none, or they are damaged, they are computed and saved."""
        try:
            return self.read()
        except (OSError, ValueError, EOFError, BadZipFile):
            return self.save(compute())


@dataclass(frozen=True)
class Checkpointed(Aligner):
    """An aligner that aligns no pair whose links are in `folder` already."""

    aligner: Aligner
    folder: Path

    @property
    def name(self) -> str:  # type: ignore[override]
        return self.aligner.name

    def parameters(self, is_target: bool) -> dict[str, Any]:
        return self.aligner.parameters(is_target)

    def quick(self) -> Self:
        return replace(self, aligner=self.aligner.quick())

    @contextmanager
    def aligning(
        self, catalogue: Catalogue, pairs: Sequence[Editions], target: Editions | None = None
    ) -> Iterator[Iterator[Aligned]]:
        def checkpoint(pair: Editions) -> Checkpoint:
            settings = self.name, self.parameters(pair == target)
            return Checkpoint.of(self.folder, catalogue, pair, settings)

        def loaded(pair: Editions) -> Aligned:
            def again() -> Links:
                with self.aligner.aligning(catalogue, [pair], target) as found:
                    return next(found)[1]

            return pair, checkpoint(pair).load(again)

        saved = dict.fromkeys(pair for pair in pairs if checkpoint(pair).path.exists())
        rest = [pair for pair in pairs if pair not in saved]
        with self.aligner.aligning(catalogue, rest, target) if rest else nullcontext(()) as found:
            fresh = ((pair, checkpoint(pair).save(links)) for pair, links in found)
            yield chain(map(loaded, saved), fresh)
