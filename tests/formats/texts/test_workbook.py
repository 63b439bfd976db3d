import io

import pytest
import xlsxwriter

from mpwa_graphdb.formats.texts import read_texts


def workbook(corner=(0, 0), **sheets):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(corner[0] + number, corner[1], row)
    return content.getvalue()


def contents(texts):
    return {text.name: [each[:2] for each in text.segments] for text in texts}


def test_a_sheet_is_read_as_a_table(load):
    rows = [["A title"], ["Book", "Chapter", "Verse", "fin", "eng"], ["Gen", 1, 2, '"a,\nb"', "c"]]
    assert contents(load(workbook((2, 1), Sheet1=rows), "b.xlsx")) == {
        "b.fin": [("01001002", '"a, b"')],
        "b.eng": [("01001002", "c")],
    }


def test_a_sheet_for_each_book_is_one_edition_and_notes_are_skipped(verses, caplog):
    content = workbook(
        About=[["Typed in 2020"]],
        Gen=[["id", "text"], [1001001, "a"]],
        Exo=[["id", "text"], [2001001, "b"]],
    )
    assert verses(content, "eng.xlsx") == {"01001001": "a", "02001001": "b"}
    assert "skipped the sheet 'About'" in caplog.text


def test_a_sheet_for_each_language_is_an_edition_each(load):
    content = workbook(Finnish=[["a"], [], ["b"]], English=[["c"], ["d"], ["e"]])
    assert contents(load(content, "b.xlsx"))["b.fin"] == [("1", "a"), ("3", "b")]


def test_a_fault_names_the_sheet_and_the_row(refusal):
    content = workbook((3, 0), One=[["ref", "text"], ["Gen 1:1", "a"], ["Gen 1:1", "b"]])
    assert refusal(content, "eng.xlsx").startswith("6: duplicate verse id 01001001: line 5")


def test_a_damaged_or_vast_workbook_is_refused(refusal):
    assert "damaged" in refusal(workbook(One=[["a"]])[:-30], "eng.xlsx")
    assert "20,000,000 cells" in refusal(workbook((30_000, 1000), One=[["a"]]), "eng.xlsx")


@pytest.mark.parametrize("other", [[["Item", "Price"], ["Ink", 3]], [[]]])
def test_a_folder_gives_only_the_workbooks_that_are_editions(write, other):
    write("d/budget.xlsx", workbook(One=other))
    folder = write("d/b.xlsx", workbook(One=[["ref", "fin"], ["Gen 1:1", "a"]])).parent
    assert contents(read_texts([folder])) == {"b": [("01001001", "a")]}
