"""Folding: the spelling under which two forms count as one word."""

import re
import unicodedata
from functools import lru_cache

# Characters that no reader sees or types: soft hyphens, joiners, marks of direction, variants.
INVISIBLE = (
    "\u00ad\u034f\u061c\u180b-\u180f\u200b-\u200f\u202a-\u202e\u2060-\u206f\ufe00-\ufe0f\ufeff"
)
# Marks that writers of these scripts may leave out: Hebrew points, cantillation and the signs
# that cling to a word (maqaf, paseq, sof pasuq); Arabic vowels and tatweel.
_OPTIONAL = re.compile(f"[\u0591-\u05c7\u0640\u064b-\u0652\u0670{INVISIBLE}]")
# Elsewhere an accent often makes another letter, as in Finnish ä, so only Greek loses them.
_GREEK_ACCENTS = re.compile("(?<=[\u0370-\u03ff])[\u0300-\u036f]+")
# Cantillation, and a Greek grave for an acute, depend on the sentence and not on the word.
_OF_THE_SENTENCE = re.compile(f"[\u0591-\u05af\u05bd\u05be\u05c0\u05c3{INVISIBLE}]")
_GREEK_GRAVE = re.compile("([\u0370-\u03ff][\u0301-\u036f]*)\u0300")
# Unicode lowers İ to an i with a second dot, which nobody types.
_DOTTED_I = "i\u0307"
# NFC would reorder Hebrew points and swap Greek oxia for tonos. Publishers chose those forms, and
# neither change composes anything, so these characters stay as written.
_AS_WRITTEN = (
    "\u0591-\u05f4\u1f71\u1f73\u1f75\u1f77\u1f79\u1f7b\u1f7d\u1fbb\u1fc9\u1fcb\u1fd3\u1fdb"
    "\u1fe3\u1feb\u1ff9\u1ffb\u037e\u0387"
)
_COMPOSABLE = re.compile(f"[^ {_AS_WRITTEN}][^{_AS_WRITTEN}]*")


def compose(text: str) -> str:
    """`text` in NFC, except that pointed Hebrew and Greek oxia stay as written."""
    if unicodedata.is_normalized("NFC", text):
        return text
    return _COMPOSABLE.sub(lambda run: unicodedata.normalize("NFC", run[0]), text)


@lru_cache(maxsize=1 << 17)
def fold(form: str) -> str:
    """Casefold, and strip Hebrew and Arabic pointing, Greek accents and invisible characters.

    A form that would fold to nothing stays as it is.
    """
    if form.isascii():
        return form.lower()
    # Accents go before casefolding, which would turn an iota subscript into a letter.
    bare = _GREEK_ACCENTS.sub("", _OPTIONAL.sub("", unicodedata.normalize("NFD", form)))
    return unicodedata.normalize("NFC", bare.casefold().replace(_DOTTED_I, "i")) or form


@lru_cache(maxsize=1 << 17)
def plain(form: str) -> str:
    """With only the marks that can tell two words apart, as εἷς from εἰς."""
    if form.isascii():
        return form
    marks = _OF_THE_SENTENCE.sub("", unicodedata.normalize("NFD", form))
    return unicodedata.normalize("NFC", _GREEK_GRAVE.sub("\\1\u0301", marks)) or form


def spelling(form: str, dotless: bool = False) -> str:
    """`plain`, in small letters. In a text with a `dotless` ı, that is the small letter of I."""
    small = (form.replace("I", "ı") if dotless else form).lower()
    return plain(small.replace(_DOTTED_I, "i"))
