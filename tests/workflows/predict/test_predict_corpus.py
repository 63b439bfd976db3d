import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb import demo
from mpwa_graphdb.aligners import eflomal
from mpwa_graphdb.workflows.predict.predict_corpus import LiveStore
from tests import graphs

OTHERS = {f"{language}-x-demo" for language in ("heb", "eng", "deu", "swe")}


def made(job, kind):
    return [run for run in job.runs if run.kind == kind]


def load_french(store):
    mpwa.load(store, demo.FOLDER / "fra-x-demo.txt")


def test_each_edition_is_aligned_with_the_source_and_the_hubs_only_and_predicted_once(sentences):
    job = mpwa.predict_corpus(sentences, "fin", hubs="eng,deu")
    predictions = {run.editions[1]: run for run in made(job, "prediction")}
    assert (predictions.keys(), len(made(job, "alignment")), job.pairs) == (OTHERS, 9, 9)
    assert predictions["heb-x-demo"].bridges == job.hubs == ("eng-x-demo", "deu-x-demo")
    assert len(predictions["heb-x-demo"].inputs) == 5
    assert predictions["eng-x-demo"].bridges == ("deu-x-demo",)
    intersection, *_, predicted = mpwa.evaluate(sentences, "fin-heb")
    assert predicted.score.f1 > intersection.score.f1
    with_source = [run for run in made(job, "alignment") if "fin-x-demo" in run.editions]
    assert graphs.census(sentences)["ALIGNED"] == sum(run.links for run in with_source)
    assert mpwa.check(sentences).ok

    # Read from the store and not from memory, the same evidence gives the same links.
    mpwa.predict(sentences, "fin-heb")
    first = graphs.exported(sentences, "fin-heb", predictions["heb-x-demo"].id)
    assert graphs.exported(sentences, "fin-heb") == first


def test_a_second_call_does_nothing_and_a_new_edition_costs_only_its_own_work(sentences, cli):
    hubs = mpwa.predict_corpus(sentences, "fin", hubs=2).hubs
    assert "Nothing to do: 4 edition(s)" in cli("predict", "--source", "fin").out
    load_french(sentences)
    job = mpwa.predict_corpus(sentences, "fin")
    assert (job.hubs, job.skipped, len(job.runs)) == (hubs, 4, 4)
    assert all("fra-x-demo" in run.editions for run in job.runs)


def test_a_run_is_up_to_date_only_if_it_is_the_latest_and_has_the_same_options(tiny):
    def predicts(**options):
        return bool(mpwa.predict_corpus(tiny, "fin", hubs="eng", **options).editions)

    asked = "core", None, "phrases", "core", "core"
    assert [predicts(coverage=each) for each in asked] == [True, True, False, True, False]
    assert predicts(method="vote") and not predicts(coverage="core")


def test_the_corpus_is_stored_and_goes_where_its_source_goes(tiny, tmp_path):
    stored = "MATCH (c:Corpus) RETURN collect([c.source, c.hubs, c.references])"
    expected = [["fin-x-test", ["deu-x-test"], "line"]]
    for hub in ("eng", "deu"):
        mpwa.predict_corpus(tiny, "fin", hubs=hub)
    assert graphs.value(tiny, stored) == expected
    mpwa.backup(tiny, tmp_path / "all.mpwa")
    mpwa.remove_edition(tiny, "fin-x-test", yes=True)
    assert graphs.value(tiny, stored) == []
    mpwa.restore(tiny, tmp_path / "all.mpwa", yes=True)
    assert graphs.value(tiny, stored) == expected
    assert not mpwa.predict_corpus(tiny, "fin").editions


def test_any_pair_is_predicted_through_the_hubs_without_aligning(sentences):
    mpwa.predict_corpus(sentences, "swe", hubs="eng,deu")
    for options in ({}, {"method": "wadad"}, {"method": "adad", "engine": "gds"}):
        before = len(mpwa.runs(sentences))
        run = mpwa.predict(sentences, "fin-heb", **options)
        assert (len(mpwa.runs(sentences)), len(run.bridges)) == (before + 1, 3)
        assert mpwa.evaluate(sentences, "fin-heb", run=run.id)[0].score.f1 > 0.6
    assert mpwa.check(sentences).ok
    load_french(sentences)
    mpwa.predict(sentences, "fra-heb")
    assert len(mpwa.runs(sentences)) == before + 1 + 3 + 1


