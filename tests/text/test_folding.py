import pytest

from mpwa_graphdb.text.folding import fold


@pytest.mark.parametrize(
    ("form", "word"),
    [
        ("Jumala", "jumala"),
        ("Straße", "strasse"),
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
