"""A case gives the same contribution however a spreadsheet or a person saved it."""

import csv
import io
import re
import zipfile
from xml.sax.saxutils import escape

import pytest

TABLES = {
    "flights": [
        ["flight", "origin", "destination", "departure", "arrival", "fleet"],
        ["007", "Zürich", "NA", 8 * 60 + 5, 9 * 60 + 35, "1E5"],
        ["008", "NA", "Zürich", 22 * 60, 24 * 60, "1E5"],
    ],
    "fleets": [["fleet", "aircraft", "seats", "turn_minutes", "cost_per_hour"], ["1E5", 1, 100, 30, 3000.5]],
    "itineraries": [["itinerary", "flights", "fare", "demand"], ["a", "007", 1200.5, 120], ["b", "008", 200.0, 90]],
    "markets": [["market", "share"], ["NA-Zürich", 0.45]],
}
# 100 of a's 120 and all 90 of b's travellers fly, for 3.5 block hours.
CONTRIBUTION = 100 * 1200.5 + 90 * 200 - 3.5 * 3000.5
TIMES = {"departure", "arrival"}
OTHER_NAMES = {"origin": "From", "destination": "To", "departure": "STD", "arrival": "STA", "fleet": "Equipment"}


def clock(minutes):
    return f"{minutes // 60:02}:{minutes % 60:02}"


def twelve_hours(minutes):
    return f"{(minutes // 60 - 1) % 12 + 1}:{minutes % 60:02} {'pm' if 720 <= minutes < 1440 else 'am'}"


def european(amount):
    return f"{amount:,.2f} €".translate(str.maketrans(",.", ".,"))


def saved(rows, *, encoding="utf-8", separator=",", line_end="\n", above="", heading=str, time=clock, amount=str):
    def spelled(column, value):
        if column in TIMES:
            return time(value)
        if column == "share" and amount is not str:
            return f"{value:.0%}"
        return amount(value) if isinstance(value, float) else value

    text = io.StringIO()
    writer = csv.writer(text, delimiter=separator, lineterminator=line_end)
    writer.writerow(map(heading, rows[0]))
    writer.writerows(map(spelled, rows[0], row) for row in rows[1:])
    return (above + text.getvalue()).encode(encoding)


FORMS = {
    "clean": {},
    "utf-8 with a mark": {"encoding": "utf-8-sig", "line_end": "\r\n"},
    "utf-16 with tabs": {"encoding": "utf-16", "separator": "\t"},
    "european windows": {"encoding": "cp1252", "separator": ";", "amount": european},
    "sep line": {"separator": ";", "above": "sep=;\n"},
    "old mac": {"line_end": "\r"},
    "title and blank rows": {"above": "Summer, second draft\n,,\n", "line_end": "\n\n"},
    "headers in words": {"heading": lambda name: f" {name.replace('_', ' ').title()} "},
    "other names": {"heading": lambda name: OTHER_NAMES.get(name, name)},
    "dollars": {"amount": "${:,.2f}".format},
    "short times": {"time": lambda minutes: clock(minutes).lstrip("0")},
    "four digits": {"time": lambda minutes: clock(minutes).replace(":", "")},
    "three digits": {"time": lambda minutes: int(clock(minutes).replace(":", ""))},
    "seconds": {"time": lambda minutes: clock(minutes) + ":00"},
    "am and pm": {"time": twelve_hours},
}


@pytest.mark.parametrize("form", FORMS)
def test_a_saved_form_gives_the_clean_result(skyloom, tmp_path, form):
    for name, rows in TABLES.items():
        (tmp_path / f"{name}.csv").write_bytes(saved(rows, **FORMS[form]))
    plan = tmp_path / "mine.csv"
    plan.write_bytes(saved([["flight", "fleet"], ["007", "1E5"], ["008", "1E5"]], **FORMS[form]))
    assert skyloom.json("evaluate", tmp_path, "--plan", plan)["contribution"] == pytest.approx(CONTRIBUTION)


def cell_xml(column, value):
    if column in TIMES and isinstance(value, int):
        return f'<c s="1"><v>{value / 1440:.17g}</v></c>'
    if column == "flight" and value.isdigit():
        return f'<c s="2"><v>{int(value)}</v></c>'
    if isinstance(value, str):
        return f'<c t="inlineStr"><is><t>{escape(value)}</t></is></c>'
    return f"<c><f>{value}*1</f><v>{value}</v></c>"


def write_workbook(path, edit=lambda xml: xml):
    """With time cells, formulas, and ids that are numbers shown as 007."""

    def relationships(targets):
        links = (f'<Relationship Id="{part}" Type="x/{kind}" Target="{part}.xml"/>' for kind, part in targets)
        return f"<Relationships>{''.join(links)}</Relationships>"

    sheets = "".join(f'<sheet name="{name.title()}" r:id="{name}"/>' for name in TABLES)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as book:
        book.writestr("_rels/.rels", relationships([("officeDocument", "xl/workbook")]))
        book.writestr("xl/workbook.xml", f"<workbook><sheets>{sheets}</sheets></workbook>")
        parts = [("styles", "styles"), *(("worksheet", name) for name in TABLES)]
        book.writestr("xl/_rels/workbook.xml.rels", relationships(parts))
        book.writestr(
            "xl/styles.xml",
            '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/></numFmts>'
            '<cellXfs><xf numFmtId="0"/><xf numFmtId="20"/><xf numFmtId="164"/></cellXfs></styleSheet>',
        )
        for name, rows in TABLES.items():
            cells = "".join(f"<row>{''.join(map(cell_xml, rows[0], row))}</row>" for row in rows)
            xml = f"<worksheet><sheetData>{cells}</sheetData></worksheet>"
            book.writestr(f"xl/{name}.xml", edit(xml) if name == "fleets" else xml)
    return path


def test_a_workbook_gives_the_clean_result(skyloom, tmp_path):
    summary = skyloom.json("evaluate", write_workbook(tmp_path / "case.xlsx"))
    assert summary["contribution"] == pytest.approx(CONTRIBUTION)


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (lambda xml: xml.replace("<v>3000.5</v>", ""), "formula never calculated"),
        (lambda xml: xml[:-20], "not a readable .xlsx workbook"),
        (lambda xml: xml + " " * 30_000_000, "unpacks to more than the limit"),
    ],
)
def test_a_faulty_workbook_is_refused(skyloom, tmp_path, edit, cause):
    assert cause in skyloom("evaluate", write_workbook(tmp_path / "case.xlsx", edit), status=2).stderr


def test_a_huge_file_is_refused(skyloom, write_case):
    case = write_case()
    with open(case / "costs.csv", "wb") as sparse:
        sparse.truncate(600_000_000)
    assert "larger than the limit of 500 MB" in skyloom("evaluate", case, status=2).stderr


def test_the_manuals_case_earns_what_it_says(skyloom, root, tmp_path):
    page = (root / "docs/reference/case-format.md").read_text(encoding="utf-8")
    for name, text in re.findall(r"```csv (\S+)\n(.*?)```", page, re.DOTALL):
        (tmp_path / name).write_text(text)
    assert skyloom.json("evaluate", tmp_path)["contribution"] == pytest.approx(16_000)


def test_a_real_faulty_case_is_reported_in_a_few_groups(skyloom, real_cases):
    done = skyloom("check", real_cases.parent / "data/delft232", status=2)
    report = done.stdout + done.stderr
    assert sum(map(int, re.findall(r"error: flights do not join.* \((\d+) times\)", report))) == 308
    assert len(report.splitlines()) < 50
