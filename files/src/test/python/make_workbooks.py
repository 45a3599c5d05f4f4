"""Writes the workbooks of WorkbookTest, with openpyxl."""

import datetime
from pathlib import Path

from openpyxl import Workbook

FOLDER = Path(__file__).parent.parent / "resources" / "workbooks"


def book(sheets):
    result = Workbook()
    result.remove(result.active)
    for name, rows in sheets.items():
        sheet = result.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return result


FOLDER.mkdir(exist_ok=True)
spectrum = [
    [None, "Flux noise of sample A"],
    [],
    [None, "f", 'PSD of\n"A"', "note"],
    [None, "kHz", "V^2/Hz"],
    [None, 1, 1e-300, "cold"],
    [None, 1.234, "0.1"],
    [],
    [None, 1e22, 2.5],
]
book({"Data": spectrum, "Notes": [["nothing but words"]], "Sheet3": []}).save(
    FOLDER / "single.xlsx"
)
several = book(
    {
        "pulse": [["dt", "x"], [1, 0.25], [2, -1.5]],
        "Y": [[0, "-1i"], ["1i", 0]],
        "faults": [
            ["percent", "date", "formula", "error", "gap"],
            [0.5, 1.4, "=A2*2", "#DIV/0!", 1],
            [0.25, datetime.date(2020, 5, 1), 1, 1, None],
        ],
        "pandas": [[0, 1], [10, 0.5], [100, 1]],
    }
)
several["faults"]["A2"].number_format = '0.0% "of the sum";[Red]0.00E+00'
several.save(FOLDER / "sheets.xlsx")
