"""Editions that a program holds in memory, as lists of parallel sentences."""

from collections.abc import Iterator, Mapping, Sequence

from mpwa_graphdb.errors import InputError, MpwaError
from mpwa_graphdb.formats.decoding import NOT_TEXT
from mpwa_graphdb.formats.texts.reading import no_text
from mpwa_graphdb.formats.texts.segments import make_segments
from mpwa_graphdb.formats.texts.source import RawVerse, is_absent
from mpwa_graphdb.text.languages import language_code
from mpwa_graphdb.values.texts import Text

# By the edition's name, which begins with its language. A sentence is text, or a list of tokens.
Sentences = Mapping[str, Sequence[str | Sequence[str]]]


def read_sentences(
    editions: Sentences, tokenised: bool | None = None, words: str | None = None
) -> Iterator[Text]:
    """Each edition, with its sentences numbered from 1. An empty one stands for one it lacks."""
    if len({len(sentences) for sentences in editions.values()}) > 1:
        lengths = ", ".join(f"{name} {len(each):,}" for name, each in editions.items())
        raise MpwaError(f"The editions must have equally many sentences, and have: {lengths}.")
    for name, sentences in editions.items():
        language = language_code(name.partition("-")[0])
        if not language or not all(part.isalnum() for part in name.split("-")):
            raise MpwaError(f"Name '{name}' by its language, as in fin or fin-x-draft.")
        if isinstance(sentences, str):
            raise MpwaError(f"{name} is one string. Give a list of sentences.")
        listed = enumerate(sentences, 1)
        verses = [RawVerse(str(n), _text(sentence, name, n), name, n) for n, sentence in listed]
        is_split = any(not isinstance(sentence, str) for sentence in sentences)
        filled = [verse for verse in verses if not is_absent(verse.text)]
        if not filled:
            raise no_text(name, "it")
        segments, rules = make_segments(filled, is_split or tokenised, words)
        yield Text(name, language, segments, name, lines=len(verses), tokenisation=rules)


def _text(sentence: object, name: str, number: int) -> str:
    if isinstance(sentence, str):
        if NOT_TEXT.search(sentence):
            raise InputError(name, "the sentence has a NUL or half a surrogate pair.", number)
        return sentence.lstrip("\ufeff").removesuffix("\n").removesuffix("\r")
    if isinstance(sentence, Sequence) and all(
        isinstance(token, str) and token.split() == [token] for token in sentence
    ):
        return _text(" ".join(sentence), name, number)
    raise InputError(name, "a sentence must be text, or a list of tokens without spaces.", number)
