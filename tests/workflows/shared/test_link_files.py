"""Links that count the words between spaces, on texts that were split further."""

import pytest

import mpwa_graphdb as mpwa
from tests import graphs

LINES = {
    "swe": ["Jo, hunden sover.", "Nej, katten äter fisk.", "Ja, fågeln sjunger."],
    "eng": ["Yes, the dog sleeps.", "No, the cat eats fish.", "Yes, the bird sings."],
}
SPACED = ["0-0 1-1 1-2 2-3", "0-0 1-1 1-2 2-3 3-4", "0-0 1-1 1-2 2-3"]
STORED = ["0-0 2-2 2-3 3-4", "0-0 2-2 2-3 3-4 4-5", "0-0 2-2 2-3 3-4"]


@pytest.fixture
def read(store, tmp_path):
    mpwa.load(store, LINES)

    def read(lines, **options):
        (tmp_path / "a.align").write_text("\n".join(lines) + "\n")
        mpwa.import_links(store, tmp_path / "a.align", "swe-eng", kind="gold", yes=True, **options)
        return list(graphs.exported(store, "swe-eng", "gold").values())

    return read


@pytest.mark.parametrize("lines", [SPACED, STORED])
def test_either_count_lands_on_the_same_words_with_or_without_ids(read, lines):
    assert read(lines) == STORED
    assert read([f"{number}\t{line}" for number, line in enumerate(lines, 1)]) == STORED


def test_where_either_could_be_meant_the_user_must_say(read):
    lines = ["1-1", "", ""]
    with pytest.raises(mpwa.MpwaError, match="--tokens stored or --tokens spaces"):
        read(lines)
    assert read(lines, tokens=["stored"])[0] == "1-1"
    assert read(lines, tokens=["spaces"])[0] == "2-2"


def test_links_that_mean_the_same_either_way_need_no_question(read):
    assert read(["0-0", "0-0", ""])[0] == "0-0"


def test_a_gold_file_for_scoring_is_read_in_the_same_way(read, store, tmp_path):
    graphs.import_rows(store, tmp_path, "swe-eng", dict(enumerate(STORED, 1)))
    (tmp_path / "a.gold").write_text("\n".join(SPACED))
    assert mpwa.evaluate(store, "swe-eng", gold=tmp_path / "a.gold")[0].score.f1 == 1
