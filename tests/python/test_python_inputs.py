"""What a host program learns of its input, and what its locale must not change."""

import os
import subprocess
import sys
import zipfile

import skyloom as package


def test_check_says_what_became_of_each_file(write_case):
    inputs = package.check(write_case({"minutes.txt": "Agreed: nothing."})).inputs
    assert package.Input("fleets.csv", "column", "seats", "seats", "") in inputs
    assert [part.file for part in inputs if not part.read_as] == ["minutes.txt"]


def test_a_workbook_has_decimal_points_in_a_german_locale(write_case, tmp_path):
    subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", tmp_path / "de_DE"], check=True)
    program = """import locale, sys, skyloom
locale.setlocale(locale.LC_NUMERIC, "de_DE")
skyloom.export(sys.argv[1], sys.argv[2])
assert locale.localeconv()["decimal_point"] == ","
"""
    case = write_case({"markets.csv": "market,share\nAAA-BBB,0.375\n"})
    command = [sys.executable, "-c", program, case, tmp_path / "case.xlsx"]
    subprocess.run(command, env=os.environ | {"LOCPATH": str(tmp_path)}, check=True)
    with zipfile.ZipFile(tmp_path / "case.xlsx") as book:
        assert any(b"<v>0.375</v>" in book.read(name) for name in book.namelist())
