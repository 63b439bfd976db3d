import random
import sys

import pytest

from mpwa_graphdb import MpwaError
from mpwa_graphdb.aligners import eflomal
from mpwa_graphdb.values.links import Kind

SETTINGS = eflomal.Settings(prefix=0)


def align(first, second):
    verses = [str(number) for number in range(len(first))]
    sides = (eflomal.encode(side, SETTINGS) for side in (first, second))
    return eflomal.align(verses, *sides, SETTINGS)


def random_sentences(count=300):
    rng = random.Random(0)
    return [[f"w{word}" for word in rng.sample(range(30), 5)] for _ in range(count)]


def test_words_share_an_id_when_their_folded_prefixes_agree():
    sentence = [["Talossa", "talo", "TALVI"]]
    assert eflomal.encode(sentence, eflomal.Settings()).ids.tolist() == [0, 0, 1]
    assert eflomal.encode(sentence, eflomal.Settings(prefix=3)).ids.tolist() == [0, 0, 0]
    assert eflomal.encode(sentence, eflomal.Settings(fold=False)).ids.tolist() == [0, 1, 2]


def test_odd_tokens_do_not_shift_the_positions_after_them():
    plain = random_sentences()
    links = align([["a\u00a0b", "\u05be", *words] for words in plain], plain).of_kind(Kind.BOTH)
    assert len(links) > 1400
    assert (links.first == links.second + 2).mean() > 0.98


def test_in_the_forward_direction_each_second_token_has_at_most_one_partner():
    plain = random_sentences()
    doubled = [[f"{word}{half}" for word in words for half in "ab"] for words in plain]
    links = align(plain, doubled)
    assert len(links.of_kind(Kind.FORWARD)) > 5 * len(links.of_kind(Kind.REVERSE)) / 4
    for _, found in links.of_kind(Kind.FORWARD, Kind.BOTH).items():
        assert len({link.second for link in found}) == len(found)


def test_a_missing_eflomal_names_the_install_command(monkeypatch):
    monkeypatch.setitem(sys.modules, "eflomal", None)
    with pytest.raises(MpwaError, match="pip install"):
        align([["a"]], [["b"]])


def test_a_lemma_takes_the_place_of_a_prefix():
    sentences, lemmas = [["went", "goes", "goest", "go"]], [["go", "go", "", ""]]
    assert eflomal.encode(sentences, eflomal.Settings(), lemmas).ids.tolist() == [0, 0, 1, 2]
    assert eflomal.encode(sentences, SETTINGS, lemmas).ids.tolist() == [0, 1, 2, 3]


def test_a_system_without_descriptor_paths_aligns_through_named_files(monkeypatch, tmp_path):
    monkeypatch.setattr(eflomal, "_DESCRIPTORS", tmp_path / "absent")
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    links = align(random_sentences(), random_sentences()).of_kind(Kind.BOTH)
    assert (links.first == links.second).sum() > 1400
    assert not any(tmp_path.iterdir())
