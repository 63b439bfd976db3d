import csv
import json

import pytest

from mpwa_graphdb.formats.tables import write_csv


def cell(value):
    return list(csv.reader(write_csv([{"x": value, "y": 1}], ["x", "y"])))[1][0]


@pytest.mark.parametrize("text", ["=1+1", "+1", "-", "@SUM(A1)", " =1", "\tx", "\rx"])
def test_text_that_a_spreadsheet_would_run_stays_text(text):
    assert cell(text) == f"'{text}"


@pytest.mark.parametrize("value", [-1, -0.5, "a=b", 'say "no",\nthen go', "אוֹר"])
def test_numbers_and_other_text_are_untouched(value):
    assert cell(value) == str(value)


def test_lists_and_maps_are_json():
    assert json.loads(cell({"forms": ["ä", 1]})) == {"forms": ["ä", 1]}


def test_the_header_is_guarded_and_missing_cells_are_empty():
    assert list(write_csv([{"b": None}], ["=a", "b"])) == ["'=a,b", ","]
