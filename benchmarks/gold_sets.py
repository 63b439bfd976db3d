"""The six gold sets as arrays, without a database. Texts and alignments are cached on disk."""

import pickle
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from mpwa_graphdb.aligners import eflomal, thot
from mpwa_graphdb.formats.conllu import read_conllu
from mpwa_graphdb.formats.links import read_links
from mpwa_graphdb.formats.texts import read_texts
from mpwa_graphdb.predictors.bridges import SAMPLE_SIZE, literalness
from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.workflows.align.hubs import HUBS
from mpwa_graphdb.workflows.predict.build import staged_catalogue
from mpwa_graphdb.workflows.shared.aligners import Eflomal
from mpwa_graphdb.workflows.shared.catalogue import evenly, in_books
from mpwa_graphdb.workflows.texts.staging import staged

OLD_TESTAMENT, NEW_TESTAMENT = "GEN-MAL", "MAT-REV"
ALIGNERS = {"eflomal": eflomal.align, "thot": thot.align}


class GoldSet(NamedTuple):
    """`language` is that of the translation. `books` is all the text that is aligned."""

    name: str
    language: str
    editions: tuple[str, str]
    books: str

    @property
    def original(self) -> str:
        """The Greek or Hebrew edition."""
        return next(name for name in self.editions if not name.startswith(self.language))


SETS = [
    GoldSet("grc-eng.ult", "eng", ("grc-x-bible-ugnt", "eng-x-bible-ult"), NEW_TESTAMENT),
    GoldSet("grc-arb.onav", "arb", ("grc-x-bible-sblgnt", "arb-x-bible-onav"), NEW_TESTAMENT),
    GoldSet("grc-hin.glt", "hin", ("grc-x-bible-sblgnt", "hin-x-bible-glt"), NEW_TESTAMENT),
    GoldSet("fin-grc", "fin", ("fin-x-bible-helfi", "grc-x-bible-helfi"), NEW_TESTAMENT),
    GoldSet("heb-eng.ult", "eng", ("heb-x-bible-wlc", "eng-x-bible-ult"), OLD_TESTAMENT),
    GoldSet("fin-heb", "fin", ("fin-x-bible-helfi", "heb-x-bible-helfi"), OLD_TESTAMENT),
]


class Setting(NamedTuple):
    """What a predictor is given: its bridges, whether direct links, and how all were aligned.

    With `quick`, the translation's pairs are aligned as `predict --source` does.
    """

    bridges: Sequence[str]
    direct: bool = True
    iterations: float = eflomal.Settings.iterations
    lemmas: bool = True
    quick: bool = False
    aligner: str = "eflomal"


class Edition(NamedTuple):
    """An edition's tokens, lemmas and UPOS by shared verse id. The last two may be empty."""

    tokens: dict[str, tuple[str, ...]]
    lemmas: dict[str, list[str | None]]
    tags: dict[str, list[str | None]]
    to_shared: dict[str, str]


