import pytest

import mpwa_graphdb as mpwa
from tests import trees


def annotate(store, folder, edition, text, tags):
    tokens = [f"{form} _ {tag} _ _ _" for form, tag in zip(text.split(), tags.split(), strict=True)]
    trees.annotate(store, folder, edition, {"2": tokens})


def upos(lines):
    return [line.split("\t")[3] for line in lines if "\t" in line]


def test_the_sources_vote_and_annotate_reads_the_result(tiny, tmp_path, cli):
    with pytest.raises(mpwa.MpwaError, match="No annotated edition"):
        mpwa.project(tiny, "fin")
    annotate(tiny, tmp_path, "deu", "die Katze frisst Fisch", "DET PROPN VERB NOUN")
    annotate(tiny, tmp_path, "eng", "the cat eats fish", "DET NOUN VERB NOUN")
    annotate(tiny, tmp_path, "heb", "ה חתול אוכל דג", "DET NOUN NOUN NOUN")
    assert upos(mpwa.project(tiny, "fin"))[2:] == ["NOUN", "VERB", "NOUN"]
    assert upos(mpwa.project(tiny, "fin", sources="deu"))[2:] == ["PROPN", "VERB", "_"]
    with pytest.raises(mpwa.MpwaError, match="deu-x-test is not linked with eng-x-test"):
        mpwa.project(tiny, "eng", sources=["deu"])
    with pytest.raises(mpwa.MpwaError, match="fin-x-test has no annotations"):
        mpwa.project(tiny, "eng", sources="fin")
    assert "3 of 5 tokens" in cli("project", "fin", "-o", path := tmp_path / "out.conllu").err
    assert mpwa.annotate(tiny, "fin", path) == 2
