"""Speed as ratios to baselines timed in the same run: New Testament, ten bridges, star."""

import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from statistics import median

import networkx as nx

import mpwa_graphdb as mpwa
from benchmarks import lookups, storing, studies
from benchmarks.corpus import PAIRS, Bench, parse, print_table
from benchmarks.storing import Graph, scratch_server, timed
from mpwa_graphdb.formats.texts import read_texts
from mpwa_graphdb.parallel import batches, cores, threads
from mpwa_graphdb.server.local import LocalServer
from mpwa_graphdb.store import scoring
from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.links import Kind
from mpwa_graphdb.workflows.align.plan import pairs_of
from mpwa_graphdb.workflows.predict.build import staged_catalogue
from mpwa_graphdb.workflows.shared.aligners import Eflomal
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, evenly
from mpwa_graphdb.workflows.shared.evidence import Evidence
from mpwa_graphdb.workflows.texts.staging import staged

PAIR, BOOKS = PAIRS["fin-grc"], "MAT-REV"
# Linux's own figure, since getrusage also counts the parent's peak and Java's.
MEASURED = """
import atexit
from mpwa_graphdb.cli.main import main
atexit.register(lambda: print(open("/proc/self/status").read()))
main()
"""
Rows = list[dict[str, object]]


def faster(work: str, seconds: float, baseline: str, against: float) -> Rows:
    return _ratio(work, seconds, baseline, against, f"{against / seconds:.1f}× faster")


def slower(work: str, seconds: float, baseline: str, against: float) -> Rows:
    return _ratio(work, seconds, baseline, against, f"{seconds / against:.2f}× as long")


def _ratio(work: str, seconds: float, baseline: str, against: float, ratio: str) -> Rows:
    times = {"Work": f"{work}: {seconds:.1f} s", "Baseline": f"{baseline}: {against:.1f} s"}
    print(*times.values(), ratio, sep="; ", file=sys.stderr, flush=True)
    return [times | {"Ratio": ratio}]


def warm(work: Callable[[], object]) -> float:
    """The median of three, after one run that warms the server up."""
    return median([timed(work) for _ in range(4)][1:])


def command(home: Path, *arguments: object) -> tuple[float, float]:
    """The seconds of one `mpwa-db` command, and Python's peak megabytes in it."""
    program = [sys.executable, "-c", MEASURED, "--home", str(home), *map(str, arguments)]
    start = time.perf_counter()
    done = subprocess.run(program, check=True, capture_output=True, text=True)
    return time.perf_counter() - start, int(done.stdout.split("VmHWM:")[1].split()[0]) / 1e3


def store_speed(bench: Bench) -> Rows:
    paths, scratch = bench.texts("fin", "grc"), bench.work / "scratch"
    with scratch_server(bench.work / "speed", keep=True) as server:
        building, peak = command(server.home, "build", *paths, "--pair", PAIR, "--books", BOOKS)
    with staged(read_texts(paths), BOOKS) as stage:
        catalogue = staged_catalogue(stage)
        target = catalogue.pair(PAIR)
        pairs = pairs_of(target, catalogue.bridges(target), "star")
        start = time.perf_counter()
        with Eflomal().aligning(catalogue, pairs, target.editions) as found:
            graph = Graph(catalogue, list(found))
        aligning = time.perf_counter() - start
        plain, live = storing.plain(graph, scratch), storing.live(graph, scratch)
        bulk = storing.bulk(graph, scratch)
        unlinked = storing.bulk(replace(graph, aligned=()), scratch).size
    sizes = unlinked, bulk.size - unlinked
    tokens = sum(edition.tokens for edition in catalogue.editions)
    edges = sum(len(links.of_kind(Kind.BOTH)) for _, links in graph.aligned)
    rows = [
        {"": name, "Count": count, "Bytes each": round(size / count)}
        | {"Plain, a second": round(count / slow), "Live, a second": round(count / quick)}
        for name, count, size, slow, quick in zip(
            ("Tokens", "Links"),
            (tokens, edges),
            sizes,
            plain,
            live,
            strict=True,
        )
    ]
    print_table("What was stored", rows)
    print(
        "\nBulk: {:.1f} s of CSV, {:.1f} to import, {:.1f} to start, {:.1f} to index.".format(*bulk)
    )
    print(f"Python's peak memory in build: {peak:,.0f} MB")
    baseline = "one thread of plain `UNWIND`", sum(plain)
    return [
        *faster("Storing in a live store", sum(live), *baseline),
        *faster("Storing by bulk import", bulk.csv + bulk.importing, *baseline),
        *faster("The same, with starting the server and indexing", sum(bulk[:4]), *baseline),
        *slower("`build`, start to finish", building, "aligning its 21 pairs", aligning),
    ]


