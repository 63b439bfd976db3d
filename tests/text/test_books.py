import pytest

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.text.books import book_code, book_name, book_number, parse_books

OSIS = """Gen Exod Lev Num Deut Josh Judg Ruth 1Sam 2Sam 1Kgs 2Kgs 1Chr 2Chr Ezra Neh Esth Job Ps
Prov Eccl Song Isa Jer Lam Ezek Dan Hos Joel Amos Obad Jonah Mic Nah Hab Zeph Hag Zech Mal Matt
Mark Luke John Acts Rom 1Cor 2Cor Gal Eph Phil Col 1Thess 2Thess 1Tim 2Tim Titus Phlm Heb Jas 1Pet
2Pet 1John 2John 3John Jude Rev Tob Jdt EsthGr Wis Sir Bar EpJer PrAzar Sus Bel 1Macc 2Macc 3Macc
4Macc 1Esd 2Esd PrMan AddPs Odes PssSol"""


def test_every_code_and_name_leads_back_to_its_book():
    for number in range(1, 100):
        assert book_number(book_code(number)) == book_number(book_name(number)) == number


def test_numbers_are_those_of_paratext():
    from machine.scripture import ALL_BOOK_IDS

    assert [book_code(number) for number in range(1, 93)] == ALL_BOOK_IDS[:92]


def test_osis_ids_are_known():
    assert [book_number(name) for name in OSIS.split()] == list(range(1, 87))


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("MAR", "MRK"),
        ("SON", "SNG"),
        ("EZE", "EZK"),
        ("PHI", "PHP"),
        ("1JO", "1JN"),
        ("I Samuel", "1SA"),
        ("III John", "3JN"),
        ("First Kings", "1KI"),
        ("1 Cor.", "1CO"),
        ("Revelation of John", "REV"),
        ("psalm", "PSA"),
        ("Is", "ISA"),
        ("Esther (Greek)", "ESG"),
        ("40", "MAT"),
    ],
)
def test_books_are_found_as_people_type_them(name, code):
    assert book_code(book_number(name)) == code


@pytest.mark.parametrize("name", ["", "J", "Jo", "Ph", "FRT", "0", "100", "Hezekiah", "²"])
def test_ambiguous_and_unknown_names_are_no_book(name):
    assert book_number(name) is None


def test_lists_ranges_and_testaments_give_ascending_numbers():
    assert parse_books("MAT-REV") == parse_books("40-66") == parse_books("nt")
    assert parse_books("OT") == tuple(range(1, 40))
    assert parse_books("PSA, GEN-Exodus,1") == (1, 2, 19)


@pytest.mark.parametrize(
    ("spec", "message"),
    [("Mathew", "Did you mean Matthew"), ("REV-MAT", "MAT-REV"), ("MAT-", "ends"), (",", "No b")],
)
def test_a_bad_list_of_books_says_how_to_mend_it(spec, message):
    with pytest.raises(MpwaError, match=message):
        parse_books(spec)
