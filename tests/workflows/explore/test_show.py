from xml.etree import ElementTree

import pytest

import mpwa_graphdb as mpwa
from tests import graphs


def test_added_links_are_marked(tiny, cli):
    mpwa.predict(tiny, "fin-heb", method="adad")
    out = cli("show", "1").out
    assert "der Hund schläft" in out
    assert [line.split()[:2] for line in out.splitlines()[-2:]] == [["+", "0-1"], ["1-2", "1.443"]]


def test_a_verse_that_no_prediction_covers_shows_the_aligners_links(tiny):
    mpwa.predict(tiny, "fin-heb", method="adad", verses=["2"])
    verse = mpwa.show(tiny, "1", "heb-fin")
    assert (verse.run, [(link.first, link.second) for link in verse.links]) == (
        "intersection",
        [(2, 1)],
    )


@pytest.mark.parametrize("typed", [["John", "3:16"], ["JHN 3.16"], ["43003016"]])
def test_references_are_taken_as_people_type_them(store, tmp_path, cli, typed):
    graphs.build(store, tmp_path, {"fin": {"43003016": "Sillä niin"}})
    assert cli("show", *typed, "--json").json["reference"] == "John 3:16"


def test_an_unknown_verse_is_explained(tiny, cli):
    assert "has no verse 'John 3:16'" in cli("show", "John 3:16", "--pair", "fin-heb", status=1).err


def test_a_pair_narrows_the_verse_to_its_editions_in_its_order(tiny):
    assert list(mpwa.show(tiny, "2", "heb-fin").segments) == ["heb-x-test", "fin-x-test"]


def test_showing_every_edition_reads_only_the_pairs_outlines(tiny, monkeypatch):
    statements, read = [], tiny.read
    monkeypatch.setattr(tiny, "read", lambda name, **k: statements.append(name) or read(name, **k))
    assert len(mpwa.show(tiny, "1").segments) == 4
    assert statements.count("store/read_outline") == 2


def test_the_svg_goes_to_standard_output_or_to_a_file_named_either_way(tiny, cli, tmp_path):
    mpwa.predict(tiny, "fin-heb", method="adad")
    printed = cli("show", "1", "--svg").out
    cli("show", "1", "--svg", tmp_path / "a.svg")
    cli("show", "1", "--svg", "-o", tmp_path / "b")
    assert printed == (tmp_path / "a.svg").read_text() == (tmp_path / "b").read_text()
    layers = ElementTree.fromstring(printed).find(".//*[@class='links']")
    drawn = {layer.get("class"): [line.get("data-link") for line in layer] for layer in layers}
    assert drawn == {"base": ["1-2"], "added": ["0-1"]}


def test_a_verse_without_links_is_drawn_in_all_its_editions(store, tmp_path, cli):
    graphs.build(store, tmp_path, graphs.TINY_TEXTS)
    svg = ElementTree.fromstring(cli("show", "1", "--svg").out)
    assert len(svg.findall(".//*[@class='edition']")) == 4


@pytest.mark.parametrize("flags", [["--svg", "--json"], ["-o", "verse.svg"]])
def test_flags_that_do_not_go_together_are_refused(cli, flags):
    assert "--svg" in cli("show", "1", *flags, status=1).err
