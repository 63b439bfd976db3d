"""Runs: begun, published, listed and retired."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, fields, replace
from datetime import UTC, datetime
from importlib.metadata import version
from typing import Any

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.store.connection import Store, Transaction
from mpwa_graphdb.store.pending import note_runs
from mpwa_graphdb.store.schema import next_serial
from mpwa_graphdb.values.runs import Run, RunKind


def list_runs(
    store: Store, *editions: str, among: Iterable[str] | None = None, kind: RunKind | None = None
) -> list[Run]:
    """The finished runs that link all these `editions`, and only those `among`, oldest first.

    A corpus has seven runs for each edition, so work on one pair asks for no more than it needs.
    """
    names = None if among is None else list(among)
    rows = store.read("store/list_runs", editions=editions, among=names, kind=kind)
    return [_run(row["run"]) for row in rows]


def aligned_with_both(store: Store, pair: Sequence[str]) -> set[str]:
    """The names of the editions that can be a pair's bridges."""
    return set(store.read("store/list_bridges", pair=pair)[0]["names"])


def stamped(run: Run, serial: int) -> Run:
    """`run` with its id, and with when and by which version it was made unless it says so."""
    return replace(
        run,
        id=run.id or f"r{serial}",
        version=run.version or version("mpwa-db"),
        started=run.started or now(),
    )


def begin(store: Store, run: Run) -> Run:
    """Record a run that readers ignore until `finish`."""
    run = replace(stamped(run, next_serial(store)), status="running")
    store.write("store/begin_run", run=run_properties(run))
    return run


def finish(store: Store, run: Run, replaces: Run | None = None) -> Run:
    """Publish a run with its counts, and at the same moment retire the one that it `replaces`."""

    def work(tx: Transaction) -> Run:
        finished = publish(tx, run)
        if replaces:
            retire(tx, [replaces.id])
        return finished

    return store.transact(work)


def publish(tx: Transaction, run: Run) -> Run:
    run = replace(run, status="finished", finished=run.finished or now())
    if not tx.run("store/publish_run", run=run_properties(run)):
        raise lost(f"Run {run.id}")
    note_runs(tx, [run.id])
    return run


def retire(tx: Transaction, ids: Sequence[str]) -> None:
    """Hide runs for the sweep to delete, and mark as stale those that were made from them."""
    [row] = tx.run("store/retire_runs", runs=list(ids))
    note_runs(tx, [*ids, *row["stale"]])


def write_ranks(store: Store, runs: Sequence[Run]) -> None:
    """Store at one moment whether each of these runs is preferred."""
    given = [{"id": run.id, "preferred": run.preferred, "rank": run.rank} for run in runs]

    def work(tx: Transaction) -> None:
        tx.run("store/rank_runs", runs=given)
        note_runs(tx, [run.id for run in runs])

    store.transact(work)


def write_model(store: Store, run: Run, model: str) -> None:
    store.write("store/write_model", run=run.id, model=model)


def replace_model(store: Store, run: Run, model: str) -> None:
    """Give a finished run another model, and at the same moment its new record."""

    def work(tx: Transaction) -> None:
        tx.run("store/write_model", run=run.id, model=model)
        publish(tx, run)

    store.transact(work)


def read_model(store: Store, run: Run) -> str:
    return str(store.read("store/read_model", run=run.id)[0]["model"])


def run_properties(run: Run) -> dict[str, Any]:
    """What the `Run` node holds. Each parameter is also a property, for Cypher to filter on."""
    plain = {name: value for name, value in run.parameters.items() if _is_plain(value)}
    parameters = json.dumps(run.parameters, ensure_ascii=False)
    return plain | asdict(run) | {"parameters": parameters, "rank": run.rank}


def _is_plain(value: object) -> bool:
    """Whether Neo4j can hold it as a property."""
    if isinstance(value, list | tuple):
        return all(isinstance(item, str) for item in value)
    return isinstance(value, str | float) or (isinstance(value, int) and abs(value) < 2**63)


def now() -> str:
    return datetime.now(UTC).isoformat(timespec="seconds")


def lost(what: str) -> MpwaError:
    """The error of a writer whose connection, and with it its lock, was gone for a while."""
    return MpwaError(f"{what} was cleared away while the connection was down. Run this again.")


def _run(properties: Mapping[str, Any]) -> Run:
    known = {field.name for field in fields(Run)}
    values = {key: value for key, value in properties.items() if key in known}
    values |= {key: tuple(value) for key, value in values.items() if isinstance(value, list)}
    return Run(**values | {"parameters": json.loads(values["parameters"])})
