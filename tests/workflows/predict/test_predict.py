import math
from importlib.metadata import version

import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.values.runs import DEFAULT_METHOD
from mpwa_graphdb.workflows.predict.methods import PREDICTORS
from mpwa_graphdb.workflows.shared.evidence import Evidence
from tests import graphs

EDGES = (
    "MATCH (:Segment {verse: '1'})<-[:IN]-(x)-[p:PREDICTED {run: $run}]->(y) "
    "RETURN x.form AS x, y.form AS y, p.score AS score, p.method AS method, p.added AS added "
    "ORDER BY x"
)


@pytest.mark.parametrize("engine", ["cypher", "gds"])
def test_the_missed_link_is_written_back_with_its_provenance(tiny, engine):
    aligned = {run.id for run in mpwa.runs(tiny)}
    run = mpwa.predict(tiny, "fin-heb", method="adad", engine=engine)
    one_path = 1 / math.log(2)
    assert [tuple(row.values()) for row in mpwa.run_cypher(tiny, EDGES, {"run": run.id})] == [
        ("koira", "כלב", pytest.approx(2 * one_path), "adad", True),
        ("nukkuu", "ישן", pytest.approx(one_path), "adad", False),
    ]
    assert mpwa.runs(tiny)[-1] == run
    assert (run.bridges, set(run.inputs)) == (("eng-x-test", "deu-x-test"), aligned)
    assert (run.parameters["engine"], run.parameters["base"]) == (engine, "intersection")
    assert (run.version, run.verses, run.links) == (version("mpwa-db"), 2, 5)


def test_without_a_base_only_the_graphs_links_remain(tiny):
    mpwa.predict(tiny, "heb-fin", method="wadad", base="none")
    assert graphs.exported(tiny, "fin-heb") == {"1": "0-1 1-2", "2": "0-1 1-2"}


@pytest.mark.parametrize("method", ["adad", "vote"])
def test_only_the_named_bridges_are_used(tiny, tmp_path, method):
    graphs.import_rows(tiny, tmp_path, "fin-heb", {"1": "", "2": "0-1"})
    mpwa.predict(tiny, "fin-heb", method=method, bridges="deu")
    assert graphs.exported(tiny, "fin-heb")["1"] == "0-1"


def test_verses_can_be_chosen_by_a_file(tiny, tmp_path):
    file = graphs.write_rows(tmp_path / "some.gold", {"2": "0-0"})
    mpwa.predict(tiny, "fin-heb", method="adad", verses=file)
    assert list(graphs.exported(tiny, "fin-heb")) == ["2"]


def test_books_can_be_chosen(store, tmp_path):
    def by_book(tables):
        return {k: {"01001001": v["1"], "40001001": v["2"]} for k, v in tables.items()}

    graphs.build(store, tmp_path, by_book(graphs.TINY_TEXTS), by_book(graphs.TINY_LINKS))
    mpwa.predict(store, "fin-heb", method="vote", books="MAT-REV")
    assert list(graphs.exported(store, "fin-heb")) == ["40001001"]


def test_load_and_predict_are_all_that_is_needed(sentences, caplog):
    caplog.set_level("INFO", "mpwa_graphdb")
    run = mpwa.predict(sentences, "fin-heb")
    assert "not aligned yet" in caplog.text
    assert (run.method, len(run.bridges), run.verses) == (DEFAULT_METHOD, 3, 200)
    intersection, *_, predicted = mpwa.evaluate(sentences, "fin-heb")
    assert predicted.score.f1 > intersection.score.f1


@pytest.mark.parametrize("method", [*PREDICTORS, "wadad"])
def test_a_result_depends_on_neither_batches_nor_the_other_verses(
    store, tmp_path, monkeypatch, method
):
    graphs.build(store, tmp_path, *graphs.random_graph(3, ("fin", "heb", "eng", "deu")))
    mpwa.predict(store, "fin-heb", method=method)
    whole = graphs.exported(store, "fin-heb")
    monkeypatch.setattr(Evidence, "batch_size", lambda *_: 3)
    mpwa.predict(store, "fin-heb", method=method, verses=list(whole)[5:])
    assert graphs.exported(store, "fin-heb") == dict(list(whole.items())[5:])


@pytest.mark.parametrize("engine", ["native", "surprise"])
def test_nmf_is_repeatable_with_a_seed(store, tmp_path, engine):
    graphs.build(store, tmp_path, *graphs.random_graph(3, ("fin", "heb", "eng", "deu")))

    def predict(seed):
        mpwa.predict(store, "fin-heb", method="nmf", engine=engine, seed=seed)
        return graphs.exported(store, "fin-heb", scores=True)

    assert predict(1) == predict(1) != predict(2)


def test_nmf_on_a_star_aligns_the_bridges_once_and_changes_no_other_score(sentences):
    def adad():
        run = mpwa.predict(sentences, "fin-heb", method="adad")
        return graphs.exported(sentences, "fin-heb", run.id, scores=True)

    before, edges = adad(), graphs.census(sentences)["ALIGNED"]
    first, second = (mpwa.predict(sentences, "fin-heb", method="nmf") for _ in range(2))
    assert first.inputs == second.inputs and len(first.inputs) == 5 * 4 / 2
    assert (adad(), graphs.census(sentences)["ALIGNED"]) == (before, edges)
    assert mpwa.check(sentences).ok


@pytest.mark.parametrize("method", ["adad", "wadad", "nmf", "nmf-dense"])
def test_no_link_that_is_kept_from_the_aligner_has_a_score_of_zero(store, tmp_path, method):
    graphs.build(store, tmp_path, *graphs.random_graph(3, ("fin", "heb", "eng")))
    mpwa.predict(store, "fin-heb", method=method)
    assert graphs.value(store, "MATCH ()-[p:PREDICTED {added: false}]->() RETURN min(p.score)") > 0


def test_cypher_can_filter_runs_by_their_recipe(tiny):
    run, _ = (mpwa.predict(tiny, "fin-heb", method="adad", engine=e) for e in ("gds", None))
    found = "MATCH (run:Run {engine: 'gds', base: 'intersection'}) RETURN collect(run.id)"
    assert graphs.value(tiny, found) == [run.id]


def test_without_bridges_nothing_is_aligned_or_written(store, tmp_path):
    graphs.build(store, tmp_path, {name: graphs.TINY_TEXTS[name] for name in ("fin", "heb")})
    with pytest.raises(mpwa.MpwaError, match="no bridges"):
        mpwa.predict(store, "fin-heb", method="vote")
    assert mpwa.runs(store) == []


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": "wadda"}, "Did you mean wadad"),
        ({"method": "wadad", "engine": "gds"}, "adad has the engines cypher and gds"),
        ({"method": "vote", "factors": 3}, "--factors does not apply"),
        ({"method": "nmf", "epochs": 0}, "at least 1"),
        ({"method": "adad", "engine": "gds", "bridges": "eng"}, "every bridge"),
        ({"method": "trained"}, "no trained model"),
        ({"base": "gdfs"}, "Did you mean gdfa"),
        ({"base": "itermax"}, "needs SimAlign"),
        ({"books": "MAT"}, "none of the chosen"),
        ({"bridges": "none"}, "no bridges"),
    ],
)
def test_faulty_options_leave_the_store_as_it_was(tiny, options, message):
    before = graphs.census(tiny)
    with pytest.raises(mpwa.MpwaError, match=message):
        mpwa.predict(tiny, "fin-heb", **options)
    assert graphs.census(tiny) == before
