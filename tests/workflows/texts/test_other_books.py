import pytest

import mpwa_graphdb as mpwa
from tests import graphs

RUTH = {"08001001": "the dog sleeps", "08001002": "the cat eats"}
TITUS = {"56001001": "a bird sings"}


@pytest.fixture
def load(store, tmp_path):
    """Loads an English text, beside a German one of both books."""
    mpwa.load(store, graphs.write_texts(tmp_path, {"deu": RUTH | TITUS}))

    def load(verses, **options):
        [loaded] = mpwa.load(store, graphs.write_texts(tmp_path, {"eng": verses}), **options)
        return loaded

    return load


def stored(store):
    return dict(line.split("\t") for line in mpwa.export_text(store, "eng") if line[0] != "#")


@pytest.mark.parametrize("yes", [False, True])
def test_another_book_is_added_and_the_corrections_stay(store, load, tmp_path, yes):
    load(TITUS)
    graphs.import_rows(store, tmp_path, "eng-deu", {"56001001": "1-1"}, "corrections")
    assert load(RUTH, yes=yes).changed == tuple(RUTH)
    assert list(stored(store).items()) == [*RUTH.items(), *TITUS.items()]
    assert graphs.exported(store, "eng-deu", "best") == {"56001001": "1-1"}
    assert [load(verses).status for verses in (RUTH, TITUS, RUTH | TITUS)] == ["unchanged"] * 3
    assert mpwa.check(store).ok


def test_a_draft_of_one_book_asks_and_leaves_the_others(store, load):
    load(RUTH | TITUS)
    draft = {"08001001": "the hound sleeps"}
    with pytest.raises(mpwa.ConfirmationNeeded, match=r"in 2 verse\(s\). 1 of them would go"):
        load(draft)
    load(draft, yes=True)
    assert stored(store) == draft | TITUS


def test_loading_some_books_of_a_stored_file_removes_none(store, load):
    load(RUTH | TITUS)
    assert load(RUTH | TITUS, books="TIT", yes=True).status == "unchanged"
    assert stored(store) == RUTH | TITUS
