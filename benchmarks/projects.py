"""Dev F1 without punctuation on all six gold sets: the measure of any change to a method."""

import os
import sys
import zlib
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from benchmarks import pretrain
from benchmarks.bitexts import encipher
from benchmarks.corpus import Bench, print_table
from benchmarks.gold_sets import ALIGNERS, SETS, Data, GoldSet, Setting
from mpwa_graphdb.aligners.symmetrisation import symmetrise
from mpwa_graphdb.evaluation.metrics import score
from mpwa_graphdb.evaluation.punctuation import between_words, punctuation_marks
from mpwa_graphdb.predictors.network.adapting import adapted
from mpwa_graphdb.predictors.network.fitting import Labelled
from mpwa_graphdb.predictors.network.network import SHIPPED, Network, shipped
from mpwa_graphdb.predictors.predictor import Predictor
from mpwa_graphdb.predictors.pretrained import FittedNetwork, Pretrained
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.workflows.align.hubs import HUBS
from mpwa_graphdb.workflows.shared.catalogue import evenly
from mpwa_graphdb.workflows.shared.encoders import choose_encoder

UNSEEN = "`pretrained` without that language's gold"
ENCODED_VERSES = 150
SCORE_BANDS = (0.4, 0.6), (0.6, 0.8), (0.8, 0.9), (0.9, 1.0)


class Trial:
    """One set's dev verses in one setting. `unseen` has never met the set's language."""

    def __init__(
        self, data: Data, gold_set: GoldSet, setting: Setting, most: int | None = None
    ) -> None:
        self.data, self.gold_set, self.setting = data, gold_set, setting
        gold = data.gold(gold_set, "dev")
        gold = gold.select(evenly(gold.verses, most))
        self.graphs = data.graphs(gold_set, setting, gold.verses)
        self.marks = list(map(punctuation_marks, self.graphs.words))
        self.gold = between_words(gold, self.marks)
        self.shipped = Pretrained().fitted(data.sample(gold_set, setting, Pretrained.sample_size))
        self.consensus = self.shipped.statistics.consensus

    @cached_property
    def unseen(self) -> FittedNetwork:
        return replace(self.shipped, network=network_without(self.data, self.gold_set.language))

    def trained(self, verses: int) -> Predictor:
        """`unseen`, trained further on evenly spaced train verses."""
        gold = self.data.gold(self.gold_set, "train")
        gold = gold.select(evenly(gold.verses, verses))
        graphs = self.data.graphs(self.gold_set, self.setting, gold.verses)
        labelled = Labelled.of(graphs, self.unseen.statistics, gold)
        return replace(self.unseen, network=adapted(self.unseen.network, labelled, seed=0))

    def links(self, system: Predictor | str) -> Links:
        """A predictor's links between words, or a base alignment's."""
        if isinstance(system, str):
            return between_words(symmetrise(self.graphs.links[0, 1], system), self.marks)
        return between_words(system.predict(self.graphs, Links.from_dict({})), self.marks)

    def f1(self, system: Predictor | str) -> str:
        found = score(self.links(system), self.gold)
        low, high = found.intervals["f1"]
        return f"{found.f1:.3f} ±{(high - low) / 2:.3f}".replace("0.", ".")

    def calibration(self, system: Predictor) -> str:
        """The share of right links in each of SCORE_BANDS."""
        links = self.links(system)
        right = np.isin(links.keys, self.gold.keys)
        bands = ((low < links.weight) & (links.weight <= high) for low, high in SCORE_BANDS)
        return " ".join(f"{right[band].mean():.2f}" for band in bands).replace("0.", ".")


def network_without(data: Data, language: str) -> Network:
    """Trained as the shipped one is, and again whenever that changes."""
    others = [each for each in SETS if each.language != language]
    key = f"without-{language}-{zlib.crc32(SHIPPED.read_bytes()):x}"
    return Network.loads(data.cached(key, lambda: pretrain.train(data, others).dumps()))


