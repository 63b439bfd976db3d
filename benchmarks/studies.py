"""The smaller studies of the accuracy benchmark."""

import random
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from statistics import mean

import numpy as np
from matplotlib.figure import Figure

import mpwa_graphdb as mpwa
from benchmarks.corpus import PAIRS, Bench, print_table
from mpwa_graphdb.aligners.symmetrisation import symmetrise
from mpwa_graphdb.evaluation.metrics import f1
from mpwa_graphdb.evaluation.plots import draw
from mpwa_graphdb.workflows.align.align import POOL_LIMIT
from mpwa_graphdb.workflows.shared.aligners import Eflomal
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from mpwa_graphdb.workflows.shared.results import read_gold

CORRECTED, DRAWS = 50, 3


@contextmanager
def standard_store(bench: Bench) -> Iterator[mpwa.Store]:
    """The three HELFI editions and the ten bridges, whole, as a star around both pairs."""
    with bench.store("standard") as store:
        mpwa.build(store, bench.texts("fin", "heb", "grc"), PAIRS["fin-heb"])
        mpwa.align(store, PAIRS["fin-grc"])
        yield store


def psalms(bench: Bench) -> None:
    pair, rows = PAIRS["fin-heb"], []
    for name, versification in (("mapped", None), ("unmapped", "none")):
        with bench.store(f"psalms-{name}") as store:
            texts = bench.texts("fin", "heb")
            mpwa.build(store, texts, pair, books="PSA", versification=versification)
            runs = {"intersection": "intersection"}
            runs |= {m: mpwa.predict(store, pair, method=m).id for m in ("wadad", "consensus")}
            rows.append(
                {"Verse numbers": name}
                | {m: _f1(bench, store, "fin-heb", run) for m, run in runs.items()}
            )
    print_table("fin-heb dev F1 in a store of Psalms alone, ten bridges", rows)


def pool(bench: Bench) -> None:
    rows = []
    with standard_store(bench) as store:
        catalogue = Catalogue.of(store)
        for pair, names in PAIRS.items():
            target = catalogue.pair(names)
            gold, _ = read_gold(store, target, bench.gold(pair))
            aligner = Eflomal(pool=POOL_LIMIT)
            with aligner.aligning(catalogue, [target.editions], target.editions) as found:
                [(_, links)] = found
            for base in ("intersection", "gdfa"):
                figures = {
                    "alone": _f1(bench, store, pair, base),
                    "pooled": f1(symmetrise(links, base), gold),
                }
                rows.append({"Pair": pair, "eflomal": base} | figures)
    print_table("Dev F1 without and with --pool (a second Finnish edition)", rows)


def suggest(bench: Bench) -> None:
    """The train split stands in for the person who corrects the chosen verses."""
    rows = []
    with standard_store(bench) as store:
        for pair, names in PAIRS.items():
            gold = dict(
                line.split("\t") for line in bench.gold(pair, "train").read_text().splitlines()
            )
            suggested = (each.verse for each in mpwa.suggest(store, names, 10 * CORRECTED))
            picks = {
                "`suggest`": [[verse for verse in suggested if verse in gold][:CORRECTED]],
                f"random, mean of {DRAWS}": [
                    random.Random(seed).sample(sorted(gold), CORRECTED) for seed in range(DRAWS)
                ],
            }
            budget = _links(gold, picks["`suggest`"][0])
            picks[f"random, as many links, mean of {DRAWS}"] = [
                _up_to(budget, gold, random.Random(seed)) for seed in range(DRAWS)
            ]
            for choice, draws in picks.items():
                rows.append(
                    {
                        "Pair": pair,
                        "Choice": choice,
                        "Verses": round(mean(map(len, draws))),
                        "Gold links": round(mean(_links(gold, verses) for verses in draws)),
                        "F1": mean(_trained(bench, store, pair, gold, verses) for verses in draws),
                    }
                )
    print_table("Dev F1 of `trained` by how its train verses were chosen", rows)


def analyse(bench: Bench) -> None:
    pair, gold = PAIRS["fin-grc"], bench.gold("fin-grc")
    with bench.testament() as store:
        options = {"gold": gold, "method": "consensus"}
        tables = mpwa.analyse(store, pair, ["bridges", "helpful", "difficulty"], **options)
        tables |= mpwa.analyse(store, pair, ["text"], bridges=bench.bridges, **options)
    for name, table in tables.items():
        print_table(f"analyse {name}: fin-grc, New Testament", table)
    figure = Figure(layout="constrained")
    draw(figure, tables)
    figure.savefig(bench.work / "analyses.png", dpi=90)


def _f1(bench: Bench, store: mpwa.Store, pair: str, run: str) -> float:
    return mpwa.evaluate(store, PAIRS[pair], gold=bench.gold(pair), run=run)[0].score.f1


def _links(gold: Mapping[str, str], verses: Sequence[str]) -> int:
    return sum(len(gold[verse].split()) for verse in verses)


def _up_to(links: int, gold: Mapping[str, str], rng: random.Random) -> list[str]:
    verses = rng.sample(sorted(gold), len(gold))
    totals = np.cumsum([_links(gold, [verse]) for verse in verses])
    return verses[: np.searchsorted(totals, links) + 1]


def _trained(
    bench: Bench, store: mpwa.Store, pair: str, gold: Mapping[str, str], verses: Sequence[str]
) -> float:
    file = bench.work / "corrected.gold"
    file.write_text("".join(f"{verse}\t{gold[verse]}\n" for verse in verses))
    mpwa.train(store, PAIRS[pair], gold=file)
    run = mpwa.predict(store, PAIRS[pair], method="trained", verses=bench.gold(pair))
    return _f1(bench, store, pair, run.id)
