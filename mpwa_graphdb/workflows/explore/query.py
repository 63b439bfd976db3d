"""Runs a query of the library, and says what its answer rests on."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import retry_if_updated
from mpwa_graphdb.store.library import find_query
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.explore.queries import colexified, grammar, pairs, verses, words
from mpwa_graphdb.workflows.explore.queries.meanings import find_meaning
from mpwa_graphdb.workflows.explore.queries.question import Question, Row
from mpwa_graphdb.workflows.explore.query_reach import Reach, describe_runs
from mpwa_graphdb.workflows.explore.query_values import Checker
from mpwa_graphdb.workflows.shared.outdated import require_current, require_fresh

Answering = Mapping[str, Callable[[Question], list[Row]]]

_BEYOND_THE_FILE: Answering = {
    "colexification": words.colexification,
    "splits": words.splits,
    "colexified": colexified.colexified,
    "concordance": verses.concordance,
    "occurrences": verses.occurrences,
}
_ALWAYS_IN_PYTHON: Answering = {
    # Its thousands of rows take Neo4j's driver longer than the answer takes Neo4j.
    "translations": words.translations,
    "provenance": verses.provenance,
    "coverage": pairs.coverage,
    "language-distance": pairs.language_distance,
    "run-diff": pairs.run_diff,
    "word-order": grammar.word_order,
    "markers": grammar.markers,
}


class Answer(NamedTuple):
    """A query's rows, the runs that it drew on, what a reader should know, and what was asked."""

    rows: list[dict[str, Any]]
    runs: list[Run]
    notes: list[str]
    question: Question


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


@retry_if_updated
def answer(store: Store, name: str, parameters: Mapping[str, Any]) -> Answer:
    question = pose(store, name, parameters)
    if name in _ALWAYS_IN_PYTHON:
        rows = _ALWAYS_IN_PYTHON[name](question)
    elif name in _BEYOND_THE_FILE and not question.is_plain:
        rows = _BEYOND_THE_FILE[name](question)
    else:
        rows = question.by_file(name)
    if name == "concepts" and not question.values["run"]:
        drawn_on = {row["run"] for row in rows}
        require_fresh(run for run in list_runs(store, kind="concepts") if run.id in drawn_on)
    notes = question.notes
    if rows and "thin" in rows[0] and (reach := question.reaches.get("links")):
        notes += reach.notes_on(rows)
    return Answer(rows, question.drawn_on, notes, question)


def pose(store: Store, name: str, parameters: Mapping[str, Any]) -> Question:
    """Check a query's parameters, and that the links which they name are there and current."""
    declared, checker = find_query(name), Checker(store)
    values, catalogue = checker.values(declared, parameters), checker.catalogue
    reaches = {
        each.name: Reach.of(
            declared, values, values[each.name], catalogue.editions, checker.runs, checker.sources
        )
        for each in declared.parameters
        if each.type == "links"
    }
    for reach in reaches.values():
        reach.require()
        if reach.links == "best":
            require_current(store, reach.runs, [values["verse"]] if values.get("verse") else ())
    meanings = {
        each.name: find_meaning(store, catalogue.edition(values["source"]), values[each.name])
        for each in declared.parameters
        if each.type == "word" and values[each.name] and values.get("source")
    }
    return Question(store, catalogue, values, reaches, meanings)
