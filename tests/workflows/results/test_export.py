import csv

import pytest

import mpwa_graphdb as mpwa
from tests import graphs


@pytest.mark.parametrize("format", ["pharaoh", "pharaoh-plain", "naacl", "burrito"])
def test_gold_survives_a_round_trip(tiny, tmp_path, cli, format):
    gold = {"1": "0-1 1p2", "2": "0p0 0-1 2-3"}
    run = graphs.import_rows(tiny, tmp_path, "fin-heb", gold, "gold")
    cli("export", "--pair", "fin-heb", "--run", "gold", "--format", format, "-o", tmp_path / "out")
    mpwa.drop_run(tiny, run.id, yes=True)
    cli("import", tmp_path / "out", "--pair", "fin-heb", "--as", "gold")
    assert graphs.exported(tiny, "fin-heb", "gold") == gold


def test_the_pairs_first_edition_comes_first(tiny):
    assert graphs.exported(tiny, "heb-fin", "intersection")["1"] == "2-1"


def test_low_scores_can_be_left_out(tiny):
    mpwa.predict(tiny, "fin-heb", method="adad")
    assert graphs.exported(tiny, "fin-heb", min_score=2) == {"1": "0-1", "2": "0-1 1-2"}


def test_csv_has_forms_and_provenance(tiny):
    run = mpwa.predict(tiny, "fin-heb", method="adad")
    first = next(csv.DictReader(mpwa.export(tiny, "fin-heb", format="csv")))
    assert {"koira", "כלב", "added", "adad", run.id} <= set(first.values())


def test_a_format_without_ids_has_a_line_for_every_verse(tiny):
    mpwa.predict(tiny, "fin-heb", method="adad", verses=["2"])
    lines = mpwa.export(tiny, "fin-heb", run="latest", format="pharaoh-plain")
    assert list(lines) == ["", "0-1 1-2 2-3"]
    assert (
        next(mpwa.export(tiny, "fin-eng", format="fast_align")) == "koira nukkuu ||| the dog sleeps"
    )


def test_an_exported_text_loads_as_the_same_edition(tiny, tmp_path, cli):
    (folder := tmp_path / "out").mkdir()
    cli("export", "--edition", "heb", "-o", folder / "heb-x-test.txt")
    assert mpwa.load(tiny, folder / "heb-x-test.txt")[0].status == "unchanged"


@pytest.mark.parametrize(
    ("run", "message"),
    [("latest", "no prediction yet"), ("gold", "no gold"), ("r99", "Unknown run")],
)
def test_a_missing_run_is_explained_and_no_file_is_made(tiny, tmp_path, cli, run, message):
    output = tmp_path / "out"
    assert message in cli("export", "--pair", "fin-heb", "--run", run, "-o", output, status=1).err
    assert not output.exists()


def test_by_default_each_verse_has_its_best_links_and_the_runs_are_named(tiny, tmp_path, cli):
    predicted = mpwa.predict(tiny, "fin-heb", method="adad")
    corrected = graphs.import_rows(tiny, tmp_path, "fin-heb", {"2": "0-0"}, "corrections", yes=True)
    done = cli("export", "--pair", "fin-heb", "--format", "csv")
    runs = [(row["verse"], row["run"]) for row in csv.DictReader(done.out.splitlines())]
    assert runs == [("1", predicted.id), ("1", predicted.id), ("2", corrected.id)]
    assert f"{corrected.id} (corrections)" in done.err
    assert mpwa.show(tiny, "2", "fin-heb").run == corrected.id


def test_gold_for_scoring_is_never_exported_unasked(store, tmp_path, cli):
    graphs.build(store, tmp_path, graphs.TINY_TEXTS)
    graphs.import_rows(store, tmp_path, "fin-heb", {"1": "0-0"}, "gold")
    assert "--run gold" in cli("export", "--pair", "fin-heb", status=1).err


def test_a_text_keeps_its_declared_numbering_and_its_number_of_lines(store, tmp_path):
    (tmp_path / "fin.txt").write_text("koira\n\nkissa\n")
    mpwa.load(store, tmp_path / "fin.txt")
    bible = graphs.write_texts(tmp_path, {"lat": {"19022001": "Dominus regit me"}})
    mpwa.load(store, bible, versification="vulgate")
    assert "# lines:\t3" in mpwa.export_text(store, "fin")
    assert "# versification:\tvulgate" in mpwa.export_text(store, "lat")
