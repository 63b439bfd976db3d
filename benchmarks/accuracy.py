"""Dev F1 as Markdown tables. `--only projects` scores all six gold sets, with no database."""

import sys
from collections import defaultdict
from pathlib import Path
from typing import Any

import mpwa_graphdb as mpwa
from benchmarks import projects, studies
from benchmarks.corpus import PAIRS, Bench, parse, peak_megabytes, print_table
from mpwa_graphdb.formats.texts import read_texts
from mpwa_graphdb.values.runs import DEFAULT_METHOD
from mpwa_graphdb.workflows.shared.catalogue import evenly

# Imani et al. (2021), and for the last row (2022): 84 editions, on the test split.
PUBLISHED = {
    "eflomal intersection": (0.405, 0.647),
    "eflomal GDFA": (0.476, 0.701),
    "WAdAd on intersection": (0.686, 0.765),
    "NMF on intersection": (0.663, 0.754),
    "Graph neural network": (0.710, 0.776),
}
SIMALIGN_VERSES = 100


class Table:
    """F1 with its interval: a row for each system within each group, and a column a pair."""

    def __init__(self, bench: Bench) -> None:
        self.bench = bench
        self.groups: dict[str, dict[str, dict[str, object]]] = defaultdict(
            lambda: defaultdict(dict)
        )

    def score(self, group: str, system: str, store: mpwa.Store, pair: str, run: str) -> None:
        [found] = mpwa.evaluate(store, PAIRS[pair], gold=self.bench.gold(pair), run=run)
        print(f"{pair}, {system}: {found.score}", file=sys.stderr, flush=True)
        figures = found.score.f1, *found.score.intervals["f1"]
        self.groups[group][system][pair] = "{:.3f} ({:.3f}–{:.3f})".format(*figures).replace(
            "0.", "."
        )

    def predict(self, group: str, system: str, store: mpwa.Store, pair: str, **options: Any) -> str:
        options.setdefault("verses", self.bench.gold(pair))
        run = mpwa.predict(store, PAIRS[pair], **options).id
        self.score(group, system, store, pair, run)
        return run

    def print(self) -> None:
        rows: list[dict[str, object]] = []
        for group, systems in self.groups.items():
            rows += [{"System": f"**{group}**"}]
            rows += [{"System": system, **cells} for system, cells in systems.items()]
        rows += [{"System": "**Published: 84 editions, other preprocessing, test split**"}]
        rows += [{"System": s, **dict(zip(PAIRS, f1, strict=True))} for s, f1 in PUBLISHED.items()]
        print_table("F1 on dev, with 95% intervals", rows)


def standard(bench: Bench, table: Table) -> None:
    plain, supervised = (
        "Unsupervised: whole Bibles, ten bridges, star",
        "Supervised: the same graph",
    )
    with studies.standard_store(bench) as store:
        for pair, names in PAIRS.items():
            for base in ("intersection", "gdfa"):
                table.score(plain, f"eflomal on folded prefixes, {base}", store, pair, base)
            table.predict(plain, "`adad` + intersection", store, pair, method="adad")
            table.predict(plain, "`wadad` + intersection", store, pair, method="wadad", verses=None)
            table.predict(plain, "`nmf-dense` + intersection", store, pair, method="nmf-dense")
            table.predict(plain, "`vote`", store, pair, method="vote")
            for group, method in ((plain, "consensus"), (supervised, DEFAULT_METHOD)):
                table.predict(group, f"`{method}`", store, pair, method=method, verses=None)
            for limit in (50, 200, 5000):
                mpwa.train(store, names, gold=bench.gold(pair, "train"), limit=limit)
                system = f"`trained` on {limit:,} train verses"
                table.predict(supervised, system, store, pair, method="trained")
        # It aligns the bridges with each other, which `nmf-dense` would then read too.
        for pair in PAIRS:
            table.predict(plain, "`nmf` + intersection", store, pair, method="nmf")
        print(f"Python's peak memory in the standard benchmark: {peak_megabytes():,.0f} MB")


def testament(bench: Bench, table: Table) -> None:
    group, pair = "Unsupervised: New Testament alone, star", "fin-grc"
    with bench.testament() as store:
        table.score(group, "eflomal on folded prefixes, intersection", store, pair, "intersection")
        for name, bridges in (("ten", bench.bridges), ("40", "all")):
            system = f"`consensus`, {name} bridges"
            table.predict(group, system, store, pair, method="consensus", bridges=bridges)


def full_graph(bench: Bench, table: Table) -> None:
    group, pair = "Unsupervised: New Testament alone, ten bridges, full graph", "fin-grc"
    with bench.store("full") as store:
        mpwa.build(store, bench.texts("fin", "grc"), PAIRS[pair], books="MAT-REV", topology="full")
        table.score(group, "eflomal on folded prefixes, intersection", store, pair, "intersection")
        for method in ("nmf", "nmf-dense"):
            table.predict(group, f"`{method}` + intersection", store, pair, method=method)


def simalign(bench: Bench, table: Table) -> None:
    group = f"SimAlign (multilingual BERT): {SIMALIGN_VERSES} evenly spaced dev verses, ten bridges"
    with bench.store("simalign") as store:
        mpwa.load(store, _subset(bench), versification="none")
        for pair, names in PAIRS.items():
            mpwa.align(store, names, aligner="simalign")
            table.score(group, "Argmax", store, pair, "intersection")
            table.score(group, "Itermax", store, pair, "itermax")
            for name, base in (("Argmax", "intersection"), ("Itermax", "itermax")):
                table.predict(group, f"`wadad` + {name}", store, pair, method="wadad", base=base)


def _subset(bench: Bench) -> Path:
    """Files with only some dev verses, none from Psalms, whose numbering varies."""
    verses: set[str] = set()
    for pair in PAIRS:
        ids = [line.split("\t")[0] for line in bench.gold(pair).read_text().splitlines()]
        verses.update(evenly([verse for verse in ids if verse[:2] != "19"], SIMALIGN_VERSES))
    folder = bench.work / "simalign-texts"
    folder.mkdir(exist_ok=True)
    for text in read_texts(bench.texts("fin", "heb", "grc")):
        lines = (f"{each.verse}\t{each.text}\n" for each in text.segments if each.verse in verses)
        (folder / f"{text.name}.txt").write_text("".join(lines), encoding="utf-8")
    return folder


ROWS = {"standard": standard, "testament": testament, "full": full_graph, "simalign": simalign}
STUDIES = {
    "projects": projects.six_sets,
    "small": projects.small_corpus,
    "encoder": projects.with_encoder,
    "aligners": projects.aligners,
    "psalms": studies.psalms,
    "pool": studies.pool,
    "suggest": studies.suggest,
    "analyse": studies.analyse,
}


def main() -> None:
    bench, parts = parse(__doc__, [*ROWS, *STUDIES])
    table = Table(bench)
    for part in filter(ROWS.__contains__, parts):
        ROWS[part](bench, table)
    if table.groups:
        table.print()
    for part in filter(STUDIES.__contains__, parts):
        STUDIES[part](bench)


if __name__ == "__main__":
    main()
