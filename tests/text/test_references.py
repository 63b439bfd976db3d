import pytest

from mpwa_graphdb.text.references import (
    is_bible_id,
    parse_passage,
    parse_reference,
    reference,
    verse_id,
    verse_order,
)


@pytest.mark.parametrize(
    ("typed", "id"),
    [
        ("John 3:16", "43003016"),
        ("JHN 3.16", "43003016"),
        ("John.3.16", "43003016"),
        (" jn3,16a ", "43003016"),
        ("43003016", "43003016"),
        ("1 Jn 1:9", "62001009"),
        ("Jude 3", "65001003"),
        ("Jude 1:3", "65001003"),
        ("Ps 51:0b", "19051000b"),
        ("PS2 1:3", "84001003"),
        ("Ps2:1", "19002001"),
    ],
)
def test_references_are_read_as_people_type_them(typed, id):
    assert parse_reference(typed) == id


@pytest.mark.parametrize(
    "typed", ["", "17", "3:16", "1 2:3", "John", "John 3", "John 3:1-2", "Nope 1:1", "John 3:1000"]
)
def test_what_is_not_one_verse_is_no_reference(typed):
    assert parse_reference(typed) is None


@pytest.mark.parametrize(
    ("typed", "ends"),
    [
        ("John", ("43000000", "43999999")),
        ("1 John", ("62000000", "62999999")),
        ("John 3", ("43003000", "43003999")),
        ("John 3-4", ("43003000", "43004999")),
        ("John 3:16–18", ("43003016", "43003018")),
        ("John 3:16 - 4:2", ("43003016", "43004002")),
        ("Jude 3-5", ("65001003", "65001005")),
        ("John 3:18-16", None),
    ],
)
def test_a_passage_has_inclusive_ends(typed, ends):
    assert parse_passage(typed) == ends


def test_every_printed_reference_can_be_typed_back():
    for book in range(1, 100):
        for id in verse_id(book, 1, 0), verse_id(book, 119, 176) + "b":
            assert parse_reference(reference(id, "verse")) == id


@pytest.mark.parametrize("id", ["17", "s12", "00001001", "430030160", "43003016\n"])
def test_other_ids_are_their_own_reference(id):
    assert not is_bible_id(id)
    assert reference(id, "verse") == id


def test_ids_sort_in_reading_order():
    ordered = ["2", "10", "01001001", "19051000", "19051000b", "19051001", "z", "a"]
    shuffled = ["z", "19051001", "10", "19051000b", "a", "2", "19051000", "01001001"]
    assert sorted(shuffled, key=verse_order) == ordered
