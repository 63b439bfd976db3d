"""The default method with a pretrained encoder, and without one where it would be wanted."""

import random
import re
import sys

import pytest

import mpwa_graphdb as mpwa
from benchmarks.bitexts import encipher
from mpwa_graphdb import demo
from mpwa_graphdb.text.encoder import Encoder
from mpwa_graphdb.workflows.predict import encoded
from mpwa_graphdb.workflows.shared.encoders import DEFAULT_MODEL, choose_encoder
from tests.demo_lines import LINES
from tests.docs import DOCS, blocks

ONE = {"eng": ["The old dog sleeps in the garden."], "deu": ["Im Garten schläft der alte Hund."]}
RIGHT = {("dog", "Hund"), ("sleeps", "schläft"), ("old", "alte"), ("garden", "Garten")}


@pytest.fixture
def as_installed(monkeypatch):
    """Nothing says whether to use an encoder."""
    monkeypatch.delenv("MPWA_ENCODER")


@pytest.fixture
def not_installed(monkeypatch, as_installed):
    monkeypatch.setitem(sys.modules, "torch", None)


@pytest.fixture
def embedded(monkeypatch):
    """All the segments that any encoder is given."""
    embed, seen = Encoder.embed, []
    monkeypatch.setattr(Encoder, "embed", lambda me, batch: seen.extend(batch) or embed(me, batch))
    return seen


class TestWithoutTheExtra:
    def test_one_sentence_gets_no_confident_guess_and_a_word_of_advice(self, not_installed, caplog):
        [verse] = mpwa.predict_texts(ONE)
        assert len(verse.links) < 4
        assert ("dog", "schläft") not in verse.word_pairs
        assert verse.match < 0.3
        assert "only 1 verse(s)" in caplog.text
        assert "pip install '.[encoder]'" in caplog.text

    def test_asking_for_it_names_the_install_command(self, not_installed):
        with pytest.raises(mpwa.MpwaError, match=r"pip install '.\[encoder\]'"):
            mpwa.predict_texts(ONE, encoder_model="any/model")

    def test_who_declines_it_is_not_advised(self, not_installed, caplog):
        mpwa.predict_texts(ONE, encoder=False)
        assert "encoder" not in caplog.text


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"encoder": True, "method": "vote"}, "--encoder does not apply to --method vote"),
        ({"encoder": False, "encoder_model": "any"}, "does not go with --no-encoder"),
    ],
)
def test_options_that_contradict_each_other_are_refused(options, message):
    with pytest.raises(mpwa.MpwaError, match=message):
        mpwa.predict_texts(ONE, **options)


