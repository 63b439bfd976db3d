import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.formats.decoding import read_lines
from mpwa_graphdb.text.tokenising import Tokeniser, looks_tokenised, tokenise


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("“Don’t,” she said...", "“ Don’t , ” she said ..."),
        ("'well-known' 3.14, 1,000—yes", "' well-known ' 3.14 , 1,000 — yes"),
        ("«\u00a0oui\u202f!\u00a0»", "« oui ! »"),
        ("हिन्दी में।", "हिन्दी में ।"),
        ("می\u200cرود\u200c، \u200fاو", "می\u200cرود\u200c ، او"),
        ("עַל־פְּנֵי׃", "עַל־ פְּנֵי ׃"),
        ("δι’ αὐτοῦ·", "δι’ αὐτοῦ ·"),
        ("ἐπ' αὐτὸν ὑπ᾿ ἐμοῦ.", "ἐπ' αὐτὸν ὑπ᾿ ἐμοῦ ."),
        ("我们喜欢学习：OK了。", "我们 喜欢 学习 ： OK 了 。"),
        ("ฉันรักภาษาไทย", "ฉัน รัก ภาษา ไทย"),
        ("ꆈꌠꁱꂷ。", "ꆈ ꌠ ꁱ ꂷ 。"),
        ("ខ្ញុំ\u200bស្រឡាញ់\u200bភាសាខ្មែរ។", "ខ្ញុំ ស្រឡាញ់ ភាសាខ្មែរ ។"),
        ("ሰላም፡ለዓለም፡ይሁን፡፡", "ሰላም ለዓለም ይሁን ፡፡"),
        ("ሰላም ለዓለም ይሁን፡ አለ።", "ሰላም ለዓለም ይሁን ፡ አለ ።"),
        ("བཀྲ་ཤིས་བདེ་ལེགས།", "བཀྲ་ ཤིས་ བདེ་ ལེགས །"),
        ("—\u200dVen", "— Ven"),
        ("well--no and/or so", "well -- no and / or so"),
        ("태초에 하나님이", "태초에 하나님이"),
        ("👩\u200d👧!", "👩\u200d👧 !"),
    ],
)
def test_raw_text_splits_into_words_and_marks(text, tokens):
    assert tokenise(text) == tuple(tokens.split(" "))


@settings(max_examples=200, derandomize=True, deadline=None, database=None)
@given(st.text(st.characters(categories=["L", "M", "N", "P", "S"]) | st.just(" ")))
def test_tokenising_loses_nothing_but_spaces(text):
    tokens = Tokeniser([text], "standard").split(text)
    assert "".join(tokens) == text.replace(" ", "")
    assert all(tokens)


@settings(max_examples=100, derandomize=True, deadline=None, database=None)
@given(st.lists(st.text("aB1 '’‘-:^=.,]\\我ก", max_size=12), min_size=1, max_size=40))
def test_whatever_is_decided_loses_nothing_and_can_be_given_back(texts):
    decided = Tokeniser(texts)
    repeated = Tokeniser(texts, str(decided.rules))
    tokens = [token for text in texts for token in decided.split(text)]
    assert tokens == [token for text in texts for token in repeated.split(text)]
    assert "".join(tokens) == "".join(texts).replace(" ", "")
    assert all(tokens)


@pytest.mark.parametrize(
    "lines",
    [
        ["don't split e.g. a-b", "or this etc"],
        ["Mr. Smith said , hello .", "see you in Jan."],
        ["עַל־ פְּנֵי בֵּית־אֵל׃"],
        ["我们 喜欢 学习 中文"],
        ["ฉัน รัก ภาษาไทย"],
    ],
)
def test_space_separated_lines_count_as_tokenised(lines):
    assert looks_tokenised(lines)


@pytest.mark.parametrize(
    "lines",
    [
        ["Hello, world"],
        ["It rains."],
        ["Où ? Ici, oui !"],
        ["起初，神创造天地。"],
        ["עַל־פְּנֵי הַמָּיִם"],
        ["שלום לכם׃"],
        ["བཀྲ་ཤིས། བདེ་ལེགས།"],
        ["ᐊᓂᓐ ᐁᔑ᙮"],
        ["ကောင်း ပါ၏။"],
        ["ሰላም፡ለዓለም"],
        ["ខ្ញុំ\u200bទៅ ផ្ទះ។"],
    ],
)
def test_attached_punctuation_shows_raw_text(lines):
    assert not looks_tokenised(lines)


@pytest.mark.corpus
@pytest.mark.parametrize("language", ["fin", "heb", "grc"])
def test_the_gold_editions_count_as_tokenised_without_their_ids(corpus, language):
    lines = read_lines(corpus / f"texts/{language}-x-bible-helfi.txt.gz")
    assert looks_tokenised([line.partition("\t")[2] for line in lines])


@pytest.mark.parametrize("words", [None, "characters"])
def test_no_burmese_token_is_only_a_vowel_or_tone_mark(words):
    text = "ကျေးဇူးတင်ပါတယ် နေကောင်းလား။"
    tokens = Tokeniser([text], words).split(text)
    assert len(tokens) > 3
    assert not any(unicodedata.category(token[0]).startswith("M") for token in tokens)


@pytest.mark.parametrize(
    ("words", "text", "tokens"),
    [
        ("characters", "我们喜欢", "我 们 喜 欢"),
        ("spaced", "我们喜欢", "我们喜欢"),
        ("standard", "ja' k'o", "ja ' k'o"),
        ("letters=:", "ta: ja' ka:n.", "ta: ja' ka:n ."),
        ("last=U+002F", "/a/ b/", "/ a/ b/"),
        ("punctuation='-", "l'eau va-t-il ja'", "l ' eau va - t - il ja '"),
        ("punctuation=ʼ", "ʼyesʼ", "ʼ yes ʼ"),
        ("separators=|", "a|b c", "a b c"),
    ],
)
def test_settings_overrule_only_what_they_name(words, text, tokens):
    assert Tokeniser([text], words).split(text) == tuple(tokens.split(" "))


@pytest.mark.parametrize("words", ["charcters", "letters", "letters=abc", "spaces characters"])
def test_a_wrong_setting_is_refused(words):
    with pytest.raises(MpwaError, match="--words"):
        Tokeniser(["text"], words)
