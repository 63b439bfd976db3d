import pytest

import mpwa_graphdb as mpwa
from tests import graphs
from tests.terminal import Terminal


def test_dropping_a_run_leaves_its_neighbours(tiny):
    kept = mpwa.predict(tiny, "fin-heb", method="adad")
    before = graphs.census(tiny)
    mpwa.drop_run(tiny, mpwa.predict(tiny, "fin-heb", method="wadad").id)
    assert (graphs.census(tiny), mpwa.runs(tiny)[-1]) == (before, kept)


def test_dropping_an_alignment_makes_its_predictions_stale(tiny, cli):
    run = mpwa.predict(tiny, "fin-heb", method="adad")
    assert f"Now stale: {run.id}" in cli("runs", "drop", run.inputs[1]).err
    assert "stale" in cli("runs").out.splitlines()[-1].split()


def test_dropping_gold_needs_a_yes(tiny, tmp_path, cli):
    run = graphs.import_rows(tiny, tmp_path, "fin-heb", {"1": "0-1"}, "gold")
    assert "--yes" in cli("runs", "drop", run.id, status=1).err
    assert graphs.census(tiny)["GOLD"] == 1
    cli("runs", "drop", run.id, "--yes")
    assert "GOLD" not in graphs.census(tiny)


@pytest.mark.parametrize(("answer", "status", "left"), [("n", 1, 4), ("y", 0, 3)])
def test_at_a_terminal_removing_an_edition_asks(
    tiny, tmp_path, cli, monkeypatch, answer, status, left
):
    graphs.import_rows(tiny, tmp_path, "fin-heb", {"1": "0-1"}, "gold")
    monkeypatch.setattr("sys.stdin", Terminal(f"{answer}\n"))
    assert (
        "gold of fin-x-test:heb-x-test"
        in cli("editions", "remove", "fin-x-test", status=status).err
    )
    assert len(mpwa.editions(tiny)) == left
    assert graphs.census(tiny)["ALIGNED"] == mpwa.stats(tiny)["aligned"]
