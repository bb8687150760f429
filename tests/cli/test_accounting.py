"""Nothing in a case is misread or dropped in silence: it is read rightly, or a message names it."""

import json
import zipfile
from xml.sax.saxutils import escape

import pytest

# One aircraft flies two legs of 120 minutes at 1 a minute, and 50 travellers pay 100.
FLIGHTS = "flight,origin,destination,departure,arrival\nout,PPP,QQQ,09:00,11:00\nback,QQQ,PPP,12:00,14:00\n"
FLEETS = "fleet,aircraft,seats,turn_minutes,cost_per_hour\njet,1,80,45,60\n"
ITINERARIES = "itinerary,flights,fare,demand\nday trip,out,100,50\n"
PAIR = {"flights.csv": FLIGHTS, "fleets.csv": FLEETS, "itineraries.csv": ITINERARIES}
UNPRICED = "fleet,aircraft,seats,turn_minutes\njet,1,80,45\n"
SUMMER = "date = 2027-07-07\n"


def flights(header, out, back):
    return {"flights.csv": f"flight,origin,destination,{header}\nout,PPP,QQQ,{out}\nback,QQQ,PPP,{back}\n"}


def with_column(table, heading, cell):
    header, *rows = table.splitlines()
    return "\n".join([f"{header},{heading}", *(f"{row},{cell}" for row in rows)]) + "\n"


def zones(first, second, settings=SUMMER, more=""):
    return {"airports.csv": f"airport,timezone\nPPP,{first}\nQQQ,{second}\n{more}", "case.toml": settings}


@pytest.fixture
def solve(skyloom, tmp_path):
    """Gives the revenue, the cost and the warnings."""

    def run(case):
        done = skyloom("solve", case, "--out", tmp_path / "out", "--quiet", "--json")
        summary = json.loads(done.stdout)
        return summary["revenue"], summary["cost"], done.stderr

    return run


READ_QUIETLY = {
    "a vendor's headers": (
        {
            "flights.csv": FLIGHTS.replace(
                "flight,origin,destination,departure,arrival", "FltNo,DepApt,ArrApt,DepTim,ArrTim"
            )
        },
        240,
    ),
    "elapsed times": (flights("departure,Scheduled elapsed time (min)", "09:00,95", "12:00,1:40"), 195),
    "date-times": (flights("STD,STA", "2027-07-07 09:00,2027-07-07 10:00", "2027-07-07 23:00,2027-07-08 01:30"), 210),
    # 09:00+02 to 11:00+01 is 180 minutes, and 12:00+01 to 14:30+02 is 90.
    "offset columns": (flights("dep,depoff,arr,arroff", "0900,+0200,1100,+0100", "1200,+0100,1430,+0200"), 180 + 90),
    "times in UTC": (flights("dep,arr", "07:00Z,08:00Z", "10:00Z,11:10Z") | zones("Europe/Rome", "UTC"), 130),
    "block times that agree": ({"flights.csv": with_column(FLIGHTS, "Block Time", "2:00")}, 240),
    "notes under the table": ({"flights.csv": FLIGHTS + "\nSource: the planning office\nPrinted on Tuesday\n"}, 240),
    "a table pasted from Markdown": ({"flights.csv": f"```csv\n{FLIGHTS}```\n"}, 240),
    "a turn as a clock": ({"fleets.csv": FLEETS.replace("45", "0:45")}, 240),
    "a daily cost": ({"fleets.csv": with_column(FLEETS, "Cost per aircraft per day", 7)}, 240 + 7),
    "a cost column": ({"fleets.csv": UNPRICED, "flights.csv": with_column(FLIGHTS, "Cost jet", 300)}, 600),
    "costs by fleet": ({"costs.csv": "flight,jet\nout,500\nback,\n"}, 500 + 120),
    "a faulty airport that is not used": (zones("Europe/Rome", "Europe/Malta", more="\\N,\\N\nRRR,Mars\n"), 240),
    "an offset for a zone": (zones("GMT+3", "Asia/Riyadh") | flights("dep,arr", "09:00,10:00", "12:00,14:00"), 180),
    "older names of zones": (zones("Asia/Calcutta", "Asia/Kolkata"), 240),
    "named columns": (
        flights("Off,On,Season", "09:00,10:00,S27", "12:00,13:00,S27")
        | {"case.toml": '[columns.flights]\ndeparture = "Off"\narrival = "On"\nignore = ["Season"]\n'},
        120,
    ),
}


@pytest.mark.parametrize("form", READ_QUIETLY)
def test_what_people_save_is_read(solve, write_case, form):
    files, cost = READ_QUIETLY[form]
    assert solve(write_case(PAIR | files)) == (5000, cost, "")


