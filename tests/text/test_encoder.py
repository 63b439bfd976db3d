import logging

import numpy as np
import pytest

from mpwa_graphdb.aligners.simalign import DEFAULT_MODEL
from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.pretrained import HubModel
from mpwa_graphdb.text.encoder import Encoder

pytestmark = pytest.mark.model
MODEL = HubModel(DEFAULT_MODEL, "encoder")


@pytest.fixture(scope="module")
def encoder():
    return Encoder(MODEL, [1 / 12, 1 / 6])


def test_only_forms_that_the_model_cannot_read_are_folded(encoder):
    pointed, bare, upper, lower = encoder.embed([["מֶ֣לֶךְ"], ["מלך"], ["King"], ["king"]])
    np.testing.assert_allclose(pointed.vectors, bare.vectors, atol=1e-4)
    assert not np.allclose(upper.vectors, lower.vectors, atol=1e-2)


def test_a_segment_is_the_same_alone_and_beside_longer_ones(encoder):
    [alone] = encoder.embed([["red", "house"]])
    _, beside, empty = encoder.embed([["a"] * 30, ["red", "house"], []])
    np.testing.assert_allclose(alone.vectors, beside.vectors, atol=1e-4)
    assert (empty.vectors.shape, empty.tokens) == ((2, 0, 768), 0)
    assert encoder.embed([]) == []


@pytest.mark.parametrize("length", [510, 511, 1000])
def test_each_token_of_a_long_segment_gets_its_own_vector(encoder, length):
    words = ["house", "dog", "water", "green", "seven"]
    chosen = np.random.default_rng(0).integers(len(words), size=length)
    long, short = encoder.embed([[words[n] for n in chosen], words])
    assert long.positions.tolist() == list(range(length))
    assert (long.vectors[0] @ short.vectors[0].T).argmax(axis=1).tolist() == chosen.tolist()


def test_loading_and_embedding_print_nothing(capfd, caplog, monkeypatch):
    monkeypatch.setattr(logging.getLogger("transformers"), "propagate", True)
    Encoder(MODEL, [1 / 12]).embed([["a"], ["a"] * 600])
    assert capfd.readouterr() == ("", "")
    assert caplog.text == ""


def test_a_translation_model_is_refused():
    with pytest.raises(MpwaError, match="needs an encoder"):
        Encoder(HubModel("google-t5/t5-small", "encoder"), [1 / 2])
