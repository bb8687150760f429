"""`skyloom import` from timetable tables, of patterns and of dated flights."""

import io
import re
import zipfile

import pytest

AIRPORTS = "airport,timezone\nAMS,Europe/Amsterdam\nLHR,Europe/London\nJFK,America/New_York\nOLD,Nowhere/Known\n"
PLAIN = "flight,origin,destination,departure,arrival,fleet"


@pytest.fixture
def draft(skyloom, read_table, tmp_path):
    """Imports the week of 8 June 2026. Gives the run, with the passenger `flights` and the `rivals` as text."""

    def run(rows, *options, airports=AIRPORTS, week="2026-06-10", status=0):
        (tmp_path / "table.csv").write_text("\n".join(rows) + "\n")
        if airports:
            (tmp_path / "zones.csv").write_text(airports)
            options += ("--airports", tmp_path / "zones.csv")
        case = tmp_path / f"case{len(list(tmp_path.iterdir()))}"
        done = skyloom("import", tmp_path / "table.csv", "--week", week, "--out", case, *options, status=status)
        if status != 0:
            assert not case.exists()
            return done

        def lines(name, *columns):
            found = read_table(case / name) if (case / name).exists() else []
            found = [row for row in found if row.get("kind") != "positioning"]
            return sorted(" ".join(filter(None, (row.get(column) for column in columns))) for row in found)

        times = ("origin", "destination", "departure", "arrival", "days")
        done.flights = lines("flights.csv", "flight", *times, "fleet", "next")
        done.rivals = lines("competitors.csv", "airline", *times)
        done.fleets = lines("fleets.csv", "fleet", "seats", "max_block_minutes")
        (case / "itineraries.csv").write_text("itinerary,flights,fare,demand\n")
        assert skyloom.json("evaluate", case)["flyable"]
        return done

    return run


def test_the_manuals_two_forms(draft, root):
    patterns, dated = re.findall(r"```csv\n(.*?)\n```", (root / "docs/reference/timetables.md").read_text(), re.DOTALL)
    done = draft([patterns])
    assert (done.flights, done.fleets) == (["XX101 AMS LHR 07:00 07:20 12345.. E90"], ["E90 100 80"])
    assert "Added 5 positioning flights" in done.stdout
    done = draft([dated])
    assert done.flights == ["XX101 AMS LHR 07:00 07:20 ..3.... E90"]
    assert "Not read: depTime, arrTime." in done.stdout
    assert "no flight on 2026-06-08" in done.stderr


def test_a_vendors_extract(draft):
    done = draft(
        [
            "Schedules report",
            "Mkt Al,Op Al,Flight,Orig,Dest,Dep Time,Elapsed Time,Op Days,Eff Date,Disc Date,Equip,Stops,Service",
            "XX,XX,1,AMS,JFK,2200,0800,1234567,01/06/2026,10/06/2026,789,0,J",
            "XX,XX,1,AMS,JFK,2230,0800,1234567,11/06/2026,30/06/2026,789,0,J",
            "XX,XX,2,JFK,AMS,0900,0700,1234567,01/01/2026,31/01/2026,789,0,J",
            "XX,XX,3,LHR,JFK,0900,1200,1234567,01/06/2026,30/06/2026,789,1,J",
            "XX,XX,4,AMS,LHR,0300,0100,1234567,01/06/2026,30/06/2026,73P,0,F",
            "XX,XX,5,AMS,LHR,0600,0400,1234567,01/06/2026,30/06/2026,TRN,0,J",
            "XX,YY,9001,LHR,AMS,1000,0100,1......,01/06/2026,30/06/2026,320,0,J",
            "ZZ,YY,8001,LHR,AMS,1000,0100,1......,01/06/2026,30/06/2026,320,0,J",
            "YY,XX,7001,AMS,JFK,2200,0800,1234567,01/06/2026,10/06/2026,789,0,J",
            "",
            "Source: a schedule database",
        ],
        "--airline",
        "XX",
    )
    assert done.flights == ["XX1 AMS JFK 22:00 00:00+1 123.... 789", "XX1 AMS JFK 22:30 00:30+1 ...4567 789"]
    assert done.rivals == ["YY LHR AMS 10:00 12:00 1......"]
    assert (
        "Of 9 rows, imported 2 as flights and 1 as competitors' flights.\nSkipped: 1 on other dates, 1 cargo or other "
        "non-passenger, 1 by train, bus or boat, 2 codeshare duplicates, 1 with stops, which are not legs."
    ) in done.stdout


