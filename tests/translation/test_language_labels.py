import pytest

from mpwa_graphdb.translation.language_labels import find

pytestmark = pytest.mark.model


@pytest.mark.parametrize(
    ("language", "labels", "expected"),
    [
        ("deu", ["da", "de"], "de"),
        ("deu", ["de_DE"], "de_DE"),
        ("heb", ["heb_Hebr"], "heb_Hebr"),
        ("tgl", ["tl_XX"], "tl_XX"),
        ("rus", ["ru_Latn", "ru"], "ru"),
        ("ara", ["acm_Arab", "arb_Arab", "arz_Arab"], "arb_Arab"),
        ("cmn", ["zho_Hant", "zho_Hans", "yue_Hant"], "zho_Hans"),
        ("swh", ["sw"], "sw"),
        ("nob", ["ns", "no"], "no"),
        ("twi", ["aka_Latn", "twi_Latn"], "twi_Latn"),
        ("grc", ["el", "ell_Grek"], None),
        ("arz", ["ar"], None),
        ("not a code", ["en"], None),
        ("", ["en"], None),
    ],
)
def test_an_iso_code_finds_the_models_own_label(language, labels, expected):
    assert find(language, labels) == expected


@pytest.mark.parametrize(
    ("language", "sample", "script"),
    [
        ("ace", "Bak phon", "Latn"),
        ("ace", "بهسا اچيه 1", "Arab"),
        ("ace", "שלום", "Latn"),
        ("zho", "我们说话", "Hans"),
        ("zho", "我們說話", "Hant"),
    ],
)
def test_the_text_chooses_among_a_languages_scripts(language, sample, script):
    labels = ["ace_Arab", "ace_Latn", "zho_Hans", "zho_Hant"]
    assert find(language, labels, sample) == f"{language}_{script}"
