"""Accuracy on real text stays above a floor."""

import pytest

import mpwa_graphdb as mpwa

# About .015 under what is measured, since the aligner samples at random. None is the default.
FLOORS = {"wadad": 0.76, "consensus": 0.83, None: 0.87}


@pytest.mark.corpus
def test_the_gospels_through_five_bridges_keep_their_f1_on_helfis_dev_verses(store, corpus):
    bridges = (corpus / "bridges-10.txt").read_text().split()[:5]
    names = ["fin-x-bible-helfi", "grc-x-bible-helfi", *bridges]
    mpwa.load(store, [corpus / "texts" / f"{name}.txt.gz" for name in names], books="MAT-MRK")
    gold, found = corpus / "gold" / "fin-grc.dev.gold", {}
    for method in FLOORS:
        run = mpwa.predict(store, "fin-grc", method=method)
        found[method] = mpwa.evaluate(store, "fin-grc", gold=gold, run=run.id)[0].score.f1
    assert {method: f1 for method, f1 in found.items() if f1 < FLOORS[method]} == {}
