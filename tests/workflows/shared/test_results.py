"""Which run `best` means, in Python and in Cypher alike, and that it is never out of date."""

import re
import shlex
from pathlib import Path

import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb import demo
from mpwa_graphdb.store.links import write_run
from mpwa_graphdb.values.links import Kind, Link, Links
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from tests import graphs
from tests.docs import DOCS, blocks

HEBREW = graphs.TINY_TEXTS["heb"]["2"].split()
DRAFT = {"fin": {"1": "koira nukkuu", "2": "kissa söi kalaa"}}


def predicted(store, method, position, **more):
    """A run that links kissa with this Hebrew word, and nothing else."""
    pair = Catalogue.of(store).pair("fin-heb")
    links = Links.from_dict({"1": [], "2": [Link(0, position, Kind.ADDED)]})
    return write_run(store, Run("prediction", method, pair.names, **more), pair, [links])


def best(store):
    """The position of kissa's partner, on which export, a query and the manual's pattern agree."""
    [link] = graphs.exported(store, "fin-heb", "best")["2"].split()[:1]
    [row] = mpwa.query(store, "translations", word="kissa", source="fin", target="heb")
    [pattern] = blocks(DOCS / "graph.md", "cypher")
    [found] = mpwa.run_cypher(store, pattern.replace("koira", "kissa").replace("-demo", "-test"))
    assert row["translation"] == found["y.form"] == HEBREW[int(link[2])]
    return int(link[2])


def advice(cli, *words):
    """The command that a refusal names."""
    return shlex.split(re.search(r"^  mpwa-db (.*)", cli(*words, status=1).err, re.M)[1])


def test_a_trained_model_comes_before_the_default_and_that_before_other_methods(tiny):
    runs = [("wadad", 0), ("vote", 2), ("pretrained", 3), ("wadad", 0), ("pretrained", 1)]
    runs += [("trained", 2), ("pretrained", 3)]
    found = [predicted(tiny, *run) and best(tiny) for run in runs]
    assert found == [0, 2, 3, 3, 1, 2, 2]


def test_a_preferred_run_overrules_all_but_corrections_and_survives_a_backup(tiny, tmp_path, cli):
    other, default = predicted(tiny, "wadad", 0), predicted(tiny, "pretrained", 2)
    for words, position in [([other.id], 0), (["r5"], 1), (["r5", "--undo"], 2), ([other.id], 0)]:
        cli("runs", "prefer", *words)
        assert best(tiny) == position
    cli("backup", tmp_path / "s.mpwa")
    cli("runs", "prefer", default.id)
    cli("restore", tmp_path / "s.mpwa", "--yes")
    assert best(tiny) == 0
    gold = graphs.import_rows(tiny, tmp_path, "fin-heb", {"2": "0-3"}, "corrections", yes=True)
    assert best(tiny) == 3
    assert "--as corrections" in cli("runs", "prefer", gold.id, status=1).err


def test_a_method_for_comparison_leaves_the_defaults_links_in_use(sentences, cli):
    default = mpwa.predict(sentences, "fin-heb")
    told = cli("predict", "--pair", "fin-heb", "--method", "wadad").err
    assert f"still come from run {default.id}" in told
    assert graphs.exported(sentences, "fin-heb", "best") == graphs.exported(
        sentences, "fin-heb", default.id
    )


READERS = [
    "export --pair fin-heb",
    "show 2 --pair fin-heb",
    "show 1-2 --pair fin-heb --html",
    "lexicon --pair fin-heb",
    "review --pair fin-heb",
    "query translations kissa --param source=fin --param target=heb",
    "map kissa --source fin",
    "evaluate --pair fin-heb --run best --gold fin-heb.aligned",
]


@pytest.mark.parametrize("change", ["draft", "alignment"])
def test_every_reader_refuses_outdated_links_and_names_what_refreshes_them(
    tiny, tmp_path, cli, monkeypatch, change
):
    monkeypatch.chdir(tmp_path)
    run = mpwa.predict(tiny, "fin-heb", method="adad")
    mpwa.prefer_run(tiny, run.id)
    if change == "draft":
        mpwa.load(tiny, graphs.write_texts(tmp_path, DRAFT), yes=True)
        cli("show", "1", "--pair", "fin-heb")
    else:
        graphs.import_rows(tiny, tmp_path, "fin-heb", {"1": "0-1", "2": "0-1"})
    [command] = {tuple(advice(cli, *words.split())) for words in READERS}
    assert command == ("predict", "--pair", "fin-x-test:heb-x-test", "--method", "adad")
    assert "Warning" in cli("export", "--pair", "fin-heb", "--run", "latest").err
    cli(*command)
    assert "Warning" not in cli(*READERS[0].split()).err
    assert mpwa.runs(tiny)[-1].preferred


def test_a_worse_method_does_not_stand_in_for_an_outdated_one(tiny, tmp_path, cli):
    predicted(tiny, "pretrained", 2, stale=True)
    predicted(tiny, "wadad", 0)
    assert advice(cli, *READERS[0].split()) == ["predict", "--pair", "fin-x-test:heb-x-test"]
    predicted(tiny, "trained", 3)
    assert best(tiny) == 3


def test_a_run_of_other_books_does_not_stand_in_but_a_correction_does(tiny, tmp_path, cli):
    predicted(tiny, "pretrained", 2, changed=("2",))
    pair = Catalogue.of(tiny).pair("fin-heb")
    part = Run("prediction", "pretrained", pair.names, {"verses": "1 listed"})
    write_run(tiny, part, pair, [Links.from_dict({"1": []})])
    assert "changed 2" in cli(*READERS[0].split(), status=1).err
    graphs.import_rows(tiny, tmp_path, "fin-heb", {"2": "0-3"}, "corrections", yes=True)
    assert best(tiny) == 3


def test_an_alignment_alone_is_refreshed_by_the_command_that_is_named(store, tmp_path, cli):
    graphs.build(store, tmp_path, graphs.TINY_TEXTS, {"fin-eng": graphs.TINY_LINKS["fin-eng"]})
    mpwa.align(store, "fin-heb", bridges="none")
    mpwa.load(store, graphs.write_texts(tmp_path, DRAFT), yes=True)
    cli(*advice(cli, *READERS[0].split()))
    cli(*READERS[0].split())
    words = advice(cli, "export", "--pair", "fin-eng")
    file = graphs.write_rows(tmp_path / "new.align", {"1": "0-1 1-2", "2": "0-1 2-3"})
    cli(*(file if word == "FILE" else word for word in words))
    cli("export", "--pair", "fin-eng")


def test_an_outdated_run_of_the_pair_does_not_hide_the_corpus_run(sentences, tmp_path):
    def renderings():
        rows = mpwa.query(sentences, "translations", word="dog", source="eng", target="fin", stem=9)
        return {row["translation"].lower(): row["count"] for row in rows}

    mpwa.predict_corpus(sentences, "eng", hubs="deu")
    mpwa.predict(sentences, "eng-fin")
    before, text = renderings(), (demo.FOLDER / "fin-x-demo.txt").read_text("utf-8")
    path = Path(tmp_path, "fin-x-demo.txt")
    path.write_text(re.sub(r"\b[Kk]oira\b", "hurtta", text), "utf-8")
    mpwa.load(sentences, path, yes=True)
    mpwa.predict_corpus(sentences, "eng")
    after = renderings()
    assert "koira" not in after
    assert after["hurtta"] >= before["koira"] - 1 > 0
