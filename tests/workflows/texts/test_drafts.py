import random

import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.errors import ServerError
from mpwa_graphdb.store import runs
from mpwa_graphdb.values.links import Kind, Link
from mpwa_graphdb.workflows.explore.correct import correct, revision
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from tests import graphs

DRAFT = {"fin": {"1": "vanha koira torkkuu", "2": "kissa syö kalaa", "3": "loppu"}}


def edit(words, rng):
    """Edits a list of (position before the edits, word). A touched word has no position."""
    at, kind = rng.randrange(len(words) - 1), rng.choice(["insert", "delete", "replace", "swap"])
    if kind == "swap":
        words[at], words[at + 1] = words[at + 1], words[at]
    else:
        words[at : at + (kind != "insert")] = [(None, f"new{rng.random()}")] * (kind != "delete")


def test_every_gold_link_between_untouched_words_survives_a_hundred_edits(store, tmp_path):
    rng = random.Random(0)
    verses = {}
    for verse in range(1, 61):
        words = [f"w{n}" for n in rng.sample(range(99), 12)]
        words[1::4] = ["the"] * 3
        verses[str(verse)] = list(enumerate(words))

    def text():
        return {verse: " ".join(word for _, word in words) for verse, words in verses.items()}

    def gold():
        return {
            verse: " ".join(f"{was}-{now}" for was, now in sorted(_positions(words)))
            for verse, words in verses.items()
        }

    graphs.build(store, tmp_path, {"grc": text(), "eng": text()})
    graphs.import_rows(store, tmp_path, "grc-eng", gold(), "gold")
    before = text()
    for _ in range(100):
        edit(verses[rng.choice(list(verses))], rng)
    [loaded] = mpwa.load(store, graphs.write_texts(tmp_path, {"eng": text()}), yes=True)
    assert graphs.exported(store, "grc-eng", "gold") == gold()
    assert set(loaded.changed) == {verse for verse in verses if text()[verse] != before[verse]}
    assert len(loaded.lost) == 60 * 12 - mpwa.runs(store)[0].links > 20
    assert mpwa.check(store).ok


def _positions(words):
    return [(was, now) for now, (was, _) in enumerate(words) if was is not None]


def test_runs_and_annotations_follow_the_draft(tiny, tmp_path):
    (tmp_path / "fin.conllu").write_text(
        "# sent_id = 1\n1\tkoira\tkoira\tNOUN\t_\t_\t2\tnsubj\t_\t_\n"
        "2\tnukkuu\tnukkua\tVERB\t_\t_\t0\troot\t_\t_\n\n"
    )
    mpwa.annotate(tiny, "fin", tmp_path / "fin.conllu")
    mpwa.predict(tiny, "fin-heb", method="adad")
    before = graphs.exported(tiny, "heb-fin")
    [loaded] = mpwa.load(tiny, graphs.write_texts(tmp_path, DRAFT), yes=True)
    assert (loaded.status, loaded.changed) == ("replaced", ("1", "3"))
    assert graphs.exported(tiny, "heb-fin") == {"1": "1-1", "2": before["2"]}
    lemma = "MATCH (t:Token {edition: 'fin-x-test'}) WHERE t.lemma IS NOT NULL RETURN t.position"
    assert graphs.value(tiny, lemma) == 1
    *alignments, prediction = mpwa.runs(tiny)
    assert set(prediction.inputs) == {run.id for run in alignments}
    assert (prediction.changed, prediction.stale) == (("1",), False)
    assert mpwa.check(tiny).ok


def test_a_lost_correction_is_named_before_and_after(tiny, tmp_path, cli):
    links = [Link(0, 1, Kind.SURE), Link(1, 2, Kind.SURE)]
    correct(tiny, "fin-eng", "1", links, revision(Catalogue.of(tiny).pair("fin-eng"), None))
    paths = graphs.write_texts(tmp_path, DRAFT)
    named = "1: 'nukkuu' with 'sleeps' of eng-x-test (a correction)"
    assert named in cli("load", *paths, status=1).err
    done = cli("load", *paths, "--yes", "--json")
    assert named in done.err
    assert [link["word"] for link in done.json[0]["lost"]] == ["nukkuu"]
    assert graphs.exported(tiny, "fin-eng", "gold") == {"1": "1-1"}
    assert mpwa.runs(tiny)[-1].corrected == ("1",)


@pytest.mark.parametrize("step", ["begin", "retire"])
def test_an_interrupted_draft_leaves_the_old_one_whole(tiny, tmp_path, monkeypatch, step):
    def state():
        return mpwa.editions(tiny), mpwa.runs(tiny), graphs.exported(tiny, "fin-eng", "aligned")

    def work_then_fail(*arguments, work=getattr(runs, step)):  # noqa: B008
        work(*arguments)
        raise ServerError("gone")  # After this, nothing is cleared away.

    before, paths = state(), graphs.write_texts(tmp_path, DRAFT)
    with monkeypatch.context() as patch, pytest.raises(ServerError):
        patch.setattr(runs, step, work_then_fail)
        mpwa.load(tiny, paths, yes=True)
    assert state() == before
    mpwa.load(tiny, paths, yes=True)
    assert graphs.exported(tiny, "fin-eng", "aligned")["1"] == "1-1"
    assert mpwa.check(tiny).ok
