"""Runs a query of the library, and says what its answer rests on."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import retry_if_swept
from mpwa_graphdb.store.library import find_query, read_rows
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.explore.query_reach import Reach, describe_runs
from mpwa_graphdb.workflows.explore.query_values import Checker
from mpwa_graphdb.workflows.explore.query_words import word_notes
from mpwa_graphdb.workflows.shared.outdated import require_current, require_fresh


class Answer(NamedTuple):
    """A query's rows, the runs that it drew on, and what a reader of the rows should know."""

    rows: list[dict[str, Any]]
    runs: list[Run]
    notes: list[str]


def query(store: Store, name: str, /, **parameters: Any) -> list[dict[str, Any]]:
    """The rows of a query in cypher/queries/. Numbers and verses may be given as people type them.

    The runs that were read are logged, with a warning if a word is ambiguous or an edition is
    left out.

    Args:
        store: What `connect` returns.
        name: The query, as `mpwa-db query` lists it.
        parameters: Its parameters. `run` is another name for `links`.

    >>> rows = mpwa.query(store, "translations", word="koira", source="fin", target="eng")
    >>> rows[0]["translation"]
    'dog'
    """
    found = answer(store, name, parameters)
    if found.runs:
        log.info("Links: %s.", describe_runs(found.runs))
    for note in found.notes:
        log.warning("%s", note)
    return found.rows


@retry_if_swept
def answer(store: Store, name: str, parameters: Mapping[str, Any]) -> Answer:
    declared, checker = find_query(name), Checker(store)
    values = checker.values(declared, parameters)
    notes, runs = [], []
    reaches = [
        Reach.of(declared, values, values[each.name], checker.catalogue.editions, checker.runs)
        for each in declared.parameters
        if each.type == "links"
    ]
    for reach in reaches:
        reach.require()
        read = reach.runs
        if reach.links == "best":
            require_current(store, read, [values["verse"]] if values.get("verse") else ())
            read = [run for run in read if not run.stale]
        runs += [run for run in read if run not in runs]
    rows = read_rows(store, name, values)
    if name == "concepts" and not values["run"]:
        drawn_on = {row["run"] for row in rows}
        require_fresh(run for run in checker.runs if run.id in drawn_on)
    for each in declared.parameters:
        if each.type in ("word", "feature") and values[each.name] and values.get("source"):
            source = checker.catalogue.edition(values["source"])
            notes += word_notes(store, source, each.type, values[each.name], bool(rows))
    if reaches:
        notes += reaches[0].notes()
    if reaches and rows and "thin" in rows[0]:
        notes += reaches[0].notes_on(rows)
    return Answer(rows, runs, notes)
