"""The rule for outputs, as each command that writes a file keeps it."""

import shutil
from pathlib import Path

import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.outputs import Occupied, write_outputs
from tests import graphs

CONLLU = "# sent_id = 1\n1\tkoira\t_\tNOUN" + "\t_" * 6 + "\n2\tnukkuu\t_\tVERB" + "\t_" * 6
BOOK = "\\id RUT\n\\c 1\n\\p\n\\v 1 the dog\\f + \\ft Or: hound\\f* sleeps\n"
WRITING = {
    "out.align": "export --pair fin-heb -o",
    "out.txt": "export --edition fin -o",
    "out.csv": "lexicon --pair fin-heb -o",
    "out.conllu": "project eng -o",
    "out.svg": "show 1 --pair fin-heb --svg -o",
    "out.html": "show 1 --pair fin-heb -o",
    "out.json": "bloom -o",
    "out.grass": "bloom --style -o",
    "map.xlsx": "map koira --source fin -o",
    "features.csv": "typology --source fin -o",
}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr("mpwa_graphdb.outputs.cache_folder", lambda: tmp_path / "cache")
    monkeypatch.chdir(tmp_path)


def test_our_own_output_is_replaced_also_after_it_was_copied():
    write_outputs({Path("a"): b"first"}, "links")
    shutil.copy("a", "b")
    write_outputs({Path("a"): b"second", Path("b"): b"third"}, "links")
    assert (Path("a").read_text(), Path("b").read_text()) == ("second", "third")


@pytest.mark.parametrize("present", [b"", b"new"])
def test_a_file_that_would_lose_nothing_is_replaced(present):
    Path("a").write_bytes(present)
    write_outputs({Path("a"): b"new"}, "links")
    assert Path("a").read_text() == "new"


def test_an_edited_output_or_one_of_another_kind_stays_and_no_other_file_is_written():
    write_outputs({Path("edited"): b"1\t0-0", Path("other"): b"a,b"}, "a lexicon")
    Path("edited").write_text("1\t0-1")
    for name, kind in ("edited", "a lexicon"), ("other", "links"):
        with pytest.raises(Occupied, match=f"{name} would be overwritten"):
            write_outputs({Path("new"): b"x", Path(name): b"y"}, kind)
    assert (Path("edited").read_text(), Path("other").read_text()) == ("1\t0-1", "a,b")
    assert not Path("new").exists()


def test_no_command_overwrites_an_archive_or_a_loaded_text_and_each_writes_again(tiny, cli):
    Path("fin.conllu").write_text(CONLLU)
    cli("annotate", "fin", "fin.conllu")
    cli("backup", "s.mpwa")
    for name, command in WRITING.items():
        for theirs in map(Path, ("s.mpwa", "fin-x-test.txt")):
            shutil.copy(theirs, name)
            assert "would be overwritten" in cli(*command.split(), name, status=1).err
            assert Path(name).read_bytes() == theirs.read_bytes()
        Path(name).unlink()
        cli(*command.split(), name)
    before = Path("out.align").read_text()
    mpwa.predict(tiny, "fin-heb", method="adad")
    for name, command in WRITING.items():
        cli(*command.split(), name)
    assert Path("out.align").read_text() != before


def test_an_input_is_not_overwritten_even_if_we_wrote_it(tiny, cli):
    export = "export", "--pair", "fin-heb", "-o", "out.align"
    cli(*export)
    assert "is an input" in cli(*export, "--verses", "./out.align", status=1).err


def test_a_teams_books_keep_their_notes(store, tmp_path, cli):
    book = Path("team/08-RUT.usfm")
    book.parent.mkdir()
    book.write_text(BOOK)
    cli("load", "team", "--language", "eng")
    texts, links = {"heb": {"08001001": "כלב ישן"}}, {"heb-eng": {"08001001": "0-1 1-2"}}
    graphs.build(store, tmp_path, texts, links)
    plain = "export", "--pair", "heb-eng", "--format", "usfm", "-o", "team"
    assert "--into" in cli(*plain, status=1).err
    assert "is an input" in cli(*plain, "--into", book, status=1).err
    assert book.read_text() == BOOK
    for _ in range(2):
        cli("export", "--pair", "heb-eng", "--into", book, "-o", "copy.usfm")
    Path("copy.usfm").replace(book)
    cli(*plain, status=1)
    assert "hound" in book.read_text()
