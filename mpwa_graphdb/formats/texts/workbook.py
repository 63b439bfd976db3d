"""Excel's .xlsx workbooks. Each sheet is read as the same table would be from a text file."""

import csv
import io
import re
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import replace

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.decoding import check_size
from mpwa_graphdb.formats.texts.files import ZIP_ERRORS, File, check_compression, damaged
from mpwa_graphdb.formats.texts.source import DecodedFile, RawEdition
from mpwa_graphdb.formats.texts.titles import column_language, role
from mpwa_graphdb.progress import log
from mpwa_graphdb.text.references import is_bible_id

MAX_CELLS = 20_000_000
_PLACE = re.compile(rb"""(?<![\w:])r\s*=\s*["']([^"']{0,40})""")
_CELL = re.compile(rb"<(?:\w+:)?c\b")
_LAYOUT = re.compile(r"[\t\n\r]+|_x000D_")


def read_workbook(file: File, read: Callable[[DecodedFile], list[RawEdition]]) -> list[RawEdition]:
    """The editions of all sheets. Sheets that go on with the same columns are one table."""
    sheets: list[tuple[str, list[RawEdition]]] = []
    skipped: list[tuple[str, list[RawEdition]]] = []
    for name, source in _sheets(file):
        drafts = read(source)
        is_notes = _are_notes(drafts) and not column_language(name)
        (skipped if is_notes else sheets).append((name, drafts))
    if not sheets:
        sheets, skipped = skipped, []
    for name, _ in skipped:
        message = "%s: skipped the sheet '%s', which has neither references nor a language."
        log.warning(message, file.path, name)
    if sheets[1:] and _continue_each_other([drafts for _, drafts in sheets]):
        columns = zip(*(drafts for _, drafts in sheets), strict=True)
        return [
            replace(
                parts[0],
                verses=[verse for part in parts for verse in part.verses],
                faults=[fault for part in parts for fault in part.faults],
            )
            for parts in columns
        ]
    return [
        replace(
            draft,
            language=draft.language or (None if drafts[1:] else column_language(name)),
            label=_label(name, draft, len(sheets), len(drafts)),
        )
        for name, drafts in sheets
        for draft in drafts
    ]


def _label(sheet: str, draft: RawEdition, sheets: int, columns: int) -> str | None:
    return draft.label if sheets == 1 else sheet if columns == 1 else f"{sheet}.{draft.label}"


def _are_notes(drafts: list[RawEdition]) -> bool:
    return all(draft.lines is not None and not draft.language for draft in drafts)


def _continue_each_other(sheets: list[list[RawEdition]]) -> bool:
    ids = [verse.id for drafts in sheets for verse in drafts[0].verses] if all(sheets) else [""]
    titles = {tuple((draft.label, draft.language) for draft in drafts) for drafts in sheets}
    return len(titles) == 1 and all(map(is_bible_id, ids)) and len(set(ids)) == len(ids)


def _sheets(file: File) -> Iterator[tuple[str, DecodedFile]]:
    """Each visible sheet that is not empty, as text with a line for each row."""
    for name, rows in _cells(file):
        where = f"{file.path}, sheet {name}"
        filled = sorted({at for row in rows for at, cell in enumerate(row) if cell})
        if len(filled) == 1:
            lines = [row[filled[0]] for row in rows]
            if role(lines[0]) == "text":
                del lines[0]
            elif lines[0].isalpha() and column_language(lines[0]):
                name = lines.pop(0)
            yield name, DecodedFile(where, "", "\n".join(lines))
        elif filled:
            text = io.StringIO()
            writer = csv.writer(text, delimiter="\t", lineterminator="\n")
            writer.writerows(row[filled[0] :] for row in rows)
            yield name, DecodedFile(where, f"{name}.tsv", text.getvalue())


def _cells(file: File) -> list[tuple[str, list[list[str]]]]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    data = file.load()
    _check_extent(file, data)
    sheets = []
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for sheet in workbook.sheets_metadata:
            if sheet.visible != SheetVisibleEnum.Visible:
                log.warning("%s: skipped the hidden sheet '%s'.", file.path, sheet.name)
            elif sheet.typ == SheetTypeEnum.WorkSheet:
                rows = workbook.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
                sheets.append((sheet.name, rows))
    except (KeyboardInterrupt, SystemExit, MemoryError):
        raise
    except BaseException as error:  # A panic in the Rust library is no Exception.
        cause = f"the workbook is damaged ({error}). Save it again, as .xlsx or CSV."
        raise InputError(file.path, cause) from error
    return [(name, [list(map(_text, row)) for row in rows]) for name, rows in sheets]


def _text(cell: object) -> str:
    if isinstance(cell, float) and cell.is_integer():
        cell = int(cell)
    return _LAYOUT.sub(" ", str(cell)).replace("\0", "").strip()


def _check_extent(file: File, data: bytes) -> None:
    """The library makes room for every cell up to the last, even if all between are empty."""
    cells = 0
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            check_size(sum(member.file_size for member in archive.infolist()), file.path)
            for member in archive.infolist():
                check_compression(member, file.path)
                cells += _extent(archive.read(member))
    except ZIP_ERRORS as error:
        raise damaged(file, error) from error
    if cells > MAX_CELLS:
        cause = f"its sheets span more than the limit of {MAX_CELLS:,} cells. Save it as CSV."
        raise InputError(file.path, cause)


def _extent(xml: bytes) -> int:
    if b"sheetData" not in xml:
        return 0
    # Cells that only have a format, and so end at once, take no room.
    xml = re.sub(rb"<c [^<>]*/>|<row [^<>]*/>", b"", xml)
    # A cell that does not name its place follows the one before.
    lines = re.split(rb"<(?:\w+:)?row\b", xml)
    columns, rows = max(len(_CELL.findall(line)) for line in lines), len(lines)
    for place in _PLACE.findall(xml):
        letters = place.rstrip(b"0123456789").upper()
        column = sum((letter - 64) * 26**at for at, letter in enumerate(reversed(letters)))
        columns, rows = max(columns, column), max(rows, int(place[len(letters) :] or 0))
    return columns * rows
