import pytest

import mpwa_graphdb as mpwa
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
