"""Machine translation, which makes bridges for a bitext that has none."""

from collections.abc import Collection, Sequence
from functools import cached_property
from typing import Any

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.pretrained import HubModel, by_length, max_length, padded
from mpwa_graphdb.translation.language_labels import Cue, convention, find, iso

# 200 languages in a size that runs without a GPU. Its licence, CC BY-NC 4.0, rules out commercial
# use; google/madlad400-3b-mt is under Apache 2.0, but five times as large.
DEFAULT_MODEL = "facebook/nllb-200-distilled-600M"
_BATCH_SUBWORDS = 1024


class Translator:
    """Translates from `source`. Languages are ISO 639-3 codes.

    Where the model knows a language in several scripts, `sample`, some of the source, chooses.
    The weights are fetched at the first translation, so a wrong language costs no long download.
    """

    def __init__(self, model: str, source: str, sample: str = "") -> None:
        self._pretrained = HubModel(model, "translate")
        config = self._pretrained.load("AutoConfig")
        self._tokenizer = self._pretrained.load("AutoTokenizer")
        languages = convention(config, self._tokenizer)
        if languages is None:
            raise MpwaError(
                f"'{model}' does not say which languages it translates. "
                "Choose an NLLB, M2M100, mBART-50, MADLAD, Marian or T5 model."
            )
        label = self._label(source, languages.sources, "from", sample)
        if languages.tags_source:
            self._tokenizer.src_lang = label
        self._targets = languages.targets
        self.max_length = max_length(config, self._tokenizer)

    def check(self, targets: Sequence[str]) -> None:
        """Raise unless the model translates into all of `targets`."""
        for target in targets:
            self._label(target, self._targets, "into")

    def translate(self, sentences: Sequence[str], target: str) -> list[str]:
        """Each sentence's greedy translation.

        Nothing is cut short: a sentence that is blank or longer than `max_length` subwords, or
        whose translation does not end, gives "".
        """
        cue = self._targets[self._label(target, self._targets, "into")]
        # A model invents a sentence when it is given none.
        wanted = [sentence for sentence in dict.fromkeys(sentences) if sentence.strip()]
        ids = [self._tokenizer(cue.prefix + text, verbose=False)["input_ids"] for text in wanted]
        done: dict[str, str] = {}
        for rows in by_length(ids, self.max_length, _BATCH_SUBWORDS):
            texts = self._generate([ids[row] for row in rows], cue)
            done.update(zip((wanted[row] for row in rows), texts, strict=True))
        return [done.get(sentence, "") for sentence in sentences]

    @cached_property
    def _network(self) -> Any:
        return self._pretrained.network("AutoModelForSeq2SeqLM")

    def _label(
        self, language: str, labels: Collection[str], direction: str, sample: str = ""
    ) -> str:
        if label := find(language, labels, sample):
            return label
        raise MpwaError(
            f"'{self._pretrained.name}' cannot translate {direction} '{language}'. "
            f"Choose another model, or one of: {', '.join(sorted(set(map(iso, labels))))}."
        )

    def _generate(self, ids: list[list[int]], cue: Cue) -> list[str]:
        # Greedy decoding can loop, so stop where no real translation would still be going.
        limits = [min(self.max_length, 4 * len(sentence) + 16) for sentence in ids]
        forced = {} if cue.first_token is None else {"forced_bos_token_id": cue.first_token}
        with self._pretrained.quiet():
            outputs = self._network.generate(
                **padded(ids, self._tokenizer, self._network),
                **forced,
                do_sample=False,
                num_beams=1,
                max_new_tokens=max(limits) - 1,
                forced_eos_token_id=None,  # It would disguise a translation that was cut off.
            )
        start = 1 + len(forced)  # The decoder's start token and the language are not text.
        return [
            self._decode(output[start:limit])
            for output, limit in zip(outputs.tolist(), limits, strict=True)
        ]

    def _decode(self, ids: list[int]) -> str:
        if self._tokenizer.eos_token_id not in ids:
            return ""
        return str(self._tokenizer.decode(ids, skip_special_tokens=True)).strip()
