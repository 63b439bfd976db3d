import pytest

from mpwa_graphdb.text.folding import fold, spelling


@pytest.mark.parametrize(
    ("form", "word"),
    [
        ("Jumala", "jumala"),
        ("Straße", "strasse"),
        ("İnsan", "insan"),
        ("SÄÄ", "sää"),
        ("sa\u0308a\u0308", "sää"),
        ("אֱלֹהִ֑ים", "אלהים"),
        ("עַל־", "על"),
        ("Λόγος", "λογοσ"),
        ("ἀρχῇ", "αρχη"),
        ("كَتَبَ", "كتب"),
        ("किताब", "किताब"),
        ("וַ\u2060יְהִ֗י", "ויהי"),
        ("Numeta\u00adcaheya", "numetacaheya"),
        ("־", "־"),
    ],
)
def test_only_case_and_optional_marks_are_dropped(form, word):
    assert fold(form) == word


def test_a_spelling_keeps_only_the_marks_that_belong_to_the_word():
    forms = ["Εἷς", "ἂν", "Voilà", "בָּרָ֣א", "עַל־"]
    assert list(map(spelling, forms)) == [
        "εἷς",
        "ἄν",
        "voilà",
        "\u05d1\u05b8\u05bc\u05e8\u05b8\u05d0",
        "עַל",
    ]