SAID = {
    "actual times": (
        flights("DEP_TIME,CRS_DEP_TIME,ARR_TIME,CRS_ARR_TIME", "0950,0900,1110,1100", "1300,1200,1410,1400"),
        '"CRS_DEP_TIME" is read, because it is the scheduled one',
    ),
    "scheduled times": (
        flights("Departure Time,Scheduled Departure,arrival", "0950,0900,1100", "1300,1200,1400"),
        '"Scheduled Departure" is read',
    ),
    "a leg's sequence": (
        {"flights.csv": with_column(FLIGHTS, "Leg", 1).replace("flight,", "Flight No,")},
        '"Flight No" is read, because it tells more rows apart',
    ),
    "two carriers": (
        flights("dep,arr,Carrier", "0900,1100,AB", "1200,1400,CD") | {"case.toml": 'airline = "AB"'},
        'the carrier "CD"',
    ),
    "a block time": ({"flights.csv": with_column(FLIGHTS, "Block Mins", 180)}, "the times give 120 minutes"),
    "an offset": (
        flights("dep,depoff,arr,arroff", "0900,+0100,1100,+0200", "1200,+0200,1400,+0200") | zones("+2", "+2"),
        "PPP is taken to be at +02:00",
    ),
    "several dates": (
        flights("dep,arr", "2027-07-07 09:00,11:00", "2027-07-08 12:00,14:00"),
        "each flies daily",
    ),
    "a zone without summer time": (zones("EST", "America/Panama"), "America/New_York is at -04:00"),
    "days under any name": ({"flights.csv": with_column(FLIGHTS, "Pattern", "1.3.5..")}, "looks like days"),
    "dates under any name": ({"flights.csv": with_column(FLIGHTS, "Until", "2027-10-30")}, "looks like dates"),
    "a cost": ({"flights.csv": with_column(FLIGHTS, "LandingFee", 12)}, "looks like a cost"),
    "anything in the fleets": (
        {"fleets.csv": with_column(FLEETS, "range", 900)},
        "column range: the column is not read",
    ),
    "anything in the rules": ({"rules.csv": "rule,count,max,except\nr,departures,9,PPP\n"}, "column except"),
    "no airports": ({"airports.csv": "airport,timezone\n"}, "gives no time zones"),
    "a file": ({"recapture_rates.csv": "from,to,rate\n"}, "should it be called recapture.csv?"),
    "two currencies": (
        {"fleets.csv": FLEETS.replace(",60", ",60 CHF"), "itineraries.csv": ITINERARIES.replace("100", "£100")},
        "no conversion",
    ),
    "a destination": ({"itineraries.csv": with_column(ITINERARIES, "destination", "PPP")}, "is a flight missing?"),
    "a new market's size": ({"markets.csv": "market,size,fare\nQQQ-PPP,70,100\n"}, "skyloom forecast"),
}


@pytest.mark.parametrize("doubt", SAID)
def test_a_doubt_is_said_aloud(solve, write_case, doubt):
    files, message = SAID[doubt]
    revenue, cost, warnings = solve(write_case(PAIR | files))
    assert (revenue, cost) == (5000, 240)
    assert message in warnings


CHECKED = {
    # Rome's clocks go forward at 02:00 on the 28th, so 23:00 to 05:00 is five hours, against a noon offset of +01:00.
    "a night when clocks change": (
        flights("dep,arr", "23:00,05:00", "12:00,14:00") | zones("Europe/Rome", "Europe/Malta", "date = 2027-03-27"),
        "300 minutes apart, and not the 360",
    ),
    "a stale day offset": (flights("dep,arr", "09:00,11:00+1", "12:00,14:00"), "26 h 00 min is absurd"),
    "a missed connection": (
        flights("dep,arr", "09:00,11:00", "10:40,12:40") | {"itineraries.csv": ITINERARIES + "both,out back,90,31\n"},
        '"back" leaves 20 minutes before "out" lands, so 31 passengers',
    ),
    "no header": ({"airports.csv": "7,PPP,airport\n8,QQQ,airport\n"}, "no header row"),
    "a missing column": (flights("Off,arrival", "09:00,11:00", "12:00,14:00"), 'headers that were not used: "Off"'),
    "an error cell": ({"flights.csv": with_column(FLIGHTS, "choice", "#N/A")}, "error cell (2 times)"),
    "a faulty airport that is used": (zones("Europe/Rome", "Mars"), "unknown time zone"),
    "a wrong name for a column": ({"case.toml": '[columns.flights]\norigen = "A"\n'}, 'did you mean "origin"'),
    "a number that is on two legs": ({"flights.csv": FLIGHTS.replace("back", "out")}, 'such as "out-QQQ"'),
}


@pytest.mark.parametrize("fault", CHECKED)
def test_check_names_the_cause(skyloom, write_case, fault):
    files, message = CHECKED[fault]
    assert message in skyloom("check", write_case(PAIR | files), status=None).stderr


