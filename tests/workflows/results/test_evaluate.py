import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.formats.links import read_links
from mpwa_graphdb.formats.texts import read_texts
from mpwa_graphdb.predictors.network import seen
from mpwa_graphdb.values.links import Kind, Link
from mpwa_graphdb.workflows.explore.correct import correct, revision
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from tests import graphs

GOLD = {"1": "0-1 0p0 1-2", "2": "0-1 1-2 2-3"}


def test_baselines_and_runs_are_scored_in_one_table(tiny, tmp_path, cli):
    graphs.import_rows(tiny, tmp_path, "fin-heb", GOLD, "gold")
    run = mpwa.predict(tiny, "fin-heb", method="adad")
    rows = cli("evaluate", "--pair", "fin-heb", "--json").json
    assert [[row[key] for key in ("run", "precision", "recall", "f1", "aer")] for row in rows] == [
        ["intersection", 1, 0.8, pytest.approx(8 / 9), pytest.approx(1 / 9)],
        [run.id, 1, 1, 1, 0],
    ]
    assert "Signature: gold:" in cli("evaluate", "--pair", "heb-fin").out


def test_a_run_is_scored_on_the_verses_that_it_covers(tiny, tmp_path):
    mpwa.predict(tiny, "fin-heb", method="adad", verses=["2"])
    gold = graphs.write_rows(tmp_path / "gold", GOLD | {"3": "0-0"})
    [found] = mpwa.evaluate(tiny, "fin-heb", gold=gold, run="latest")
    assert (found.score.verses, found.score.f1) == (1, 1)


def test_files_are_scored_without_a_database(tmp_path, cli, monkeypatch):
    monkeypatch.setenv("NEO4J_URI", "no database")
    gold = graphs.write_rows(tmp_path / "gold", GOLD)
    (tmp_path / "links").write_text("0-0 1-2\n0-1 0-0\n")
    [row] = cli("evaluate", "--links", tmp_path / "links", "--gold", gold, "--json").json
    assert (row["precision"], row["recall"]) == (0.75, 0.4)


@pytest.mark.parametrize(("content", "message"), [("0-0\n", "equally long"), ("7\t0-0\n", "none")])
def test_files_that_do_not_match_are_refused(tmp_path, content, message):
    (tmp_path / "links").write_text(content)
    with pytest.raises(mpwa.MpwaError, match=message):
        mpwa.evaluate_files(tmp_path / "links", graphs.write_rows(tmp_path / "gold", GOLD))


def test_punctuation_can_be_left_out_and_the_user_is_told_when(store, tmp_path, cli):
    texts = {"fin": {"1": "koira nukkuu ."}, "eng": {"1": "dog sleeps ."}}
    graphs.build(store, tmp_path, texts, {"fin-eng": {"1": "0-0 1-1 2-2"}})
    gold = graphs.write_rows(tmp_path / "gold", {"1": "0-0 1-1"})
    command = "evaluate", "--pair", "fin-eng", "--gold", gold, "--json"
    counted, left_out = cli(*command), cli(*command, "--no-punctuation")
    assert (counted.json[0]["f1"], left_out.json[0]["f1"]) == (pytest.approx(0.8), 1)
    assert "--no-punctuation" in counted.err and "--no-punctuation" not in left_out.err
    graphs.write_rows(gold, {"1": "0-0 1-1 1-2"})
    assert "--no-punctuation" not in cli(*command).err
    assert cli(*command, "--no-punctuation").json[0]["f1"] == 1


def test_best_mixes_runs_and_is_never_scored_on_a_persons_corrections(tiny, tmp_path):
    gold = graphs.write_rows(tmp_path / "gold", GOLD)
    mpwa.predict(tiny, "fin-heb", method="adad", verses=["1"])
    [found] = mpwa.evaluate(tiny, "fin-heb", gold=gold, run="best")
    assert (found.run, found.score.verses, found.score.f1) == ("best", 2, 1)
    seen = revision(Catalogue.of(tiny).pair("fin-heb"), None)
    correct(tiny, "fin-heb", "1", [Link(0, 0, Kind.SURE)], seen)
    [found] = mpwa.evaluate(tiny, "fin-heb", gold=gold, run="best")
    assert (found.left_out, found.score.verses, found.score.f1) == (1, 1, 1)


def test_gold_may_count_from_one_and_have_another_encoding(tiny, tmp_path, cli):
    gold, links = tmp_path / "gold", graphs.write_rows(tmp_path / "links", {"2": GOLD["2"]})
    gold.write_text("2\t1-2 2-3 3-4\n", "cp500")
    links.write_text(links.read_text(), "cp500")
    flags = "--gold", gold, "--one-based", "--encoding", "cp500", "--json"
    assert cli("evaluate", "--pair", "fin-heb", *flags).json[0]["f1"] == 1
    assert cli("evaluate", "--links", links, *flags).json[0]["f1"] == 1


def test_the_shipped_network_is_not_scored_on_verses_that_trained_it(sentences, monkeypatch):
    def verses():
        return {each.method: each.score.verses for each in mpwa.evaluate(sentences, "heb-fin")}

    known = list(graphs.exported(sentences, "fin-heb", "gold"))[:30]
    catalogue = Catalogue.of(sentences)
    texts = [catalogue.tokens(edition, known) for edition in catalogue.pair("fin-heb").editions]
    monkeypatch.setattr(seen, "_shipped", lambda hashes=seen.hashes(*texts): hashes)  # noqa: B008
    mpwa.predict(sentences, "fin-heb", method="consensus")
    mpwa.predict(sentences, "fin-heb")
    assert (verses()["pretrained"], verses()["consensus"]) == (10, 40)
    table = mpwa.analyse(sentences, "fin-heb", ["difficulty"])["difficulty"]
    assert sum(row["verses"] for row in table) == 10
    assert mpwa.train(sentences, "fin-heb").parameters["f1_verses"] == 10


@pytest.mark.corpus
def test_the_network_knows_helfis_train_verses_and_hardly_a_dev_verse(corpus):
    paths = [corpus / "texts" / f"{name}-x-bible-helfi.txt.gz" for name in ("grc", "fin")]
    texts = [{s.verse: s.tokens for s in text.segments} for text in read_texts(paths, books="NT")]

    def share(split):
        verses = read_links(corpus / "gold" / f"fin-grc.{split}.gold", gold=True).links.verses
        return seen.were_seen(*([text[verse] for verse in verses] for text in texts)).mean()

    assert share("train") > 0.7 and share("dev") < 0.01
