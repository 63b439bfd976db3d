"""From a reader's verses to an edition's segments."""

import html
import re
from collections.abc import Iterable

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.decoding import compose
from mpwa_graphdb.formats.limits import check_lengths
from mpwa_graphdb.formats.texts.source import RawVerse
from mpwa_graphdb.progress import log
from mpwa_graphdb.text.references import is_bible_id
from mpwa_graphdb.text.tokenising import Tokeniser, looks_tokenised, split_tokens
from mpwa_graphdb.text.word_rules import SPACES, WordRules
from mpwa_graphdb.values.texts import MAX_TOKENS, Segment

# Converters leave such tags behind in table cells, and escaped in XML.
_HTML_FORMATTING = re.compile(r"</?(?:b|i|u|em|strong|small|sup|span|font)(?: [^<>]{0,200})?>")
_HTML_BREAK = re.compile(r"</?(?:br|p) ?/?>")
_HTML_ENTITY = re.compile(r"&(?:[a-z]{2,8}|#[0-9]{2,6}|#x[0-9a-fA-F]{2,5});")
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
        split = [split_tokens(_LINE_BREAK.sub(" ", verse.text.rstrip())) for verse in verses]
        return _segments(verses, map(" ".join, split), split), SPACES
    texts = [_plain(_without_numbers(verse)) for verse in verses]
    tokeniser = Tokeniser(texts, words)
    if not asked.complete and (unusual := tokeniser.rules.describe()):
        log.info("%s: %s. --words overrules this.", verses[0].file, unusual)
    return _segments(verses, texts, map(tokeniser.split, texts)), str(tokeniser.rules)


def _without_numbers(verse: RawVerse) -> str:
    """A verse's text, without the number that it has in another tradition."""
    return _OTHER_NUMBER.sub(" ", verse.text) if is_bible_id(verse.id) else verse.text


def _plain(text: str) -> str:
    if "<" in text:
        text = _HTML_BREAK.sub(" ", _HTML_FORMATTING.sub("", text))
    if "&" in text:
        text = compose(_HTML_ENTITY.sub(lambda entity: html.unescape(entity[0]), text))
    if "  " in text or "\t" in text or "\n" in text or "\r" in text:
        text = _LAYOUT.sub(" ", text)
    return text.strip()


def _segments(
    verses: list[RawVerse], texts: Iterable[str], split: Iterable[tuple[str, ...]]
) -> tuple[Segment, ...]:
    segments = []
    for verse, text, tokens in zip(verses, texts, split, strict=True):
        if len(tokens) > MAX_TOKENS:
            cause = f"the verse has {len(tokens):,} tokens, and the limit is {MAX_TOKENS:,}."
            raise InputError(verse.file, cause, verse.line)
        annotations = (value for word in verse.words for value in (word.lemma, word.gloss) if value)
        check_lengths([verse.id, *tokens, *annotations], verse.file, verse.line)
        if tokens:
            segments.append(Segment(verse.id, text, tokens, verse.through))
    return tuple(segments)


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