def test_legs_may_share_a_number_and_have_a_column_each(solve, write_case):
    files = {
        "flights.csv": FLIGHTS.replace("out", "7").replace("back", "7"),
        "itineraries.csv": "itinerary,Flight,Flight 2,fare,demand\nboth,7-PPP,7-QQQ,150,80\nhome,7-QQQ,,100,80\n",
    }
    revenue, cost, warnings = solve(write_case(PAIR | files))
    assert (revenue, cost) == (80 * 150, 240)  # Those who fly both legs leave no seat on the second.
    assert '"7-PPP", "7-QQQ"' in warnings


def test_a_rival_on_several_rows_counts_once_and_a_market_needs_no_name(solve, write_case):
    files = PAIR | {"itineraries.csv": None, "markets.csv": "origin,destination,size,fare\nPPP,QQQ,60,100\n"}
    header, rival = "airline,origin,destination,departure,arrival\n", "ZZ,PPP,QQQ,09:00,11:00\n"
    alone = solve(write_case(files, "alone"))[0]
    once = solve(write_case(files | {"competitors.csv": header + rival}, "once"))[0]
    thrice, _, warnings = solve(write_case(files | {"competitors.csv": header + rival * 3}, "thrice"))
    assert alone > once == thrice > 0
    assert "counts once" in warnings


def write_workbook(path, sheets, *, hidden=(), merged=""):
    """Each sheet is CSV text. `hidden` rows and the `merged` range are of the first. `=-0.25` is a time cell."""
    kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"

    def cell(text):
        if text.startswith("="):
            return f'<c s="1"><v>{text[1:]}</v></c>'
        return f'<c t="inlineStr"><is><t>{escape(text)}</t></is></c>'

    def links(*targets):
        listed = (
            f'<Relationship Id="r{n}" Type="{kinds}/{kind}" Target="{to}"/>' for n, (kind, to) in enumerate(targets)
        )
        return f"<Relationships>{''.join(listed)}</Relationships>"

    with zipfile.ZipFile(path, "w") as book:
        book.writestr("_rels/.rels", links(("officeDocument", "xl/workbook.xml")))
        parts = [("worksheet", f"{n}.xml") for n in range(len(sheets))]
        book.writestr("xl/_rels/workbook.xml.rels", links(*parts, ("styles", "styles.xml")))
        book.writestr(
            "xl/styles.xml", '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="46"/></cellXfs></styleSheet>'
        )
        names = "".join(f'<sheet name="{name}" r:id="r{n}"/>' for n, name in enumerate(sheets))
        book.writestr("xl/workbook.xml", f'<workbook xmlns:r="{kinds}"><sheets>{names}</sheets></workbook>')
        for n, text in enumerate(sheets.values()):
            rows = "".join(
                f'<row r="{r}" hidden="{int(n == 0 and r in hidden)}">{"".join(map(cell, line.split(",")))}</row>'
                for r, line in enumerate(text.splitlines(), 1)
            )
            ranges = f'<mergeCells><mergeCell ref="{merged}"/></mergeCells>' if merged and n == 0 else ""
            book.writestr(f"xl/{n}.xml", f"<worksheet><sheetData>{rows}</sheetData>{ranges}</worksheet>")
    return path


def test_sheets_may_have_other_names_and_a_merged_cell_holds_for_its_range(solve, tmp_path):
    schedule = flights("dep,arr,status", "09:00,11:00,optional", "12:00,14:00,")["flights.csv"]
    sheets = {"Schedule": schedule, "Aircraft": FLEETS, "Itinerary": ITINERARIES.replace("100,50", "1,50")}
    assert solve(write_workbook(tmp_path / "case.xlsx", sheets, merged="F2:F3")) == (0, 0, "")


def test_time_cells_may_be_negative_or_durations(solve, tmp_path):
    sheets = {
        "flights": flights("dep,arr", "09:00,12:00", "12:45,15:00")["flights.csv"],
        "fleets": FLEETS.replace("45", "=0.03125"),
        "itineraries": ITINERARIES,
        "airports": "airport,utc_offset\nPPP,=-0.25\nQQQ,-5\n",
    }
    assert solve(write_workbook(tmp_path / "case.xlsx", sheets)) == (5000, 120 + 195, "")


def test_check_accounts_for_every_sheet_column_and_row(skyloom, tmp_path):
    sheets = {
        "flights": "Winter draft\n" + with_column(FLIGHTS, "Gate", "B4").replace("origin", "From"),
        "fleets": FLEETS,
        "itineraries": ITINERARIES,
        "Recapture Rate": "from,to,rate\n",
        "Scratch": "1,2\n",
    }
    book = write_workbook(tmp_path / "case.xlsx", sheets, hidden=[4])
    done = skyloom("check", book)
    assert "hidden rows are read like any other (4)" in done.stderr
    assert 'flight, "From" as origin, destination' in done.stdout
    assert 'not read: "Gate", rows 1 (above the header)' in done.stdout
    whole = {part["file"]: part["read_as"] for part in skyloom.json("check", book)["inputs"] if part["kind"] == "sheet"}
    assert list(whole.values()) == ["flights", "fleets", "itineraries", "recapture", ""]
