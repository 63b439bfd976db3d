"""What the shipped networks learn from: gold verses, with the evidence of all kinds of corpora."""

import random
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple

from benchmarks.bitexts import Bitext, Tokens
from benchmarks.gold_sets import OLD_TESTAMENT, SETS, Data, GoldSet, Setting
from mpwa_graphdb.parallel import threads
from mpwa_graphdb.predictors.pretrained import Pretrained
from mpwa_graphdb.text.tokenising import Tokeniser
from mpwa_graphdb.translation.translator import Translator
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.links import Kind, Links
from mpwa_graphdb.workflows.shared.catalogue import evenly


class Lesson(NamedTuple):
    """`tokens` are those of each edition in the verses of `graphs`."""

    graphs: Graphs
    sample: Graphs
    gold: Links
    tokens: list[list[Tokens]]


class Condition(NamedTuple):
    """A whole Bible's evidence for so many verses: which of the standard bridges, whether direct
    links, whether only precise links (as from an import), and whether a tiny sample.
    """

    verses: int
    bridges: Sequence[int]
    direct: bool = True
    precise: bool = False
    tiny: bool = False


class Corpora(NamedTuple):
    """So many corpora of one size, each of which teaches with `most` of its verses."""

    count: int
    size: int
    bridges: int = 0
    most: int | None = None


CONDITIONS = (
    Condition(1400, (0, 1, 2, 3, 4)),
    Condition(800, (1, 2, 4)),
    Condition(600, (0, 1, 3, 4), direct=False),
    Condition(400, (0, 3), tiny=True),
    Condition(320, (2,)),
    Condition(320, ()),
    Condition(240, (1, 3), direct=False, tiny=True),
    Condition(240, (0, 2, 3), precise=True, tiny=True),
)
# Encoding is slow, so these and the small Bibles keep to a set's first verses and two bridges.
FEW_VERSES = 500
ENCODED_CONDITIONS = (
    Condition(500, (0, 1, 2, 3, 4)),
    Condition(170, (0, 1, 3, 4), direct=False),
    Condition(170, ()),
    Condition(80, (0, 1), precise=True, tiny=True),
)
SMALL_BIBLES = (
    *(Corpora(1, 500, 2, most=250), Corpora(1, 120, 1), Corpora(2, 25, 2), Corpora(4, 5, 2)),
    *(Corpora(1, 500, most=200), Corpora(1, 120), Corpora(3, 25), Corpora(8, 5)),
    *(Corpora(10, 1, 2), Corpora(25, 1)),
)
CZECH = (
    *(Corpora(1, 2499, most=1500), Corpora(2, 600, most=500), Corpora(4, 200), Corpora(9, 60)),
    *(Corpora(25, 15), Corpora(60, 4), Corpora(300, 1)),
)
FRENCH = Corpora(1, 522), Corpora(2, 150), Corpora(4, 40), Corpora(12, 8), Corpora(80, 1)
BRIDGED = (
    *(Corpora(1, 1400, 2), Corpora(1, 700, 1, most=300), Corpora(2, 250, 2), Corpora(4, 50, 2)),
    *(Corpora(10, 8, 2), Corpora(40, 1, 2)),
)
REORDERED = Corpora(900, 1), Corpora(80, 3), Corpora(20, 10)
UNRELATED, SHORT_SENTENCE = (Corpora(400, 1), Corpora(10, 10)), 10
TRANSLATOR = "google-t5/t5-small"
# A larger corpus in an unknown language is noticed, and never reaches the encoder's network.
ENCIPHERED = Corpora(1, 60), Corpora(4, 8), Corpora(8, 3), Corpora(30, 1)
FOLDERS = {"ces": "czenali", "fra": "alibi"}
# The share of verses that get another's translation, as in a corpus from the web.
MISMATCHED = 0.04
# Czech's possible links attach articles and the like, and most other gold takes those for sure.
SURE_IN_CZECH = 0.8
# Law, history, poetry and prophecy: a quarter of the Old Testament has enough verses.
FIVE_BOOKS = "EXO,1SA,2KI,JOB,JER"


def whole_bible(
    data: Data, gold_set: GoldSet, conditions: Sequence[Condition], first: int | None = None
) -> list[Lesson]:
    """From the set's train verses, or only the `first` so many."""
    gold_set, rng, lessons = shortened(gold_set), random.Random(0), []
    usable = train_everywhere(data, gold_set)[:first]
    for each in conditions:
        bridges = [data.bridges[n] for n in each.bridges]
        setting = Setting(bridges, each.direct, iterations=0.3, lemmas=False)
        verses = sorted(rng.sample(usable, min(each.verses, len(usable))))
        graphs = data.graphs(gold_set, setting, verses)
        if each.precise:
            precise = {ends: links.of_kind(Kind.BOTH) for ends, links in graphs.links.items()}
            graphs = replace(graphs, links=precise)
        sample = graphs if each.tiny else data.sample(gold_set, setting, Pretrained.sample_size)
        texts = (data.edition(name).tokens for name in graphs.editions)
        tokens = [[text.get(verse, ()) for verse in verses] for text in texts]
        lessons.append(Lesson(graphs, sample, data.gold(gold_set, "train").select(verses), tokens))
    return lessons


