from dataclasses import replace

import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.aligners import eflomal
from mpwa_graphdb.server.local import LocalServer
from mpwa_graphdb.store.links import write_run
from mpwa_graphdb.workflows.shared import glottolog
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from mpwa_graphdb.workflows.shared.results import Result
from tests import graphs

ODD = ['"', "a,b", "x;y", "\\", '\\"', "''", "ה\u2028ב", "\U0001f600"]
TEXTS = {
    language: {
        f"010010{n:02}": f"{language}{n % 4} {ODD[n % 8]} {language.upper()}{n % 3}"
        for n in range(1, 31)
    }
    | {"01001031": " ".join("x" * (1024 if language == "fin" else 2))}
    for language in ("fin", "heb", "eng")
}
EVERYTHING = """
MATCH (a)-[r]->(b) WHERE NOT a:Run
RETURN labels(a) AS from, properties(a) AS a, type(r) AS type, properties(r) AS r,
  labels(b) AS to, properties(b) AS b
"""


def test_an_option_for_a_pair_is_refused_with_a_source(cli):
    refusal = cli("build", "texts", "--source", "eng", "--topology", "full", status=1)
    assert "--pair, perhaps with --bridges and --topology" in refusal.err


def everything(store):
    """Every relationship with its ends, whatever ids its run has."""
    runs = {run.id: run.editions for run in mpwa.runs(store)}
    rows = mpwa.run_cypher(store, EVERYTHING)
    for row in rows:
        row["r"]["run"] = runs.get(row["r"].get("run"))
    return sorted(
        repr([sorted(v.items()) if isinstance(v, dict) else v for v in row.values()])
        for row in rows
    )


@pytest.mark.slow
def test_the_bulk_importer_stores_the_graph_that_load_and_import_do(store, tmp_path):
    paths = graphs.write_texts(tmp_path, TEXTS)
    server = LocalServer(tmp_path / "home")
    try:
        with mpwa.connect(server.home) as built:
            done = mpwa.build(built, paths, "fin-heb")
            assert (len(done.runs), done.runs) == (3, tuple(mpwa.runs(built)))
            mpwa.load(store, paths)
            for run in done.runs:
                pair = Catalogue.of(built).pair(":".join(run.editions))
                write_run(store, replace(run, id=""), pair, [Result(run).read(built, pair)])
            assert everything(built) == everything(store)
            assert mpwa.check(built).ok
            assert mpwa.stats(built) == mpwa.stats(store)
            assert mpwa.predict(built, "fin-heb", method="wadad").id == "r7"
            assert mpwa.build(built, paths, "fin-heb").skipped == 3
            assert not (server.home / "build").exists()
    finally:
        server.stop()


@pytest.mark.slow
def test_an_empty_store_that_is_running_can_be_built(tmp_path):
    server = LocalServer(tmp_path / "home")
    try:
        with mpwa.connect(server.home) as store:
            assert mpwa.editions(store) == []
            mpwa.build(store, graphs.write_texts(tmp_path, TEXTS), "fin-heb")
            assert mpwa.stats(store)["editions"] == 3
    finally:
        server.stop()


def test_a_build_that_was_begun_is_finished_in_the_live_store(store, tmp_path):
    paths = graphs.write_texts(tmp_path, TEXTS)
    mpwa.load(store, paths[1])
    assert len(mpwa.build(store, paths, "fin-heb").runs) == 3
    assert mpwa.runs(store)[-1].parameters["samplers"] == 3


@pytest.mark.parametrize("content", ["an edition", "a node of the user's"])
def test_a_store_that_holds_anything_else_is_refused(store, tmp_path, content):
    if content == "an edition":
        graphs.build(store, tmp_path, {"deu": {"1": "Hund"}})
    else:
        mpwa.run_cypher(store, "CREATE ()", write=True)
    before = graphs.census(store)
    with pytest.raises(mpwa.MpwaError, match="not empty"):
        mpwa.build(store, graphs.write_texts(tmp_path, TEXTS), "fin-heb")
    assert graphs.census(store) == before


def test_a_dry_run_starts_no_server(tmp_path, cli):
    paths, home = graphs.write_texts(tmp_path, TEXTS), tmp_path / "home"
    assert "3 pair(s)" in cli("build", *paths, "--pair", "fin-heb", "--dry-run", "--home", home).out
    assert not home.exists()


def test_another_server_is_refused(tmp_path, cli, monkeypatch):
    monkeypatch.setenv("NEO4J_URI", "no database")
    assert "local store only" in cli("build", tmp_path, "--pair", "fin-heb", status=1).err


@pytest.mark.slow
def test_a_corpus_build_goes_on_after_an_interruption_and_leaves_nothing_to_predict(
    store, tmp_path, monkeypatch
):
    paths = graphs.write_texts(tmp_path, TEXTS | {"deu": TEXTS["eng"]})
    (faulty := tmp_path / "swe-x-test.txt").write_text("01001001\ta\n01001001\tb\n")
    (table := tmp_path / "languages.csv").write_text(
        "ID,Name,Macroarea,Latitude,Longitude,ISO639P3code,Family_ID\nfinn1318,Finnish,,,,fin,\n"
    )
    monkeypatch.setattr(glottolog, "cache_folder", lambda: tmp_path / "cache")
    glottolog.keep_glottolog(table)
    server, align, aligned = LocalServer(tmp_path / "home"), eflomal.align, []
    monkeypatch.setattr(eflomal, "align", lambda *task: aligned.append(task) or align(*task))

    def interrupt(*_arguments):
        raise KeyboardInterrupt

    try:
        with mpwa.connect(server.home) as built:
            with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
                patch.setattr(LocalServer, "bulk_import", interrupt)
                mpwa.build(built, [faulty, *paths], source="heb", hubs="eng")
            min((server.home / "build" / "checkpoints").iterdir()).write_bytes(b"cut short")
            done = mpwa.build(built, [faulty, *paths], source="heb", hubs="eng")
            assert 5 <= len(aligned) <= 6
            assert (len(done.runs), done.runs) == (8, tuple(mpwa.runs(built)))
            assert list(done.unusable) == [str(faulty)]
            assert mpwa.editions(built)[0].language_name == "Finnish"
            assert mpwa.predict_corpus(built, "heb").runs == ()
            assert mpwa.build(built, paths, source="heb").runs == ()
            mpwa.load(store, paths)
            for run in done.runs:
                pair = Catalogue.of(built).pair(":".join(run.editions))
                write_run(store, replace(run, id=""), pair, [Result(run).read(built, pair)])
            assert everything(built) == everything(store)
    finally:
        server.stop()