@dataclass(frozen=True)
class Data:
    """The folder projects/ lies beside `corpus`. `work` keeps what is slow to make."""

    corpus: Path
    work: Path

    @property
    def bridges(self) -> list[str]:
        return (self.corpus / "bridges-10.txt").read_text().split()

    @cache  # noqa: B019
    def edition(self, name: str) -> Edition:
        return Edition(*self.cached(name, lambda: self._read_all(name)))

    @cache  # noqa: B019
    def gold(self, gold_set: GoldSet, split: str) -> Links:
        """The gold of the set's books, under shared verse ids."""
        gold = read_links(self._find(f"gold/{gold_set.name}.{split}.gold")[0], gold=True).links
        gold = gold.renamed(self.edition(gold_set.editions[0]).to_shared)
        return gold.within(self.verses(*gold_set.editions, gold_set.books))

    def graphs(self, gold_set: GoldSet, setting: Setting, verses: Sequence[str]) -> Graphs:
        """The graphs of some verses of the set's books."""
        names = (*gold_set.editions, *setting.bridges)
        editions = [self.edition(name) for name in names]
        pairs = [(a, b) for a in (0, 1) for b in range(a + 1, len(names))]
        links = {}
        for a, b in pairs[0 if setting.direct else 1 :]:
            is_quick = setting.quick and (b == 1 or names[a] != gold_set.original)
            iterations = Eflomal().quick().iterations if is_quick else setting.iterations
            how = gold_set.books, iterations, setting.lemmas, setting.aligner
            links[a, b] = self.links((names[a], names[b]), *how).select(verses)
        sizes = [[len(each.tokens.get(verse, ())) for verse in verses] for each in editions]
        first, second = ([list(map(fold, each.tokens[v])) for v in verses] for each in editions[:2])
        tags = [
            [each.tags.get(v) or [""] * len(each.tokens[v]) for v in verses] if each.tags else None
            for each in editions[:2]
        ]
        return Graphs(
            tuple(verses), names, np.array(sizes, np.int32), links, (first, second), tuple(tags)
        )

    def sample(self, gold_set: GoldSet, setting: Setting, size: int) -> Graphs:
        verses = self.verses(*gold_set.editions, gold_set.books)
        return self.graphs(gold_set, setting, evenly(verses, size))

    @cache  # noqa: B019
    def verses(self, first: str, second: str, books: str) -> list[str]:
        shared = self.edition(first).tokens.keys() & self.edition(second).tokens.keys()
        return sorted(filter(in_books(books), shared))

    def hubs(self, gold_set: GoldSet) -> list[str]:
        """The bridges that `predict --source` would choose as hubs for the original."""

        def merit(bridge: str) -> float:
            shared = self.verses(gold_set.original, bridge, gold_set.books)
            sample = evenly(shared, SAMPLE_SIZE)
            texts = (self.edition(name).tokens for name in (gold_set.original, bridge))
            return literalness(*([text[v] for v in sample] for text in texts)) * len(shared)

        return sorted(self.bridges, key=merit, reverse=True)[:HUBS]

    @cache  # noqa: B019
    def links(
        self, names: tuple[str, str], books: str, iterations: float, lemmas: bool, aligner: str
    ) -> Links:
        lemmas = lemmas and any(self.edition(name).lemmas for name in names)
        key = [*names, books, str(iterations), *["lemmas"] * lemmas]
        key += [aligner] * (aligner != "eflomal")
        return self.cached(
            "+".join(key), lambda: self.aligned(names, books, iterations, lemmas, aligner)
        )

    def aligned(
        self, names: tuple[str, str], books: str, iterations: float, lemmas: bool, aligner: str
    ) -> Links:
        """The same links, made anew."""
        verses = self.verses(*names, books)
        settings = eflomal.Settings(iterations=iterations)
        sides = []
        for each in map(self.edition, names):
            given = [each.lemmas.get(v) or [""] * len(each.tokens[v]) for v in verses]
            tokens = map(each.tokens.get, verses)
            sides.append(eflomal.encode(tokens, settings, given if lemmas else None))
        return ALIGNERS[aligner](verses, *sides, settings)

    def _read_all(self, wanted: str) -> tuple[Any, ...]:
        """Editions are numbered together, as in a store, so all are read and cached at once."""
        names = dict.fromkeys([*(name for each in SETS for name in each.editions), *self.bridges])
        paths = [self._find(f"texts/{name}.txt.gz")[0] for name in names]
        with staged(read_texts(paths)) as stage:
            catalogue = staged_catalogue(stage)
            for edition in catalogue.editions:
                outline = catalogue.outline(edition)
                verses, to_shared = outline.shared, dict(outline.to_shared)
                tokens = dict(zip(verses, catalogue.tokens(edition, verses), strict=True))
                lemmas, tags = {}, {}
                for path in self._find(f"annotations/{edition.name}.conllu.gz"):
                    for sentence in read_conllu(path):
                        verse = to_shared.get(sentence.verse)
                        if len(sentence.tokens) == len(tokens.get(verse, ())):
                            lemmas[verse] = [token.lemma for token in sentence.tokens]
                            tags[verse] = [token.upos for token in sentence.tokens]
                self._save(edition.name, (tokens, lemmas, tags, to_shared))
        return pickle.loads(self._path(wanted).read_bytes())

    def _find(self, name: str) -> list[Path]:
        paths = (folder / name for folder in (self.corpus, self.corpus.parent / "projects"))
        return [path for path in paths if path.exists()]

    def cached(self, key: str, make: Callable[[], Any]) -> Any:
        if not self._path(key).exists():
            self._save(key, make())
        return pickle.loads(self._path(key).read_bytes())

    def _save(self, key: str, value: object) -> None:
        unfinished = self._path(key).with_suffix(".part")
        unfinished.parent.mkdir(parents=True, exist_ok=True)
        unfinished.write_bytes(pickle.dumps(value))
        unfinished.replace(self._path(key))

    def _path(self, key: str) -> Path:
        return self.work / "arrays" / f"{key}.pickle"