def test_verses_that_no_hub_has_are_left_out_with_a_warning(store, tmp_path, caplog):
    longer = {name: graphs.TINY_TEXTS[name] | {"3": "x y"} for name in ("fin", "heb")}
    graphs.build(store, tmp_path, graphs.TINY_TEXTS | longer)
    mpwa.predict_corpus(store, "eng", hubs="deu")
    assert mpwa.predict(store, "fin-heb").verses == 2
    assert "No hub has 1 verse(s)" in caplog.text


def test_an_interrupted_job_keeps_its_editions_and_goes_on(sentences, monkeypatch):
    add, added = LiveStore.add_prediction, []

    def fail_the_third_time(*arguments):
        if len(added) == 2:
            raise KeyboardInterrupt
        added.append(add(*arguments))
        return added[-1]

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(LiveStore, "add_prediction", fail_the_third_time)
        mpwa.predict_corpus(sentences, "fin", hubs=1)
    job = mpwa.predict_corpus(sentences, "fin")
    assert (job.skipped, len(made(job, "prediction")), len(made(job, "alignment"))) == (2, 2, 2)
    assert all(run in mpwa.runs(sentences) for run in added)


def test_unusable_editions_are_reported_and_the_rest_are_done(store, tmp_path, monkeypatch, cli):
    extra = {"swe": {"9": "annan text"}, "fra": {"1": "un mot de trop ici"}}
    graphs.build(store, tmp_path, graphs.TINY_TEXTS | extra)
    align = eflomal.align

    def fail_on_french(verses, *arguments):
        if len(verses) == 1:
            raise mpwa.MpwaError("eflomal failed.")
        return align(verses, *arguments)

    monkeypatch.setattr(eflomal, "align", fail_on_french)
    done = cli("predict", "--source", "fin", "--hubs", "eng")
    assert "Predicted 3 edition(s)" in done.out
    assert "Left out swe-x-test: it has none of the verses" in done.err
    assert "Left out fra-x-test: Cannot align" in done.err


def test_a_stale_prediction_is_replaced(tiny, tmp_path):
    mpwa.predict_corpus(tiny, "fin", hubs="eng")
    graphs.import_rows(tiny, tmp_path, "fin-heb", {"1": "0-0"}, yes=True)
    [run] = mpwa.predict_corpus(tiny, "fin").runs
    assert run.editions[1] == "heb-x-test"
    assert [each.stale for each in mpwa.runs(tiny) if each.kind == "prediction"] == [False] * 3


def test_hubs_are_literal_whole_and_of_different_languages(store, tmp_path):
    def text(words):
        return {str(n): " ".join(map(str, words(n))) for n in range(1, 200)}

    literal = text(lambda n: (n % 23, n % 19 + 100, n % 17 + 200))
    texts = {
        "fra": text(lambda n: (n * n % 7, n // 9 + 100, n // 30 + 200)),
        "swe": dict(list(literal.items())[:40]),
        **dict.fromkeys(("grc", "eng-x-one", "eng-x-two"), literal),
        "deu": text(lambda n: (n % 23, n % 19 + 100, n // 30 + 200)),
    }
    graphs.build(store, tmp_path, texts)
    job = mpwa.predict_corpus(store, "grc", hubs=2, dry_run=True)
    assert (job.hubs, mpwa.runs(store)) == (("eng-x-one", "deu-x-test"), [])
    assert "5 edition(s) to predict" in str(job)


def test_thot_gives_the_same_links_for_the_same_seed(store):
    def links(seed):
        graphs.empty(store)
        mpwa.load(store, [demo.FOLDER / f"{name}-x-demo.txt" for name in ("fin", "heb", "eng")])
        mpwa.predict_corpus(store, "fin", hubs="eng", aligner="thot", seed=seed)
        return graphs.exported(store, "fin-heb", scores=True)

    assert links(1) == links(1) != links(2)
    assert mpwa.evaluate(store, "fin-heb", gold=demo.GOLD)[0].score.precision > 0.7


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--hubs", "fin"], "is the source"),
        (["--hubs", "0"], "at least 1"),
        (["--pair", "fin-heb"], "Give files"),
        (["--encoding", "cp1252"], "--encoding goes only with files"),
        (["--method", "vote", "--epochs", "3"], "does not apply"),
    ],
)
def test_faulty_options_are_refused(tiny, cli, options, message):
    assert message in cli("predict", "--source", "fin", *options, status=1).err