def six_sets(bench: Bench) -> None:
    data = Data(bench.corpus, bench.work)

    def cells(gold_set: GoldSet) -> Iterator[tuple[str, str]]:
        ten = Trial(data, gold_set, Setting(data.bridges))
        yield "eflomal, GDFA", ten.f1("gdfa")
        yield "`consensus`", ten.f1(ten.consensus)
        yield UNSEEN, ten.f1(ten.unseen)
        hubs = Setting(data.hubs(gold_set), quick=True)
        few = Trial(data, gold_set, hubs)
        indirect = Trial(data, gold_set, hubs._replace(direct=False))
        yield f"The same with {HUBS} hubs", few.f1(few.unseen)
        yield f"The same with {HUBS} hubs and no direct links", indirect.f1(indirect.unseen)
        for verses in (1, 50):
            yield f"`trained` from there on {verses} verse(s)", ten.f1(ten.trained(verses))
        yield "`pretrained` as shipped, which saw every train split", ten.f1(ten.shipped)
        yield f"As shipped, with {HUBS} hubs", few.f1(few.shipped)
        bands = ", ".join(f"{low}–{high}" for low, high in SCORE_BANDS).replace("0.", ".")
        yield f"Share right at scores {bands}: without", ten.calibration(ten.unseen)
        yield "The same, as shipped", ten.calibration(ten.shipped)

    _print("Dev F1 without punctuation, ten bridges", {s.name: cells(s) for s in SETS})


def small_corpus(bench: Bench) -> None:
    data = Data(bench.corpus, bench.work)

    def cells(gold_set: GoldSet) -> Iterator[tuple[str, str]]:
        luke = Trial(data, gold_set, Setting(data.bridges[1:3]))
        yield "eflomal, GDFA", luke.f1("gdfa")
        yield "`consensus`", luke.f1(luke.consensus)
        yield UNSEEN, luke.f1(luke.unseen)

    in_luke = [each._replace(books="LUK") for each in SETS]
    columns = {each.name: cells(each) for each in in_luke if data.gold(each, "dev").verses}
    _print("Dev F1 without punctuation, Luke alone (1,150 verses), two bridges", columns)


def with_encoder(bench: Bench) -> None:
    data, encoder = Data(bench.corpus, bench.work), choose_encoder(True, None)

    def cells(gold_set: GoldSet) -> Iterator[tuple[str, str]]:
        texts = [data.edition(name).tokens for name in (*gold_set.editions, data.bridges[0])]
        for bridges in (data.bridges[:HUBS], []):
            trial = Trial(data, gold_set, Setting(bridges), ENCODED_VERSES)
            yield f"{len(bridges)} bridges", trial.f1(trial.shipped)
            verses = trial.graphs.verses
            tokens = [[text.get(v, ()) for v in verses] for text in texts[: 2 + len(bridges)]]
            trial.graphs = pretrain.with_similarities(trial.graphs, tokens, encoder)
            encoded = replace(trial.shipped, network=shipped(encoded=True))
            yield f"{len(bridges)} bridges, `--encoder`", trial.f1(encoded)
        first, second = ({verse: text[verse] for verse in verses} for text in texts[:2])
        ways = {
            "as they are": (first, second),
            "the first enciphered": (encipher(first), second),
            "the second enciphered": (first, encipher(second)),
        }
        for way, (xs, ys) in ways.items():
            is_used = encoder.reads(list(zip(xs.values(), ys.values(), strict=True)))
            yield f"The encoder is used: {way}", "yes" if is_used else "no"

    _print("Dev F1 without punctuation", {each.name: cells(each) for each in SETS})


def aligners(bench: Bench) -> None:
    data = Data(bench.corpus, bench.work)
    [gold_set] = [each for each in SETS if each.name == "fin-grc"]

    def cells(aligner: str) -> Iterator[tuple[str, str]]:
        setting = Setting(data.hubs(gold_set), aligner=aligner)
        trial, started = Trial(data, gold_set, setting), _core_seconds()
        data.aligned(gold_set.editions, gold_set.books, setting.iterations, True, aligner)
        yield "Core-seconds for the pair", f"{_core_seconds() - started:.1f}"
        yield "Intersection", trial.f1("intersection")
        yield "GDFA", trial.f1("gdfa")
        yield f"The default method, through {HUBS} hubs", trial.f1(trial.shipped)

    _print("fin-grc, dev F1 without punctuation", {name: cells(name) for name in ALIGNERS})


def _core_seconds() -> float:
    """Of this process and of its finished children."""
    return sum(os.times()[:4])


def _print(title: str, columns: dict[str, Iterator[tuple[str, str]]]) -> None:
    rows: dict[str, dict[str, str]] = defaultdict(dict)
    for name, cells in columns.items():
        for system, cell in cells:
            print(f"{name}, {system}: {cell}", file=sys.stderr, flush=True)
            rows[system][name] = cell
    print_table(title, [{"System": system, **cells} for system, cells in rows.items()])
