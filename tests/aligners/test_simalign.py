import sys

import numpy as np
import pytest

from mpwa_graphdb.aligners.simalign import DEFAULT_MODEL, align, encoder
from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.values.embeddings import Embedding
from mpwa_graphdb.values.links import Kind

pytestmark = pytest.mark.model

BITEXT = [
    ("The little girl gave the cat milk .", "Pieni tyttö antoi kissalle maitoa ."),
    ("Dad bought a new car yesterday .", "Papa hat gestern ein neues Auto gekauft ."),
    ("Who opened the kitchen window ?", "מי פתח את חלון ה מטבח ?"),
    ("Good morning", "Доброе утро"),
]


def at_angles(degrees, positions):
    angles = np.radians(degrees)
    vectors = np.stack([np.cos(angles), np.sin(angles)], axis=1)
    return Embedding(vectors[None], np.array(positions), max(positions, default=0) + 1)


def weight(degrees):
    return pytest.approx((1 + np.cos(np.radians(degrees))) / 2)


def pairs(links):
    return [[(link.first, link.second) for link in verse] for _, verse in links.items()]


@pytest.fixture(scope="module")
def embedder():
    return encoder()


def test_mutual_bests_are_precise_and_the_second_round_is_loose():
    links = align(["1"], [at_angles([0, 90, 60], [0, 1, 2])], [at_angles([80, 0, 130], [0, 1, 2])])
    assert dict(links.items())["1"] == [
        (0, 1, Kind.BOTH, weight(0)),
        (1, 0, Kind.BOTH, weight(10)),
        (1, 2, Kind.LOOSE, weight(40)),
        (2, 0, Kind.LOOSE, weight(20)),
    ]


def test_tokens_matched_through_several_subwords_get_one_link_with_the_best_weight():
    links = align(["1"], [at_angles([0, 90], [3, 3])], [at_angles([20, 95], [1, 1])])
    assert dict(links.items())["1"] == [(3, 1, Kind.BOTH, weight(5))]


def test_a_verse_without_subwords_is_listed_without_links():
    word, nothing = at_angles([0], [0]), at_angles([], [])
    links = align(["1", "2", "3"], [word, nothing, word], [nothing, word, word])
    assert pairs(links) == [[], [], [(0, 0)]]


def test_a_missing_extra_names_the_install_command(monkeypatch):
    monkeypatch.setitem(sys.modules, "simalign", None)
    with pytest.raises(MpwaError, match=r"pip install '.\[simalign\]'"):
        encoder()


def test_a_folder_without_a_model_is_named(tmp_path):
    with pytest.raises(MpwaError, match=f"Cannot load the model '{tmp_path}'"):
        encoder(str(tmp_path))


class TestMultilingualBert:
    def test_links_equal_those_of_the_simalign_package(self, embedder):
        from simalign import SentenceAligner

        reference = SentenceAligner(DEFAULT_MODEL, matching_methods="ai")
        expected = [reference.get_word_aligns(*sentences) for sentences in BITEXT]
        sides = [embedder.embed([pair[side].split() for pair in BITEXT]) for side in (0, 1)]
        links = align(["1", "2", "3", "4"], *sides)
        assert pairs(links.of_kind(Kind.BOTH)) == [verse["inter"] for verse in expected]
        assert pairs(links) == [verse["itermax"] for verse in expected]
        assert len(links.of_kind(Kind.LOOSE)) > 0

    def test_a_token_without_subwords_shifts_no_position(self, embedder):
        sides = embedder.embed([["red", "\u200b", "house"], ["red", "house"]])
        assert pairs(align(["1"], sides[:1], sides[1:])) == [[(0, 0), (2, 1)]]
