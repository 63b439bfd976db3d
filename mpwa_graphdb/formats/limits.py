"""The longest word, lemma, gloss or id that can be stored: Neo4j indexes no more."""

from collections.abc import Sequence

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.text.folding import fold

MAX_BYTES = 8000
# No character takes more than 16 bytes, even when it is folded.
_SURELY_SHORT = MAX_BYTES // 16


def check_lengths(values: Sequence[str], file: object, line: int) -> None:
    longest = max(map(len, values), default=0)
    for value in values if longest > _SURELY_SHORT else ():
        if (size := max(len(value.encode()), len(fold(value).encode()))) > MAX_BYTES:
            cause = (
                f"'{value[:20]}...' is {size:,} bytes long, and a word, lemma, gloss or id may "
                f"have {MAX_BYTES:,}. Shorten it, or put spaces in it."
            )
            raise InputError(file, cause, line)
