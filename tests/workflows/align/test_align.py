import os
import signal
import subprocess
import sys
import time

import psutil
import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb import demo
from mpwa_graphdb.workflows.align import align
from tests import graphs

MOST_EDGES = "MATCH (x:Token)-[:ALIGNED]-(y) WITH x, y, count(*) AS n RETURN max(n)"


def link_set(store, run):
    rows = graphs.exported(store, "fin-heb", run).items()
    return {(verse, link) for verse, links in rows for link in links.split()}


def eflomals(parent):
    processes = psutil.process_iter(["name", "ppid"])
    return [each for each in processes if each.info == {"name": "eflomal", "ppid": parent}]


def test_the_graph_holds_the_intersection_and_gdfa_lies_between_it_and_the_union(sentences):
    [run] = mpwa.align(sentences, "fin-heb", bridges="none").runs
    intersection, gdfa, union = (link_set(sentences, n) for n in ("intersection", "gdfa", "union"))
    assert intersection < gdfa <= union
    assert graphs.census(sentences)["ALIGNED"] == run.links == len(intersection)
    assert mpwa.evaluate(sentences, "fin-heb", run="intersection")[0].score.precision > 0.7


def test_only_missing_pairs_are_aligned(sentences):
    assert mpwa.align(sentences, "fin-heb", bridges="eng,deu").pairs == 5
    more = mpwa.align(sentences, "heb-fin")
    assert (more.skipped, [run.editions[1] for run in more.runs]) == (5, ["swe-x-demo"] * 2)
    assert len(mpwa.align(sentences, "fin-heb", topology="full").runs) == 3
    assert mpwa.align(sentences, "fin-heb", topology="full").runs == ()


def test_aligning_again_replaces_the_pair_and_makes_its_predictions_stale(sentences):
    mpwa.align(sentences, "fin-heb", bridges="eng")
    mpwa.predict(sentences, "fin-heb", method="adad")
    mpwa.align(sentences, "heb-fin", bridges="none", prefix=0, fold=False, force=True)
    *_, prediction, new = mpwa.runs(sentences)
    assert prediction.stale
    assert (new.parameters["prefix"], new.parameters["fold"]) == (0, False)
    assert graphs.census(sentences)["ALIGNED"] == mpwa.stats(sentences)["aligned"]
    assert graphs.value(sentences, MOST_EDGES) == 1


def test_a_seed_that_eflomal_cannot_use_is_not_passed_over_in_silence(tiny, caplog):
    [run] = mpwa.align(tiny, "eng-deu", bridges="none", seed=1).runs
    assert "--aligner thot" in caplog.text
    assert "seed" not in run.parameters


def test_a_dry_run_gives_the_size_and_writes_nothing(sentences, cli):
    before = graphs.census(sentences)
    assert "10 pair(s)" in cli("align", "--pair", "fin-heb", "--topology", "full", "--dry-run").out
    assert graphs.census(sentences) == before


def test_a_verse_too_long_for_eflomal_is_reported_and_the_rest_aligned(store, tmp_path, caplog):
    verses = {str(n): f"a{n % 5} b{n % 7} c{n % 3}" for n in range(1, 100)}
    graphs.build(store, tmp_path, {"fin": verses | {"50": " ".join("x" * 1024)}, "heb": verses})
    mpwa.align(store, "fin-heb")
    links = graphs.exported(store, "fin-heb", "intersection")
    assert "fin-x-test: skipped 1 verse(s) too long for eflomal" in caplog.text
    assert links["50"] == ""
    assert sum(map(bool, links.values())) > 90


def test_an_interrupted_job_keeps_its_finished_pairs_and_predict_resumes_it(sentences, monkeypatch):
    write, written = align.write_together, []

    def fail_the_second_time(*arguments):
        if written:
            raise KeyboardInterrupt
        written.extend(write(*arguments))
        return written

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(align, "WRITTEN_TOGETHER", 3)
        patch.setattr(align, "write_together", fail_the_second_time)
        mpwa.predict(sentences, "fin-heb")
    assert len(written) == 3
    run = mpwa.predict(sentences, "fin-heb")
    assert len(run.bridges) == 3
    assert {each.id for each in written} < set(run.inputs)


def test_a_pool_lends_a_small_edition_the_text_of_a_larger_one(store, tmp_path):
    def text(language):
        lines = (demo.FOLDER / f"{language}-x-demo.txt").read_text(encoding="utf-8").splitlines()
        return dict(line.split("\t") for line in lines if line[0] != "#")

    gold = [line.split("\t")[0] for line in demo.GOLD.read_text().splitlines() if line[0] != "#"]
    few = {verse: text("fin")[verse] for verse in gold[::2]}
    graphs.build(store, tmp_path, {"fin-x-few": few, "fin-x-all": text("fin"), "heb": text("heb")})

    def f1(**options):
        [run] = mpwa.align(store, "fin-heb", bridges="none", force=True, **options).runs
        assert run.verses == len(few)
        return mpwa.evaluate(store, "fin-heb", gold=demo.GOLD, run="intersection")[0].score.f1

    assert f1(pool=True) > max(f1(), f1(pool=True, pool_limit=1)) + 0.05


def test_ctrl_c_leaves_no_eflomal_and_no_temporary_file(sentences, tmp_path):
    command = [sys.executable, "-m", "mpwa_graphdb.cli", "align", "--pair", "fin-heb"]
    environment = os.environ | {"TMPDIR": str(tmp_path)}
    # A shell starts background jobs with Ctrl-C ignored, and the command would inherit that.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    with subprocess.Popen(
        [*command, "--samplers", "64"], env=environment, stderr=subprocess.PIPE, text=True
    ) as process:
        while not (children := eflomals(process.pid)):
            assert process.poll() is None
            time.sleep(0.01)
        process.send_signal(signal.SIGINT)
        error = process.communicate()[1]
    assert process.returncode == 130
    assert "Traceback" not in error
    assert not any(child.is_running() for child in children)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.model
def test_simalign_embeds_each_segment_once_and_offers_itermax(store, tmp_path, monkeypatch, caplog):
    from mpwa_graphdb.text.encoder import Encoder

    embed, seen = Encoder.embed, []
    monkeypatch.setattr(Encoder, "embed", lambda me, batch: seen.extend(batch) or embed(me, batch))
    texts = {name: {**verses, "3": name} for name, verses in graphs.TINY_TEXTS.items()}
    texts["deu"]["3"] = " ".join(["Hund"] * 1100)
    graphs.build(store, tmp_path, texts)
    assert len(mpwa.align(store, "eng-deu", aligner="simalign").runs) == 5
    assert len(seen) == len(set(seen)) == 11
    assert "deu-x-test: skipped 1 verse(s) too long for simalign" in caplog.text
    assert graphs.exported(store, "eng-deu", "intersection")["1"] == "0-0 1-1 2-2"
    assert 0 < graphs.value(store, "MATCH ()-[a:ALIGNED]->() RETURN avg(a.weight)") < 1
    run = mpwa.predict(store, "eng-deu", method="wadad", base="itermax")
    assert run.links >= len(" ".join(graphs.exported(store, "eng-deu", "itermax").values()).split())
