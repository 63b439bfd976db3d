from dataclasses import replace

import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.values.texts import AnnotatedVerse, Annotation
from mpwa_graphdb.workflows.texts import staging
from tests import graphs

LEMMAS = "MATCH (t:Token {edition: 'fin', position: 0}) RETURN [t.lemma, t.gloss]"


@pytest.fixture
def load_changed(store, monkeypatch):
    """Loads a file as a reader would that gives `change(text)`."""
    read = staging.read_texts

    def run(path, change, **options):
        with monkeypatch.context() as patch:
            patch.setattr(staging, "read_texts", lambda *a, **k: map(change, read(*a, **k)))
            return mpwa.load(store, path, **options)[0]

    return run


def cut_at_hyphens(text):
    cut = (" ".join(s.tokens).replace("-", " - ").split() for s in text.segments)
    segments = (s._replace(tokens=tuple(t)) for s, t in zip(text.segments, cut, strict=True))
    return replace(text, segments=tuple(segments))


def annotated(lemma):
    tokens = (Annotation("Syö", lemma, gloss="eat"),)
    return lambda text: replace(text, annotations=(AnnotatedVerse("1", tokens),))


@pytest.fixture
def earlier(store, tmp_path, load_changed):
    """A file that was stored, with gold, by a tokeniser that differs from today's."""
    (tmp_path / "eng.txt").write_text("A well-known dog, asleep.\n")
    (tmp_path / "fin.txt").write_text("tunnettu koira\n")
    load_changed(tmp_path, cut_at_hyphens)
    graphs.import_rows(store, tmp_path, "eng-fin", {"1": "3-0 4-1"}, "gold")
    return tmp_path / "eng.txt"


@pytest.mark.parametrize("tokenised", [None, False])
def test_the_same_file_keeps_tokens_that_would_be_split_differently(store, earlier, tokenised):
    before = mpwa.editions(store), mpwa.runs(store), graphs.census(store)
    assert mpwa.load(store, earlier, tokenised=tokenised)[0].status == "unchanged"
    assert (mpwa.editions(store), mpwa.runs(store), graphs.census(store)) == before


def test_an_edited_verse_keeps_the_tokens_of_its_untouched_words(store, earlier):
    earlier.write_text("The well-known dog, half-asleep.\n")
    mpwa.load(store, earlier, yes=True)
    tokens = mpwa.show(store, "1").segments["eng"].tokens
    assert " ".join(tokens) == "The well - known dog , half-asleep ."


def test_saying_that_the_text_is_tokenised_splits_it_again(store, earlier):
    with pytest.raises(mpwa.ConfirmationNeeded):
        mpwa.load(store, earlier, tokenised=True)


def test_a_files_annotations_are_stored_with_composed_lemmas(store, tmp_path, load_changed):
    (tmp_path / "fin.txt").write_text("Syö\n")
    assert load_changed(tmp_path / "fin.txt", annotated("syo\u0308da\u0308")).edition.annotated
    assert graphs.value(store, LEMMAS) == ["sy\xf6d\xe4", "eat"]


def test_a_stored_text_gains_annotations_but_changes_them_only_with_yes(
    store, tmp_path, load_changed, caplog
):
    path = tmp_path / "fin.txt"
    path.write_text("Syö\n")
    mpwa.load(store, path)
    assert load_changed(path, annotated("one")).edition.annotated
    load_changed(path, annotated("two"))
    assert graphs.value(store, LEMMAS)[0] == "one"
    assert "differ from the file's in 1 verse" in caplog.text
    load_changed(path, annotated("two"), yes=True)
    assert graphs.value(store, LEMMAS)[0] == "two"
