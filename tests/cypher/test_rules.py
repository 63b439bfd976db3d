"""What holds for every query and every search phrase, run as pasted into Neo4j Browser."""

import re
import unicodedata
from dataclasses import replace

import neo4j
import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.store import editions, runs, segments
from mpwa_graphdb.store.communities import projecting, write_concepts
from mpwa_graphdb.store.library import declared_in, header
from mpwa_graphdb.store.links import Part, write_verses
from mpwa_graphdb.store.statements import names_in, statement
from mpwa_graphdb.store.sweeping import sweep
from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.values.links import Kind, Link, Links
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from tests import graphs, trees

NAMES = [f"{folder}/{name}" for folder in ("queries", "bloom") for name in names_in(folder)]
LOOK_UPS = [f"queries/{name}" for name in ("translations", "concordance", "provenance", "verse")]
LOOK_UPS += [name for name in NAMES if name.startswith("bloom/")]
# What the examples in the files' headers are changed to, where a file has such a parameter.
VALUES = {
    "word": "ΔΕΝΔΡΟΝ",
    "other": "ξυλον",
    "source": "grc",
    "target": None,
    "verse": "Matthew 1:1",
    "reference": "Matthew 1:1",
}
SPECIAL = {
    "queries/provenance": {"target": "fin"},
    "queries/splits": {"min_count": 1, "stem": 5},
    "bloom/why": {"source": "δενδρον", "target": "PUUN"},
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
    declared = {parameter.name for parameter in declared_in(header(name))}
    assert declared == set(re.findall(r"\$(\w+)", body)) == set(example(forest, name))


@pytest.mark.parametrize("name", names_in("queries"))
def test_pasted_with_codes_and_references_a_query_answers_as_the_command_does(forest, name):
    rows = pasted(forest, f"queries/{name}")
    assert rows
    assert rows == mpwa.query(forest, name, **parameters(forest, f"queries/{name}"))


def test_pasted_a_code_means_the_default_edition_and_an_unknown_one_nothing(forest):
    def targets(code):
        given = parameters(forest, "queries/translations") | {"target": code}
        return {row["edition"] for row in forest.read("queries/translations", **given)}

    assert (targets("eng"), targets("xyz")) == ({"eng-x-test"}, set())
    mpwa.set_default_edition(forest, "eng-x-old")
    assert targets("eng") == {"eng-x-old"}
    mpwa.set_default_edition(forest, "eng-x-test")


def test_cypher_folds_words_as_python_does(forest):
    words = ["בְּרֵאשִׁ֖ית", "עַל־", "ΛΌΓΟΣ", "λόγος", "τῷ", "ᾅδῃ", "Straße", "GRÖẞE", "İışık", "كِتَابٌ"]
    words += ["کتاب\u200c", "Ёлка", "ᏣᎳᎩ", "ꮳꮃꭹ", "𞤀𞤣", "예수", "Việt", "ﬁn", "־", trees.INJECTION]
    words += [unicodedata.normalize("NFD", word) for word in words]
    words += [chr(code) for code in (*range(0x21, 0x700), *range(0x1E00, 0x2000))]
    words += [f"a{chr(code)}b" for code in (0xAD, 0x34F, 0x180E, 0xFE00, *range(0x2000, 0x2070))]
    folding = f"UNWIND $words AS typed\n{statement('fragments/fold')} RETURN collect(folded)"
    assert graphs.value(forest, folding, words=words) == list(map(fold, words))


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
    # A search phrase names no edition, and so has to go through the list of them.
    allowed = ["source:Edition"] if name.startswith("bloom/") else []
    scans = [details for operator, details in plan if "Scan" in operator]
    assert [scan for scan in scans if not any(each in scan for each in allowed)] == []


def test_unfinished_and_retired_work_never_shows(forest):
    before = answers(forest)
    assert all(before.values())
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
    assert graphs.census(forest)["HiddenEdition"] == len(catalogue.editions)
    assert answers(forest) == before
    sweep(forest)


def test_annotations_that_are_not_whole_count_as_none(forest, tmp_path):
    whole = answers(forest)
    forest.write("store/mark_annotated", edition=mpwa.editions(forest)[0].id, annotated=False)
    halfway = answers(forest)
    strip = "MATCH (t:Token) REMOVE t.lemma, t.headword, t.upos, t.features"
    mpwa.run_cypher(forest, strip, write=True)
    bare = answers(forest)
    for name in NAMES:
        # A phrase returns the nodes themselves, with whatever they hold.
        measure = len if name.startswith("bloom/") else list
        assert measure(halfway[name]) == measure(bare[name]), name
    assert whole["queries/translations"] != bare["queries/translations"]
    trees.annotate_greek(forest, tmp_path)