def test_utc_times_fall_on_their_local_days(draft):
    rows = [
        "FLTID,DEPSTN,ARRSTN,STD,STA,AC",
        "XX 0001 ,AMS,LHR,2026-06-07 22:30:00,2026-06-07 23.40.00,XX 320ABC",
        "XX 0002 ,JFK,AMS,2026-06-08 02:00:00,2026-06-08 09.00.00,XX 789ABD",
        "XX 0002 ,JFK,AMS,2026-06-15 02:00:00,2026-06-15 09.10.00,XX 789ABD",
        "WKL 0000 ,AMS,AMS,2026-06-09 22:00:00,2026-06-10 01.00.00,XX 320ABC",
    ]
    done = draft(rows, "--utc")
    assert done.flights == ["XX1 AMS LHR 00:30 00:40 1...... 320", "XX2 JFK AMS 22:00 11:10+1 ......7 789"]
    assert "1 on other dates, 1 that land where they leave" in done.stdout


def test_a_number_over_several_legs_is_tied_while_one_aircraft_flies_on(draft):
    rows = [
        "year,month,day,carrier,flight,tail,origin,destination,departure,arrival,model",
        "2026,6,8,XX,7,A,AMS,LHR,700,720,789",
        "2026,6,8,XX,7,A,LHR,JFK,900,1200,",
        "2026,6,9,XX,7,A,AMS,LHR,700,720,789",
        "2026,6,9,XX,7,B,LHR,JFK,900,1200,789",
    ]
    assert draft(rows).flights == [
        "XX7-AMS AMS LHR 07:00 07:20 .2..... 789",
        "XX7-AMS AMS LHR 07:00 07:20 1...... 789 XX7-LHR",
        "XX7-LHR LHR JFK 09:00 12:00 12..... 789",
    ]


def test_a_column_for_each_day(draft):
    header = PLAIN + ",Mon,Tue,Wed,Thu,Fri,Sat,Sun"
    assert draft([header, "1,AMS,LHR,07:00,07:20,E90,X,,Y,0,-,6,N"]).flights == ["1 AMS LHR 07:00 07:20 1.3..6. E90"]
    assert '"320" is not a mark' in draft([header, "1,AMS,LHR,07:00,07:20,E90,320,,,,,,"], status=2).stderr
    assert "none is found for thursday" in draft([header.replace("Thu", "Do"), "1,AMS,LHR,7:00,7:20"], status=2).stderr


def test_the_night_on_which_the_clocks_change(draft):
    # 22:00 at -04:00 is 02:00 UTC. By then Amsterdam is on +01:00, so 10:00 is 09:00 UTC: seven hours.
    done = draft([PLAIN + ",date", "1,JFK,AMS,22:00,10:00,789,2026-10-24"], week="2026-10-24")
    assert done.fleets == ["789 0 420"]


def test_headers_can_be_named(draft):
    rows = ["Lento,Mista,Minne,departure,arrival,Frequency", "1,AMS,LHR,07:00,07:20,67"]
    assert 'not used: "Lento", "Mista", "Minne"' in draft(rows, status=2).stderr
    named = ("--column", "flight=Lento", "--column", "origin=Mista", "--column", "destination=Minne")
    assert "looks like days" in draft(rows, *named).stderr
    assert draft(rows, *named, "--column", "days=Frequency").flights == ["1 AMS LHR 07:00 07:20 .....67 unknown"]
    assert 'no column "dest"' in draft(rows, "--column", "dest=Minne", status=2).stderr


def test_what_the_table_knows_of_time_zones_is_used_or_checked(draft):
    offsets = [PLAIN + ",depoff,arroff", "1,AMS,JFK,10:00,12:00,789,+0200,-0400"]
    assert draft(offsets, airports=None).fleets == ["789 0 480"]
    blocks = [PLAIN + ",block", "1,AMS,JFK,10:00,12:00,789,480"]
    assert "give the time zones with --airports" in draft(blocks, airports=None, status=2).stderr
    assert "block time is" not in draft(blocks).stderr
    assert "its times give 2 h 00 min" in draft(blocks, "--utc").stderr
    assert "on one clock" in draft([PLAIN, "1,AMS,JFK,10:00,12:00,789"], airports=None).stderr


