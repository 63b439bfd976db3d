"""What holds for every query and every search phrase, run as pasted into Neo4j Browser."""

import re
from dataclasses import replace
from itertools import takewhile

import neo4j
import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.store import editions, runs, segments
from mpwa_graphdb.store.communities import projecting, write_concepts
from mpwa_graphdb.store.isolation import writing
from mpwa_graphdb.store.library import declared_in, header
from mpwa_graphdb.store.links import Part, write_verses
from mpwa_graphdb.store.statements import names_in, statement
from mpwa_graphdb.values.links import Kind, Link, Links
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from tests import graphs, trees

NAMES = [f"{folder}/{name}" for folder in ("queries", "bloom") for name in names_in(folder)]
LOOK_UPS = [f"queries/{name}" for name in ("translations", "concordance", "provenance", "verse")]
LOOK_UPS += [name for name in NAMES if name.startswith("bloom/")]
# What the examples in the files' headers are changed to, where a file has such a parameter.
VALUES = {
    "word": "δένδρον",
    "other": "ξύλον",
    "source": "grc",
    "target": None,
    "verse": "Matthew 1:1",
    "reference": "Matthew 1:1",
}
SPECIAL = {
    "queries/provenance": {"target": "fin"},
    "queries/splits": {"source": "fin", "word": None, "min_count": 1},
    "queries/markers": {"feature": "85A"},
    "bloom/why": {"source": "δένδρον", "target": "PUUN"},
}


def example(store, name):
    [line] = [line for line in header(name) if line.startswith(":param ")]
    return graphs.value(store, f"RETURN {line.removeprefix(':param ')}")


def parameters(store, name):
    given = {key: VALUES.get(key, value) for key, value in example(store, name).items()}
    return given | SPECIAL.get(name, {})


def pasted(store, name):
    rows = mpwa.run_cypher(store, statement(name), parameters(store, name))
    return rows if name.startswith("queries/") else sorted(rows, key=str)


def answers(store):
    return {name: pasted(store, name) for name in NAMES}


@pytest.mark.parametrize("name", NAMES)
def test_a_header_declares_and_exemplifies_exactly_the_parameters_used(forest, name):
    body = "\n".join(statement(name).splitlines()[len(header(name)) :])
    of_the_file = takewhile(lambda line: not line.startswith(":param"), header(name))
    declared = {parameter.name for parameter in declared_in(list(of_the_file))}
    assert declared == set(re.findall(r"\$(\w+)", body)) == set(example(forest, name))


# The file of `markers` only lists what `typology` has stored.
@pytest.mark.parametrize("name", sorted(set(names_in("queries")) - {"markers"}))
def test_pasted_with_codes_and_references_a_query_answers_as_the_command_does(forest, name):
    rows = pasted(forest, f"queries/{name}")
    assert rows
    assert rows == mpwa.query(forest, name, **parameters(forest, f"queries/{name}"))


def test_pasted_a_code_means_every_edition_of_the_language_and_an_unknown_one_nothing(forest):
    def targets(code):
        given = parameters(forest, "queries/translations") | {"target": code}
        return {row["edition"] for row in forest.read("queries/translations", **given)}

    assert (targets("eng"), targets("xyz")) == ({"eng-x-test", "eng-x-old"}, set())


@pytest.mark.parametrize("name", LOOK_UPS)
def test_a_look_up_scans_no_label(forest, name):
    def operators(plan):
        yield plan["operatorType"], plan["args"].get("Details", "")
        for child in plan.get("children", []):
            yield from operators(child)

    login = forest.login
    with neo4j.GraphDatabase.driver(login.uri, auth=(login.username, login.password)) as driver:
        result = driver.execute_query(f"EXPLAIN {statement(name)}", parameters(forest, name))
    plan = list(operators(result.summary.plan))
    assert any("IndexSeek" in operator for operator, _ in plan)
    assert [details for operator, details in plan if "Scan" in operator] == []


def test_unfinished_and_retired_work_never_shows(forest):
    before = answers(forest)
    assert all(rows for name, rows in before.items() if name != "queries/markers")
    with writing(forest):
        leave_unfinished_copies(forest)
        assert graphs.census(forest)["HiddenEdition"] == len(mpwa.editions(forest))
        assert answers(forest) == before


def leave_unfinished_copies(forest):
    catalogue = Catalogue.of(forest)
    finished = mpwa.runs(forest)
    for run in finished:
        copy = runs.begin(forest, replace(run, id=""))
        if run.kind == "concepts":
            with projecting(forest):
                write_concepts(forest, copy, trees.VERSES[0], run.inputs)
            continue
        kind = {"alignment": Kind.BOTH, "gold": Kind.SURE, "prediction": Kind.ADDED}[run.kind]
        pair = catalogue.pair(":".join(run.editions))
        cells = {
            verse: [Link(i, j, kind) for i in range(rows) for j in range(columns)]
            for verse in pair.verses
            for rows, columns in [pair.sizes(verse)]
        }
        write_verses(forest, [Part(copy, pair, Links.from_dict(cells))])
        if run.editions[0].startswith("eng"):
            forest.transact(lambda tx, copy=copy: runs.retire(tx, [copy.id]))
    for edition in catalogue.editions:
        outline, hidden = catalogue.outline(edition), replace(edition, id=edition.id + 1000, rank=0)
        text = list(catalogue.segments(edition, outline.verses))
        editions.begin_edition(forest, hidden, outline)
        segments.write_segments(forest, hidden, outline, text, lambda _: None)


def test_annotations_that_are_not_whole_count_as_none(forest, tmp_path, monkeypatch):
    def words():
        return graphs.value(forest, "MATCH (w:Lexeme {language: 'grc'}) RETURN collect(w.form)")

    def interrupt(*_arguments):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(segments, "threads", interrupt)
        trees.annotate_greek(forest, tmp_path)
    assert "βλέπει" in words() and "βλέπω" not in words()
    trees.annotate_greek(forest, tmp_path)
    assert "βλέπω" in words() and "βλέπει" not in words()
