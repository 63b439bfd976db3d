import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, evenly
from tests import graphs

TEXTS = {
    "fin-x-new": {"1": "a", "2": "b"},
    "fin-x-old": {"1": "a"},
    "heb": {"1": "a", "2": "b"},
    "grc": {"3": "c"},
}


@pytest.fixture
def catalogue(store, tmp_path):
    graphs.build(store, tmp_path, TEXTS)
    return Catalogue.of(store)


def test_a_code_means_the_first_loaded_edition_until_another_is_chosen(store, catalogue, caplog):
    caplog.set_level("INFO", "mpwa_graphdb")
    assert catalogue.pair("fin-heb").names == ("fin-x-new", "heb-x-test")
    assert "fin means fin-x-new. To use fin-x-old" in caplog.text
    mpwa.set_default_edition(store, "fin-x-old")
    assert Catalogue.of(store).pair("heb-fin").names == ("heb-x-test", "fin-x-old")
    assert Catalogue.of(store).pair("fin-x-new:fin").names == ("fin-x-new", "fin-x-old")


@pytest.mark.parametrize(
    ("pair", "message"),
    [
        ("fim-heb", "Unknown language or edition 'fim'. Did you mean fin"),
        ("fin-x-nev:heb", "Did you mean fin-x-new"),
        ("fin", "not a pair"),
        ("fin-fin", "twice"),
        ("heb-grc", "no verse in common"),
    ],
)
def test_a_faulty_pair_is_explained(catalogue, pair, message):
    with pytest.raises(mpwa.MpwaError, match=message):
        catalogue.pair(pair)


def test_bridges_are_the_editions_that_share_verses_with_the_pair(catalogue):
    pair = catalogue.pair("fin-heb")
    assert [bridge.name for bridge in catalogue.bridges(pair)] == ["fin-x-old"]
    with pytest.raises(mpwa.MpwaError, match="shares no verse"):
        catalogue.bridges(pair, "grc")
    with pytest.raises(mpwa.MpwaError, match="one of the pair"):
        catalogue.bridges(pair, "heb")


def test_a_sample_is_evenly_spaced():
    assert evenly("abcdefghi", 3) == ["b", "e", "h"]
    assert evenly("abc", 5) == "abc"


def test_a_language_may_be_named_in_a_pair_as_in_a_file(tiny):
    assert Catalogue.of(tiny).pair("en-de").names == ("eng-x-test", "deu-x-test")