def test_faults_stop_the_import_only_in_the_airlines_own_rows(draft):
    rows = [PLAIN, "XX1,AMS,LHR,07:00,07:20,E90", "YY1,AMS,OSL,07:00,09:00,E90", "ZZ1,AMS,LHR,soon,09:00,E90"]
    assert "name yours with --airline" in draft(rows, status=2).stderr
    done = draft(rows, "--airline", "XX")
    assert (len(done.flights), done.rivals) == (1, [])
    assert "gives no time zone: OSL" in done.stderr
    assert "row 4, column departure: another carrier's row is left out" in done.stderr
    assert 'row 3, column destination: zones.csv gives no time zone for "OSL"' in (
        draft(rows, "--airline", "YY", status=2).stderr
    )
    assert 'row 4, column departure: "soon" is not a time' in draft(rows, "--airline", "ZZ", status=2).stderr


@pytest.mark.parametrize(
    ("date", "message"),
    [("06/10/2026", "is ambiguous"), ("2026-07-01", "the table runs from 2026-07-01 to 2026-07-01")],
)
def test_dates_in_doubt_or_out_of_reach_are_named(draft, date, message):
    assert message in draft([PLAIN + ",date", f"1,AMS,LHR,07:00,07:20,E90,{date}"], status=2).stderr


def test_slips_in_codes_and_numbers_and_flights_flown_by_others_are_named(draft):
    rows = ["XX,,1", "XX.,,2", "XX,,n/a", "XX,YY,4"]
    rows = [f"{row},AMS,LHR,07:00,07:20,E90" for row in rows]
    said = draft([f"carrier,operator,{PLAIN}", *rows], "--airline", "XX").stderr
    assert 'may be slips: "XX."' in said
    assert 'are not numbers: "n/a"' in said
    assert "they are flown by YY" in said


def test_a_rivals_flight_under_two_numbers_counts_once_and_no_id_is_dated(draft):
    rows = [f"{row},AMS,LHR,07:00,07:20,E90" for row in ("XX,1@3", "YY,1", "YY,2")]
    done = draft([f"carrier,{PLAIN}", *rows], "--airline", "XX")
    assert done.flights == ["XX1-3 AMS LHR 07:00 07:20 1234567 E90"]
    assert done.rivals == ["YY AMS LHR 07:00 07:20 1234567"]
    assert "Skipped: 1 repeated." in done.stdout


def test_a_data_frames_times_just_after_midnight(draft):
    assert draft([PLAIN, "1.0,AMS,LHR,1.0,21.0,E90", "2.0,LHR,AMS,805.0,1025.0,E90"]).flights == [
        "1 AMS LHR 00:01 00:21 1234567 E90",
        "2 LHR AMS 08:05 10:25 1234567 E90",
    ]


def test_ssim_takes_its_zones_from_the_airports_too(skyloom, root, read_table, tmp_path):
    (tmp_path / "zones.csv").write_text("airport,iata,timezone\nEHAM,AMS,Europe/Amsterdam\n")
    options = ("--week", "2026-06-10", "--airline", "XX", "--airports", tmp_path / "zones.csv")
    skyloom("import", root / "examples/ssim/summer.ssim", *options, "--out", tmp_path / "case")
    zones = {row["airport"]: row["timezone"] for row in read_table(tmp_path / "case/airports.csv")}
    assert (zones["AMS"], zones["LHR"]) == ("Europe/Amsterdam", "")


def test_a_real_airlines_log_imports_and_can_be_flown(skyloom, real_cases, tmp_path):
    data = real_cases.parent / "data/tunisair"
    options = ("--week", "2017-02-06", "--airline", "TU", "--utc", "--airports", data / "airports.csv")
    skyloom("import", data / "flights.csv", *options, "--out", tmp_path)
    (tmp_path / "itineraries.csv").write_text("itinerary,flights,fare,demand\n")
    assert skyloom.json("evaluate", tmp_path)["flyable"]


TRIP = ["XX1,AMS,LHR,07:00,07:20,E90", "XX2,LHR,AMS,09:00,11:20,E90"]
WEDNESDAY = "XX1 AMS LHR 07:00 07:20 ..3.... E90"


def causes(done):
    """What it warns of, besides the draft's fleets and a log's empty dates."""
    usual = ("fleets.csv", "has no flight on")
    return [line for line in done.stderr.splitlines() if not any(words in line for words in usual)]


