"""Rebuilds the shipped network from the train splits of all the gold sets."""

import argparse
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np

from benchmarks.gold_sets import OLD_TESTAMENT, SETS, Data, GoldSet, Setting
from mpwa_graphdb.predictors.network.features import mirrored
from mpwa_graphdb.predictors.network.fitting import Labelled, descend
from mpwa_graphdb.predictors.network.network import SHIPPED, Network
from mpwa_graphdb.predictors.network.seen import SEEN, hashes
from mpwa_graphdb.predictors.network.statistics import Statistics
from mpwa_graphdb.predictors.pretrained import Pretrained
from mpwa_graphdb.values.links import Kind

VERSES_A_STEP, STEPS, RATE = 12, 2500, 0.005
# What the network must cope with: which of the standard bridges, whether direct links, whether
# only precise links (as from an import), whether a tiny sample, and the share of the verses.
CONDITIONS = [
    ((0, 1, 2, 3, 4), True, False, False, 0.35),
    ((1, 2, 4), True, False, False, 0.2),
    ((0, 1, 3, 4), False, False, False, 0.15),
    ((0, 3), True, False, True, 0.1),
    ((2,), True, False, False, 0.08),
    ((1, 3), False, False, True, 0.06),
    ((0, 2, 3), True, True, True, 0.06),
]
VERSES_A_SET = 2400
# Law, history, poetry and prophecy: a quarter of the Old Testament has enough verses.
FIVE_BOOKS = "EXO,1SA,2KI,JOB,JER"


def train(data: Data, sets: Sequence[GoldSet]) -> Network:
    """A network that has seen only these sets' gold."""
    random = np.random.default_rng(0)
    gold = Labelled.concatenate([training_examples(data, each) for each in sets])
    return descend(Network.untrained(gold.examples, random), _batches(gold, random), STEPS, RATE)


@cache
def training_examples(data: Data, gold_set: GoldSet) -> Labelled:
    gold_set = _shortened(gold_set)
    gold = data.gold(gold_set, "train")
    verses = np.random.default_rng(0).permutation(_train_everywhere(data, gold_set)).tolist()
    parts, total = [], min(len(verses), VERSES_A_SET)
    for bridges, direct, precise, tiny, share in CONDITIONS:
        setting = Setting([data.bridges[n] for n in bridges], direct, iterations=0.3, lemmas=False)
        chosen, verses = sorted(verses[: int(share * total)]), verses[int(share * total) :]
        graphs = data.graphs(gold_set, setting, chosen)
        if precise:
            graphs = replace(
                graphs, links={k: v.of_kind(Kind.BOTH) for k, v in graphs.links.items()}
            )
        sample = graphs if tiny else data.sample(gold_set, setting, Pretrained.sample_size)
        parts.append(Labelled.of(graphs, Statistics.of(sample), gold.select(chosen)))
    found = Labelled.concatenate(parts)
    return found if found.links_punctuation else found.without_punctuation()


def seen(data: Data, sets: Sequence[GoldSet]) -> np.ndarray:
    """The hashes of all the verses from which `training_examples` draws."""
    found = []
    for gold_set in map(_shortened, sets):
        verses = _train_everywhere(data, gold_set)
        texts = (data.edition(name).tokens for name in gold_set.editions)
        found.append(hashes(*([text[verse] for verse in verses] for text in texts)))
    return np.unique(np.concatenate(found))


def _shortened(gold_set: GoldSet) -> GoldSet:
    return gold_set._replace(books=FIVE_BOOKS) if gold_set.books == OLD_TESTAMENT else gold_set


def _train_everywhere(data: Data, gold_set: GoldSet) -> list[str]:
    """HELFI and the other projects split the verses differently, so use those in both trains."""
    others = [each for each in SETS if (each.language == "fin") != (gold_set.language == "fin")]
    theirs = {verse for each in others for verse in data.gold(each, "train").verses}
    return [verse for verse in data.gold(gold_set, "train").verses if verse in theirs]


def _batches(gold: Labelled, random: np.random.Generator) -> Iterator[Labelled]:
    """Half of each is mirrored, so that the network favours neither word order."""
    while True:
        plain, turned = map(gold.take, random.integers(len(gold), size=(2, VERSES_A_STEP // 2)))
        yield Labelled.concatenate([plain, replace(turned, examples=mirrored(turned.examples))])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="HELFI's folder, with projects/ beside it")
    parser.add_argument("work", type=Path, help="a folder outside the project, for the alignments")
    arguments = parser.parse_args()
    data = Data(arguments.corpus, arguments.work)
    SHIPPED.write_bytes(train(data, SETS).dumps())
    np.save(SEEN, seen(data, SETS))


if __name__ == "__main__":
    main()
