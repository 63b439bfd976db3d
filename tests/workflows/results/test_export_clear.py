"""Scripture Burrito as Clear's tools have it, out and in."""

import json
import os
import subprocess

import pytest

import mpwa_graphdb as mpwa
from tests import graphs

TEXTS = {
    "grc": {"43001001": "ὁ λόγος , καὶ ὁ θεός ."},
    "eng": {"43001001": '" the Word , and the =God+1 "'},
}
GOLD = {"43001001": "0-1 1-2 3-4 4-5 4-6 5-5 5-6"}
SOURCE = "id\ttext\n" + "".join(
    f"n4300100100{number}\t{word}\n"
    for number, word in enumerate(["Ἰδοὺ", "ὁ", "λόγος", "καὶ", "ὁ", "θεός"], 1)
)
TARGET = "id\tsource_verse\ttext\n" + "".join(
    f"4300100100{number}\t43001001\t{word}\n"
    for number, word in enumerate(["the", "Word", "and", "the", "God1", '"'], 1)
)


@pytest.fixture
def linked(store, tmp_path):
    graphs.build(store, tmp_path, TEXTS)
    graphs.import_rows(store, tmp_path, "grc-eng", GOLD, "corrections")
    return store


def imported(store, path, pair="grc-eng", **options):
    for run in mpwa.runs(store):
        mpwa.drop_run(store, run.id, yes=True)
    mpwa.import_links(store, path, pair, kind="gold", **options)
    return graphs.exported(store, ":".join(e.name for e in mpwa.editions(store)), "gold")


def records(tmp_path, *sides):
    content = {"records": [{"source": source, "target": target} for source, target in sides]}
    (tmp_path / "links.json").write_text(json.dumps(content))
    return tmp_path / "links.json"


def test_a_record_holds_a_connected_set_and_follows_the_tables(linked, tmp_path, cli):
    cli("export", "--pair", "eng-grc", "--format", "clear", "-o", tmp_path / "a.json")
    assert json.loads((tmp_path / "a.json").read_text())["records"][3] == {
        "source": ["n43001001004", "n43001001005"],
        "target": ["43001001006", "43001001007"],
        "meta": {"id": "43001001.004", "origin": "manual", "status": "created"},
    }
    assert "n43001001005\tθεός" in (tmp_path / "a.source.tsv").read_text()
    assert "43001001007\t43001001\t'=God+1" in (tmp_path / "a.target.tsv").read_text()
    assert imported(linked, tmp_path / "a.json", "eng-grc") == GOLD


@pytest.mark.parametrize("format", ["clear", "usfm"])
def test_gold_in_a_teams_format_is_scored_as_it_would_be_imported(linked, tmp_path, format):
    graphs.import_rows(linked, tmp_path, "grc-eng", GOLD)
    [file, *_] = mpwa.export(linked, "grc-eng", format=format, output=tmp_path / "gold.txt")
    [found] = mpwa.evaluate(linked, "eng-grc", gold=file, run="aligned")
    mpwa.drop_run(linked, mpwa.runs(linked)[0].id, yes=True)
    mpwa.import_links(linked, file, "eng-grc", kind="gold")
    assert found.score.f1 == mpwa.evaluate(linked, "eng-grc", run="aligned")[0].score.f1 > 0.9


def test_the_users_own_tables_number_the_words_both_ways(linked, tmp_path):
    tables = [tmp_path / "target.tsv", tmp_path / "source.tsv"]
    tables[0].write_text(TARGET)
    tables[1].write_text(SOURCE)
    mpwa.export(linked, "grc-eng", format="clear", tokens=tables, output=tmp_path / "a.json")
    first = json.loads((tmp_path / "a.json").read_text())["records"][0]
    assert (first["source"], first["target"]) == (["n43001001002"], ["43001001001"])
    assert imported(linked, tmp_path / "a.json", tokens=tables) == GOLD
    with pytest.raises(mpwa.MpwaError, match="table has no word 43001001009"):
        imported(linked, records(tmp_path, (["n43001001009"], ["43001001001"])), tokens=tables)


