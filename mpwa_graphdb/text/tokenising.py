"""Splitting text into tokens, and telling text that is already split."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import chain, islice

import regex

from mpwa_graphdb.text.orthography import ALWAYS_LETTERS, ENDERS, JOINERS, Orthography
from mpwa_graphdb.text.unspaced import (
    IDEOGRAPHIC,
    SOUTH_EAST_ASIAN,
    UNSPACED,
    choose_mode,
    split_run,
)
from mpwa_graphdb.text.word_rules import WordRules

# French sets ! ? ; and : apart in raw text too, so only commas and stops count as signs of tokens.
# The stops of other scripts are those that Unicode calls terminal, but for Hebrew's, which
# tokenised editions leave on its word.
_STOPS = r",[\p{Terminal_Punctuation}--[\x00-\x7f\u037e\u05c3؛؟！？：；]]"
_SIGN_OF_TOKENS = regex.compile(
    rf" [.{_STOPS}](?= |$)|\u05be |(?<=[{IDEOGRAPHIC}]) (?=[{IDEOGRAPHIC}])",
    regex.MULTILINE | regex.VERSION1,
)
_SIGN_OF_RAW_TEXT = regex.compile(
    rf"""
    [!?;؟{_STOPS}] (?<=[\p{{L}}\p{{M}}{ENDERS}၌-၏].) ["'”’»)]* (?=[ ]|$)
    | [！？，、。፡] (?<=[\p{{L}}\p{{M}}].) | ־(?=\p{{L}}) (?<=[\p{{L}}\p{{M}}].)
    | \. (?<=[\p{{L}}\p{{M}}]{{2}}.) ["'”’»)]* $
    | </\w++> (?<=\w</\w+>) | ፡፡ (?<=\p{{L}}..)
    | [{IDEOGRAPHIC}]{{12,}} | [{SOUTH_EAST_ASIAN}\u200b]{{20,}}
    """,
    regex.VERBOSE | regex.MULTILINE | regex.VERSION1,
)
_HEBREW_STOP = regex.compile(r"(?<=[\p{L}\p{M}])\u05c3")
_UNSPACED_RUN = regex.compile(f"[{UNSPACED}]{{2}}", regex.VERSION1)
_UNSPACED_LETTER = regex.compile(f"[{UNSPACED}]", regex.VERSION1)
_SAMPLE_LINES = 1000


class Tokeniser:
    """Splits the raw text of one edition into words and punctuation marks.

    `rules` are decided from `texts`, the edition's verses, except where `words` overrules them.
    """

    def __init__(self, texts: Sequence[str], words: str | None = None) -> None:
        self._chunks = Counter(chain.from_iterable(text.split(" ") for text in texts))
        characters = "".join(set("".join(self._chunks)))
        self._has_unspaced = bool(_UNSPACED_LETTER.search(characters))
        self.rules = WordRules.parse(words or "")
        if not self.rules.complete:
            mode = choose_mode(_sample(texts)) if self._has_unspaced else None
            decided = WordRules(unspaced=mode).overrule(self._orthography.rules())
            self.rules = self.rules.overrule(decided)
        self._pattern = _token_pattern(self.rules)
        # An edition repeats its chunks, the strings between spaces, so each is split only once.
        self._tokens = self._plain_chunks()
        self._tokens |= {c: self._split_chunk(c) for c in self._chunks if c not in self._tokens}

    def _plain_chunks(self) -> dict[str, tuple[str, ...]]:
        """Most chunks are letters alone, or with one stop after them. They need no pattern."""
        rules = self.rules
        if self._has_unspaced or rules.punctuation or rules.separators:
            return {}
        stops = set(",.;:?!”") - set(rules.last + rules.maybe_last)
        plain: dict[str, tuple[str, ...]] = {}
        for chunk in self._chunks:
            if chunk.isalpha():
                plain[chunk] = (chunk,)
            elif chunk[-1:] in stops and (word := chunk[:-1]).isalpha():
                plain[chunk] = (word, chunk[-1])
        return plain

    @cached_property
    def _orthography(self) -> Orthography:
        return Orthography(self._chunks)

    def split(self, text: str) -> tuple[str, ...]:
        """The tokens of a verse. Each is a piece of `text`, and they keep its order."""
        chunks = text.split(" ")
        try:
            return tuple(chain.from_iterable(map(self._tokens.__getitem__, chunks)))
        except KeyError:  # The verse is not one of those that the rules were decided from.
            return tuple(chain.from_iterable(map(self._split_chunk, chunks)))

    def _split_chunk(self, chunk: str) -> tuple[str, ...]:
        tokens: list[str] = []
        for before, word, after, run, mark in self._pattern.findall(chunk):
            if run:
                tokens += split_run(run, self.rules.unspaced)
            elif before or after:
                tokens += self._with_doubtful_marks(before, word, after)
            else:
                tokens.append(word or mark.rstrip("\u200c\u200d"))
        return tuple(tokens)

    def _with_doubtful_marks(self, before: str, word: str, after: str) -> list[str]:
        bare = word.strip(self.rules.first + self.rules.last)
        if before and self._orthography.belongs(before, "first", bare):
            before, word = "", before + word
        if after and self._orthography.belongs(after, "last", bare):
            word, after = word + after, ""
        return [token for token in (before, word, after) if token]


def _token_pattern(rules: WordRules) -> regex.Pattern[str]:
    """Its groups: a word with a doubtful mark at each edge, an unspaced run, any other mark."""
    excluded = rules.punctuation + rules.separators

    def one_of(marks: str) -> str:
        kept = "".join(f"\\U{ord(mark):08x}" for mark in marks if mark not in excluded)
        return f"[{kept}]" if kept else "(?!)"

    not_letters = "".join(f"\\U{ord(mark):08x}" for mark in excluded)
    dropped = "".join(f"\\U{ord(mark):08x}" for mark in rules.separators)
    letter = rf"[[\p{{L}}\p{{N}}\p{{M}}\p{{Co}}{ALWAYS_LETTERS}]--[{UNSPACED}{not_letters}]]"
    stem = rf"{letter}[{letter}\u200c\u200d\u00ad\u2060\u180e]*+"
    joiner = one_of(JOINERS + rules.inner + rules.maybe_first + rules.maybe_last)
    inner = one_of(rules.inner + rules.first + rules.last)
    doubled_separator = f"[፡{dropped}]{{2,}} |"  # Ethiopic ፡፡ is a full stop.
    return regex.compile(
        rf"""
        ({one_of(rules.maybe_first)}?)
        (
            {one_of(rules.first)}{{0,2}} {stem}
            (?: (?: (?!--) {inner}{{0,2}} {joiner}? {inner}{{0,2}} (?<!--)
                  | (?<=\d)[.,:](?=\d) | (?<=[lL])·(?=[lL]) ) {stem} )*
            (?: {one_of(ENDERS)} | (?<=\p{{Greek}}){one_of("’᾽᾿")}
              | (?!--) {one_of(rules.last)}{{1,2}} )?
        )
        ({one_of(rules.maybe_last)}?)
        | ( [[{UNSPACED}]--[\p{{P}}\p{{S}}{not_letters}]]
            [[{UNSPACED}\p{{M}}\u200c\u200d]--[\p{{P}}{not_letters}]]* )
        | ( \.{{2,}} | -{{2,}} | {doubled_separator} (?![\s\p{{Cc}}\p{{Cf}}{dropped}]) \X )
        """,
        regex.VERBOSE | regex.VERSION1,
    )


def tokenise(text: str) -> tuple[str, ...]:
    """Split one piece of raw text, by the rules that it alone suggests."""
    return Tokeniser([text]).split(text)


def split_tokens(text: str) -> tuple[str, ...]:
    """The tokens of tokenised text. Only ASCII spaces and tabs separate them."""
    return tuple(filter(None, text.replace("\t", " ").split(" ")))


def looks_tokenised(lines: Sequence[str]) -> bool:
    """Whether spaces already separate the tokens of `lines`.

    Text with no sign either way counts as tokenised, since links may index it as it stands.
    """
    sample = "\n".join(line.strip() for line in _sample(lines))
    if " " not in sample and _UNSPACED_RUN.search(sample):
        return False
    signs_of_tokens = len(_SIGN_OF_TOKENS.findall(sample))
    if not signs_of_tokens and _HEBREW_STOP.search(sample):
        return False
    return (
        len(list(islice(_SIGN_OF_RAW_TEXT.finditer(sample), signs_of_tokens + 1)))
        <= signs_of_tokens
    )


def _sample(lines: Sequence[str]) -> Sequence[str]:
    return lines[:: len(lines) // _SAMPLE_LINES + 1]
