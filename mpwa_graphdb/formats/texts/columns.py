"""Tells which of a table's columns name the verse, and which hold texts."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import mode
from typing import NamedTuple

from mpwa_graphdb.errors import InputError, MpwaError
from mpwa_graphdb.formats.texts.ids import is_numbered, verse_span
from mpwa_graphdb.formats.texts.rows import Row
from mpwa_graphdb.formats.texts.source import DecodedFile, most
from mpwa_graphdb.formats.texts.titles import column_language, key_columns, role
from mpwa_graphdb.progress import log
from mpwa_graphdb.text.books import book_number
from mpwa_graphdb.text.languages import is_well_known, language_code

_SAMPLE = 200
_WHOLE_NUMBER = re.compile(r"\d+(\.0)?")
_LABEL = re.compile(r"[A-Za-z0-9_-]{1,20}")


class Chosen(NamedTuple):
    """The columns that `--columns` names, by title or number. `keys` is None if it names no id."""

    texts: list[str]
    keys: list[str] | None

    @classmethod
    def parse(cls, typed: str) -> "Chosen":
        """From `en,de`, `2,4`, `id=sura+aya,text`, or `id=none,en,de` for numbered rows."""
        items = [item.strip() for item in typed.split(",")]
        texts = [item for item in items if not item.startswith("id=")]
        ids = [item.removeprefix("id=") for item in items if item.startswith("id=")]
        if not texts or not all(items) or ids[1:] or len(set(texts)) < len(texts):
            raise MpwaError("--columns takes titles or numbers: en,de or 2,4 or id=sura+aya,text.")
        return cls(texts, None if not ids else [] if ids == ["none"] else ids[0].split("+"))

    @property
    def titles(self) -> set[str]:
        return {
            name.casefold() for name in (*self.texts, *(self.keys or ())) if not name.isdecimal()
        }


def has_sentences(rows: Sequence[Row]) -> bool:
    """Whether the rows hold more than a word in a cell, unlike those of a word list."""
    return most([any(" " in cell or len(cell) > 20 for cell in row.cells) for row in rows])


def have_levels(rows: Sequence[Row]) -> bool:
    """Whether the rows begin with two numbers, such as a sura's and an aya's, and then go on."""
    data = [row.cells for row in rows if not row.cells[0].startswith("#")]
    return most(
        [len(c) > 2 and all(map(_WHOLE_NUMBER.fullmatch, c[:2])) and " " in c[-1] for c in data]
    )


def bible_keys(rows: Sequence[Row]) -> tuple[int, ...]:
    """The first three columns or the first one, if they name a Bible's verses."""

    def has_three(book: str, chapter: str, verse: str) -> bool:
        is_book = not book.isdecimal() or book_number(book) is not None
        return is_book and len(book) < 40 and chapter.isdecimal() and verse[:1].isdecimal()

    if most([len(row.cells) > 3 and has_three(*row.cells[:3]) for row in rows]):
        return 0, 1, 2
    firsts = [row.cell(0) if row.cells[1:] else "" for row in rows]
    return (0,) if most([is_numbered(id) or verse_span(id) is not None for id in firsts]) else ()


