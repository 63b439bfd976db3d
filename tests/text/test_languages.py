import pytest

from mpwa_graphdb.text.languages import language_code, language_in_name, languages_in_name


@pytest.mark.parametrize(
    ("typed", "code"),
    {
        "fi": "fin",
        "en-GB": "eng",
        "en:::": "eng",
        "GER": "deu",
        "Finnish": "fin",
        "Ancient Greek": "grc",
        "qaa": "qaa",
        "und": None,
        "zz": None,
        "": None,
    }.items(),
)
def test_tags_and_names_become_three_letter_codes(typed, code):
    assert language_code(typed) == code


@pytest.mark.parametrize(
    ("name", "code"),
    {
        "fin": "fin",
        "qaa-x-bible": "qaa",
        "aai-aai": "aai",
        "engwebp_usfm": "eng",
        "europarl.fi-en.fi": "fin",
        "corpus.pt_BR": "por",
        "eng-web": "eng",
        "usfm-ukr": "ukr",
        "ManxGaelic": "glv",
        "fin-heb": None,
        "my-corpus": None,
        "kjv": None,
        "train.src": None,
        "bible": None,
    }.items(),
)
def test_a_name_tells_a_language_only_when_it_is_plain(name, code):
    assert language_in_name(name) == code


def test_a_name_can_tell_the_languages_of_a_bitext():
    assert languages_in_name("corpus.fin-heb") == ("fin", "heb")
    assert languages_in_name("news_en_fr") == ("eng", "fra")
    assert languages_in_name("my-corpus") == ()
