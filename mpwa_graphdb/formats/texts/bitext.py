"""The `a ||| b` lines that fast_align and eflomal read."""

import re

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.texts.plain import by_line
from mpwa_graphdb.formats.texts.source import DecodedFile, RawEdition, most

_SPACED = re.compile(r"(?<![^ \t])\|\|\|(?![^ \t])")


def recognises(source: DecodedFile) -> bool:
    return most(["|||" in line for line in source.sample])


def read(source: DecodedFile) -> list[RawEdition]:
    lines = enumerate(source.given_lines, 1)
    rows = [_sides(line, source.file, number) for number, line in lines]
    return [by_line(source, [row[side] for row in rows], str(side + 1)) for side in range(2)]


def _sides(line: str, file: str, number: int) -> list[str]:
    if not line.strip():
        return ["", ""]
    sides = _SPACED.split(line)
    if len(sides) == 1 and "||||" not in line:
        sides = line.split("|||")
    if len(sides) != 2:
        raise InputError(file, "expected two sides with exactly one ||| between them.", number)
    return [side.strip(" \t") for side in sides]
