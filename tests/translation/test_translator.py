"""t5-small translates. Other families run as tiny untrained models with real tokenizer classes."""

import json
import sys

import pytest

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.translation.translator import Translator

pytestmark = pytest.mark.model
sentencepiece = pytest.importorskip("sentencepiece", reason="needs the translate extra")
torch = pytest.importorskip("torch", reason="needs the translate extra")
transformers = pytest.importorskip("transformers", reason="needs the translate extra")

T5 = "google-t5/t5-small"
SPECIAL = ["<s>", "<pad>", "</s>", "<unk>"]
PIECES = ["▁", "a", "b"]


def numbered(tokens):
    return {token: number for number, token in enumerate(tokens)}


def scored(tokens):
    return [(token, -1.0) for token in tokens]


def piece_files(folder, tags=()):
    sentencepiece.SentencePieceTrainer.train(
        sentence_iterator=iter(["a b"]), model_prefix=folder / "pieces", vocab_size=6, minloglevel=2
    )
    (folder / "pieces.json").write_text(json.dumps(numbered([*SPECIAL, *PIECES, *tags])))
    return str(folder / "pieces.model"), str(folder / "pieces.json")


def nllb(folder):
    return "m2m_100", transformers.NllbTokenizer(vocab=numbered(SPECIAL + PIECES))


def m2m100(folder):
    pieces, vocabulary = piece_files(folder)
    return "m2m_100", transformers.M2M100Tokenizer(vocabulary, pieces)


def mbart50(folder):
    return "mbart", transformers.MBart50Tokenizer(vocab=scored(["<unk>", "<s>", "</s>", *PIECES]))


def madlad(folder):
    vocabulary = scored(["<pad>", "</s>", "<unk>", *PIECES, "<2fi>", "<2de>"])
    return "t5", transformers.T5Tokenizer(vocab=vocabulary, extra_ids=0)


def marian(folder, target="de", tags=()):
    pieces, vocabulary = piece_files(folder, tags)
    return "marian", transformers.MarianTokenizer(
        pieces, pieces, vocabulary, source_lang="fi", target_lang=target
    )


def marian_group(folder):
    return marian(folder, "gem", [">>deu<<", ">>swe<<"])


def save_untrained(family, folder):
    model_type, tokenizer = family(folder)
    sizes = {"num_layers": 1, "encoder_layers": 1, "decoder_layers": 1, "d_model": 16}
    config = transformers.AutoConfig.for_model(
        model_type,
        **sizes,
        vocab_size=300,
        pad_token_id=tokenizer.pad_token_id,
        eos_token_id=tokenizer.eos_token_id,
        forced_eos_token_id=tokenizer.eos_token_id,
        decoder_start_token_id=tokenizer.eos_token_id,
    )
    torch.manual_seed(0)
    network = transformers.AutoModelForSeq2SeqLM.from_config(config)
    # Made to say "a" for ever, as a model does when it loops.
    network.generation_config.sequence_bias = [[[tokenizer.convert_tokens_to_ids("a")], 1000.0]]
    network.save_pretrained(folder)
    tokenizer.save_pretrained(folder)
    return tokenizer


@pytest.fixture
def generated(monkeypatch):
    """The input and output ids of each sentence that a network is given."""
    seen = []
    generate = transformers.GenerationMixin.generate

    def recording(network, **options):
        outputs = generate(network, **options)
        seen.extend(zip(options["input_ids"].tolist(), outputs.tolist(), strict=True))
        return outputs

    monkeypatch.setattr(transformers.GenerationMixin, "generate", recording)
    return seen


@pytest.mark.parametrize(
    ("family", "before_input", "first_output"),
    [
        (nllb, ["fin_Latn"], "deu_Latn"),
        (m2m100, ["__fi__"], "__de__"),
        (mbart50, ["fi_FI"], "de_DE"),
        (madlad, ["▁", "<2de>"], "a"),
        (marian, [], "a"),
        (marian_group, [">>deu<<"], "a"),
    ],
)
def test_each_family_is_told_the_languages_in_its_own_way(
    family, before_input, first_output, tmp_path, generated
):
    tokens = save_untrained(family, tmp_path).convert_ids_to_tokens
    translator = Translator(str(tmp_path), "fin")
    translator.translate(["b"], "deu")
    [(given, produced)] = generated
    assert tokens(given) == [*before_input, "▁", "b", "</s>"]
    assert tokens(produced[1]) == first_output
    with pytest.raises(MpwaError, match="cannot translate into 'grc'"):
        translator.check(["deu", "grc"])


def test_a_translation_that_never_ends_gives_nothing(tmp_path):
    save_untrained(marian, tmp_path)
    assert Translator(str(tmp_path), "fin").translate(["b", "b b b"], "deu") == ["", ""]


def test_languages_are_checked_without_the_weights_and_damaged_ones_are_reported(tmp_path):
    save_untrained(nllb, tmp_path)
    (tmp_path / "model.safetensors").write_text("half a download")
    translator = Translator(str(tmp_path), "fin")
    translator.check(["heb", "cmn"])
    with pytest.raises(MpwaError, match="Cannot load the model"):
        translator.translate(["b"], "heb")


def test_a_missing_extra_names_the_install_command(monkeypatch):
    monkeypatch.setitem(sys.modules, "transformers", None)
    with pytest.raises(MpwaError, match=r"pip install '.\[translate\]'"):
        Translator(T5, "eng")


@pytest.fixture(scope="module")
def t5():
    return Translator(T5, "eng")


class TestT5:
    @pytest.mark.parametrize(
        ("target", "word"), [("deu", "Haus"), ("fra", "maison"), ("ron", "Casa")]
    )
    def test_translates_into_each_of_its_languages(self, t5, target, word):
        assert word in t5.translate(["The house is old."], target)[0]

    def test_a_batch_gives_what_each_sentence_gives_alone(self, t5):
        sentences = ["The old man is reading a newspaper in the garden.", "I drink water."] * 2
        alone = [t5.translate([sentence], "deu")[0] for sentence in sentences]
        assert t5.translate(sentences, "deu") == alone
        assert "Wasser" in alone[1]

    def test_blank_and_overlong_sentences_give_nothing_and_print_nothing(self, capfd):
        texts = Translator(T5, "eng").translate(["house " * 600, " ", "Good morning."], "deu")
        assert [bool(text) for text in texts] == [False, False, True]
        assert capfd.readouterr() == ("", "")

    def test_an_unknown_target_lists_the_known_ones(self, t5):
        with pytest.raises(MpwaError, match=r"into 'spa'.*deu, fra, ron"):
            t5.check(["deu", "spa"])

    def test_an_unknown_source_is_refused(self):
        with pytest.raises(MpwaError, match=r"from 'fin'.*eng"):
            Translator(T5, "fin")

    def test_a_model_that_does_not_translate_is_refused(self):
        with pytest.raises(MpwaError, match="does not say which languages"):
            Translator("google-bert/bert-base-multilingual-cased", "eng")