def small_bible(data: Data, *sets: GoldSet) -> list[Lesson]:
    """Of one gold set, or of the translations of two, joined through their original."""
    first, *others = (
        Bitext.of_bible(data, each, train_everywhere(data, each)) for each in map(shortened, sets)
    )
    bitext = first.joined(*others) if others else first
    name = "+".join(each.name for each in sets)
    return _cached(data, name, bitext.only(bitext.verses[:FEW_VERSES]), SMALL_BIBLES)


def sentences(data: Data, language: str) -> list[Lesson]:
    bitext = gold_sentences(data, language)
    if language == "ces":
        return _cached(data, language, bitext.settled(SURE_IN_CZECH, random.Random(0)), CZECH)
    return _cached(data, language, bitext, FRENCH)


def bridged_sentences(data: Data) -> list[Lesson]:
    """Czech sentences with machine translations of their English as bridges.

    Otherwise only Bibles would have bridges, and a network would take those for a sign of their
    conventions.
    """
    bitext = gold_sentences(data, "ces").settled(SURE_IN_CZECH, random.Random(0))
    bitext = bitext.only(evenly(bitext.verses, BRIDGED[0].size))

    def translated(language: str) -> dict[str, Tokens]:
        english = [" ".join(tokens) for tokens in bitext.tokens(0, bitext.verses)]
        texts = Translator(TRANSLATOR, "eng").translate(english, language)
        found = zip(bitext.verses, map(Tokeniser(texts).split, texts), strict=True)
        return {verse: tokens for verse, tokens in found if tokens}

    bridges = [data.cached(f"ces-{each}", partial(translated, each)) for each in ("fra", "deu")]
    return _cached(data, "bridged", replace(bitext, texts=[*bitext.texts, *bridges]), BRIDGED)


def reordered(data: Data) -> list[Lesson]:
    """Czech and French keep close to English's order, which tiny corpora must not count on."""
    bitext = gold_sentences(data, "ces").settled(SURE_IN_CZECH, random.Random(0))
    return _cached(data, "reordered", bitext.reordered(random.Random(0)), REORDERED)


def unrelated(data: Data) -> list[Lesson]:
    """Short sentences, many with another's translation. To an encoder, any two are much alike."""
    bitext = gold_sentences(data, "ces").settled(SURE_IN_CZECH, random.Random(0))
    english, czech = bitext.texts
    short = {v: czech[v] for v in bitext.verses if len(czech[v]) <= SHORT_SENTENCE}
    bitext = replace(bitext.only(list(short)), texts=[english, short])
    return _cached(data, "unrelated", bitext.mismatched(0.5, random.Random(0)), UNRELATED)


def enciphered(data: Data, language: str) -> list[Lesson]:
    """Sentences of which an encoder can read only one side."""
    first, second = (
        _cached(data, f"{language}-{n}", gold_sentences(data, language).enciphered(n), ENCIPHERED)
        for n in (0, 1)
    )
    return first + second


def gold_sentences(data: Data, language: str) -> Bitext:
    folder = data.corpus.parent / "sentences" / FOLDERS[language]
    bitext = Bitext.read(folder, ["eng", language], f"eng-{language}.gold")
    return bitext.only(bitext.gold.verses)


def shortened(gold_set: GoldSet) -> GoldSet:
    return gold_set._replace(books=FIVE_BOOKS) if gold_set.books == OLD_TESTAMENT else gold_set


@cache
def train_everywhere(data: Data, gold_set: GoldSet) -> list[str]:
    """HELFI and the other projects split the verses differently, so use those in both trains."""
    others = [each for each in SETS if (each.language == "fin") != (gold_set.language == "fin")]
    theirs = {verse for each in others for verse in data.gold(each, "train").verses}
    return [verse for verse in data.gold(gold_set, "train").verses if verse in theirs]


def _cached(data: Data, name: str, bitext: Bitext, plan: Sequence[Corpora]) -> list[Lesson]:
    def make() -> list[Lesson]:
        rng = random.Random(name)
        noisy = bitext.mismatched(MISMATCHED, rng)
        drawn = [each for each in plan for _ in range(each.count)]
        corpora = [noisy.stretch(each.size, rng).through(each.bridges) for each in drawn]
        with threads() as pool:
            return list(pool.executor.map(_lesson, corpora, (each.most for each in drawn)))

    return data.cached(f"lessons-{name}", make)


def _lesson(corpus: Bitext, most: int | None) -> Lesson:
    aligned, verses = corpus.aligned(), evenly(corpus.verses, most)
    sample = corpus.graphs(aligned, evenly(corpus.verses, Pretrained.sample_size))
    tokens = [corpus.tokens(edition, verses) for edition in range(len(corpus.texts))]
    return Lesson(corpus.graphs(aligned, verses), sample, corpus.gold.select(verses), tokens)
