import re

import pytest

from mpwa_graphdb import demo

IDS = [str(number) for number in range(1, 201)]


def rows(path):
    return dict(line.split("\t") for line in path.read_text(encoding="utf-8").splitlines())


def segments(path):
    return {key: text.split(" ") for key, text in rows(path).items() if not key.startswith("#")}


def test_there_are_eight_languages():
    languages = [path.name[:3] for path in demo.TEXTS]
    assert languages == ["deu", "eng", "fin", "fra", "heb", "rus", "spa", "swe"]


@pytest.mark.parametrize("path", demo.TEXTS, ids=lambda path: path.stem)
class TestEachEdition:
    def test_names_its_language_and_says_that_a_model_wrote_it(self, path):
        assert rows(path)["# closest_ISO_639-3:"] == path.name[:3]
        assert "model-written" in rows(path)["# title:"]

    def test_has_every_sentence_and_none_twice(self, path):
        assert list(segments(path)) == IDS
        assert len(set(map(tuple, segments(path).values()))) == len(IDS)

    def test_asks_and_exclaims_where_the_finnish_does(self, path):
        finnish = segments(demo.FOLDER / "fin-x-demo.txt")
        for verse, tokens in segments(path).items():
            assert tokens[-1] == finnish[verse][-1], verse

    def test_is_tokenised(self, path):
        for tokens in segments(path).values():
            assert all(re.fullmatch(r"[\w'-]+|\S", token) for token in tokens), tokens


def test_gold_links_fit_their_sentences_and_cover_the_hebrew():
    finnish, hebrew = (segments(demo.FOLDER / f"{code}-x-demo.txt") for code in ("fin", "heb"))
    gold = segments(demo.GOLD)
    assert list(gold) == IDS[4::5]
    for verse, links in gold.items():
        pairs = [tuple(map(int, re.split("[-p]", link))) for link in links]
        assert len(set(pairs)) == len(pairs), verse
        assert {i for i, _ in pairs} <= set(range(len(finnish[verse]))), verse
        assert {j for _, j in pairs} == set(range(len(hebrew[verse]))), verse
