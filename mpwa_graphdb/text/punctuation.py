"""Which tokens are punctuation."""

import unicodedata
from functools import lru_cache


@lru_cache(maxsize=1 << 17)
def is_punctuation(form: str) -> bool:
    """Whether a token has only punctuation marks and invisible characters."""
    return all(unicodedata.category(character)[0] in "PC" for character in form)


def is_word(form: str) -> bool:
    """Whether a token has a letter or a digit."""
    return form.isalnum() or any(map(str.isalnum, form))