@pytest.mark.model
class TestWithTheExtra:
    def test_one_sentence_is_enough(self, as_installed):
        [verse] = mpwa.predict_texts(ONE)
        content = {word for word, _ in RIGHT}
        assert {pair for pair in verse.word_pairs if pair[0] in content} >= RIGHT
        assert ("dog", "schläft") not in verse.word_pairs

    def test_the_manuals_two_lines_print_what_it_says(self, as_installed, capsys):
        [block] = [b for b in blocks(DOCS / "encoder.md", "python") if "predict_texts" in b]
        exec(block, {})
        assert [capsys.readouterr().out] == blocks(DOCS / "encoder.md", "text")

    def test_a_language_that_it_does_not_know_is_linked_without_it(self, embedded):
        unknown = encipher({str(n): tuple(s.split()) for n, s in enumerate(LINES["fin"])})
        texts = {"eng": LINES["eng"], "qaa": list(unknown.values())}
        asked, plain = (mpwa.predict_texts(texts, aligner="thot", encoder=e) for e in (True, False))
        assert [verse.links for verse in asked] == [verse.links for verse in plain]
        assert 0 < len(embedded) < 100

    def test_a_segment_beyond_the_models_length_is_linked_to_its_end(self):
        lines = random.Random(0).sample(range(200), 90)
        texts = {name: [" ".join(LINES[name][n] for n in lines)] for name in ("eng", "deu")}
        [verse] = mpwa.predict_texts(texts, encoder=True)
        last = len(verse.segments["eng"].tokens) - 1
        assert last > 520
        assert sum(link.first > last - 30 for link in verse.links) > 15

    def test_a_model_that_cannot_be_had_stops_only_who_asked_for_it(
        self, tmp_path, monkeypatch, caplog
    ):
        with pytest.raises(mpwa.MpwaError, match="Cannot load the model"):
            mpwa.predict_texts(ONE, encoder_model=str(tmp_path))
        monkeypatch.setenv("MPWA_ENCODER", str(tmp_path))
        assert len(mpwa.predict_texts(ONE)) == 1
        assert "Going on without an encoder. Cannot load" in caplog.text

    def test_a_run_records_it_and_gains_by_it(self, store, cli, as_installed):
        mpwa.load(store, {name: LINES[name][:20] for name in ("fin", "heb")}, tokenised=True)
        options = "--pair", "fin-heb", "--aligner", "thot", "--no-encoder", "--json"
        plain = cli("predict", *options).json
        run = mpwa.predict(store, "fin-heb")
        assert "encoder" not in plain["parameters"]
        assert run.parameters["encoder"] == DEFAULT_MODEL
        assert re.fullmatch("[0-9a-f]{40}", run.parameters["encoder_revision"])
        ids = plain["id"], run.id
        found = (mpwa.evaluate(store, "fin-heb", gold=demo.GOLD, run=id) for id in ids)
        before, after = (each.score.f1 for [each] in found)
        assert after > before + 0.05

    def test_with_plenty_of_text_and_bridges_it_runs_only_when_asked(
        self, sentences, as_installed, monkeypatch
    ):
        monkeypatch.setattr(encoded, "_PLENTY_OF_VERSES", 200)
        runs = (mpwa.predict(sentences, "fin-heb", verses=["1"], encoder=e) for e in (None, True))
        assert ["encoder" in run.parameters for run in runs] == [False, True]

    def test_a_trained_model_keeps_to_its_encoder(self, sentences):
        mpwa.align(sentences, "fin-heb")
        model = mpwa.train(sentences, "fin-heb", limit=12, encoder=True)
        options = {"method": "trained", "verses": ["1", "2"]}
        run = mpwa.predict(sentences, "fin-heb", **options)
        assert run.parameters["encoder_revision"] == model.parameters["encoder_revision"]
        with pytest.raises(mpwa.MpwaError, match="Train one with --no-encoder"):
            mpwa.predict(sentences, "fin-heb", encoder=False, **options)
        mpwa.train(sentences, "fin-heb", limit=12)
        with pytest.raises(mpwa.MpwaError, match="Train one with --encoder"):
            mpwa.predict(sentences, "fin-heb", encoder=True, **options)

    def test_a_corpus_encodes_each_segment_once_and_knows_when_it_is_done(self, store, embedded):
        mpwa.load(store, {name: LINES[name][:40] for name in ("eng", "fin", "deu", "swe")})
        mpwa.predict_corpus(store, "eng", hubs="deu")
        assert mpwa.predict_corpus(store, "eng", encoder=True).skipped == 0
        assert len(embedded) == len(set(embedded)) == 160
        assert mpwa.predict_corpus(store, "eng", encoder=True).skipped == 3

    def test_a_folder_is_known_by_its_contents(self, tmp_path):
        from transformers import BertConfig, BertModel, BertTokenizer

        words = {word for path in demo.TEXTS for word in path.read_text(encoding="utf-8").split()}
        vocabulary = ["[PAD]", "[UNK]", "[CLS]", "[SEP]", "[MASK]", *sorted(words)]
        sizes = {"hidden_size": 16, "num_attention_heads": 2, "intermediate_size": 16}
        revisions = set()
        for folder in (tmp_path / "one", tmp_path / "other"):
            BertModel(BertConfig(vocab_size=len(vocabulary), **sizes)).save_pretrained(folder)
            BertTokenizer({w: n for n, w in enumerate(vocabulary)}).save_pretrained(folder)
            revisions.add(choose_encoder(None, str(folder)).parameters["encoder_revision"])
        assert len(revisions) == 2
