"""The work that the fault benchmark interrupts, and how it tells one store from another."""

import hashlib
import random
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import mpwa_graphdb as mpwa

VERSES = 120
# The command line with tiny batches, so that a small corpus takes many transactions.
PROGRAM = """
from mpwa_graphdb.cli.main import main
from mpwa_graphdb.store import links, segments, sweeping
links.BATCH = segments.BATCH = sweeping.BATCH = 6
main()
"""
_ALIGN = ("--pair", "fin-heb", "--samplers", "1")

# By edition, or by kind, editions and method of a run: a digest of each one that the store has.
State = dict[str, list[str]]


@dataclass(frozen=True)
class Scenario:
    """A command that starts from the store of `fill`, or with `fresh` from an empty home.

    One that is `stepwise` publishes several results, one at a time. One that `adds` would add a
    second result if it were run again after publishing its first.
    """

    name: str
    arguments: Sequence[str]
    stepwise: bool = False
    adds: bool = False
    fresh: bool = False


SCENARIOS = (
    Scenario("load", ("load", "swe-x-test.txt")),
    Scenario("load, replacing", ("load", "revised/eng-x-test.txt", "--yes")),
    Scenario("align", ("align", *_ALIGN, "--force"), stepwise=True),
    Scenario("import", ("import", "more.gold", "--pair", "fin-heb", "--as", "gold")),
    Scenario("predict", ("predict", "--pair", "fin-heb", "--method", "wadad"), adds=True),
    Scenario("predict --source", ("predict", "--source", "eng", "--hubs", "fin"), stepwise=True),
    Scenario("runs drop", ("runs", "drop", "r5")),
    Scenario("build", ("build", "texts", *_ALIGN), fresh=True),
    Scenario("build --source", ("build", "texts", "--source", "fin"), fresh=True),
)


def fill(store: mpwa.Store, folder: Path) -> None:
    """Write the scenarios' files, and store three editions, their links, gold and a prediction."""
    rng = random.Random(0)
    verses = [rng.sample(range(40), rng.randint(2, 5)) for _ in range(VERSES)]
    for name in ("texts/fin", "texts/heb", "texts/eng", "swe", "revised/eng"):
        rows = (" ".join(f"{word}{name[0]}" for word in verse) for verse in verses)
        _write(folder / f"{name}-x-test.txt", rows)

    def links(name: str, count: int) -> Path:
        kept = ([i for i in range(len(v)) if rng.random() < 0.8] for v in verses[:count])
        return _write(folder / name, (" ".join(f"{i}-{i}" for i in each) for each in kept))

    mpwa.load(store, folder / "texts")
    for pair in ("fin-heb", "fin-eng", "heb-eng"):
        mpwa.import_links(store, links(pair, VERSES), pair, kind="aligned")
    mpwa.import_links(store, links("first.gold", VERSES // 2), "fin-heb", kind="gold")
    links("more.gold", VERSES)
    mpwa.predict(store, "fin-heb", method="adad")


def read_state(store: mpwa.Store) -> State:
    """What a user can export. Ids and times are left out, since a second attempt has its own."""
    state = {e.name: [_digest(mpwa.export_text(store, e.name))] for e in mpwa.editions(store)}
    for run in mpwa.runs(store):
        pair = ":".join(run.editions)
        lines = mpwa.export(store, pair, run=run.id, scores=True)
        # eflomal cannot be seeded, so only the verses of what it led to can be compared.
        if run.method == "eflomal" or "hubs" in run.parameters:
            lines = (line.partition("\t")[0] for line in lines)
        facts = [run.method, repr(run.parameters), str(run.verses), *lines]
        key = f"{run.kind} {pair} {run.method if run.kind == 'prediction' else ''}"
        state.setdefault(key.strip(), []).append(_digest(facts))
    return state


def read_remains(store: mpwa.Store) -> dict[str, int]:
    """Counts that would show anything left over. `check` vouches for edges due to eflomal."""
    statement = """
        MATCH (n) RETURN labels(n)[0] AS name, count(*) AS count
        UNION MATCH (n:Run {stale: true}) RETURN 'stale' AS name, count(*) AS count
        UNION MATCH ()-[r:!ALIGNED]->() WHERE r.method IS NULL OR r.method ENDS WITH 'adad'
        RETURN type(r) AS name, count(*) AS count"""
    return {row["name"]: row["count"] for row in mpwa.run_cypher(store, statement)}


def _digest(lines: Iterable[str]) -> str:
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()


def _write(path: Path, rows: Iterable[str]) -> Path:
    path.parent.mkdir(exist_ok=True)
    path.write_text("".join(f"{verse}\t{row}\n" for verse, row in enumerate(rows, 1)))
    return path
