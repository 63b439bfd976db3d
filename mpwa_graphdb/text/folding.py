"""Folding: the spelling under which two forms count as one word."""

import re
import unicodedata
from functools import lru_cache

# Characters that no reader sees or types: soft hyphens, joiners, marks of direction, variants.
INVISIBLE = "\u00ad\u034f\u061c\u180b-\u180f\u200b-\u200f\u202a-\u202e\u2060-\u206f\ufe00-\ufe0f\ufeff"
# Marks that writers of these scripts may leave out: Hebrew points, cantillation and the signs
# that cling to a word (maqaf, paseq, sof pasuq); Arabic vowels and tatweel.
_OPTIONAL = re.compile(f"[\u0591-\u05c7\u0640\u064b-\u0652\u0670{INVISIBLE}]")
# Elsewhere an accent often makes another letter, as in Finnish ä, so only Greek loses them.
_GREEK_ACCENTS = re.compile("(?<=[\u0370-\u03ff])[\u0300-\u036f]+")


@lru_cache(maxsize=1 << 17)
def fold(form: str) -> str:
    """Casefold, and strip Hebrew and Arabic pointing, Greek accents and invisible characters.

    A form that would fold to nothing stays as it is.
    """
    if form.isascii():
        return form.lower()
    # Accents go before casefolding, which would turn an iota subscript into a letter.
    bare = _GREEK_ACCENTS.sub("", _OPTIONAL.sub("", unicodedata.normalize("NFD", form)))
    return unicodedata.normalize("NFC", bare.casefold()) or form