@pytest.mark.parametrize(
    "header",
    [
        "FlightNumber,DepartureAirport,ArrivalAirport,DepartureDateTime,ArrivalDateTime,Equipment Name,Date",
        "Flugnummer,Von,Nach,Abflug,Ankunft,Flugzeugtyp,Datum",
        "Vol,Origine,Destination,Départ,Arrivée,Type d'avion,Date",
        "Vuelo,Origen,Destino,Hora de salida,Hora de llegada,Avión,Fecha",
        "Vlucht,Van,Naar,Vertrek,Aankomst,Toestel,Datum",
    ],
)
def test_usual_headers_are_read_with_no_warning(draft, header):
    done = draft([header, f"{TRIP[0]},2026-06-10"])
    assert (done.flights, causes(done)) == ([WEDNESDAY], [])


def test_blocks_are_checked_by_the_rows_of_the_file(draft):
    done = draft([PLAIN, TRIP[0], "XX2,LHR,AMS,09:00,09:55,E90"])
    assert "table.csv, row 3: a block time of 23 h 55 min is absurd" in done.stderr
    hours = ["flight,origin,destination,departure,Duration", "1,AMS,JFK,10:00,8"]
    said = draft(hours, "--airports", "world", airports=None).stderr
    assert "row 2: a block time of 0 h 08 min is absurd for the 58" in said
    assert "--column block_hours=HEADER" in said
    assert draft(hours, "--column", "block_hours=Duration").fleets == ["unknown 0 480"]


@pytest.mark.parametrize(
    ("cells", "days", "warned"),
    [
        (("1111100", "1"), "......7", True),
        (("1111100.0", "101.0"), "....5.7", True),
        (("1234500", "30500"), "..3.5..", True),
        (("1234567", "1"), "1......", False),
    ],
)
def test_days_that_lost_their_zeros(draft, cells, days, warned):
    done = draft([PLAIN + ",days", *(f"{row},{cell}" for row, cell in zip(TRIP, cells, strict=True))])
    assert (done.flights[1].split()[5], "drops leading zeros" in done.stderr) == (days, warned)


@pytest.mark.parametrize(
    ("header", "cells", "message"),
    [
        ("days,Sun,Mon,Tue,Wed,Thu,Fri,Sat", "4,0,0,0,1,0,0,0", "disagrees with the columns of the days"),
        ("date,days", "2026-06-10,135", "give --column date= to read its days"),
        ("date,days", "2026-06-10,4", "a Wednesday, though it also says"),
        ("date,year,month,day", "2026-06-10,2026,10,6", "though it also says"),
        ("days,seats,config", "3,100,C12Y76", "has 88 seats, but the row gives 100"),
        ("days,dep_utc", "3,06:00", "is not the same moment"),
        ("month,day", "6,10", "no year"),
        ("days,month", "3,7", "the month is not read"),
        ("days,status", "3,DEL", "with these statuses are flown"),
        ("days,Remarks", "3,Cancelled from May", "give --column status=HEADER"),
        ("days,Time mode", "3,UTC", "give --utc"),
    ],
)
def test_what_a_row_says_besides_is_not_passed_over(draft, header, cells, message):
    done = draft([f"{PLAIN},{header}", f"{TRIP[0]},{cells}"])
    assert done.flights == [WEDNESDAY]
    assert message in done.stderr


@pytest.mark.parametrize(("carrier", "options"), [("Example Air", ()), ("EXA", ("--airline", "EXA"))])
def test_a_carriers_name_yields_to_the_code_in_its_flights(draft, carrier, options):
    done = draft([f"Airline,{PLAIN}", f"{carrier},{TRIP[0]}", f"{carrier},{TRIP[1][2:]}"], *options)
    assert [flight.split()[0] for flight in done.flights] == ["XX1", "XX2"]


@pytest.mark.parametrize(("date", "order"), [("6/10/26", "mdy"), ("10.06.2026", "dmy"), ("26-06-10", "ymd")])
def test_the_order_of_dates_can_be_given(draft, date, order):
    rows = [PLAIN + ",date", f"{TRIP[0]},{date}"]
    assert draft(rows, "--date-order", order).flights == [WEDNESDAY]
    assert ("--date-order" if order != "ymd" else "runs from 2010") in draft(rows, status=2).stderr


def test_a_date_that_contradicts_the_given_order_is_refused(draft):
    rows = [PLAIN + ",date", f"{TRIP[0]},06/10/2026", f"{TRIP[1]},13/06/2026"]
    assert "no date in the order mdy" in draft(rows, "--date-order", "mdy", status=2).stderr