@dataclass
class Columns:
    """The columns of a table's `rows`, counted from 0."""

    source: DecodedFile
    header: Row
    rows: Sequence[Row]

    @cached_property
    def keys(self) -> tuple[int, ...]:
        """Those that name a row's verse. Without any, the rows are numbered."""
        chosen = self._chosen
        if chosen and chosen.keys is not None:
            return tuple(map(self._find, chosen.keys))
        titled = () if self._indonesian is not None else key_columns(self.header)
        keys = titled or bible_keys(self._sample) or self._untitled_ids()
        return () if chosen and set(keys) & set(map(self._find, chosen.texts)) else keys

    @cached_property
    def texts(self) -> list[int]:
        if self._chosen:
            return list(map(self._find, self._chosen.texts))
        worded = [at for at in self._worded if at not in self.keys]
        self._refuse_mixed_languages(worded)
        labels = list(filter(self._is_label, worded))
        if labels == worded:  # The only sentences are references, such as John 1:1.
            labels = []
        texts = [at for at in worded if at not in labels]
        named = [at for at in texts if role(self.header.cell(at)) or self._titled_language(at)]
        if named and len(texts) != len(self.source.languages):
            texts = named
        for at in worded:
            if at not in texts and at not in self._codes:
                self._skip(at, texts, is_label=at in labels)
        return texts

    def language(self, column: int) -> str | None:
        """By its title, or by the columns that hold one code for each text."""
        codes = dict(zip(self.texts, self._codes.values(), strict=False))
        is_coded = len(self._codes) == len(self.texts)
        return self._titled_language(column) or (codes[column] if is_coded else None)

    @cached_property
    def _chosen(self) -> Chosen | None:
        return Chosen.parse(self.source.columns) if self.source.columns else None

    @cached_property
    def _width(self) -> int:
        return max((len(row.cells) for row in self.rows), default=0)

    @cached_property
    def _sample(self) -> list[Row]:
        return [row for row in self.rows[:: len(self.rows) // _SAMPLE + 1] if row.cells]

    def _cells(self, column: int) -> list[str]:
        return [cell for row in self._sample if (cell := row.cell(column))]

    def _find(self, name: str) -> int:
        titles = [title.casefold() for title in self.header.cells]
        if name.casefold() in titles:
            return titles.index(name.casefold())
        if re.fullmatch("[0-9]{1,9}", name) and 1 <= int(name) <= self._width:
            return int(name) - 1
        cause = f"--columns names '{name}', which is none of its {self._width} columns."
        raise InputError(self.source.file, cause, max(self.header.line, 1))

    @cached_property
    def _indonesian(self) -> int | None:
        """Among languages, `id` is one too if it has words, unless they are names in front."""
        titles = [title.casefold() for title in self.header.cells]
        if "id" not in titles or not any(map(column_language, self.header.cells)):
            return None
        at = titles.index("id")
        are_words = [
            (" " in cell and not verse_span(cell)) or (at > 0 and cell.isalpha())
            for cell in self._cells(at)
        ]
        return at if most(are_words) else None

    def _titled_language(self, column: int) -> str | None:
        return "ind" if column == self._indonesian else column_language(self.header.cell(column))

    @cached_property
    def _worded(self) -> list[int]:
        """Those that have letters, and no title such as `chapter` or `notes`."""
        return [
            at
            for at in range(self._width)
            if role(self.header.cell(at)) in (None, "text", "verse") or at == self._indonesian
            if any(any(map(str.isalpha, row.cell(at))) for row in self.rows)
            if not self._has_numbers(at)
        ]

    def _has_numbers(self, column: int) -> bool:
        return most([bool(_WHOLE_NUMBER.fullmatch(row.cell(column))) for row in self._sample])

    def _untitled_ids(self) -> tuple[int, ...]:
        """Columns of whole numbers, as an id's levels, or a first one of names with digits."""
        numbers = tuple(
            at
            for at in range(self._width)
            if self._has_numbers(at)
            and (self.header.cell(at) or not self.header.cells)  # not the index of a data frame
        )
        if not numbers and not self.header.cells and self._width > 1:
            are_names = [
                bool(re.fullmatch(r"(?=\S*[0-9])[!-~]+", row.cell(0))) for row in self._sample
            ]
            return (0,) if 5 * sum(are_names) > 3 * len(are_names) else ()
        if sum(not self._is_label(at) for at in self._worded) < 2:
            return numbers
        # Several texts are paired by their rows anyway, and Tatoeba numbers each side.
        ids = [tuple(map(row.cell, numbers)) for row in self.rows if row.cells]
        is_in_front = numbers == tuple(range(len(numbers)))
        return numbers if is_in_front and len(set(ids)) == len(ids) else ()

    def _is_label(self, column: int) -> bool:
        """Whether it has a code or a flag for each of a table's sentences."""
        cells, title = self._cells(column), self.header.cell(column)
        if not cells or role(title) or is_well_known(self._titled_language(column)):
            return False
        is_few = len(set(cells)) < len(cells) or all(len(c) <= 3 and c.islower() for c in cells)
        usual = mode(cells)
        # A code that fills most of a column makes it one of labels, whatever slips it has.
        is_filled = _LABEL.fullmatch(usual) is not None and 2 * cells.count(usual) > len(cells)
        is_short = is_filled or all(map(_LABEL.fullmatch, cells))
        return is_short and bool(title or is_few) and has_sentences(self._sample)

    @cached_property
    def _codes(self) -> dict[int, str]:
        """The language of each column that stands before a text, and has one code in every row."""
        labels = (at for at in self._worded[:-1] if self._is_label(at))
        named = {at: self._languages_in(at) for at in labels}
        return {at: codes.pop() for at, codes in named.items() if len(codes) == 1}

    def _languages_in(self, column: int) -> set[str]:
        """The languages that a column names, if most of its cells are codes."""
        codes = [language_code(cell) if len(cell) <= 8 else None for cell in self._cells(column)]
        return set(filter(None, codes)) if most(list(map(bool, codes))) else set()

    def _refuse_mixed_languages(self, worded: Sequence[int]) -> None:
        for at in filter(self._is_label, worded[:-1]):
            if sum(map(is_well_known, self._languages_in(at))) > 1:
                cause = (
                    f"column {at + 1} names several languages, so its rows are no one text. Give "
                    "each language a column or a file, or choose the texts with --columns."
                )
                raise InputError(self.source.file, cause, self.rows[0].line)

    def _skip(self, column: int, texts: Sequence[int], is_label: bool) -> None:
        """Warn of a column that is passed over, or refuse if it may well be a translation."""
        title = self.header.cell(column) or str(column + 1)
        lengths = (
            (len(row.cell(column)), len(row.cell(at))) for row in self._sample for at in texts
        )
        if not is_label and most([other / 2 < own < other * 2 for own, other in lengths]):
            cause = (
                f"the column '{title}' names no language, and looks like a translation. Give "
                "--language a code for every text, or choose the texts with --columns."
            )
            raise InputError(self.source.file, cause, self.header.line)
        log.warning(
            "%s: skipped the column '%s', which names no language.", self.source.file, title
        )