def test_selectors_with_forms_find_the_right_one_of_a_repeated_word(linked, tmp_path, caplog):
    file = records(
        tmp_path,
        (["n43001001005|ὁ"], ["43001001004|the"]),
        (["n43001001001|Ἰδοὺ"], ["43001001003|and"]),
    )
    assert imported(linked, file) == {"43001001": "4-5"}
    assert "John 1:1, word 1 Ἰδοὺ" in caplog.text


def test_maculas_word_numbers_skip_punctuation_and_get_a_warning(linked, tmp_path, caplog):
    file = records(tmp_path, (["n43001001003"], ["43001001005"]))
    assert imported(linked, file, "eng-grc") == {"43001001": "3-4"}
    assert "--tokens" in caplog.text


@pytest.mark.parametrize("format", ["burrito", "clear"])
def test_each_selector_has_its_own_editions_verse_id(store, tmp_path, format):
    texts = {
        "heb": {"39003018": "ושבתם וראיתם", "39003019": "כי הנה"},
        "eng": {"39003018": "You will see", "39004001": "For see"},
    }
    graphs.build(store, tmp_path, texts, {"heb-eng": {"39003019": "0-0 1-1"}})
    mpwa.export(store, "heb-eng", format=format, output=tmp_path / "a.json")
    text = (tmp_path / "a.json").read_text()
    assert '"target": ["39004001001' in text
    assert imported(store, tmp_path / "a.json", "heb-eng") == {"39003019": "0-0 1-1"}


@pytest.mark.corpus
def test_clears_own_files_give_the_same_words_by_table_and_by_form(
    store, samples, projects, tmp_path
):
    folder = samples / "clear"
    tables = [folder / "SBLGNT-3JN.tsv", folder / "nt_BSB-3JN.tsv"]
    mpwa.load(store, projects / "texts" / "grc-x-bible-sblgnt.txt.gz", books="3JN")
    rows = [line.split("\t") for line in tables[1].read_text().splitlines()[1:]]
    verses = {row[1]: " ".join(each[2] for each in rows if each[1] == row[1]) for row in rows}
    graphs.build(store, tmp_path, {"eng": verses})
    aquifer = folder / "aquifer-SBLGNT-BSB-64.alignment.json"
    assert imported(store, aquifer) == imported(store, aquifer, tokens=tables)
    manual = imported(store, folder / "SBLGNT-BSB-manual-3JN.json", tokens=tables)
    assert manual["64001001"].startswith("0-0 1-1 2-6 3-3 3-4 4-5")


# Importing biblealignlib tries the network, so the script first makes every attempt fail.
READ_WITH_BIBLEALIGNLIB = """
import json, sys
from pathlib import Path

def refuse(event, arguments):
    if event.startswith("socket.") and event != "socket.__new__":
        raise OSError("no network in this test")

sys.addaudithook(refuse)
from biblealignlib.burrito import AlignmentSet, Manager

found = Manager(AlignmentSet("SBLGNT", "X", "eng", sourcedatapath=Path(), langdatapath=Path()))
groups = [[[t.text for t in side] for side in group] for group in found["43001001"].alignments]
print(json.dumps([groups, list(found.alignmentsreader.badrecords)]))
"""


@pytest.mark.slow
def test_biblealignlib_reads_every_record(linked, tmp_path):
    if not (python := os.environ.get("MPWA_TEST_CLEAR_PYTHON")):
        pytest.skip("needs MPWA_TEST_CLEAR_PYTHON to name a Python that has biblealignlib")
    written = mpwa.export(linked, "grc-eng", format="clear", output=tmp_path / "a.json")
    layout = "alignments/X/SBLGNT-X-manual.json", "SBLGNT.tsv", "targets/X/nt_X.tsv"
    for path, name in zip(written, layout, strict=True):
        os.renames(path, tmp_path / name)
    command = [python, "-c", READ_WITH_BIBLEALIGNLIB]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    groups, bad = json.loads(done.stdout.splitlines()[-1])
    assert (groups[1], len(groups), bad) == ([["λόγος"], ["Word"]], 4, [])


def test_word_numbers_that_fall_on_punctuation_are_refused(linked, tmp_path):
    file = records(tmp_path, (["n43001001003"], ["43001001004"]))
    with pytest.raises(mpwa.MpwaError, match=r"John 1:1 falls on ','.*--tokens"):
        imported(linked, file, "eng-grc")
