"""How each family of translation models is told which languages to translate between."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import regex

from mpwa_graphdb.errors import import_extra

_HAN_ENCODINGS = {"Hans": "gb2312", "Hant": "big5"}


@dataclass(frozen=True)
class Cue:
    """What selects a target language: text before the input, or a forced first output token."""

    prefix: str = ""
    first_token: int | None = None


@dataclass(frozen=True)
class Convention:
    """A model's languages, under its own labels. If `tags_source`, its tokenizer needs telling."""

    sources: tuple[str, ...]
    targets: dict[str, Cue]
    tags_source: bool = False


def convention(config: Any, tokenizer: Any) -> Convention | None:
    """Read the convention from the model's files, not its name, so that fine-tuned copies work."""
    family = type(tokenizer).__name__
    if family == "NllbTokenizer":
        vocabulary = tokenizer.get_vocab()
        codes = filter(re.compile("[a-z]{3}_[A-Z][a-z]{3}").fullmatch, vocabulary)
        return _forced({code: vocabulary[code] for code in codes})
    if family in ("M2M100Tokenizer", "MBart50Tokenizer"):
        return _forced(tokenizer.lang_code_to_id)
    if family == "MarianTokenizer":
        return _marian(tokenizer)
    return _madlad(tokenizer) or _t5(config)


def find(language: str, labels: Iterable[str], sample: str = "") -> str | None:
    """A model's label for an ISO 639-3 code: `deu` finds `de`, `de_DE` or `deu_Latn`.

    Failing that, a macrolanguage and its standard variety, such as `ara` and `arb`, stand in for
    each other. Of several scripts, the default is taken, else that of `sample`, else Latin.
    """
    ordered = sorted(labels)
    for name in (iso, _macrolanguage):
        if found := [label for label in ordered if name(label) == name(language)]:
            return max(found, key=lambda label: _fit(label, sample))
    return None


def _fit(label: str, sample: str) -> tuple[bool, int, bool]:
    return "_" not in label, _letters_in(label, sample), label.endswith("_Latn")


def _letters_in(label: str, sample: str) -> int:
    """How many of the sample's letters are in the script that a label such as `ace_Arab` names."""
    script = label.partition("_")[2]
    if script in _HAN_ENCODINGS:  # Unicode has one script for both, but their charsets differ.
        han = "".join(regex.findall(r"\p{Han}", sample))
        return len(han.encode(_HAN_ENCODINGS[script], "ignore")) // 2
    try:
        return len(regex.findall(rf"\p{{Script={script}}}", sample)) if len(script) == 4 else 0
    except regex.error:
        return 0


def iso(label: str) -> str:
    """The ISO 639-3 code in a model's label, or else the label itself."""
    langcodes = import_extra("langcodes", "translate")
    try:
        return str(langcodes.Language.get(label.partition("_")[0], normalize=False).to_alpha3())
    except (LookupError, ValueError):
        return label


def _macrolanguage(label: str) -> str:
    code = iso(label)
    if code == "nob":  # Models mean Bokmål by Norwegian, though the standard gives it no default.
        return "nor"
    try:
        return iso(import_extra("langcodes", "translate").standardize_tag(code, macro=True))
    except ValueError:
        return code


def _forced(tokens: dict[str, int]) -> Convention:
    targets = {label: Cue(first_token=token) for label, token in tokens.items()}
    return Convention(tuple(tokens), targets, tags_source=True)


def _marian(tokenizer: Any) -> Convention | None:
    """A model with one target needs no cue; one with several takes a prefix such as `>>fra<<`."""
    if not (tokenizer.source_lang and tokenizer.target_lang):
        return None
    targets = {tag.strip("<>"): Cue(f"{tag} ") for tag in tokenizer.supported_language_codes}
    sources = tuple(tokenizer.source_lang.split("+"))
    return Convention(sources, targets or {tokenizer.target_lang: Cue()})


def _madlad(tokenizer: Any) -> Convention | None:
    tags = filter(None, map(re.compile(r"<2([a-z]{2,3}(_\w+)?)>").fullmatch, tokenizer.get_vocab()))
    targets = {tag[1]: Cue(f"{tag[0]} ") for tag in tags}
    return Convention(tuple(targets), targets) if targets else None


def _t5(config: Any) -> Convention | None:
    """T5's configuration lists its tasks with their prompts. It translates from English only."""
    tasks = getattr(config, "task_specific_params", None) or {}
    targets = {
        task.removeprefix("translation_en_to_"): Cue(settings["prefix"])
        for task, settings in tasks.items()
        if task.startswith("translation_en_to_") and "prefix" in settings
    }
    return Convention(("en",), targets) if targets else None