def predict_speed(bench: Bench) -> Rows:
    with bench.store("speed") as store:
        mpwa.build(store, bench.texts("fin", "grc"), PAIR, books=BOOKS)
        catalogue = Catalogue.of(store)
        evidence = Evidence.of(store, catalogue, catalogue.pair(PAIR))
        whole = _predicting(store)
        tenth = _predicting(
            store, verses=evenly(evidence.pair.outlines[0].verses, len(evidence.pair.verses) // 10)
        )
        baseline = eflomal_defaults(catalogue, evidence.pair)
        rows = [
            *faster(
                "`adad` scoring and decoding",
                _adad(store, evidence),
                "networkx",
                _networkx(evidence),
            ),
            *faster("`predict`", whole, "eflomal's defaults on the pair", baseline),
            *slower("`predict`", whole, "a tenth of the verses", tenth),
        ]
        commands = {}
        for books in ("MRK", BOOKS):
            arguments = "predict", "--pair", PAIR, "--books", books
            commands[f"`predict --books {books}`"] = command(store.home, *arguments)
        small = _predicting(store, books="MRK", bridges=bench.bridges)
        rows += _nmf(bench, store)
    with bench.testament() as store:
        _predicting(store, bridges=bench.bridges)  # warms this server as the other was warmed
        large = _predicting(store, books="MRK", bridges=bench.bridges)
        commands["`predict` in 42 editions"] = command(store.home, "predict", "--pair", PAIR)
        print_table("Look-ups in 42 editions, warm", [lookups.measure(store)])
    print_table(
        "Whole commands, with Python's start",
        [
            {"Command": name, "Seconds": f"{seconds:.1f}", "Peak MB": round(peak)}
            for name, (seconds, peak) in commands.items()
        ],
    )
    return rows + slower("`predict` of Mark among 42 editions", large, "among 12", small)


def cold_speed(bench: Bench) -> Rows:
    """The whole command on a server that has just started, in the store of whole Bibles."""
    rows = []
    with studies.standard_store(bench) as store:
        for name, pair in PAIRS.items():
            LocalServer(store.home).stop()
            store.close()
            command(store.home, "server", "start")
            seconds = command(store.home, "predict", "--pair", pair)[0]
            mpwa.drop_run(store, "latest")
            catalogue = Catalogue.of(store)
            baseline = eflomal_defaults(catalogue, catalogue.pair(pair))
            rows += slower(f"`predict --pair {name}`", seconds, "eflomal's defaults", baseline)
    return rows


def _predicting(store: mpwa.Store, **options: object) -> float:
    """As `warm`, but each run is dropped, so that all start from the same store."""
    seconds = []
    for _ in range(4):
        seconds.append(timed(lambda: mpwa.predict(store, PAIR, **options)))
        mpwa.drop_run(store, "latest")
    return median(seconds[1:])


def _adad(store: mpwa.Store, evidence: Evidence) -> float:
    def score(verses: Sequence[str]) -> object:
        return scoring.score(store, "predict/adad", evidence.pair, verses, None)

    with threads() as pool:
        return warm(lambda: list(pool.map(score, batches(evidence.pair.verses, 250))))


def _networkx(evidence: Evidence) -> float:
    """Scores every cell of each verse. Building the graphs is not timed."""
    seconds = 0.0
    for batch in batches(evidence.pair.verses, 500):
        found = evidence.graphs(batch)
        graphs = {verse: nx.Graph() for verse in batch}
        for (a, b), links in found.links.items():
            for verse, own in links.of_kind(Kind.BOTH).items():
                graphs[verse].add_edges_from(((a, link.first), (b, link.second)) for link in own)
        for graph in graphs.values():
            first, second = ([node for node in graph if node[0] == side] for side in (0, 1))
            cells = [(x, y) for x in first for y in second]
            start = time.perf_counter()
            list(nx.adamic_adar_index(graph, cells))
            seconds += time.perf_counter() - start
    return seconds


def eflomal_defaults(catalogue: Catalogue, pair: Pair) -> float:
    """Its own Python interface, untouched settings, and all cores."""
    from eflomal import Aligner

    first, second = (
        [" ".join(tokens) for tokens in catalogue.tokens(edition, pair.verses)]
        for edition in pair.editions
    )
    with tempfile.TemporaryDirectory() as folder:
        return timed(
            lambda: Aligner().align(first, second, f"{folder}/forward", f"{folder}/reverse")
        )


def _nmf(bench: Bench, store: mpwa.Store) -> Rows:
    gold, seconds, f1 = bench.gold("fin-grc"), {}, {}
    mpwa.predict(store, PAIR, method="nmf", books="3JN")  # compiles, and aligns the bridges
    for engine in ("native", "surprise"):
        start = time.perf_counter()
        run = mpwa.predict(store, PAIR, method="nmf", engine=engine)
        seconds[engine] = time.perf_counter() - start
        f1[engine] = mpwa.evaluate(store, PAIR, gold=gold, run=run.id)[0].score.f1
    native, surprise = (f"`--engine {engine}` (dev F1 {f1[engine]:.3f})" for engine in f1)
    return faster(f"`nmf`, {native}", seconds["native"], surprise, seconds["surprise"])


PARTS = {"store": store_speed, "predict": predict_speed, "cold": cold_speed}


def main() -> None:
    bench, parts = parse(__doc__, list(PARTS))
    print_table(f"On {cores()} cores", [row for part in parts for row in PARTS[part](bench)])


if __name__ == "__main__":
    main()
