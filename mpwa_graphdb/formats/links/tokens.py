"""The tokens that a link file indexes, for `import --tokens`."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from mpwa_graphdb.errors import InputError, MpwaError
from mpwa_graphdb.formats.decoding import read_lines
from mpwa_graphdb.formats.links.ids import normalise
from mpwa_graphdb.formats.links.values import LinkFile
from mpwa_graphdb.values.texts import MAX_TOKENS

Sides = tuple[tuple[str, ...], tuple[str, ...]]

# A no-break space or U+2028 stays inside its token, as it does when a text is loaded.
_TOKEN = re.compile("[^ \t]+")


def read_tokens(paths: Sequence[Path], encoding: str | None = None) -> dict[str, Sides]:
    """Each verse's tokens on both sides, from one `a ||| b` bitext or from a file for each side.

    Lines may start with an id and a tab. Without ids, the verses are "1", "2" and so on.
    """
    if len(paths) == 1:
        return _read_bitext(paths[0], encoding)
    if len(paths) != 2:
        raise MpwaError("--tokens takes one `a ||| b` bitext, or one file for each edition.")
    (first, first_ids), (second, second_ids) = (_rows(path, encoding) for path in paths)
    if first_ids != second_ids:
        raise InputError(paths[first_ids], f"it has no verse ids, but {paths[second_ids]} does")
    if not first_ids and len(first) != len(second):
        raise InputError(paths[1], f"it has {len(second):,} lines; {paths[0]} has {len(first):,}")
    return {
        verse: (_split(paths[0], *first[verse]), _split(paths[1], *second[verse]))
        for verse in first
        if verse in second
    }


def place_tokens(
    tokens: Mapping[str, Sides], file: LinkFile, verses: Sequence[str]
) -> dict[str, Sides]:
    """`tokens` under the ids of the pair's `verses`, in their order.

    Tokens without ids follow the verses of the link file if it has as many, or else the pair's.
    """
    if list(tokens) == [str(number) for number in range(1, len(tokens) + 1)]:
        named = not file.numbered and len(tokens) == len(file.links.verses)
        ids = file.links.verses if named else verses
        if len(ids) == len(tokens):
            tokens = dict(zip(ids, tokens.values(), strict=True))
    placed = {verse: tokens[verse] for verse in verses if verse in tokens}
    if not placed:
        raise MpwaError(
            f"None of the {len(tokens):,} verses in --tokens is among the pair's {len(verses):,}. "
            "Start each line with its verse id and a tab."
        )
    return placed


def _read_bitext(path: Path, encoding: str | None) -> dict[str, Sides]:
    tokens = {}
    for verse, (line, text) in _rows(path, encoding)[0].items():
        sides = text.split("|||") if text.strip() else ["", ""]
        if len(sides) != 2:
            raise InputError(path, f"expected one ||| but found {len(sides) - 1}", line)
        tokens[verse] = _split(path, line, sides[0]), _split(path, line, sides[1])
    return tokens


def _rows(path: Path, encoding: str | None) -> tuple[dict[str, tuple[int, str]], bool]:
    """Each verse's line number and text, and whether the file has ids."""
    lines = list(enumerate(read_lines(path, encoding), 1))
    filled = [(number, line) for number, line in lines if line.strip() and line[0] != "#"]
    if not filled:
        raise InputError(path, "there are no tokens in this file")
    if 2 * sum("\t" in line.partition("|||")[0].rstrip() for _, line in filled) <= len(filled):
        return {str(number): (number, line) for number, line in lines}, False
    rows: dict[str, tuple[int, str]] = {}
    for number, line in filled:
        written, _, text = line.partition("\t")
        verse = normalise(written.strip())
        if verse in rows:
            cause = f"verse {verse} was already given on line {rows[verse][0]}"
            raise InputError(path, cause, number)
        rows[verse] = number, text
    return rows, True


def _split(path: Path, line: int, text: str) -> tuple[str, ...]:
    tokens = tuple(_TOKEN.findall(text))
    if len(tokens) > MAX_TOKENS:
        raise InputError(path, f"this verse is past the limit of {MAX_TOKENS:,} tokens", line)
    return tokens
