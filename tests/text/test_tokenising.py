import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mpwa_graphdb.formats.decoding import read_lines
from mpwa_graphdb.text.tokenising import looks_tokenised, tokenise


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
        ("神说：OK了。", "神 说 ： OK 了 。"),
        ("ที่นี่", "ที่ นี่"),
        ("태초에 하나님이", "태초에 하나님이"),
        ("👩\u200d👧!", "👩\u200d👧 !"),
    ],
)
def test_raw_text_splits_into_words_and_marks(text, tokens):
    assert tokenise(text) == tuple(tokens.split(" "))


@settings(max_examples=200, derandomize=True, deadline=None, database=None)
@given(st.text(st.characters(categories=["L", "M", "N", "P", "S"]) | st.just(" ")))
def test_tokenising_loses_nothing_but_spaces(text):
    tokens = tokenise(text)
    assert "".join(tokens) == text.replace(" ", "")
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
    [["Hello, world"], ["It rains."], ["Où ? Ici, oui !"], ["起初，神创造天地。"], ["עַל־פְּנֵי הַמָּיִם"]],
)
def test_attached_punctuation_shows_raw_text(lines):
    assert not looks_tokenised(lines)


@pytest.mark.corpus
@pytest.mark.parametrize("language", ["fin", "heb", "grc"])
def test_the_gold_editions_count_as_tokenised_without_their_ids(corpus, language):
    lines = read_lines(corpus / f"texts/{language}-x-bible-helfi.txt.gz")
    assert looks_tokenised([line.partition("\t")[2] for line in lines])