def test_airports_are_found_by_any_code_and_never_by_chance(draft):
    listed = "Name,IATA,ICAO,Tz\nSchiphol,AMS,EHAM,Europe/Amsterdam\nHeathrow,LHR,EGLL,Europe/London\n"
    assert draft([PLAIN, "1,EHAM,EGLL,07:00,07:20,E90"], airports=listed).fleets == ["E90 0 80"]
    twice = listed + "Other,LHR,ZZZZ,America/Caracas\n"
    assert "rows 3 and 4 both have LHR" in draft([PLAIN, *TRIP], airports=twice, status=2).stderr


@pytest.mark.parametrize(
    ("header", "times", "options", "warned"),
    [
        ("STD (UTC),STA (UTC)", "08:00,16:10", (), False),
        ("Out UTC,In UTC", "08:00,16:10", ("--column", "departure=Out UTC", "--column", "arrival=In UTC"), False),
        (
            "A (UTC+2),B (UTC+2)",
            "10:00,18:10",
            ("--column", "departure=A (UTC+2)", "--column", "arrival=B (UTC+2)"),
            False,
        ),
        ("STD (UTC),STA (UTC),STD (LT),STA (LT)", "08:00,16:10,10:00,12:10", (), False),
        ("STD (UTC),STA (UTC),STD (LT),STA (LT)", "08:00,16:10,10:00,12:10", ("--utc",), False),
        ("STD (LT),STA (LT)", "10:00,12:10", ("--utc",), True),
    ],
)
def test_a_header_says_which_clock_its_times_are_on(draft, header, times, options, warned):
    done = draft([f"flight,origin,destination,{header},fleet,days", f"1,AMS,JFK,{times},330,3"], *options)
    assert (done.flights, bool(causes(done))) == (["1 AMS JFK 10:00 12:10 ..3.... 330"], warned)


def test_a_title_that_says_utc_is_heeded(draft):
    rows = ["Summer 2026 (all times UTC)", PLAIN + ",days", f"{TRIP[0]},3"]
    assert "if they are UTC, give --utc" in draft(rows).stderr
    assert causes(draft(rows, "--utc")) == []


@pytest.mark.parametrize(
    ("times", "right", "wrong", "advice"),
    [
        (("07:00,08:20", "09:00,10:15"), ("--utc",), (), "give --utc"),
        (("07:00,07:20", "09:00,11:15"), (), ("--utc",), "leave out --utc"),
    ],
)
def test_the_wrong_clock_shows_in_the_two_ways_of_a_route(draft, times, right, wrong, advice):
    rows = [PLAIN + ",days", f"1,AMS,LHR,{times[0]},E90,3", f"2,LHR,AMS,{times[1]},E90,3"]
    assert advice in draft(rows, *wrong).stderr
    assert causes(draft(rows, *right)) == []


@pytest.mark.parametrize("number", ["1.00E+00", "\uff58\uff38\uff11"])
def test_a_number_is_the_same_however_it_is_typed(draft, number):
    assert draft([f"carrier,{PLAIN},days", f"XX,{number}{TRIP[0][3:]},3"]).flights == [WEDNESDAY]


def test_flights_without_numbers_keep_one_for_a_route_and_a_time(draft):
    rows = [f"AMS,LHR,{time},E90,{day}" for time, day in (("07:00,07:20", 1), ("09:00,09:20", 1), ("0700,0720", 2))]
    done = draft(["origin,destination,departure,arrival,fleet,days", *rows])
    assert done.flights == ["1 AMS LHR 07:00 07:20 12..... E90", "2 AMS LHR 09:00 09:20 1...... E90"]
    assert "numbered from 1" in done.stderr


@pytest.mark.parametrize("header", ["start_date,end_date", "Gültig ab,Gültig bis", "Period From,Period To"])
def test_a_period_under_other_headers(draft, header):
    rows = [f"{TRIP[0]},3,2026-03-29,2026-10-24", f"{TRIP[1]},3,2026-10-25,2027-03-27"]
    assert draft([f"{PLAIN},days,{header}", *rows]).flights == [WEDNESDAY]


