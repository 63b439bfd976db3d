"""Rebuilds both shipped networks, and the list of the verses that they have seen."""

import argparse
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from benchmarks import lessons
from benchmarks.bitexts import Tokens
from benchmarks.gold_sets import SETS, Data, GoldSet
from benchmarks.lessons import Lesson
from mpwa_graphdb.predictors.network.features import mirrored
from mpwa_graphdb.predictors.network.fitting import Labelled, descend
from mpwa_graphdb.predictors.network.network import SHIPPED, SHIPPED_ENCODED, Network
from mpwa_graphdb.predictors.network.seen import SEEN, hashes
from mpwa_graphdb.predictors.network.similarity import BRIDGES, similarities
from mpwa_graphdb.predictors.network.statistics import Statistics
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.workflows.shared.encoders import DEFAULT_MODEL, ChosenEncoder

VERSES_A_STEP, RATE = 12, 0.004
# More steps with the encoder teach conventions that other languages' gold does not share.
STEPS, ENCODED_STEPS = 30_000, 6000
# Each source of lessons, with how often it is drawn from beside the others.
Syllabus = list[tuple[list[Lesson], float]]


def train(data: Data, sets: Sequence[GoldSet]) -> Network:
    """A network that has seen the gold of only these sets' languages, and of Czech and French."""
    syllabus = [(lessons.whole_bible(data, each, lessons.CONDITIONS), 1.0) for each in sets]
    syllabus += [(lessons.small_bible(data, each), 0.11) for each in sets]
    syllabus += [(lessons.small_bible(data, *both), 0.11) for both in _with_english(sets)]
    if any(each.language == "eng" for each in sets):
        syllabus += [(lessons.sentences(data, "ces"), 0.55), (lessons.sentences(data, "fra"), 0.18)]
        syllabus += [(lessons.bridged_sentences(data), 0.35), (lessons.reordered(data), 0.3)]
    return _taught(None, syllabus, STEPS)


def train_encoded(data: Data, start: Network, encoder: ChosenEncoder) -> Network:
    conditions = lessons.ENCODED_CONDITIONS, lessons.FEW_VERSES
    syllabus = [(lessons.whole_bible(data, each, *conditions), 0.12) for each in SETS]
    syllabus += [(lessons.small_bible(data, each), 0.017) for each in SETS]
    syllabus += [(lessons.small_bible(data, *both), 0.1) for both in _with_english(SETS)]
    syllabus += [(lessons.sentences(data, "ces"), 0.5), (lessons.sentences(data, "fra"), 0.15)]
    syllabus += [(lessons.bridged_sentences(data), 0.4), (lessons.unrelated(data), 0.1)]
    syllabus += [(lessons.enciphered(data, language), 0.02) for language in lessons.FOLDERS]
    encoded = [([_encoded(each, encoder) for each in own], weight) for own, weight in syllabus]
    return _taught(start, encoded, ENCODED_STEPS)


def seen(data: Data) -> np.ndarray:
    """The hashes of all the verses from which the lessons draw."""
    found = []
    for gold_set in map(lessons.shortened, SETS):
        verses = lessons.train_everywhere(data, gold_set)
        texts = (data.edition(name).tokens for name in gold_set.editions)
        found.append(hashes(*([text[verse] for verse in verses] for text in texts)))
    for language in lessons.FOLDERS:
        bitext = lessons.gold_sentences(data, language)
        found.append(hashes(*(bitext.tokens(side, bitext.verses) for side in (0, 1))))
    for both in _with_english(SETS):
        found += [hashes(*lesson.tokens[:2]) for lesson in lessons.small_bible(data, *both)]
    return np.unique(np.concatenate(found))


def _with_english(sets: Sequence[GoldSet]) -> list[tuple[GoldSet, GoldSet]]:
    """Joined through the Greek, these are living languages whose word orders are far apart."""
    english = [each for each in sets if each.name == "grc-eng.ult"]
    return [(own, other) for own in english for other in sets if other.language in ("arb", "hin")]


def with_similarities(graphs: Graphs, tokens: list[list[Tokens]], encoder: ChosenEncoder) -> Graphs:
    """From the `tokens` of each edition in the graphs' verses."""
    verses = [list(filter(None, own))[: 2 + BRIDGES] for own in zip(*tokens, strict=True)]
    embedded = iter(encoder.embed([each for own in verses for each in own], keep=True))
    found = similarities([next(embedded) for _ in own] for own in verses)
    return replace(graphs, similarities=found)


def _encoded(lesson: Lesson, encoder: ChosenEncoder) -> Lesson:
    return lesson._replace(graphs=with_similarities(lesson.graphs, lesson.tokens, encoder))


def _taught(start: Network | None, syllabus: Syllabus, steps: int) -> Network:
    random, sources = np.random.default_rng(0), [_labelled(own) for own, _ in syllabus]
    weights = (weight for _, weight in syllabus)
    odds = [np.full(len(each), w / len(each)) for each, w in zip(sources, weights, strict=True)]
    gold = Labelled.concatenate(sources)
    network = (start or Network.untrained(gold.examples, random)).reading(gold.examples.names)
    return descend(network, _batches(gold, np.concatenate(odds), random), steps, RATE)


def _labelled(source: Sequence[Lesson]) -> Labelled:
    parts = [Labelled.of(each.graphs, Statistics.of(each.sample), each.gold) for each in source]
    found = Labelled.concatenate(parts)
    return found if found.links_punctuation else found.without_punctuation()


def _batches(gold: Labelled, odds: np.ndarray, random: np.random.Generator) -> Iterator[Labelled]:
    """Half of each is mirrored, so that the network favours neither word order."""
    ends = np.cumsum(odds)
    while True:
        drawn = np.searchsorted(ends, random.uniform(0, ends[-1], (2, VERSES_A_STEP // 2)))
        plain, turned = map(gold.take, drawn)
        yield Labelled.concatenate([plain, replace(turned, examples=mirrored(turned.examples))])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="HELFI's, beside projects/ and sentences/")
    parser.add_argument("work", type=Path, help="a folder outside the project, for the alignments")
    arguments = parser.parse_args()
    data = Data(arguments.corpus, arguments.work)
    plain = train(data, SETS)
    SHIPPED.write_bytes(plain.dumps())
    encoder = ChosenEncoder(DEFAULT_MODEL, is_required=True)
    SHIPPED_ENCODED.write_bytes(train_encoded(data, plain, encoder).dumps())
    np.save(SEEN, seen(data))


if __name__ == "__main__":
    main()
