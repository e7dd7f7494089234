"""Writes the made-up workbooks of tests/workbooks with openpyxl, and saves one again with LibreOffice."""
import datetime
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

from openpyxl import Workbook
from openpyxl.comments import Comment
from openpyxl.utils.datetime import CALENDAR_MAC_1904

FIRST_SHEET = "xl/worksheets/sheet1.xml"


def cubes() -> Workbook:
    """A table away from the corner, with merged labels, dates, formulas, typed numbers and a hidden row."""
    book = Workbook()
    sheet = book.active
    sheet.title = "Cubes"
    sheet["A1"] = "Made-up cube tests"
    rows = [
        ["Lot", "Cast", "Load", "Résistance\n(MPa)", "Lot mean", "Density", "Ratio", "Passed"],
        [None, None, "kN", None, "MPa", None, None, None],
        ["Süd 強度", datetime.date(2024, 2, 29), 900, "=E6/22.5", 42, 2.345, 1, True],
        [None, datetime.date(2024, 2, 29), 945, "=E7/22.5", None, 2.351, 2, True],
        [None, datetime.date(2024, 3, 1), 990, "=E8/22.5", None, "2,36", "=1/0", False],
        [28, datetime.datetime(2024, 3, 4, 8, 30), "810", "=E9/22.5", 37, 2.3, 4, True],
        [None, datetime.date(2024, 3, 5), 855.1234567890123, "=E10/22.5", None, 2.31, 5, True],
    ]
    for r, row in enumerate(rows, 4):
        for c, value in enumerate(row, 3):
            sheet.cell(r, c, value).number_format = "dd/mm/yyyy" if c == 4 and r > 5 else '0.0" days"' if c == 5 else "General"
    for cells in ("C4:C5", "C6:C8", "C9:C10", "G6:G8", "G9:G10", "A1:F1"):
        sheet.merge_cells(cells)
    sheet["E7"].comment = Comment("weighed twice", "")
    sheet.row_dimensions[7].hidden = True
    book.create_sheet("Empty")
    for name, values in (("Week 1", (10, 12)), ("Week 2", (20, 22, 24))):
        week = book.create_sheet(name)
        week.append(["id", "x"])
        for number, value in enumerate(values):
            week.append([f"S{number}", value])
    words = book.create_sheet("Words")  # more text than one record of an .xls holds
    words.append(["word", "length"])
    for number in range(150):
        words.append([f"{number}-" + "éя"[number % 2] * 90, number])
    return book


def traps() -> Workbook:
    """What a sheet shows otherwise than it stores it."""
    book = Workbook()
    sheet = book.active
    sheet.title = "Creep"
    sheet.append(["id", "life", "moisture", "old", "cycles"])
    for number, hours in enumerate((5.5, 412.125, 30, 100)):
        sheet.append([f"S{number}", hours / 24, 0.11 + 0.02 * number, number + 1, "TEN_TO_THE_SEVENTH" if number == 3 else 1e6])
        sheet.cell(number + 2, 2).number_format = "[h]:mm:ss"
        sheet.cell(number + 2, 3).number_format = "0%"
    sheet.column_dimensions["D"].hidden = True
    template = book.create_sheet("Template")
    for row in (["draft"], [1], [2], [4]):
        template.append(row)
    template.sheet_state = "hidden"
    return book


def save_again(source: Path, kinds: tuple[str, ...], stem: str) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        for kind in kinds:
            subprocess.run(["soffice", "--headless", "--convert-to", kind, "--outdir", scratch, str(source)], check=True)
            shutil.move(f"{scratch}/{source.stem}.{kind}", source.with_name(f"{stem}.{kind}"))


def write_traps(folder: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        plain = Path(scratch, "plain.xlsx")
        traps().save(plain)
        with zipfile.ZipFile(plain) as archive:
            cells = archive.read(FIRST_SHEET)
        raised = b'<r><t>10</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>7</t></r>'
        with_part(plain, folder / "traps.xlsx", FIRST_SHEET, cells.replace(b"<t>TEN_TO_THE_SEVENTH</t>", raised))
    save_again(folder / "traps.xlsx", ("ods", "xls"), "traps")


def with_part(source: Path, target: Path, name: str, content: bytes) -> None:
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as new:
        for part in old.namelist():
            new.writestr(part, content if part == name else old.read(part))


def main(folder: Path) -> None:
    plain = folder / "openpyxl.xlsx"
    cubes().save(plain)
    from_1904 = cubes()
    from_1904.epoch = CALENDAR_MAC_1904
    from_1904.save(folder / "from-1904.xlsx")
    save_again(plain, ("xlsx", "ods", "xls"), "libreoffice")
    write_traps(folder)
    with_part(plain, folder / "entity.xlsx", FIRST_SHEET, b'<!DOCTYPE w [<!ENTITY e SYSTEM "absent.txt">]><worksheet>&e;</worksheet>')
    with_part(plain, folder / "swelling.xlsx", FIRST_SHEET, b"<worksheet>" + b" " * 34_000_000 + b"</worksheet>")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
