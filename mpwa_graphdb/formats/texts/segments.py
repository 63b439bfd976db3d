"""From a reader's verses to an edition's segments."""

import re
from collections.abc import Iterable

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.limits import check_lengths
from mpwa_graphdb.formats.texts.source import RawVerse
from mpwa_graphdb.progress import log
from mpwa_graphdb.text.inline import Plain, plain_text
from mpwa_graphdb.text.references import kind_of
from mpwa_graphdb.text.tokenising import Tokeniser, looks_tokenised, split_tokens
from mpwa_graphdb.text.word_rules import SPACES, WordRules
from mpwa_graphdb.values.texts import MAX_TOKENS, Segment

# As in "[3:2] Text". Within a verse, round brackets hold cross-references and numerals instead.
_OTHER_NUMBER = re.compile(r"\[\d{1,3}:\d{1,3}[a-z]?\]|\A\s*+[(\[]\d{1,3}[:-]\d{1,3}[a-z]?[)\]]")
_LAYOUT = re.compile(r"[ \t\n\r]{2,}|[\t\n\r]")
_LINE_BREAK = re.compile(r"[\n\r]")


def make_segments(
    verses: list[RawVerse], tokenised: bool | None, words: str | None = None
) -> tuple[tuple[Segment, ...], str]:
    """Tokenise an edition's verses, and return the rules too, as `words` would give them.

    `tokenised` is detected where it is None. `words` overrules what is decided for raw text.
    """
    asked = WordRules.parse(words or "")
    if words == SPACES:
        tokenised = True
    elif tokenised is None:
        tokenised = not asked.complete and looks_tokenised([verse.text for verse in verses])
    if tokenised:
        if verses and words and words != SPACES:
            log.warning("%s is already tokenised, so --words needs --raw.", verses[0].file)
        _warn_of_other_spaces(verses)
        return _checked(verses, map(_split_at_spaces, verses)), SPACES
    numbers = _OTHER_NUMBER if kind_of([verse.id for verse in verses]) == "verse" else None
    texts = [_one_line(plain_text(verse.text, numbers).text) for verse in verses]
    tokeniser = Tokeniser(texts, words)
    if not asked.complete and (unusual := tokeniser.rules.describe()):
        log.info("%s: %s. --words overrules this.", verses[0].file, unusual)
    # The way back from a plain text takes too much memory to be kept for all verses.
    segments = (
        _segment(
            verse, Plain(text) if text == verse.text else plain_text(verse.text, numbers), tokens
        )
        for verse, text, tokens in zip(verses, texts, map(tokeniser.split, texts), strict=True)
    )
    return _checked(verses, segments), str(tokeniser.rules)


def _split_at_spaces(verse: RawVerse) -> Segment:
    if verse.bounds:
        tokens = tuple(word.form for word in verse.words)
        return Segment(verse.id, verse.text, tokens, bounds=verse.bounds)
    plain = Plain(verse.text).composed()
    return _segment(verse, plain, split_tokens(_LINE_BREAK.sub(" ", plain.text.rstrip())))


def _segment(verse: RawVerse, plain: Plain, tokens: tuple[str, ...]) -> Segment:
    markup = verse.markup + plain.markup
    return Segment(verse.id, verse.text, tokens, verse.through, markup, plain.bounds(tokens))


def _one_line(text: str) -> str:
    if "  " in text or "\t" in text or "\n" in text or "\r" in text:
        text = _LAYOUT.sub(" ", text)
    return text.strip()


def _checked(verses: list[RawVerse], segments: Iterable[Segment]) -> tuple[Segment, ...]:
    """Those that have tokens, provided that they are within the limits."""
    kept = []
    for verse, segment in zip(verses, segments, strict=True):
        tokens = segment.tokens
        if len(tokens) > MAX_TOKENS:
            cause = f"the verse has {len(tokens):,} tokens, and the limit is {MAX_TOKENS:,}."
            raise InputError(verse.file, cause, verse.line)
        annotations = (value for word in verse.words for value in (word.lemma, word.gloss) if value)
        check_lengths([verse.id, *tokens, *annotations], verse.file, verse.line)
        if tokens:
            kept.append(segment)
    return tuple(kept)


def _warn_of_other_spaces(verses: list[RawVerse]) -> None:
    """One no-break space may hold a name together, but a verse spaced with them is a mistake."""
    glued = [
        verse
        for verse in verses
        if not verse.text.isascii()
        and len(verse.text.split()) > 2 * (verse.text.strip().count(" ") + 1)
    ]
    if glued:
        log.warning(
            "%s, line %d: no-break or other special spaces leave several words in one token, in "
            "%d verse(s). Replace them with plain spaces, or pass --raw.",
            glued[0].file,
            glued[0].line,
            len(glued),
        )