@pytest.mark.parametrize(
    ("header", "cells", "advice"),
    [
        ("Status", ("Active", "Cancelled"), None),
        ("Statut", ("", "Annulé"), None),
        ("Cancelled", ("0.00", "1.00"), "skip_if"),
        ("Active", ("yes", "no"), "only_if"),
    ],
)
def test_cancelled_rows_are_skipped(draft, header, cells, advice):
    rows = [f"{PLAIN},days,{header}", *(f"{row},3,{cell}" for row, cell in zip(TRIP, cells, strict=True))]
    if advice:
        assert f"{advice}=" in draft(rows).stderr
    done = draft(rows, *(("--column", f"{advice}={header}") if advice else ()))
    assert (done.flights, causes(done)) == ([WEDNESDAY], [])
    assert "Skipped: 1 cancelled." in done.stdout


@pytest.mark.parametrize("times", ["2026-06-10 06:59:55,2026-06-10 07:20:12", "6:59:31 am,0.305694444"])
def test_seconds_are_rounded_with_one_warning(draft, times):
    done = draft([PLAIN + ",date", *(f"XX{n},AMS,LHR,{times},E90,2026-06-10" for n in (1, 2))])
    assert (done.flights[0], len(causes(done))) == (WEDNESDAY, 1)


def test_a_refusal_of_headers_shows_the_option_that_mends_it(draft):
    rows = ["Flight;Departure;Arrival;Off;On;days", "1;AMS;LHR;07:00;07:20;3"]
    assert "give --column origin=HEADER" in draft(rows, status=2).stderr
    named = ("origin=Departure", "destination=Arrival", "departure=Off", "arrival=On")
    assert len(draft(rows, *(f"--column={it}" for it in named)).flights) == 1


def archive(parts):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as file:
        for name, text in parts.items():
            file.writestr(name, text)
    return packed.getvalue()


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (archive({"feed/agency.txt": "", "feed/stop_times.txt": ""}), "GTFS"),
        (archive({"mimetype": "", "META-INF/manifest.xml": ""}), "OpenDocument"),
        (archive({"june.csv": ""}), 'unpack it, and give the table itself. It holds "june.csv"'),
        (b"%PDF-1.7\n\x00", "PDF"),
        (b'[\n  {"flight": "XX1"}]', "JSON"),
        (b"<html><table>", "HTML"),
    ],
    ids=range(6),
)
def test_another_format_is_named(skyloom, tmp_path, content, name):
    (tmp_path / "file").write_bytes(content)
    assert (
        name
        in skyloom("import", tmp_path / "file", "--week", "2026-06-10", "--out", tmp_path / "case", status=2).stderr
    )


@pytest.mark.parametrize("state", ["hidden", "veryHidden"])
def test_a_visible_sheet_comes_before_a_hidden_one(skyloom, read_table, tmp_path, state):
    def sheet(*rows):
        cells = ("".join(f'<c t="str"><v>{cell}</v></c>' for cell in row.split(",")) for row in rows)
        return f"<worksheet><sheetData><row>{'</row><row>'.join(cells)}</row></sheetData></worksheet>"

    def related(kind, *parts):
        return f"<r>{''.join(f'<Relationship Id={it!r} Target={it!r} Type={kind!r}/>' for it in parts)}</r>"

    sheets = f'<sheet name="table" state="{state}" id="old"/><sheet name="Summer" id="new"/>'
    parts = {"_rels/.rels": related("officeDocument", "book"), "_rels/book.rels": related("worksheet", "old", "new")}
    parts["book"] = f"<workbook><sheets>{sheets}</sheets></workbook>"
    parts |= {"old": sheet(PLAIN + ",seats", TRIP[0] + ",100"), "new": sheet(PLAIN, TRIP[1])}
    (tmp_path / "table.xlsx").write_bytes(archive(parts))
    done = skyloom("import", tmp_path / "table.xlsx", "--date", "2026-06-10", "--out", tmp_path / "case")
    assert [row["flight"] for row in read_table(tmp_path / "case/flights.csv")] == ["XX2"]
    assert "it is not read" not in done.stderr


def test_a_case_is_not_its_own_rival(skyloom, write_case):
    rivals = "airline,origin,destination,departure,arrival\nYY,AAA,BBB,08:00,09:00\n"
    files = {
        "itineraries.csv": None,
        "markets.csv": "market,size,fare\nAAA-BBB,42,100\n",
        "case.toml": 'airline = "XX"',
    }
    alone = write_case(files | {"competitors.csv": rivals}, "alone")
    listed = write_case(files | {"competitors.csv": rivals + "xx,AAA,BBB,08:00,09:00\n"}, "listed")
    assert skyloom.json("evaluate", listed)["revenue"] == skyloom.json("evaluate", alone)["revenue"]
    assert "row 3, column airline" in skyloom("check", listed).stderr
