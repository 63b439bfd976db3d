"""Accuracy, speed and calibration on gold sentences from outside the Bible.

python -m benchmarks.sentences CORPUS WORK

The folder sentences/ lies beside CORPUS. It needs the extras `encoder` and `simalign`.
"""

import time
from collections import defaultdict
from collections.abc import Iterable, Sequence
from statistics import fmean

import numpy as np

import mpwa_graphdb as mpwa
from benchmarks.bitexts import Bitext
from benchmarks.corpus import Bench, print_table, run_parts
from mpwa_graphdb.aligners.symmetrisation import symmetrise
from mpwa_graphdb.evaluation.metrics import score
from mpwa_graphdb.predictors.network.similarity import mutual_votes
from mpwa_graphdb.values.embeddings import Embedding
from mpwa_graphdb.values.links import Link, Links
from mpwa_graphdb.workflows.shared.catalogue import evenly
from mpwa_graphdb.workflows.shared.encoders import choose_encoder

XL_WA = ("dan", "ita", "por", "rus", "spa")
SHARED_TASKS = {"ron": "wpt03-ron", "hin": "wpt05-hin"}
# An encoder alone links the tokens whose mutual votes exceed this. It is the best on XL-WA's dev.
VOTED = 0.4
SIZES, SCORED = (1, 10, 100, 1000), 100
SCORE_BANDS = (0.38, 0.6), (0.6, 0.8), (0.8, 0.9), (0.9, 1.0)


def gold_set(bench: Bench, language: str, split: str = "test") -> Bitext:
    """English with one language. In XL-WA, the other four are its bridges."""
    folder = bench.corpus.parent / "sentences"
    if language in SHARED_TASKS:
        gold = f"eng-{language}.gold"
        return Bitext.read(folder / SHARED_TASKS[language], ["eng", language], gold)
    languages = ["eng", language, *(other for other in XL_WA if other != language)]
    return Bitext.read(folder / "xlwa", languages, f"eng-{language}.{split}.gold")


def predicted(bitext: Bitext, encoder: bool, model: str | None = None) -> Links:
    """What a user gets from these verses and no others, in a text with no language's name."""
    texts = {
        f"qa{letter}": [" ".join(tokens) for tokens in bitext.tokens(edition, bitext.verses)]
        for edition, letter in enumerate("abcdef"[: len(bitext.texts)])
    }
    found = mpwa.predict_texts(texts, tokenised=True, encoder=encoder, encoder_model=model)
    return Links.from_dict(
        {
            bitext.verses[int(verse.id) - 1]: [
                Link(link.first, link.second, weight=link.score) for link in verse.links
            ]
            for verse in found
        }
    )


def encoder_alone(
    verses: Sequence[str], first: Iterable[Embedding], second: Iterable[Embedding]
) -> Links:
    cells = (np.argwhere(votes > VOTED).tolist() for votes in map(mutual_votes, first, second))
    return Links.from_dict(dict(zip(verses, cells, strict=True)))


def agreement(links: Links, gold: Links) -> float:
    return 1 - score(links, gold).aer


def accuracy(bench: Bench) -> None:
    from simalign import SentenceAligner

    simalign, encoder = SentenceAligner(), choose_encoder(True, None)
    rows: dict[str, dict[str, float]] = defaultdict(dict)
    for language in (*XL_WA, *SHARED_TASKS):
        bitext = gold_set(bench, language)
        verses = bitext.gold.verses
        sides = [bitext.tokens(side, verses) for side in (0, 1)]
        theirs = [simalign.get_word_aligns(list(x), list(y)) for x, y in zip(*sides, strict=True)]
        found = {
            "eflomal, GDFA": symmetrise(bitext.through(0).aligned()[0, 1], "gdfa"),
            "SimAlign, Argmax": _matched(verses, theirs, "inter"),
            "SimAlign, Itermax": _matched(verses, theirs, "itermax"),
            "LaBSE alone": encoder_alone(verses, *map(encoder.embed, sides)),
            "`--no-encoder`": predicted(bitext, encoder=False),
            "`--encoder`": predicted(bitext, encoder=True),
        }
        for system, links in found.items():
            rows[system][language] = agreement(links, bitext.gold)
    table = [
        {"System": system, **row, "XL-WA's mean": fmean(row[language] for language in XL_WA)}
        for system, row in rows.items()
    ]
    print_table("1 − AER with English", table)


def _matched(verses: Sequence[str], found: Sequence[dict], matching: str) -> Links:
    return Links.from_dict({verse: own[matching] for verse, own in zip(verses, found, strict=True)})


def speed(bench: Bench) -> None:
    """SimAlign's defaults beside all of `predict FILES`, once both have loaded their models."""
    from simalign import SentenceAligner

    simalign, rows = SentenceAligner(), []
    for language, bridges in (("ron", 0), ("spa", 3)):
        whole = gold_set(bench, language).through(bridges)
        bitext = whole.only(whole.gold.verses)
        predicted(bitext.only(bitext.verses[:1]), encoder=True)
        started = time.perf_counter()
        for x, y in zip(*(bitext.tokens(side, bitext.verses) for side in (0, 1)), strict=True):
            simalign.get_word_aligns(list(x), list(y))
        between = time.perf_counter()
        predicted(bitext, encoder=True)
        theirs, ours = between - started, time.perf_counter() - between
        rows.append(
            {"English with": language, "Bridges": bridges}
            | {"SimAlign": len(bitext.verses) / theirs, "`--encoder`": len(bitext.verses) / ours}
            | {"Ratio": theirs / ours}
        )
    print_table("Sentence pairs a second", rows)


def calibration(bench: Bench) -> None:
    """The same test sentences of XL-WA, in corpora of each size and without bridges."""
    rows = []
    for encoder in (False, True):
        for size in SIZES:
            scores, right, agreements = [], [], []
            for language in XL_WA:
                bitext = gold_set(bench, language).through(0)
                gold = bitext.gold.select(evenly(bitext.gold.verses, SCORED))
                parts = (predicted(each, encoder) for each in _corpora(bitext, gold.verses, size))
                links = Links.concatenate(parts).select(gold.verses)
                scores.append(links.weight)
                right.append(np.isin(links.keys, gold.keys))
                agreements.append(agreement(links, gold))
            rows.append(
                {"Encoder": encoder, "Sentences": size, "1 − AER": fmean(agreements)}
                | _calibration(np.concatenate(scores), np.concatenate(right))
            )
    print_table("Calibration", rows)


def _corpora(bitext: Bitext, scored: Sequence[str], size: int) -> list[Bitext]:
    if size <= len(scored):
        return [bitext.only(scored[at : at + size]) for at in range(0, len(scored), size)]
    others = [verse for verse in bitext.verses if verse not in scored]
    return [bitext.only([*scored, *others[: size - len(scored)]])]


def _calibration(scores: np.ndarray, right: np.ndarray) -> dict[str, float]:
    bands = {f"{low}–{high}": (low < scores) & (scores <= high) for low, high in SCORE_BANDS}
    return {
        "Links a sentence": len(scores) / SCORED / len(XL_WA),
        "Mean score": float(scores.mean()),
        "Share right": float(right.mean()),
        **{name: float(right[band].mean()) for name, band in bands.items()},
    }


PARTS = {"accuracy": accuracy, "speed": speed, "calibration": calibration}


if __name__ == "__main__":
    run_parts(__doc__, PARTS)
